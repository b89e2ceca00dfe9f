# code_saturne's own Langevin model beside ours, in code_saturne.

TESTS += test-validation-code-saturne

.PHONY: validation-code-saturne

validation-code-saturne: $(SATURNE_SOLVER) ## Compare with code_saturne's own particle model
	$(SATURNE_ENVIRONMENT) $(PYTHON) validation/code_saturne/compare.py $(SHARED)/data/experiments

test-validation-code-saturne:
	$(PYTHON) -B validation/code_saturne/marked_tables.py
