# Tests of the tbf_dns handle. Its traps, threads and allocations are tested with the other handles'.

TESTS += test-dns-hosts test-sphere-examples

DNS_HOSTS := $(addprefix $(BUILD)/hosts/,dns_fields dns_bad_calls dns_wrapper)
DNS_EXAMPLES := $(BUILD)/c_examples/dns $(BUILD)/fortran/dns/dns

$(BUILD)/fortran/dns/dns: fortran_examples/dns.f90 $(STAGED)
	$(call fortran_host,$(FC) $(FORTRAN_STRICT) -O2)

$(BUILD)/fortran/sphere/sphere: fortran_examples/sphere.f90 $(STAGED)
	$(call fortran_host,$(FC) $(FORTRAN_STRICT) -O2)

test-sphere-examples: $(BUILD)/c_examples/sphere $(BUILD)/fortran/sphere/sphere
	tests/hosts/sphere_examples.sh $^

# Each runs with the processor's own vectors, and then under valgrind.
test-dns-hosts: $(DNS_HOSTS) $(DNS_EXAMPLES)
	tests/hosts/dns_examples.sh $(DNS_EXAMPLES)
	set -e; for host in $(DNS_HOSTS); do $$host; $(VALGRIND) $$host; done
