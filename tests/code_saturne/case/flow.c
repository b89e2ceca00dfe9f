/* A flow that is solved, or that stays as it is set. What is no wall is a symmetry plane. */
#include "cs_headers.h"

#include "settings.h"

void cs_user_model(void)
{
    cs_get_glob_turb_model()->iturb = whole("turbulence_model");
}

void cs_user_parameters(cs_domain_t *domain)
{
    domain->time_step->dt_ref = number("dt");
    domain->time_step->nt_max = whole("last_step");
    cs_glob_log_frequency = 1000000;
    cs_get_glob_stokes_model()->iccvfg = whole("is_frozen");
    cs_get_glob_fluid_properties()->ro0 = number("density");
    cs_get_glob_fluid_properties()->viscl0 = number("density") * number("kinematic_viscosity");
    cs_get_glob_turb_ref_values()->uref = 1;
    for (int i = 0; i < 3; i++)
        cs_get_glob_physical_constants()->gravity[i] = component("gravity", i);
}

void cs_user_periodicity(void)
{
    const double period[3] = {number("period"), 0, 0}, axis[3] = {0, 0, 1}, origin[3] = {0, 0, 0};
    if (text("period"))
        cs_join_perio_add_translation("normal[1, 0, 0, 0.1] or normal[-1, 0, 0, 0.1]", 0.1, 25, 0, 0, period);
    if (text("is_quadrant"))
        cs_join_perio_add_rotation("x < 1e-9 or y < 1e-9", 0.1, 25, 0, 0, 90, axis, origin);
}

void cs_user_zones(void)
{
    char others[256];
    const char *walls = text("walls") ? text("walls") : "not all[]";
    snprintf(others, sizeof others, "not (%s)", walls);
    cs_boundary_zone_define("walls", walls, 0);
    cs_boundary_zone_define("others", others, 0);
    cs_volume_zone_define("source", text("source") ? text("source") : "all[]", 0);
}

void cs_user_boundary_conditions(int nvar, int bc_type[], int icodcl[], cs_real_t rcodcl[])
{
    CS_UNUSED(nvar);
    CS_UNUSED(icodcl);
    CS_UNUSED(rcodcl);
    for (cs_lnum_t face = 0; face < cs_glob_mesh->n_b_faces; face++)
        bc_type[face] = CS_SYMMETRY;
    const cs_zone_t *walls = cs_boundary_zone_by_name("walls");
    for (cs_lnum_t i = 0; i < walls->n_elts; i++)
        bc_type[walls->elt_ids[i]] = CS_SMOOTHWALL;
}

/* Without a setup from the GUI, the stock Fortran routine of this name stops the run. */
void CS_PROCF(cs_f_user_boundary_conditions, CS_F_USER_BOUNDARY_CONDITIONS)(void);
void CS_PROCF(cs_f_user_boundary_conditions, CS_F_USER_BOUNDARY_CONDITIONS)(void) {}

static void set_if_present(const char *name, cs_lnum_t index, double value)
{
    cs_field_t *field = cs_field_by_name_try(name);
    if (field != NULL)
        field->val[index] = value;
}

/* A stream along x, and a solid rotation about z. The turbulence may vary along y. */
void cs_user_initialization(cs_domain_t *domain)
{
    if (cs_restart_present())
        return;
    for (cs_lnum_t cell = 0; cell < domain->mesh->n_cells; cell++) {
        const cs_real_t *centre = domain->mesh_quantities->cell_cen + 3 * cell;
        set_if_present("velocity", 3 * cell, number("velocity") - number("rotation") * centre[1]);
        set_if_present("velocity", 3 * cell + 1, number("rotation") * centre[0]);
        const double factor = 1 - number("variation") * cos(cs_math_pi * centre[1]);
        const double k = factor * number("k"), epsilon = factor * number("epsilon");
        set_if_present("k", cell, k);
        set_if_present("epsilon", cell, epsilon);
        set_if_present("omega", cell, k > 0 ? epsilon / (cs_turb_cmu * k) : 0);
        for (int i = 0; i < 6; i++)
            set_if_present("rij", 6 * cell + i, k * (2.0 / 3 * (i < 3) + component("anisotropy", i)));
    }
}

void cs_user_source_terms(cs_domain_t *domain, int field, cs_real_t *explicit_part, cs_real_t *implicit_part)
{
    CS_UNUSED(implicit_part);
    const double force = number("density") * number("driving_acceleration");
    if (field == CS_F_(vel)->id)
        for (cs_lnum_t cell = 0; cell < domain->mesh->n_cells; cell++)
            explicit_part[3 * cell] = force * domain->mesh_quantities->cell_vol[cell];
}
