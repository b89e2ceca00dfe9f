# Every model against every experiment, and two longer comparisons in a channel.

LINTS += lint-validation
TESTS += test-validation

VALIDATION_OUT ?= results/validation
VALIDATION_FLAGS ?=
VALIDATION_COMMAND ?= $(CARGO) run --quiet --release --locked --
VALIDATION_DNS := $(SHARED)/data/channel-particles/marchioli
VALIDATION_PROFILE := $(SHARED)/data/channel/moser-180.csv
VALIDATION_RUN = $(VALIDATION_COMMAND) run channel-models --overwrite \
    --set 'flow.profile=$(VALIDATION_PROFILE)'

.PHONY: validation validation-dns validation-tracers

# A whole run renews the manual's tables and plots.
validation: ## Compare every model with the experiments in ../shared; takes ONLY=lyn and MODELS=general
	@scripts/install-packages.sh python3-matplotlib
	$(PYTHON) -B validation/models/validate.py --command '$(VALIDATION_COMMAND)' \
	    --out '$(VALIDATION_OUT)' --only $(ONLY) --models $(MODELS) \
	    $(if $(ONLY)$(MODELS)$(VALIDATION_FLAGS),$(VALIDATION_FLAGS),--publish)

validation-dns:
	$(VALIDATION_RUN) --out '$(VALIDATION_OUT)/dns' \
	    --set 'reference.table=[$(VALIDATION_DNS)-st1.txt, $(VALIDATION_DNS)-st25.txt]' \
	    --set 'reference.label=DNS (Marchioli et al.)' $(VALIDATION_FLAGS)

validation-tracers:
	$(VALIDATION_RUN) --out '$(VALIDATION_OUT)/tracers' --set particles.stokes=0.01 \
	    --set 'models=[paper, wall-corrected, crw, drw]' \
	    --set time.end=6000 --set time.average_from=3000 --set particles.bins=24 $(VALIDATION_FLAGS)

lint-validation: $(PYTHON_TOOLS)/installed
	$(call lint_python,validation/models)

test-validation:
	$(PYTHON) -B validation/models/page.py
