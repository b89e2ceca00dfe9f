# The libraries and the command, their installation, and the stage that hosts are tested on.

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
PRODUCT_DIR := $(BUILD)/product
PRODUCT := $(BUILD)/product.stamp
RUST_SOURCES := Cargo.toml Cargo.lock build.rs cbindgen.toml \
    $(shell find $(wildcard src cases) -type f)

# The scripts read these from the environment, where a space or a quote does no harm.
install uninstall: export TURBFORCE_PREFIX = $(PREFIX)
install uninstall: export TURBFORCE_DESTDIR = $(DESTDIR)

.PHONY: install uninstall header

# Rewritten only when the flags change, so that `sudo make install` needs no cargo.
$(BUILD)/cargo-flags: always
	@mkdir -p $(@D)
	@echo '$(CARGO_FLAGS)' | cmp -s - $@ || echo '$(CARGO_FLAGS)' > $@

$(PRODUCT): $(RUST_SOURCES) $(BUILD)/cargo-flags scripts/build.sh scripts/localise-archive.sh
	scripts/build.sh $(PRODUCT_DIR) $(CARGO_FLAGS)
	@touch $@

install: $(PRODUCT) ## Install under PREFIX (/usr/local); also takes DESTDIR and LIBDIR (lib)
	@scripts/install.sh install $(PRODUCT_DIR) '$(LIBDIR)'

uninstall: ## Remove what install put under PREFIX
	@scripts/install.sh uninstall $(PRODUCT_DIR) '$(LIBDIR)'

$(STAGED): $(PRODUCT) $(wildcard include/* packaging/*) scripts/install.sh
	@rm -rf $(STAGE)
	@$(MAKE) install PREFIX='$(abspath $(STAGE))' DESTDIR= LIBDIR=lib
	@touch $@

header: ## Renew the generated files of include/, fortran/ and python/ from the Rust sources
	@scripts/copy-generated.sh $(CARGO_FLAGS)
	@$(MAKE) fortran-source
