# The resolved sphere against published data. Each run is a target, sphere-validation-NAME, whose
# name gives its settings. It goes on from where it stopped, and
# SPHERE_VALIDATION_FLAGS='--set time.end=80' extends it.

LINTS += lint-sphere-tables

SPHERE_VALIDATION_OUT ?= results/sphere-validation
SPHERE_VALIDATION_FLAGS ?=
SPHERE_VALIDATION_COMMAND ?= $(CARGO) run --quiet --release --locked --
SPHERE_RUN = $(SPHERE_VALIDATION_COMMAND) run --resume-or-start \
    --out '$(SPHERE_VALIDATION_OUT)/$(@:sphere-validation-%=%)'
# One part of the name that a pattern matched.
sphere_part = $(word $1,$(subst -, ,$*))

SPHERE_ARRAYS := $(foreach fraction,0.027 0.064 0.125,$(foreach cells,32 48 64, \
    array-$(fraction)-$(cells))) step-0.125 step-2 offset-0.25 offset-0.5
SPHERE_SWEEP := $(foreach reynolds,1 10 40 100 200 300,precursor-$(reynolds)-10 open-$(reynolds)-10)
SPHERE_SEVERAL := $(foreach fraction,0.1 0.3,$(foreach seed,1 2 3 4 5 6,random-$(fraction)-$(seed))) \
    rebound-8 rebound-27 rebound-152 tank-1 tank-2 tank-3 tank-4 tandem
SPHERE_OTHERS := wake settling-10 precursor-100-20 shedding-300-32

.PHONY: sphere-validation sphere-validation-arrays sphere-validation-sweep \
    sphere-validation-several sphere-validation-others sphere-validation-tables sphere-validation-wake

# One at a time even under -j, since each takes every core.
sphere_each = @set -e; for name in $1; do $(MAKE) sphere-validation-$$name; done

sphere-validation: ## Compare the resolved sphere with published drag, shedding and settling
	$(call sphere_each,arrays sweep several others tables)

sphere-validation-arrays:
	$(call sphere_each,$(SPHERE_ARRAYS))

sphere-validation-sweep:
	$(call sphere_each,$(SPHERE_SWEEP))

sphere-validation-several:
	$(call sphere_each,$(SPHERE_SEVERAL))

sphere-validation-others:
	$(call sphere_each,$(SPHERE_OTHERS))

sphere-validation-tables:
	@python3 -B validation/sphere/tables.py '$(SPHERE_VALIDATION_OUT)'

lint-sphere-tables: $(PYTHON_TOOLS)/installed
	$(call lint_python,validation/sphere)

# array-FRACTION-CELLS
sphere-validation-array-%:
	$(SPHERE_RUN) sphere-array --set sphere.volume_fraction=$(call sphere_part,1) \
	    --set grid.cells=$(call sphere_part,2) $(SPHERE_VALIDATION_FLAGS)

# random-FRACTION-SEED has 15 cells in a diameter at 0.1, and 21 at 0.3.
sphere-validation-random-%:
	$(SPHERE_RUN) sphere-array --set sphere.volume_fraction=$(call sphere_part,1) --set grid.cells=96 \
	    --set sphere.count=54 --set sphere.seed=$(call sphere_part,2) \
	    $(SPHERE_VALIDATION_FLAGS)

# The spheres of validation/sphere/NAME.csv in a closed vessel, in units of their diameter. Takes the
# name, the size, the density ratio, the Reynolds number, gravity and the end.
sphere_vessel = $(SPHERE_RUN) sphere-suspension --set sphere.count= --set flow.velocity=0 \
    --set sphere.table=validation/sphere/$1.csv --set 'grid.size=[$(subst x,$(COMMA),$2)]' \
    --set particles.density_ratio=$3 --set flow.reynolds=$4 --set 'flow.gravity=[0,-$5,0]' \
    --set time.end=$6 --set grid.cells_per_diameter=15 $(SPHERE_VALIDATION_FLAGS)
COMMA := ,

# rebound-STOKES is a steel sphere of Gondret, Lance & Petit, whose speed before the impact is the
# unit. It starts faster than that, since it must first set the fluid in motion.
sphere-validation-rebound-27:
	$(call sphere_vessel,drop-27,6x6x6,8.083,30,0.2194,7)

sphere-validation-rebound-152:
	$(call sphere_vessel,drop-152,6x6x6,8.342,164,0.086,12)

# They saw no rebound at this Stokes number. Gravity balances the standard drag.
sphere-validation-rebound-8:
	$(call sphere_vessel,drop-8,6x6x6,8.083,8.9,0.478,7)

# tank-EXPERIMENT is one of ten Cate et al., in units of the terminal velocity far from walls.
sphere-validation-tank-%:
	$(call sphere_vessel,tank,6.6667x10.6667x6.6667,$(word $*,1.1546 1.1606 1.1642 1.1667),$(word \
	    $*,1.482 4.097 11.62 31.78),$(word $*,101.9 40.875 17.77 8.981),11)

# Drafting, kissing and tumbling, as Apte et al. simulated it, in units of 8 cm/s.
sphere-validation-tandem:
	$(call sphere_vessel,tandem,6x24x6,1.14,133.3,2.555,30)

# step-NUMBER is array-0.125-32 with another viscosity x dt / h^2 than 0.5. The viscosity is 1000,
# and the side 1.612.
sphere-validation-step-%:
	$(SPHERE_RUN) sphere-array --set grid.cells=32 $(SPHERE_VALIDATION_FLAGS) \
	    --set time.dt=$$(LC_ALL=C awk 'BEGIN { print $* * (1.612 / 32) ^ 2 / 1000 }')

# offset-CELLS is array-0.125-32 with the sphere moved along every axis.
sphere-validation-offset-%:
	$(SPHERE_RUN) sphere-array --set grid.cells=32 --set sphere.offset=$* $(SPHERE_VALIDATION_FLAGS)

# precursor-, open-, large- and shedding-REYNOLDS-CELLS_PER_DIAMETER. The step is half a cell's
# passage, which is a Courant number near 0.8, or else 2 h^2 / viscosity.
SPHERE_STREAM = $(SPHERE_RUN) sphere-uniform --set flow.reynolds=$(call sphere_part,1) \
    --set grid.cells_per_diameter=$(call sphere_part,2) \
    --set time.dt=$$(LC_ALL=C awk 'BEGIN { n = $(call sphere_part,2); \
        slow = 2 * $(call sphere_part,1) / n ^ 2; print (slow < 0.5 / n ? slow : 0.5 / n) }')

# The sweep stops at Re 300 once the mean drag is known.
sphere-validation-precursor-300-10 sphere-validation-open-300-10: SPHERE_STREAM += --set time.end=60

sphere-validation-precursor-%:
	$(SPHERE_STREAM) $(SPHERE_VALIDATION_FLAGS)

sphere-validation-open-%:
	$(SPHERE_STREAM) --set flow.boundaries=inflow-outflow $(SPHERE_VALIDATION_FLAGS)

sphere-validation-large-%:
	$(SPHERE_STREAM) --set 'grid.size=[30,20,20]' --set 'sphere.position=[12,10,10]' \
	    $(SPHERE_VALIDATION_FLAGS)

# Shedding needs a fine grid, so the box is small. Retracted markers would delay it further.
sphere-validation-shedding-%:
	$(SPHERE_STREAM) --set 'grid.size=[10,4.5,4.5]' --set 'sphere.position=[3,2.25,2.25]' \
	    --set sphere.retraction=0 --set time.viscous_scheme=explicit --set time.end=110 \
	    --set time.dt=$$(LC_ALL=C awk 'BEGIN { print 0.4 / $(call sphere_part,2) }') \
	    $(SPHERE_VALIDATION_FLAGS)

# precursor-100-10 without its precursor, for three passages through the box.
sphere-validation-wake:
	$(SPHERE_RUN) sphere-uniform --set flow.boundaries=periodic --set time.end=60 --set time.dt=0.05 \
	    $(SPHERE_VALIDATION_FLAGS)

# settling-CELLS_PER_DIAMETER
sphere-validation-settling-%: $(SPHERE_VALIDATION_OUT)/mordant-pinton.csv
	$(SPHERE_RUN) sphere-settling --set grid.cells_per_diameter=$* --set 'reference.table=$<' \
	    --set 'reference.label=Mordant & Pinton' $(SPHERE_VALIDATION_FLAGS)

# Their fit V (1 - exp(-3 t / tau)), with V 0.0741 m/s and tau 0.055 s, in the case's units.
$(SPHERE_VALIDATION_OUT)/mordant-pinton.csv:
	mkdir -p '$(@D)'
	LC_ALL=C awk 'BEGIN { D = 5e-4; U = sqrt(1.56 * 9.81 * D); print "time,velocity"; \
	    for (t = 0; t <= 40; t++) print t "," 0.0741 / U * (1 - exp(-3 * t * D / U / 0.055)) }' >'$@'
