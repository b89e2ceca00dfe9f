# The OpenFOAM adapter, built for Debian's package and tested in its solvers.

TESTS += test-openfoam
SOLVER_TESTS += test-openfoam-tutorials
LINTS += lint-openfoam
BENCHES += bench-openfoam
PACKAGES += openfoam openfoam-examples openmpi-bin bzip2 pkg-config
PACKAGES += python3-numpy python3-matplotlib

FOAM_SOURCES := $(wildcard $(addprefix adapters/openfoam/,src/* Make/files Make/options))
FOAM_TUTORIAL := adapters/openfoam/tutorial
FOAM_ADAPTER := $(BUILD)/reader/.local/lib/libturbforceFoam.so
FOAM_PATHS := PATH='$(abspath $(STAGE))/bin':"$$PATH" PYTHONDONTWRITEBYTECODE=1 \
    PYTHONPATH='$(abspath $(FOAM_TUTORIAL))/plots:$(abspath tests/openfoam)'
FOAM_ENVIRONMENT := export $(FOAM_PATHS) WM_PROJECT_DIR=/usr/share/openfoam \
    LD_LIBRARY_PATH='$(abspath $(dir $(FOAM_ADAPTER)))' &&

FOAM_JOBS ?= 2
# The first lists the test modules that have a prefix, and the second runs them, FOAM_JOBS at a time.
foam_modules = echo $(basename $(notdir $(wildcard tests/openfoam/$1*.py)))
foam_tests = xargs -n 1 -P $(FOAM_JOBS) $(PYTHON) -m unittest

$(FOAM_ADAPTER): $(FOAM_SOURCES) $(wildcard adapters/openfoam/debian/*) $(STAGED)
	CXXFLAGS='$(WARNINGS) -Wold-style-cast' $(FOLLOW) docs/openfoam.md 'Build it'

# The reader's case lies outside the checkout, since OpenFOAM refuses a path with spaces.
test-openfoam: $(FOAM_ADAPTER)
	$(FOAM_ENVIRONMENT) $(call foam_modules,test_) | $(foam_tests)
	$(FOAM_ENVIRONMENT) home=$$(mktemp -d) && trap 'rm -rf "$$home"' EXIT && \
	    HOME=$$home tests/manual/follow.sh docs/openfoam.md 'From a stock tutorial to particles'

# The Python tracker reads the cases that the tutorials leave.
FOAM_TUTORIAL_BUILDS := $(FOAM_ADAPTER) $(BUILD)/python-user/wheel-installed
SOLVER_BUILDS += $(FOAM_TUTORIAL_BUILDS)
.PHONY: test-openfoam-tutorials
test-openfoam-tutorials: $(FOAM_TUTORIAL_BUILDS)
	$(FOAM_ENVIRONMENT) export FOAM_RUNS=$$(mktemp -d) && trap 'rm -rf "$$FOAM_RUNS"' EXIT && \
	    $(call foam_modules,slow_) | $(foam_tests) && \
	    $(PYTHON_USER)/bin/python -m pytest -p no:cacheprovider -s tests/python/against_openfoam.py

bench-openfoam: packages $(FOAM_ADAPTER)
	$(FOAM_ENVIRONMENT) $(PYTHON) tests/openfoam/bench.py

lint-openfoam: $(PYTHON_TOOLS)/installed
	shellcheck --external-sources adapters/openfoam/Allwmake $(FOAM_TUTORIAL)/*/Allrun
	$(call lint_python,$(FOAM_TUTORIAL)/plots tests/openfoam)
