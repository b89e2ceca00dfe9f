# The code_saturne adapter, built and tested in Debian's release.

SOLVER_TESTS += test-code-saturne
LINTS += lint-code-saturne

SATURNE_PACKAGES := code-saturne code-saturne-include gfortran openmpi-bin pkg-config \
    python3-numpy python3-matplotlib
SATURNE_ADAPTER := adapters/code_saturne
SATURNE_BUILD := $(BUILD)/code_saturne
SATURNE_SOLVER := $(SATURNE_BUILD)/cs_solver
SATURNE_SOURCES := $(wildcard $(SATURNE_ADAPTER)/src/* tests/code_saturne/case/*)
SATURNE_ENVIRONMENT := export PATH='$(abspath $(STAGE))/bin':"$$PATH" PYTHON=$(PYTHON) \
    PKG_CONFIG_PATH='$(abspath $(STAGE))/lib/pkgconfig' PYTHONDONTWRITEBYTECODE=1 \
    PYTHONPATH='$(abspath $(SATURNE_ADAPTER))/tutorial:$(abspath tests/code_saturne)' \
    SATURNE_SOLVER='$(abspath $(SATURNE_SOLVER))' SATURNE_PREPROCESSOR=/usr/lib/code_saturne/cs_preprocess &&

.PHONY: code-saturne-packages test-code-saturne bench-code-saturne

code-saturne-packages:
	@scripts/install-packages.sh $(SATURNE_PACKAGES)

# The linter needs code_saturne's headers, so it runs here and not in `make lint`.
$(SATURNE_SOLVER): $(SATURNE_SOURCES) $(wildcard $(SATURNE_ADAPTER)/tutorial/SRC/*) $(STAGED) \
    | code-saturne-packages
	mpicc -std=c99 -fms-extensions $(WARNINGS) -Wmissing-prototypes -fsyntax-only -DHAVE_CONFIG_H \
	    -isystem /usr/include/code_saturne -I$(SATURNE_ADAPTER)/src $(STAGE_INCLUDE) $(filter %.c,$^)
	rm -rf $(@D) && mkdir -p $(@D)/SRC && cp $(SATURNE_SOURCES) $(@D)/SRC
	cd $(@D) && code_saturne compile --source SRC --dest . \
	    --cflags='"-I$(abspath $(STAGE))/include" ' --libs='"$(abspath $(STAGE))/lib/libturbforce.a" -ldl' \
	    > compile.log

# The reader's home lies outside the checkout, whose path may have spaces.
test-code-saturne: $(SATURNE_SOLVER)
	$(SATURNE_ENVIRONMENT) home=$$(mktemp -d) && trap 'rm -rf "$$home"' EXIT && \
	    HOME=$$home tests/manual/follow.sh docs/code-saturne.md 'Run the tutorial' && \
	    SATURNE_STUDY=$$home/lyn $(PYTHON) -m unittest discover --start-directory tests/code_saturne

# Not among BENCHES, which need no solver but OpenFOAM.
bench-code-saturne: $(SATURNE_SOLVER)
	$(SATURNE_ENVIRONMENT) $(PYTHON) tests/code_saturne/bench.py

lint-code-saturne: $(PYTHON_TOOLS)/installed
	shellcheck $(SATURNE_ADAPTER)/tutorial/Allrun
	$(call lint_python,$(SATURNE_ADAPTER) tests/code_saturne validation/code_saturne)
