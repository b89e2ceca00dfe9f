# Hosts that use the library hard: under a cap on memory, and as plug-ins of a threaded solver that
# forks.

TESTS += test-memory-cap test-guests
LINTS += lint-guests

GUESTS := $(BUILD)/guests
GUEST_SOURCES := tests/hosts/guests
GUEST_FLAGS := -fopenmp -fPIC -shared

test-memory-cap: $(BUILD)/hosts/memory_cap
	@mkdir -p $<-files
	cd $<-files && ../memory_cap
	@rm -r $<-files

$(GUESTS)/c.so: $(GUEST_SOURCES)/guest.c $(GUEST_SOURCES)/guest.h $(STAGED)
	@mkdir -p $(@D)
	$(HOST_CC) $(GUEST_FLAGS) $< -o $@ $(STAGE_LINK)

$(GUESTS)/cpp.so: $(GUEST_SOURCES)/guest.cpp $(GUEST_SOURCES)/guest.h $(STAGED)
	@mkdir -p $(@D)
	$(HOST_CXX) $(GUEST_FLAGS) $< -o $@ $(STAGE_LINK)

$(GUESTS)/fortran.so: $(GUEST_SOURCES)/guest.f90 $(STAGED)
	$(call fortran_host,$(FC) $(FORTRAN_STRICT) -g $(GUEST_FLAGS))

$(GUESTS)/solver: $(GUEST_SOURCES)/solver.c $(GUEST_SOURCES)/guest.h $(STAGED)
	@mkdir -p $(@D)
	$(HOST_CC) -fopenmp $< -o $@ -ldl

# A child that runs another program reports its errors in print alone.
test-guests: $(addprefix $(GUESTS)/,solver c.so cpp.so fortran.so)
	$^
	OMP_WAIT_POLICY=passive $(VALGRIND) $^ > $<.out 2>&1 || echo failed >> $<.out
	@! grep '' $<.out

lint-guests: $(BUILD)/fortran/tools/installed
	$(FORTRAN_TOOLS)/bin/fortitude check $(GUEST_SOURCES)
