# Wang & Hu's results, repeated with this engine. Every run goes on from where it stopped, and with
# STUDY_FLAGS='--threads 1' and `make -j` several share the cores.

LINTS += lint-study
TESTS += test-study

STUDY_OUT ?= results/study
STUDY_FLAGS ?=
STUDY_COMMAND ?= $(CARGO) run --quiet --release --locked --
STUDY_PYTHON = $(PYTHON) -B validation/study
STUDY_RUN = $(STUDY_COMMAND) run $(STUDY_FLAGS)
# Explicit viscosity costs a third less, and at these Reynolds numbers it shortens no step.
STUDY_STEP := --set time.courant=0.8 --set time.viscous_scheme=explicit
STUDY_REPRODUCE = $(STUDY_COMMAND) reproduce $(STUDY_FLAGS) $(STUDY_STEP) --out '$(STUDY_OUT)/rows'
study_part = $(word $1,$(subst -, ,$*))

# ROW-CELLS_PER_DIAMETER-END. Each record holds 60 to 100 integral times.
STUDY_RESOLVED := 8-10-36 10-10-360 13-10-125 18-10-240 18-14-150 26-12-200
STUDY_POINTS := 32 35 36 38 43
STUDY_FREE_CASES := 5 7
# SIZE-DENSITY_RATIO-TURNOVERS, or weak-CASE
STUDY_DILUTE := small-1-20 small-2.65-20 small-10-26 large-1-20 large-2.65-26 large-10-60 \
    settling-2.65-20 weak-1 weak-2 weak-3 weak-4
STUDY_WINDOWS := early steady

.PHONY: study study-resolved study-points study-free $(STUDY_FREE_CASES:%=study-free-%) study-dilute \
    study-channel study-collect study-tables

study: study-resolved study-points study-free study-dilute study-channel ## Repeat the paper's runs: several hours
	@$(MAKE) study-collect study-tables

study-resolved: $(STUDY_RESOLVED:%=study-row-%)

study-row-%:
	$(STUDY_REPRODUCE) $(call study_part,1) --cells-per-diameter $(call study_part,2) \
	    --set time.end=$(call study_part,3)

study-points:
	$(STUDY_REPRODUCE) $(STUDY_POINTS)

# Two of their eight free particles.
STUDY_FREE = $(STUDY_RUN) sphere-free --resume-or-start --out '$(STUDY_OUT)/$(@:study-%=%)' \
    $(STUDY_STEP) --set sphere.insertion_time=

study-free: $(STUDY_FREE_CASES:%=study-free-%)

study-free-5:
	$(STUDY_FREE) --set flow.reynolds=10 --set flow.intensity=5 --set particles.density_ratio=5 \
	    --set grid.cells_per_diameter=8 --set time.end=85

# A cube has the same forced waves as their box, at half the cost.
study-free-7:
	$(STUDY_FREE) --set flow.reynolds=100 --set flow.intensity=1 --set particles.density_ratio=10 \
	    --set grid.cells_per_diameter=12 --set time.end=900 --set 'grid.size=[10,10,10]'

study-dilute: $(STUDY_DILUTE:%=study-dilute-%)

# Takes Re, I, the cube's side, the cells in a diameter, the count, the density ratio, and the
# end in turnovers.
study_cloud = $(STUDY_FREE) --set flow.reynolds=$1 --set flow.intensity=$2 --set grid.size=$3 \
    --set grid.cells_per_diameter=$4 --set sphere.count=$5 --set particles.density_ratio=$6 \
    --set time.end=$$(LC_ALL=C awk 'BEGIN { print $7 * 0.4 * $3 / $2 }')

study-dilute-small-%:
	$(call study_cloud,8,5,16,8,48,$(call study_part,1),$(call study_part,2))

study-dilute-large-%:
	$(call study_cloud,20,5,10.667,12,20,$(call study_part,1),$(call study_part,2))

# In still fluid, these would settle at about the rms velocity.
study-dilute-settling-%:
	$(call study_cloud,8,5,16,8,48,$(call study_part,1),$(call study_part,2)) --set 'flow.gravity=[-20,0,0]'

# Their cases 1 to 4, whose turbulence is too weak for the linear force.
study-dilute-weak-%:
	$(call study_cloud,$(word $*,1 1 10 10),$(word $*,2.5 5 0.1 0.5),10,6,8,10,80) \
	    --set forcing.scheme=random --set time.viscous_scheme=crank-nicolson

# Their channel in a box a quarter of the size. The particles enter at time 8, and t+ is 180 times
# the time since.
STUDY_CHANNEL = $(STUDY_RUN) channel-dns-paper --resume-or-start --out '$(STUDY_OUT)/channel-dns' \
    --set 'grid.cells=[192,96,96]' --set 'grid.size=[6.2832,2,3.1416]' --set grid.stretching=1.8 \
    --set particles.count=10000 --set particles.bins=24 --set time.courant=0.9
# Keeps the results that the next use of the checkpoint replaces.
STUDY_KEEP = mkdir -p '$(@D)' && cd '$(STUDY_OUT)/channel-dns' && cp -- *.csv *.svg *.json '$(abspath $(@D))'
STUDY_MODELS = $(STUDY_RUN) channel-paper --overwrite --out '$(@D)' --set particles.bins=24 \
    --set 'models=[paper, wall-corrected, crw, drw]' \
    --set 'flow.profile=$(STUDY_OUT)/channel-dns-fluid/profiles.csv' --set flow.friction_reynolds=180

study-channel: $(STUDY_WINDOWS:%=$(STUDY_OUT)/channel-models-%/summary.json)

$(STUDY_OUT)/channel-dns-early/summary.json:
	$(STUDY_CHANNEL) --set time.end=13.56
	$(STUDY_KEEP)

$(STUDY_OUT)/channel-dns-steady/summary.json: | $(STUDY_OUT)/channel-dns-early/summary.json
	$(STUDY_CHANNEL) --set time.end=119.12 --set time.average_from=91.33
	$(STUDY_KEEP)

$(STUDY_OUT)/channel-dns-fluid/summary.json: | $(STUDY_OUT)/channel-dns-steady/summary.json
	$(STUDY_CHANNEL) --set time.end=119.12 --set time.average_from=20
	$(STUDY_KEEP)

$(STUDY_OUT)/channel-models-early/summary.json: | $(STUDY_OUT)/channel-dns-fluid/summary.json
	$(STUDY_MODELS) --set particles.count=10000 --set time.end=1000

# Fewer, since the discrete walk traps them at the wall, where a step passes hundreds of eddies.
$(STUDY_OUT)/channel-models-steady/summary.json: | $(STUDY_OUT)/channel-dns-fluid/summary.json
	$(STUDY_MODELS) --set particles.count=2000 --set time.end=20000 --set time.average_from=15000

# From the runs to the small tables in validation/study/results, and to the built-in profile.
study-collect:
	$(STUDY_PYTHON)/collect.py '$(STUDY_OUT)'

study-tables: ## Make the study's tables and plots in docs/ from the results in validation/study/results
	@scripts/install-packages.sh python3-matplotlib
	$(STUDY_PYTHON)/tables.py
	$(STUDY_PYTHON)/plots.py

test-study:
	$(STUDY_PYTHON)/tables.py --check

lint-study: $(PYTHON_TOOLS)/installed
	$(call lint_python,validation/study)
