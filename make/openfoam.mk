# The OpenFOAM adapter, built for Debian's package and tested in its solvers.

TESTS += test-openfoam
LINTS += lint-openfoam
BENCHES += bench-openfoam
PACKAGES += openfoam openfoam-examples openmpi-bin bzip2 pkg-config
PACKAGES += python3-numpy python3-matplotlib

FOAM := $(BUILD)/openfoam
FOAM_ADAPTER := $(FOAM)/lib/libturbforceFoam.so
FOAM_RUN := cd tests/openfoam && export PATH='$(abspath $(STAGE))/bin':"$$PATH" \
    LD_LIBRARY_PATH='$(abspath $(FOAM))/lib' &&

$(FOAM_ADAPTER): $(wildcard $(addprefix adapters/openfoam/,src/* Make/files Make/options debian/*)) $(STAGED)
	PKG_CONFIG_PATH='$(abspath $(STAGE))/lib/pkgconfig' OPENFOAM_HEADERS=$(FOAM)/include \
	    CXXFLAGS='$(WARNINGS) -Wold-style-cast' adapters/openfoam/debian/build.sh $(@D)

# Two files at a time, from the slowest, which is the tutorial.
test-openfoam: $(FOAM_ADAPTER)
	$(FOAM_RUN) ls -r test_*.py | xargs -n 1 -P 2 $(PYTHON) -B -m unittest

bench-openfoam: packages $(FOAM_ADAPTER)
	$(FOAM_RUN) $(PYTHON) -B bench.py

lint-openfoam: $(PYTHON_TOOLS)/installed
	shellcheck adapters/openfoam/Allwmake adapters/openfoam/tutorial/Allrun
	$(call lint_python,adapters/openfoam/tutorial tests/openfoam)
