# Tests of each route into another project's build. See tests/builds.

PACKAGES += cmake pkg-config gfortran
TESTS += test-builds
LINTS += lint-builds

STAGE_ROUTES := interface pkg-config install
BUILD_TESTS := $(addprefix test-build-,$(STAGE_ROUTES) dist from-source release release-mpi)
.PHONY: $(BUILD_TESTS) interface
test-builds: $(BUILD_TESTS)

$(STAGE_ROUTES:%=test-build-%): test-build-%: $(STAGED)
	tests/builds/$*.sh $(STAGE)

test-build-dist: $(BUILD)/$(DIST).tar.gz
	tests/builds/dist.sh $(STAGE) $<

test-build-from-source: $(STAGED)
	tests/builds/from-source.sh $(STAGE) $(BUILD)/from-source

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
