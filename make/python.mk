# The Python packages that the tests need, and the linters of the Python scripts.

PACKAGES += python3-venv

$(PYTHON_TOOLS)/installed: scripts/requirements.txt
	$(PYTHON) -m venv --clear --system-site-packages $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

# The recipe that checks these files and folders.
define lint_python
$(PYTHON_TOOLS)/bin/ruff format --check --no-cache $1
$(PYTHON_TOOLS)/bin/ruff check --no-cache $1
$(PYTHON_TOOLS)/bin/mypy --cache-dir $(PYTHON_TOOLS)/cache --disallow-untyped-defs \
    --ignore-missing-imports $1
endef
