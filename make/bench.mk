# Every C file in benches/ that has a main is a benchmark, called bench-NAME.

BENCH_SUPPORT := benches/by_hand.c benches/particles.c benches/timing.c
C_BENCHES := $(basename $(notdir $(shell grep -l '^int main' benches/*.c)))
BENCHES += $(C_BENCHES:%=bench-%)
LINTS += lint-benches
PACKAGES += libfftw3-dev

$(BUILD)/benches/dns: BENCH_FLAGS := -fopenmp -lfftw3_threads -lfftw3
$(BUILD)/benches/dns: | packages

$(BUILD)/benches/%: benches/%.c $(BENCH_SUPPORT) $(wildcard benches/*.h) $(STAGED)
	@mkdir -p $(@D)
	$(CC) -std=c99 -O3 -march=native $(STAGE_INCLUDE) $< $(BENCH_SUPPORT) -o $@ \
	    $(BENCH_FLAGS) $(STAGE_LINK)

$(C_BENCHES:%=bench-%): bench-%: $(BUILD)/benches/%
	$<

lint-benches:
	$(CC) -std=c99 $(WARNINGS) -fopenmp -fsyntax-only -Iinclude benches/*.c
