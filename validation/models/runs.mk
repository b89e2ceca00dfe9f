# Every model against point-particle DNS, and the tracer test: a table and plots for each.

VALIDATION_OUT ?= results/validation
VALIDATION_FLAGS ?=
VALIDATION_DNS := $(SHARED)/data/channel-particles/marchioli
VALIDATION_PROFILE := $(SHARED)/data/channel/moser-180.csv
VALIDATION_RUN = $(CARGO) run --quiet --release --locked -- run channel-models --overwrite \
    --set 'flow.profile=$(VALIDATION_PROFILE)'

.PHONY: validation validation-dns validation-tracers

validation: validation-dns validation-tracers ## Compare every model with channel DNS in ../shared

validation-dns:
	$(VALIDATION_RUN) --out '$(VALIDATION_OUT)/dns' \
	    --set 'reference.table=[$(VALIDATION_DNS)-st1.txt, $(VALIDATION_DNS)-st25.txt]' \
	    --set 'reference.label=DNS (Marchioli et al.)' $(VALIDATION_FLAGS)

validation-tracers:
	$(VALIDATION_RUN) --out '$(VALIDATION_OUT)/tracers' --set particles.stokes=0.01 \
	    --set 'models=[paper, wall-corrected, crw, drw]' \
	    --set time.end=6000 --set time.average_from=3000 --set particles.bins=24 $(VALIDATION_FLAGS)
