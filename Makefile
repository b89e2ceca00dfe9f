# Builds, installs and tests turbforce. `make help` lists the targets.
#
# Each file in make/, and each validation/*/runs.mk, adds its own part: targets to TESTS, LINTS and
# BENCHES, and the Debian packages that they need to PACKAGES. Hosts are built against $(STAGE), a
# real installation, and depend on $(STAGED).

PREFIX ?= /usr/local
LIBDIR ?= lib
CARGO ?= cargo
CARGO_FLAGS ?=
CARGO_TARGET_DIR ?= target
export CARGO CARGO_TARGET_DIR
ifeq ($(origin FC),default)
FC := gfortran
endif

BUILD := build
STAGE := $(BUILD)/stage
STAGED := $(BUILD)/stage.stamp
SHARED := ../shared
# Debian's own, which sees its numpy whichever other one is on the PATH.
PYTHON := /usr/bin/python3
PYTHON_TOOLS := $(BUILD)/python

WARNINGS := -pedantic -Wall -Wextra -Wshadow -Werror
STAGE_INCLUDE := -I$(STAGE)/include
STAGE_LINK := -L$(STAGE)/lib -Wl,-rpath,'$(abspath $(STAGE))/lib' -lturbforce -lm

TESTS :=
LINTS :=
BENCHES :=
PACKAGES := gcc g++ libc6-dev binutils git shellcheck

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
MAKEFLAGS += --no-print-directory

include $(sort $(wildcard make/*.mk)) $(sort $(wildcard validation/*/runs.mk))

.PHONY: all test lint bench packages clean help always quick test-rust lint-rust lint-shell
.PHONY: $(TESTS) $(LINTS) $(BENCHES)

all: $(PRODUCT) ## Build the libraries and the command

# A second make starts once the packages are there, since a part may look for them as it is read.
test: packages ## Install the Debian packages that are missing, and run every test
	@$(MAKE) test-rust $(TESTS)
	@echo '$(if $(SKIPPED),The tests that ran passed. $(strip $(SKIPPED)),All tests passed.)'

lint: packages ## Check formatting, and run clippy and the other linters
	@$(MAKE) lint-rust lint-shell $(LINTS)

# One at a time even under -j, so that they do not disturb each other.
bench: ## Run each benchmark in turn
	@set -e; for benchmark in $(BENCHES); do $(MAKE) $$benchmark; done

packages: ## Install the Debian packages that the tests need, or list them
	@scripts/install-packages.sh $(sort $(PACKAGES))

quick: ## Rebuild quickly, and run the Rust tests that ONLY selects: ONLY='--test profile forms'
	$(CARGO) test --profile quick --locked $(ONLY)

test-rust:
	$(CARGO) test --release --locked

lint-rust:
	@$(CARGO) fmt --version >/dev/null 2>&1 || rustup component add rustfmt
	@$(CARGO) clippy --version >/dev/null 2>&1 || rustup component add clippy
	$(CARGO) fmt --all --check
	$(CARGO) clippy --release --locked --all-targets -- -D warnings
	$(CARGO) clippy --release --locked --all-targets --no-default-features -- -D warnings
	$(CARGO) clippy --release --locked --all-targets --no-default-features --features dns \
	    -- -D warnings

lint-shell:
	shellcheck --external-sources .ci/run $$(find . -name '*.sh' \
	    -not -path './target/*' -not -path './$(BUILD)/*' -not -path './.git/*')

clean: ## Remove everything that was built
	rm -rf $(BUILD)
	$(CARGO) clean

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.* ## \(.*\)/\1|\2/p' $(MAKEFILE_LIST) | sort \
	    | awk -F'|' '{ printf "  make %-10s %s\n", $$1, $$2 }'
	@echo
	@echo "Single tests: $(strip test-rust $(TESTS))" | fold -s -w 100
	@echo "Benchmarks: $(strip $(BENCHES))" | fold -s -w 100
