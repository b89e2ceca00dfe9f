# The tarball and the wheel, which run without Rust. They share one build, linked against glibc 2.28.

DIST := turbforce-$(VERSION)-$(shell uname -m)-linux
TARBALL := $(BUILD)/$(DIST).tar.gz
WHEELS := $(BUILD)/wheels
WHEEL := $(BUILD)/wheel.stamp
OLD_GLIBC := $(BUILD)/glibc-2.28

CONDA ?= $(firstword $(shell for tool in micromamba mamba conda; do command -v $$tool || true; done))
# A build with MPI links this system's MPI, and so its glibc.
PORTABLE ?= $(if $(findstring mpi,$(CARGO_FLAGS)),no,$(if $(CONDA),yes,no))

ifdef LINKS_OLD_GLIBC
# This make runs inside with-old-glibc.sh, so its ordinary build serves.
DIST_BUILD := $(BUILD)
FOR_DIST :=
WHEEL_FLAGS := --compatibility manylinux_2_28
WITH_SYSTEM_GLIBC := env -u CARGO_ENCODED_RUSTFLAGS -u LINKS_OLD_GLIBC
else ifeq ($(PORTABLE),yes)
DIST_BUILD := $(BUILD)/portable
FOR_DIST := CONDA='$(CONDA)' scripts/with-old-glibc.sh $(OLD_GLIBC) \
    env CARGO_TARGET_DIR=$(DIST_BUILD)/cargo
WHEEL_FLAGS := --compatibility manylinux_2_28

$(DIST_BUILD)/stage.stamp: always
	@$(FOR_DIST) $(MAKE) $@ BUILD=$(DIST_BUILD) CARGO_TARGET_DIR=$(DIST_BUILD)/cargo
else
DIST_BUILD := $(BUILD)
FOR_DIST :=
WHEEL_FLAGS := --compatibility linux
NOT_PORTABLE := @echo "This needs the glibc of this system. See PORTABLE in docs/coupling.md." >&2
endif

.PHONY: dist wheel

dist: $(TARBALL) ## Pack an installation that works wherever it is unpacked

wheel: $(WHEEL) ## Build the Python package as a wheel, in build/wheels

$(TARBALL): $(DIST_BUILD)/stage.stamp
	tar -czf $@ -C $(DIST_BUILD) --owner=0 --group=0 --sort=name --transform 's|^stage|$(DIST)|S' stage
	$(NOT_PORTABLE)

$(WHEEL): $(DIST_BUILD)/stage.stamp $(PYTHON_TOOLS)/installed pyproject.toml \
    $(shell find python -name '*.py' -o -name '*.pyi')
	rm -rf $(WHEELS)
	$(FOR_DIST) $(PYTHON_TOOLS)/bin/maturin build --release --out $(WHEELS) $(WHEEL_FLAGS) $(CARGO_FLAGS)
	$(NOT_PORTABLE)
	@touch $@
