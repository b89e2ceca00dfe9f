# The OpenFOAM adapter, built for Debian's package and tested in its solvers.

TESTS += test-openfoam
LINTS += lint-openfoam
BENCHES += bench-openfoam
PACKAGES += openfoam openfoam-examples openmpi-bin bzip2 pkg-config
PACKAGES += python3-numpy python3-matplotlib

FOAM_ADAPTER := $(BUILD)/reader/.local/lib/libturbforceFoam.so
FOAM_ENVIRONMENT := export PATH='$(abspath $(STAGE))/bin':"$$PATH" WM_PROJECT_DIR=/usr/share/openfoam \
    LD_LIBRARY_PATH='$(abspath $(dir $(FOAM_ADAPTER)))' &&
FOAM_RUN := $(FOAM_ENVIRONMENT) cd tests/openfoam &&

$(FOAM_ADAPTER): $(wildcard $(addprefix adapters/openfoam/,src/* Make/files Make/options debian/*)) $(STAGED)
	CXXFLAGS='$(WARNINGS) -Wold-style-cast' $(FOLLOW) docs/openfoam.md 'Build it'

# Two files at a time, from the slowest, which is the tutorial. The reader's case lies outside the
# checkout, since OpenFOAM refuses a path with spaces.
test-openfoam: $(FOAM_ADAPTER)
	$(FOAM_RUN) ls -r test_*.py | xargs -n 1 -P 2 $(PYTHON) -B -m unittest
	$(FOAM_ENVIRONMENT) home=$$(mktemp -d) && trap 'rm -rf "$$home"' EXIT && \
	    HOME=$$home tests/manual/follow.sh docs/openfoam.md 'From a stock tutorial to particles'

bench-openfoam: packages $(FOAM_ADAPTER)
	$(FOAM_RUN) $(PYTHON) -B bench.py

lint-openfoam: $(PYTHON_TOOLS)/installed
	shellcheck adapters/openfoam/Allwmake adapters/openfoam/tutorial/Allrun
	$(call lint_python,adapters/openfoam/tutorial tests/openfoam)
