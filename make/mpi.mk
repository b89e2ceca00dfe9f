# The build with MPI, its tests and its benchmark. It has a stage and a cargo folder of its own,
# since cargo would otherwise build the crate anew at each change of features.

MPICC ?= mpicc
MPICXX ?= mpicxx
export MPICC

TESTS += test-mpi
LINTS += lint-mpi
BENCHES += bench-mpi
# clang brings libclang and its headers, with which the mpi crate reads mpi.h.
PACKAGES += clang libopenmpi-dev openmpi-bin libmpich-dev mpich

MPI_BUILD := $(BUILD)/mpi
MPI_STAGE := $(MPI_BUILD)/stage
MPI_STAGED := $(MPI_BUILD)/stage.stamp
MPI_TARGET_DIR := $(MPI_BUILD)/cargo
MPIRUN := scripts/mpirun-here.sh

$(MPI_STAGED): always
	@$(WITH_SYSTEM_GLIBC) $(MAKE) $@ BUILD=$(MPI_BUILD) CARGO_TARGET_DIR=$(MPI_TARGET_DIR) \
	    CARGO_FLAGS='--features mpi'

MPI_HOSTS := $(addprefix $(MPI_BUILD)/hosts/,fields bad_calls lifetime memory wrapper dns_mpi)
MPI_FORTRAN_HOSTS := $(MPI_BUILD)/fortran/example/dns_mpi $(MPI_BUILD)/fortran/test/dns_mpi
MPI_BENCHES := $(addprefix $(MPI_BUILD)/benches/,speed traffic)
MPI_PROGRAMS := $(MPI_HOSTS) $(MPI_FORTRAN_HOSTS) $(MPI_BENCHES)

# Private, so that the rules which make the stages do not see it.
$(MPI_PROGRAMS): private STAGE := $(MPI_STAGE)
MPI_FLAGS = -O2 -g $(WARNINGS) -I$(STAGE)/include
MPI_LINK = -L$(STAGE)/lib -Wl,-rpath,'$(abspath $(STAGE))/lib' -lturbforce -lm
$(MPI_FORTRAN_HOSTS): private STAGE_LINK = $(MPI_LINK)

$(MPI_PROGRAMS): $(MPI_STAGED)
$(MPI_HOSTS): $(wildcard tests/hosts/*.h tests/mpi/hosts/*.h)

$(MPI_BUILD)/hosts/%: tests/mpi/hosts/%.c
	@mkdir -p $(@D)
	$(MPICC) -std=c99 $(MPI_FLAGS) -pthread $< -o $@ $(MPI_LINK)

# Open MPI's own C++ bindings, which the standard has dropped, do not pass the warnings.
$(MPI_BUILD)/hosts/%: tests/mpi/hosts/%.cpp
	@mkdir -p $(@D)
	$(MPICXX) -std=c++11 -DOMPI_SKIP_MPICXX $(MPI_FLAGS) $< -o $@ $(MPI_LINK)

$(MPI_BUILD)/hosts/%: c_examples/%.c
	@mkdir -p $(@D)
	$(MPICC) -std=c99 $(MPI_FLAGS) -Wconversion $< -o $@ $(MPI_LINK)

$(MPI_BUILD)/fortran/example/dns_mpi: fortran_examples/dns_mpi.f90
	$(call fortran_host,$(MPIFC) $(FORTRAN_STRICT) -O2)

$(MPI_BUILD)/fortran/test/dns_mpi: $(addprefix tests/hosts/fortran/,checks.f90 dns_mpi.f90)
	$(call fortran_host,$(MPIFC) $(FORTRAN_STRICT))

$(MPI_BUILD)/benches/%: benches/mpi/%.c benches/timing.c benches/timing.h benches/mpi/waiting.h
	@mkdir -p $(@D)
	$(MPICC) -std=c99 $(MPI_FLAGS) $< benches/timing.c -o $@ $(MPI_LINK)

.PHONY: test-mpi-command test-mpi-hosts test-mpi-builds test-mpich
test-mpi: test-mpi-command test-mpi-hosts test-mpi-builds test-mpich

test-mpi-command: $(MPI_STAGED) $(STAGED)
	TURBFORCE_WITHOUT_MPI='$(abspath $(STAGE))/bin/turbforce' CARGO_TARGET_DIR=$(MPI_TARGET_DIR) \
	    $(WITH_SYSTEM_GLIBC) $(CARGO) test --release --locked --features mpi --test mpi

test-mpi-hosts: $(MPI_HOSTS) $(MPI_FORTRAN_HOSTS) $(STAGED)
	tests/mpi/hosts.sh $(MPI_BUILD) $(STAGE)

test-mpi-builds: $(MPI_STAGED) $(STAGED)
	$(WITH_SYSTEM_GLIBC) tests/mpi/builds.sh $(MPI_STAGE) $(STAGE) $(MPI_TARGET_DIR)

# Not optimised, which is the quickest to build and enough for these grids.
test-mpich:
	MPICC=mpicc.mpich CARGO_TARGET_DIR=$(BUILD)/mpich CARGO_PROFILE_DEV_DEBUG=0 CARGO_INCREMENTAL=0 \
	    $(WITH_SYSTEM_GLIBC) $(CARGO) build --locked --features mpi
	tests/mpi/mpich.sh $(BUILD)/mpich/debug

$(MPI_BENCHES): | packages

bench-mpi: export MPIEXEC_TIMEOUT = 1800
bench-mpi: $(MPI_BENCHES)
	$(MPIRUN) -n 2 $(MPI_BUILD)/benches/speed
	$(MPIRUN) -n 4 $(MPI_BUILD)/benches/traffic

lint-mpi:
	$(CARGO) clippy --release --locked --all-targets --features mpi -- -D warnings
	$(CARGO) clippy --release --locked --no-default-features --features mpi -- -D warnings
	$(MPICC) -std=c99 $(WARNINGS) -fsyntax-only -Iinclude benches/mpi/*.c
