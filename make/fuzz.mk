# libFuzzer on the readers of users' files, with the stable toolchain. What it learns stays in
# build/fuzz, and an input that breaks a reader is saved there too.

LINTS += lint-fuzz

FUZZ_SECONDS ?= 600
FUZZ_READERS := case profile coefficients checkpoint
FUZZ := $(abspath $(BUILD))/fuzz
FUZZ_HOST = $(shell rustc --print host-tuple)
# `unoptimized` leaves out the vector kernels, which read no file and compile slowly.
FUZZ_FLAGS := --cfg fuzzing --cfg unoptimized -Cpasses=sancov-module \
    $(addprefix -Cllvm-args=-sanitizer-coverage-,level=3 inline-8bit-counters pc-table trace-compares)

.PHONY: fuzz fuzz-build $(FUZZ_READERS:%=fuzz-%)

fuzz: $(FUZZ_READERS:%=fuzz-%) ## Fuzz each reader of files for FUZZ_SECONDS (600)

# Naming the target keeps the flags from build scripts.
fuzz-build:
	RUSTFLAGS='$(FUZZ_FLAGS)' $(CARGO) build --locked --profile fuzz --package turbforce-fuzz \
	    --features link --target $(FUZZ_HOST)

$(FUZZ_READERS:%=fuzz-%): fuzz-%: fuzz-build
	fuzz/seeds.sh $* '$(FUZZ)/$*'
	READER=$* $(CARGO_TARGET_DIR)/$(FUZZ_HOST)/fuzz/turbforce-fuzz '$(FUZZ)/$*' -dict=fuzz/words.txt \
	    -max_total_time=$(FUZZ_SECONDS) -timeout=20 -artifact_prefix='$(FUZZ)/$*-' < /dev/null

lint-fuzz:
	$(CARGO) clippy --release --locked --package turbforce-fuzz -- -D warnings
