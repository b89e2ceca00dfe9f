/* The particles' model, injection and forces. */
#include "cs_headers.h"

#include "settings.h"
#include "tbf_saturne.h"

void cs_user_lagr_model(void)
{
    cs_lagr_time_scheme_t *scheme = cs_glob_lagr_time_scheme;
    scheme->iilagr = text("is_two_way") ? CS_LAGR_TWOWAY_COUPLING : CS_LAGR_ONEWAY_COUPLING;
    if (text("is_frozen_restart"))
        scheme->iilagr = CS_LAGR_FROZEN_CONTINUOUS_PHASE;
    cs_glob_lagr_source_terms->ltsdyn = 1;
    scheme->isuila = cs_restart_present() && !text("starts_without_particles");
    scheme->t_order = 1;
    cs_glob_lagr_stat_options->idstnt = cs_glob_lagr_stat_options->nstist = 1000000;
    cs_glob_lagr_model->deposition = whole("deposition_submodel");
    cs_glob_lagr_brownian->lamvbr = whole("lamvbr");
    cs_lagr_set_n_user_variables(whole("user_variables"));
    if (!text("is_stock"))
        tbf_saturne_enable();
    if (text("option"))
        tbf_saturne_set(text("option"), text("value"));
    if (text("idistu"))
        scheme->idistu = whole("idistu");
}

void cs_user_lagr_volume_conditions(void)
{
    const int zone = cs_volume_zone_by_name("source")->id, step = cs_glob_time_step->nt_cur;
    cs_lagr_injection_set_t *release = cs_lagr_get_injection_set(cs_lagr_get_volume_conditions(), zone, 0);
    release->n_inject = (cs_gnum_t)whole("count");
    release->injection_frequency = step > whole("release_step") ? step + 1 : whole("release_step");
    if (text("is_continuous"))
        release->injection_frequency = 1;
    release->velocity_profile = text("particle_velocity") ? 1 : -1;
    for (int i = 0; i < 3; i++)
        release->velocity[i] = component("particle_velocity", i);
    release->stat_weight = text("weight") ? number("weight") : 1;
    release->diameter = number("diameter");
    release->diameter_variance = 0;
    release->density = number("density") * number("density_ratio");
}

void cs_user_lagr_boundary_conditions(const int bc_type[])
{
    CS_UNUSED(bc_type);
    const int by_deposit[] = {CS_LAGR_REBOUND, CS_LAGR_DEPO1, CS_LAGR_DEPO2};
    int *types = cs_lagr_get_boundary_conditions()->zone_type;
    types[cs_boundary_zone_by_name("walls")->id] = by_deposit[whole("deposit")];
    types[cs_boundary_zone_by_name("others")->id] = CS_LAGR_SYM;
}

/* The case's own variables are multiples of the particle's random value, which a restart keeps. */
void cs_user_lagr_in(cs_lagr_particle_set_t *set, const cs_lagr_injection_set_t *injection,
                     const cs_lnum_t range[2], const cs_lnum_t faces[], const cs_real_t viscous_length[])
{
    CS_UNUSED(injection);
    CS_UNUSED(faces);
    CS_UNUSED(viscous_length);
    const int count = whole("user_variables");
    for (cs_lnum_t particle = range[0]; particle < range[1]; particle++)
        for (int i = 0; i < count; i++) {
            cs_real_t *own = cs_lagr_particles_attr(set, particle, CS_LAGR_USER);
            own[i] = (i + 1) * cs_lagr_particles_get_real(set, particle, CS_LAGR_RANDOM_VALUE);
        }
}

void cs_user_lagr_ef(cs_real_t dt, const cs_real_t taup[], const cs_real_3_t tlag[], const cs_real_3_t piil[],
                     const cs_real_33_t bx[], const cs_real_t tsfext[], const cs_real_33_t vagaus[],
                     const cs_real_3_t gradpr[], const cs_real_33_t gradvf[], cs_real_t rho_p[],
                     cs_real_3_t fextla[])
{
    const void *unused[] = {&dt, taup, tlag, piil, bx, tsfext, vagaus, gradpr, gradvf, rho_p};
    CS_UNUSED(unused);
    const double acceleration = number("user_acceleration");
    for (cs_lnum_t particle = 0; particle < cs_glob_lagr_particle_set->n_particles; particle++)
        fextla[particle][0] = acceleration;
}
