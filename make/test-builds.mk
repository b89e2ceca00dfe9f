# Tests of each route into another project's build. See tests/builds.

PACKAGES += cmake pkg-config gfortran
TESTS += test-builds
LINTS += lint-builds

STAGE_ROUTES := interface pkg-config install
BUILD_TESTS := $(addprefix test-build-,$(STAGE_ROUTES) dist glibc from-source release release-mpi)
.PHONY: $(BUILD_TESTS) interface
test-builds: $(BUILD_TESTS)

$(STAGE_ROUTES:%=test-build-%): test-build-%: $(STAGED)
	tests/builds/$*.sh $(STAGE)

test-build-dist: $(TARBALL) $(STAGED)
	tests/builds/dist.sh $(STAGE) $<

ifeq ($(PORTABLE),yes)
test-build-glibc: $(TARBALL) $(WHEEL) $(STAGED)
	tests/builds/glibc.sh $(STAGE) $(OLD_GLIBC) $(TARBALL) $(WHEELS)/*.whl
else
SKIPPED += test-build-glibc was skipped: it needs micromamba, mamba or conda.
endif

test-build-from-source: $(STAGED)
	PYTHON=$(PYTHON) $(WITH_SYSTEM_GLIBC) tests/builds/from-source.sh $(STAGE) $(BUILD)/from-source

# Its files never change: they stand for the programs that users have written.
FIRST_RELEASE := tests/data/releases/0.1.0
test-build-release test-build-release-mpi: export MPIFC := $(MPIFC)

test-build-release: $(STAGED)
	tests/builds/release.sh $(STAGE) $(FIRST_RELEASE)

test-build-release-mpi: $(MPI_STAGED)
	tests/builds/release.sh $(MPI_STAGE) $(FIRST_RELEASE) mpi

interface: $(STAGED) ## Add new functions, constants and options to the record that a test keeps
	tests/builds/interface.sh $(STAGE) --record

lint-builds:
	@mkdir -p $(BUILD)/lint-builds
	$(FC) -std=f2008 -pedantic -Wall -Wextra -Werror -fsyntax-only -J$(BUILD)/lint-builds \
	    include/turbforce.f90 tests/builds/first_call.f90
