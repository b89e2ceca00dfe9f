# The DNS engine against published data. Each run goes on from where it stopped, and
# DNS_VALIDATION_FLAGS='--set time.end=80' extends it. Another grid needs another folder.

DNS_VALIDATION_OUT ?= results/dns-validation
DNS_VALIDATION_FLAGS ?=
DNS_VALIDATION_RUN = $(CARGO) run --quiet --release --locked -- run --resume-or-start \
    --out '$(DNS_VALIDATION_OUT)/$(@:dns-validation-%=%)'

.PHONY: dns-validation dns-validation-taylor-green dns-validation-isotropic dns-validation-channel

# One at a time even under -j, since each takes every core.
dns-validation: ## Compare the DNS engine with the published data in ../shared
	@set -e; for case in taylor-green isotropic channel; do $(MAKE) dns-validation-$$case; done

dns-validation-taylor-green:
	$(DNS_VALIDATION_RUN) taylor-green --set grid.cells=256 --set time.end=10.5 \
	    --set 'reference.table=$(SHARED)/data/taylor-green/spectral_Re1600_512.gdiag' \
	    --set 'reference.label=spectral, 512³' $(DNS_VALIDATION_FLAGS)

dns-validation-isotropic:
	$(DNS_VALIDATION_RUN) isotropic --set grid.cells=128 --set flow.reynolds=140 \
	    --set time.courant=0.8 --set time.end=30 --set time.average_from=8 \
	    --set 'reference.table=$(SHARED)/data/isotropic/JHTDB_isotropic1024_spectrum.txt' \
	    --set reference.kinematic_viscosity=0.000185 --set reference.label=JHTDB \
	    $(DNS_VALIDATION_FLAGS)

dns-validation-channel:
	$(DNS_VALIDATION_RUN) channel-dns --set 'grid.cells=[192,96,96]' \
	    --set flow.friction_reynolds=178.12 --set flow.drive=flow-rate --set flow.bulk_velocity=15.68 \
	    --set time.courant=0.9 --set time.end=24 --set time.average_from=6 \
	    --set 'reference.table=$(SHARED)/data/channel/moser-180.csv' \
	    --set 'reference.label=Moser, Kim & Mansour' $(DNS_VALIDATION_FLAGS)
