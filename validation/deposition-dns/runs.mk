# Deposition of point particles on the walls of a vertical channel at Re_tau 180, with drag alone and
# with lift. The density ratio is that of Liu & Agarwal's drops. Each run goes on from where it stopped.

LINTS += lint-deposition-dns

DEPOSITION_DNS_OUT ?= results/deposition-dns
DEPOSITION_DNS_COMMAND ?= $(CARGO) run --quiet --release --locked --
DEPOSITION_DNS_FLAGS ?=
# The particles enter at time 6, and t+ is 180 times the time since.
DEPOSITION_DNS_RUN = $(DEPOSITION_DNS_COMMAND) run channel-dns-particles --resume-or-start \
    --out '$(DEPOSITION_DNS_OUT)/$(@:deposition-dns-%=%)' \
    --set 'grid.cells=[96,72,80]' --set flow.drive=flow-rate --set flow.bulk_velocity=15.68 \
    --set flow.walls=absorbing --set 'particles.stokes=[1,2,5,10,25,50,100]' \
    --set particles.density_ratio=770 --set particles.count=8000 --set particles.bins=24 \
    --set particles.release_time=6 --set time.courant=0.9 --set time.average_from=10 --set time.end=19

.PHONY: deposition-dns $(addprefix deposition-dns-,drag lift collect)

deposition-dns: deposition-dns-drag deposition-dns-lift ## Run the DNS of deposition in a channel: a quarter of an hour
	@$(MAKE) deposition-dns-collect

deposition-dns-drag:
	$(DEPOSITION_DNS_RUN) $(DEPOSITION_DNS_FLAGS)

deposition-dns-lift:
	$(DEPOSITION_DNS_RUN) --set particles.lift=true $(DEPOSITION_DNS_FLAGS)

deposition-dns-collect:
	$(PYTHON) -B validation/deposition-dns/collect.py '$(DEPOSITION_DNS_OUT)'

lint-deposition-dns: $(PYTHON_TOOLS)/installed
	$(call lint_python,validation/deposition-dns)
