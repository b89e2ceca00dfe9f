/* The sand: its model, its release and its boundaries. */
#include "cs_headers.h"

#include "flume.h"
#include "tbf_saturne.h"

void cs_user_lagr_model(void)
{
    cs_lagr_time_scheme_t *scheme = cs_glob_lagr_time_scheme;
    scheme->iilagr = CS_LAGR_ONEWAY_COUPLING;
    if (PARTICLE_MODEL == TURBFORCE) {
        tbf_saturne_enable();
        tbf_saturne_set("seed", "7");
        return;
    }

    scheme->t_order = 1;
    scheme->iadded_mass = 1;
    /* code_saturne calls cs_user_lagr_sde only if there is a user variable. */
    cs_lagr_set_n_user_variables(1);
    if (PARTICLE_MODEL == OWN_COMPLETE) {
        /* It takes the mean slip, which is along y, from statistics that must gather first. */
        scheme->isttio = 1;
        cs_glob_lagr_stat_options->idstnt = cs_glob_lagr_stat_options->nstist = RELEASE_STEP;
        scheme->modcpl = RELEASE_STEP + 100;
        scheme->idirla = 2;
    }
}

void cs_user_lagr_volume_conditions(void)
{
    const int zone = cs_volume_zone_by_name("suspension")->id;
    cs_lagr_injection_set_t *release = cs_lagr_get_injection_set(cs_lagr_get_volume_conditions(), zone, 0);
    release->n_inject = GRAIN_COUNT;
    release->injection_frequency = cs_glob_time_step->nt_cur > RELEASE_STEP ? 0 : RELEASE_STEP;
    release->velocity_profile = -1; /* That of the water */
    release->stat_weight = 1;
    release->diameter = GRAIN_DIAMETER;
    release->diameter_variance = 0;
    release->density = GRAIN_DENSITY;
}

void cs_user_lagr_boundary_conditions(const int bc_type[])
{
    CS_UNUSED(bc_type);
    int *types = cs_lagr_get_boundary_conditions()->zone_type;
    types[cs_boundary_zone_by_name("bed")->id] = CS_LAGR_REBOUND;
    types[cs_boundary_zone_by_name("surface_and_sides")->id] = CS_LAGR_SYM;
}

/* Like a wall, it turns both velocities, and the adapter then turns the particle's state. */
static void reflect_at_bed_load(void)
{
    cs_lagr_particle_set_t *grains = cs_glob_lagr_particle_set;
    for (cs_lnum_t grain = 0; grain < grains->n_particles; grain++) {
        cs_real_t *position = cs_lagr_particles_attr(grains, grain, CS_LAGR_COORDS);
        cs_real_t *velocity = cs_lagr_particles_attr(grains, grain, CS_LAGR_VELOCITY);
        cs_real_t *seen_velocity = cs_lagr_particles_attr(grains, grain, CS_LAGR_VELOCITY_SEEN);
        if (position[1] < REFERENCE_HEIGHT) {
            position[1] = 2 * REFERENCE_HEIGHT - position[1];
            velocity[1] = -velocity[1];
            seen_velocity[1] = -seen_velocity[1];
        }
    }
}

/* This takes the place of tbf_hook.c, because the case has more to do here. */
void cs_user_lagr_sde(const cs_real_t dt[], cs_real_t taup[], cs_real_3_t tlag[], cs_real_t tempct[])
{
    CS_UNUSED(dt);
    CS_UNUSED(tlag);
    CS_UNUSED(tempct);
    tbf_saturne_advance(taup);
    reflect_at_bed_load();
}
