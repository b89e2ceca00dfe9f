# Heavy point particles in forced isotropic turbulence, which the dispersion models are set against.
# Each run goes on from where it stopped.

LINTS += lint-isotropic-particles

ISOTROPIC_PARTICLES_OUT ?= results/isotropic-particles
ISOTROPIC_PARTICLES_COMMAND ?= $(CARGO) run --quiet --release --locked --
ISOTROPIC_PARTICLES_FLAGS ?=
ISOTROPIC_PARTICLES_RUN = $(ISOTROPIC_PARTICLES_COMMAND) run isotropic-particles --resume-or-start \
    --out '$(ISOTROPIC_PARTICLES_OUT)/$(@:isotropic-particles-%=%)' \
    --set time.courant=0.8 --set time.viscous_scheme=explicit \
    --set 'particles.stokes=[0.1,0.3,1,3,10,30,100]' --set 'particles.settling_velocity=[0,1,2]'

.PHONY: isotropic-particles $(addprefix isotropic-particles-,64 128 collect)

isotropic-particles: isotropic-particles-64 isotropic-particles-128 ## Run heavy particles in forced turbulence: twenty minutes
	@$(MAKE) isotropic-particles-collect

isotropic-particles-64:
	$(ISOTROPIC_PARTICLES_RUN) --set time.end=400 $(ISOTROPIC_PARTICLES_FLAGS)

isotropic-particles-128:
	$(ISOTROPIC_PARTICLES_RUN) --set grid.cells=128 --set flow.reynolds=175 \
	    --set time.end=68.96 $(ISOTROPIC_PARTICLES_FLAGS)

isotropic-particles-collect:
	$(PYTHON) -B validation/isotropic-particles/collect.py '$(ISOTROPIC_PARTICLES_OUT)'

lint-isotropic-particles: $(PYTHON_TOOLS)/installed
	$(call lint_python,validation/isotropic-particles)
