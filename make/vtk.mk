# Field files, read back by VTK itself.

TESTS += test-vtk
LINTS += lint-vtk
PACKAGES += python3-vtk9

test-vtk:
	$(CARGO) test --release --locked --test dns -- --include-ignored field_files

lint-vtk: $(PYTHON_TOOLS)/installed
	$(call lint_python,tests/vtk)
