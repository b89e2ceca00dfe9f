# Field files, read back by VTK itself.

TESTS += test-vtk
LINTS += lint-vtk
PACKAGES += python3-vtk9

test-vtk:
	$(CARGO) test --release --locked --test dns -- --include-ignored field_files

lint-vtk: export RUFF_CACHE_DIR := $(FOAM)/ruff
lint-vtk: $(FOAM_TOOLS)/installed
	$(FOAM_TOOLS)/bin/ruff format --check --config tests/openfoam/ruff.toml tests/vtk
	$(FOAM_TOOLS)/bin/ruff check --config tests/openfoam/ruff.toml tests/vtk
	$(FOAM_TOOLS)/bin/mypy --cache-dir $(FOAM)/mypy --disallow-untyped-defs --ignore-missing-imports \
	    tests/vtk
