/* The water: a periodic slice of a wide flume, on the unit cube that mesh.py writes. */
#include "cs_headers.h"

#include "flume.h"

void cs_user_model(void)
{
    cs_get_glob_turb_model()->iturb = TURBULENCE_MODEL;
}

void cs_user_parameters(cs_domain_t *domain)
{
    domain->time_step->dt_ref = TIME_STEP;
    domain->time_step->nt_max = LAST_STEP;
    cs_glob_log_frequency = 1000;

    cs_fluid_properties_t *water = cs_get_glob_fluid_properties();
    water->ro0 = WATER_DENSITY;
    water->viscl0 = WATER_DENSITY * KINEMATIC_VISCOSITY;
    cs_get_glob_physical_constants()->gravity[1] = -9.81;
    cs_get_glob_turb_ref_values()->uref = 20 * FRICTION_VELOCITY;
    cs_get_glob_turb_ref_values()->almax = DEPTH;
}

void cs_user_periodicity(void)
{
    const double period[3] = {DEPTH, 0, 0};
    cs_join_perio_add_translation("normal[1, 0, 0, 0.1] or normal[-1, 0, 0, 0.1]", 0.1, 25, 0, 0, period);
}

/* The mesh is scaled as it is read, before its periodic faces are joined. */
void cs_user_mesh_input(void)
{
    const double scaling[3][4] = {{DEPTH, 0, 0, 0}, {0, DEPTH, 0, 0}, {0, 0, DEPTH, 0}};
    cs_preprocessor_data_add_file("mesh_input", 0, NULL, scaling);
}

void cs_user_zones(void)
{
    char suspension[64];
    snprintf(suspension, sizeof suspension, "y > %g", REFERENCE_HEIGHT);
    cs_volume_zone_define("suspension", suspension, 0);
    cs_boundary_zone_define("bed", "normal[0, -1, 0, 0.1]", 0);
    cs_boundary_zone_define("surface_and_sides", "not normal[0, -1, 0, 0.1]", 0);
}

void cs_user_boundary_conditions(int nvar, int bc_type[], int icodcl[], cs_real_t rcodcl[])
{
    CS_UNUSED(nvar);
    CS_UNUSED(icodcl);
    CS_UNUSED(rcodcl);
    for (cs_lnum_t face = 0; face < cs_glob_mesh->n_b_faces; face++)
        bc_type[face] = CS_SYMMETRY;
    const cs_zone_t *bed = cs_boundary_zone_by_name("bed");
    for (cs_lnum_t i = 0; i < bed->n_elts; i++)
        bc_type[bed->elt_ids[i]] = CS_SMOOTHWALL;
}

/* Without a setup from the GUI, the stock Fortran routine of this name stops the run. */
void CS_PROCF(cs_f_user_boundary_conditions, CS_F_USER_BOUNDARY_CONDITIONS)(void);
void CS_PROCF(cs_f_user_boundary_conditions, CS_F_USER_BOUNDARY_CONDITIONS)(void) {}

/* The flow starts from the log law. */
void cs_user_initialization(cs_domain_t *domain)
{
    if (cs_restart_present())
        return;
    for (cs_lnum_t cell = 0; cell < domain->mesh->n_cells; cell++) {
        const double height = domain->mesh_quantities->cell_cen[3 * cell + 1];
        const double y_plus = height * FRICTION_VELOCITY / KINEMATIC_VISCOSITY;
        CS_F_(vel)->val[3 * cell] = FRICTION_VELOCITY * (log(y_plus) / cs_turb_xkappa + cs_turb_cstlog);
    }
}

/* The slope's share of gravity, which the bed's friction balances. */
void cs_user_source_terms(cs_domain_t *domain, int field, cs_real_t *explicit_part, cs_real_t *implicit_part)
{
    CS_UNUSED(implicit_part);
    if (field != CS_F_(vel)->id)
        return;
    const double force = WATER_DENSITY * FRICTION_VELOCITY * FRICTION_VELOCITY / DEPTH;
    for (cs_lnum_t cell = 0; cell < domain->mesh->n_cells; cell++)
        explicit_part[3 * cell] = force * domain->mesh_quantities->cell_vol[cell];
}
