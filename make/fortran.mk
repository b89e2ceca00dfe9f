# The Fortran module, its examples and its tests.

MPIFC ?= mpifort
FLANG ?= flang-new-19

TESTS += test-fortran-source test-fortran-module test-fortran-examples test-fortran-mpi test-fpm
LINTS += lint-fortran
PACKAGES += gfortran flang-19 libomp-19-dev libopenmpi-dev openmpi-bin python3 python3-venv

FORTRAN := $(BUILD)/fortran
FORTRAN_TESTS := tests/hosts/fortran
FORTRAN_WARNINGS := -Wall -Wextra -Wimplicit-interface -Werror
FORTRAN_STRICT := -std=f2008 -pedantic $(FORTRAN_WARNINGS)
FORTRAN_TRAPS := -ffpe-trap=invalid,zero,overflow
FORTRAN_CHANNEL := fortran_examples/channel_flow.f90 fortran_examples/channel_particles.f90

# Builds a host in a folder of its own, since .mod files depend on the flags. Takes the compiler
# with its flags.
define fortran_host
@mkdir -p $(@D)
$(1) $(FORTRAN_TRAPS) -J$(@D) $(STAGE)/include/turbforce.f90 $(filter %.f90 %.f,$^) \
    $(STAGE_LINK) -o $@
endef

# The k-omega channel flow as CSV. It needs no library, so it is quick.
RANS_PROFILE := $(FORTRAN)/k-omega-180.csv

$(RANS_PROFILE): fortran_examples/channel_flow.f90 fortran_examples/write_profile.f90
	@mkdir -p $(FORTRAN)/profile
	$(FC) $(FORTRAN_STRICT) -O2 -J$(FORTRAN)/profile $^ -o $(FORTRAN)/profile/write_profile
	$(FORTRAN)/profile/write_profile > $@

$(FORTRAN)/first/first_call: fortran_examples/first_call.f90 $(STAGED)
	$(call fortran_host,$(FC) $(FORTRAN_STRICT))

$(FORTRAN)/rans/rans_channel: $(FORTRAN_CHANNEL) fortran_examples/rans_channel.f90 $(STAGED)
	$(call fortran_host,$(FC) $(FORTRAN_STRICT) -O2)

# REAL*4 is in no standard.
$(FORTRAN)/legacy/legacy_caller: fortran_examples/legacy_caller.f $(STAGED)
	$(call fortran_host,$(FC) $(FORTRAN_WARNINGS) -O2 -fopenmp)

$(FORTRAN)/mpi/mpi_channel: $(FORTRAN_CHANNEL) fortran_examples/mpi_channel.f90 $(STAGED)
	$(call fortran_host,$(MPIFC) $(FORTRAN_STRICT) -O2)

# The module's tests, for each size of real and integer. Each size is both checked and optimised.
FORTRAN_FLAGS_r4i4 := -O3
FORTRAN_FLAGS_r4i8 := -fcheck=all,no-array-temps -fdefault-integer-8
FORTRAN_FLAGS_r8i4 := -fcheck=all,no-array-temps -fdefault-real-8
FORTRAN_FLAGS_r8i8 := -O2 -fdefault-real-8 -fdefault-integer-8
# These also widen the kinds that C shares.
FORTRAN_FLAGS_widened := -O1 -freal-4-real-8 -finteger-4-integer-8
FORTRAN_SUITES := $(patsubst %,$(FORTRAN)/%/run_tests,r4i4 r4i8 r8i4 r8i8 widened)
FORTRAN_SUITE := $(addprefix $(FORTRAN_TESTS)/,checks.f90 specimens.f90) \
    $(filter-out %/run_tests.f90,$(wildcard $(FORTRAN_TESTS)/*_tests.f90)) \
    $(FORTRAN_TESTS)/run_tests.f90

COUNT_ALLOCATIONS := -Wl,--wrap=malloc

$(FORTRAN_SUITES): $(FORTRAN)/%/run_tests: $(FORTRAN_SUITE) $(STAGED)
	$(call fortran_host,$(FC) $(FORTRAN_STRICT) $(FORTRAN_FLAGS_$*) -fopenmp $(COUNT_ALLOCATIONS))

# Without -pedantic, under which it notes that no address of an argument may outlive a call.
$(FORTRAN)/flang/run_tests: private FORTRAN_TRAPS :=
$(FORTRAN)/flang/run_tests: $(FORTRAN_SUITE) $(STAGED)
	$(call fortran_host,$(FLANG) -Werror -O1 -fopenmp $(COUNT_ALLOCATIONS))

test-fortran-module: $(FORTRAN_SUITES) $(FORTRAN)/flang/run_tests
	$(FORTRAN_TESTS)/constants.sh $(STAGE)/include
	@set -e; for suite in $^; do $$suite; done

test-fortran-examples: $(RANS_PROFILE) $(FORTRAN)/first/first_call $(FORTRAN)/rans/rans_channel \
    $(FORTRAN)/legacy/legacy_caller
	$(FORTRAN_TESTS)/examples.sh $^

test-fortran-mpi: $(FORTRAN)/mpi/mpi_channel
	$(FORTRAN_TESTS)/mpi.sh $<

# fpm, fypp and the linter come from PyPI, into a folder of their own.
FORTRAN_TOOLS := $(FORTRAN)/tools

$(FORTRAN_TOOLS)/installed: $(FORTRAN_TESTS)/requirements.txt
	python3 -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

# The module is committed, and no build depends on its parts, so that a host needs no fypp.
.PHONY: fortran-source

$(FORTRAN)/turbforce.f90: $(FORTRAN_TOOLS)/installed always
	scripts/fortran-module.sh $(FORTRAN_TOOLS)/bin/fypp > $@

fortran-source: $(FORTRAN)/turbforce.f90
	@cmp -s $< include/turbforce.f90 || cp -v $< include/turbforce.f90

test-fortran-source: $(FORTRAN)/turbforce.f90
	@diff -u include/turbforce.f90 $< \
	    || { echo 'FAILED: include/turbforce.f90 is stale: run `make header`' >&2; exit 1; }

test-fpm: $(FORTRAN_TOOLS)/installed $(FORTRAN)/first/first_call
	$(FORTRAN_TESTS)/fpm.sh $(FORTRAN_TOOLS)/bin/fpm $(STAGE) $(FORTRAN)/first/first_call

lint-fortran: $(FORTRAN_TOOLS)/installed
	$(FORTRAN_TOOLS)/bin/fortitude check include fortran_examples $(FORTRAN_TESTS)
