# The OpenFOAM adapter, built with Allwmake for conda-forge's v2412, and the same tests in that release.

SOLVER_TESTS += test-openfoam-2412

# Outside the checkout, since neither wmake nor OpenFOAM takes a path with spaces.
FOAM_2412 ?= $(or $(TMPDIR),/tmp)/turbforce-openfoam-2412-$(shell id -u)
IN_FOAM_2412 = CONDA='$(CONDA)' scripts/with-openfoam-2412.sh $(FOAM_2412)/release

.PHONY: openfoam-2412 test-openfoam-2412

# The copies keep their times, so wmake compiles only what has changed. It does not see the archive change.
openfoam-2412: $(STAGED)
	mkdir -p $(FOAM_2412)/adapter
	cp -rp $(addprefix adapters/openfoam/,Allwmake Make src) $(FOAM_2412)/adapter
	rm -rf $(FOAM_2412)/turbforce $(FOAM_2412)/release/lib/libturbforceFoam.so
	cp -a $(STAGE) $(FOAM_2412)/turbforce
	PKG_CONFIG_PATH=$(FOAM_2412)/turbforce/lib/pkgconfig \
	    $(IN_FOAM_2412) $(FOAM_2412)/adapter/Allwmake -s -j$(FOAM_JOBS)

test-openfoam-2412: openfoam-2412
	export $(FOAM_PATHS) && { echo slow_pipe.Deposition cyclone; $(call foam_modules,test_); } \
	    | $(IN_FOAM_2412) $(foam_tests)
