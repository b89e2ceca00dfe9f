# The Python package: its tests on the installed wheel, its linters and its benchmark.

TESTS += test-python
LINTS += lint-python
BENCHES += bench-python
# The tests read the results of these solvers.
PACKAGES += openfoam openfoam-examples

# Apart from PYTHON_TOOLS, since it must not see Debian's NumPy and VTK.
PYTHON_USER := $(BUILD)/python-user

$(PYTHON_USER)/installed: tests/python/requirements.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

$(PYTHON_USER)/wheel-installed: $(WHEEL) $(PYTHON_USER)/installed
	$(@D)/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(WHEELS)/*.whl
	$(@D)/bin/pip install --quiet --disable-pip-version-check --no-index 'turbforce[tracking]'
	@touch $@

test-python: $(PYTHON_USER)/wheel-installed $(STAGED)
	tests/python/installed.sh $(STAGE) $(PYTHON_USER)

.PHONY: quick-python
quick-python: $(PYTHON_USER)/installed ## Run the Python tests that ONLY selects, on the quick build
	$(CARGO) build --profile quick --locked
	PYTHONPATH=python TURBFORCE_LIBRARY=$(CARGO_TARGET_DIR)/quick/libturbforce.so \
	    $(PYTHON_USER)/bin/python -B -m pytest -p no:cacheprovider tests/python $(ONLY)

bench-python: $(PYTHON_USER)/wheel-installed
	$(PYTHON_USER)/bin/python -B benches/python_package.py

lint-python: $(PYTHON_TOOLS)/installed $(PYTHON_USER)/installed
	$(PYTHON_TOOLS)/bin/ruff format --check --no-cache --exclude '*.md' .
	$(PYTHON_TOOLS)/bin/ruff check --no-cache .
	$(PYTHON_TOOLS)/bin/mypy --config-file python/mypy.ini --cache-dir $(PYTHON_USER)/cache \
	    --python-executable $(PYTHON_USER)/bin/python python/turbforce benches/python_package.py
