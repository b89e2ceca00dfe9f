# The reference values that the project computes, and the tests that need published data.

TESTS += test-reference-values test-shared
LINTS += lint-reference-values

REFERENCE_VALUES := tests/data/correlations.csv

$(BUILD)/correlations.csv: tests/reference/correlations.py $(PYTHON_TOOLS)/installed
	$(PYTHON_TOOLS)/bin/python -B $< > $@

.PHONY: reference-values test-shared-rust test-shared-host

reference-values: $(BUILD)/correlations.csv ## Renew the correlations' 40-digit values in tests/data
	cp $< $(REFERENCE_VALUES)

test-reference-values: $(BUILD)/correlations.csv
	@diff $(REFERENCE_VALUES) $< \
	    || { echo 'FAILED: $(REFERENCE_VALUES) is stale: run `make reference-values`' >&2; exit 1; }

lint-reference-values: $(PYTHON_TOOLS)/installed
	$(call lint_python,tests/reference)

# The published data are not ours to distribute, so they lie beside the checkout, or are absent.
ifneq ($(wildcard $(SHARED)/data)$(TURBFORCE_REQUIRE_SHARED),)
test-shared: test-shared-rust test-shared-host
else
SKIPPED += test-shared was skipped: it needs the published data in $(SHARED)/data.
test-shared:
	@echo 'test-shared is skipped.'
endif

# In these two programs, a test is ignored only because it reads those data.
test-shared-rust:
	$(CARGO) test --release --locked --test command --test profile -- --ignored

test-shared-host: $(CHANNEL)
	tests/hosts/channel.sh $(CHANNEL) --dns $(SHARED)/data/channel/moser-180.csv
