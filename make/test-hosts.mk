# Tests of the library as a guest in C and C++ programs. See tests/hosts.

PACKAGES += valgrind
HOSTS := $(BUILD)/hosts
HOST_PROGRAMS := float_mode process openmp allocation bad_values bad_calls wrapper prepared
HOST_SCRIPTS := linking headers
SHORT_EXAMPLES := $(addprefix $(EXAMPLES)/,first_call integrator prepared parcels)
TESTS += test-hosts
LINTS += lint-hosts
export CC CXX FC

HOST_TESTS := $(addprefix test-host-,$(HOST_PROGRAMS) $(HOST_SCRIPTS) plugin examples channel valgrind \
    new-quantities)
.PHONY: $(HOST_TESTS)
test-hosts: $(HOST_TESTS)

HOST_SUPPORT := $(HOSTS)/cloud.o $(wildcard tests/hosts/*.h)

$(HOSTS)/cloud.o: tests/hosts/cloud.c $(wildcard tests/hosts/*.h) $(STAGED)
	@mkdir -p $(@D)
	$(HOST_CC) -c $< -o $@

$(HOSTS)/%: tests/hosts/%.c $(HOST_SUPPORT)
	$(HOST_CC) -fopenmp $< $(HOSTS)/cloud.o -o $@ $(STAGE_LINK)

$(HOSTS)/%: tests/hosts/%.cpp $(HOST_SUPPORT)
	$(HOST_CXX) $< $(HOSTS)/cloud.o -o $@ $(STAGE_LINK)

$(HOSTS)/plugin: tests/hosts/plugin.c $(HOST_SUPPORT)
	$(HOST_CC) -pthread $< -o $@ -ldl -lm

$(HOST_PROGRAMS:%=test-host-%): test-host-%: $(HOSTS)/%
	$<

$(HOST_SCRIPTS:%=test-host-%): test-host-%: $(STAGED)
	tests/hosts/$*.sh $(STAGE)

test-host-plugin: $(HOSTS)/plugin
	$(CARGO) build --release --locked --example panicking_library
	RUST_BACKTRACE=1 $< $(STAGE)/lib/libturbforce.so \
	    $(CARGO_TARGET_DIR)/release/examples/libpanicking_library.so > $<.out 2>&1 || echo failed >> $<.out
	@! grep '' $<.out

test-host-new-quantities: $(FORTRAN_TOOLS)/installed
	tests/hosts/new_quantities/run.sh $(FORTRAN_TOOLS)/bin/fypp $(HOSTS)/new-quantities

test-host-examples: $(SHORT_EXAMPLES)
	tests/hosts/examples.sh $(EXAMPLES)

test-host-channel: $(CHANNEL) $(RANS_PROFILE)
	tests/hosts/channel_input.sh $(CHANNEL)
	tests/hosts/channel.sh $(CHANNEL) $(RANS_PROFILE)

VALGRIND := valgrind --quiet --error-exitcode=1 --leak-check=full --suppressions=tests/hosts/valgrind.supp
test-host-valgrind: $(SHORT_EXAMPLES) $(addprefix $(HOSTS)/,bad_values bad_calls wrapper) \
        $(CHANNEL) $(RANS_PROFILE)
	set -e; for host in $(filter-out $(CHANNEL) $(RANS_PROFILE),$^); do \
	    $(VALGRIND) $$host > /dev/null; done
	$(VALGRIND) $(CHANNEL) $(RANS_PROFILE) --particles 9000 --time 3 threads=2 \
	    preset=wall-corrected > /dev/null

lint-hosts:
	rustfmt --check --edition 2024 tests/hosts/other_library.rs
