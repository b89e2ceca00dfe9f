#include "tbf_flow.h"

/* Where xx, yy, zz, xy, xz and yz lie in code_saturne's tensors, and where each row does. */
static const int STRESS_ORDER[6] = {0, 1, 2, 3, 5, 4};
static const int STRESS_ROWS[3][3] = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}};

/* Within a cell, k and epsilon depart from the centre's value by at most a factor of e. */
static const double LARGEST_EXPONENT = 1;

static cs_real_3_t *scalar_gradient(const cs_field_t *field)
{
    cs_real_3_t *gradient = NULL;
    if (field != NULL) {
        BFT_MALLOC(gradient, cs_glob_mesh->n_cells_with_ghosts, cs_real_3_t);
        cs_field_gradient_scalar(field, false, 1, true, gradient);
    }
    return gradient;
}

tbf_flow tbf_flow_new(void)
{
    const cs_lagr_extra_module_t *solver = cs_glob_lagr_extra_module;
    const bool has_stress = solver->cvar_rij != NULL, has_omega = solver->cvar_omg != NULL;
    tbf_flow flow = {
        .energy_quantity = has_stress ? TBF_FIELD_REYNOLDS_STRESS : TBF_FIELD_K,
        .slope_quantity = has_stress ? TBF_FIELD_STRESS_DIVERGENCE : TBF_FIELD_K_GRADIENT,
        .dissipation_quantity = has_omega ? TBF_FIELD_OMEGA : TBF_FIELD_EPSILON,
        .k = solver->cvar_k,
        .stress = solver->cvar_rij,
        .dissipation = has_omega ? solver->cvar_omg : solver->cvar_ep,
    };
    BFT_MALLOC(flow.velocity_gradient, cs_glob_mesh->n_cells_with_ghosts, cs_real_33_t);
    cs_field_gradient_vector(solver->vel, false, 1, flow.velocity_gradient);
    flow.k_gradient = scalar_gradient(flow.k);
    flow.dissipation_gradient = scalar_gradient(flow.dissipation);
    if (has_stress) {
        BFT_MALLOC(flow.stress_gradient, cs_glob_mesh->n_cells_with_ghosts, cs_real_63_t);
        cs_field_gradient_tensor(flow.stress, false, 1, flow.stress_gradient);
    }
    return flow;
}

void tbf_flow_free(tbf_flow *flow)
{
    BFT_FREE(flow->velocity_gradient);
    BFT_FREE(flow->k_gradient);
    BFT_FREE(flow->dissipation_gradient);
    BFT_FREE(flow->stress_gradient);
}

/* A positive quantity at `offset` from the centre, over its value there. It varies exponentially,
   so that it stays positive under the steep gradients next to a wall. */
static double growth(double value, const cs_real_t gradient[3], const double offset[3])
{
    if (value <= 0)
        return 1;
    const double change = cs_math_3_dot_product(gradient, offset), most = LARGEST_EXPONENT * value;
    return exp(fmax(-most, fmin(most, change)) / value);
}

static void interpolate_velocity(const tbf_flow *flow, cs_lnum_t cell, const double offset[3],
                                 double velocity[3])
{
    const cs_real_t *centre = cs_glob_lagr_extra_module->vel->val + 3 * cell;
    for (int i = 0; i < 3; i++)
        velocity[i] = centre[i] + cs_math_3_dot_product(flow->velocity_gradient[cell][i], offset);
}

static void find_acceleration(const tbf_flow *flow, cs_lnum_t cell, tbf_local_flow *local)
{
    const cs_field_t *field = cs_glob_lagr_extra_module->vel;
    /* The other schemes iterate towards a steady state, in no real time. */
    const int scheme = cs_glob_time_step_options->idtvar;
    const double rate = scheme == 0 || scheme == 1 ? 1 / cs_glob_lagr_time_step->dtp : 0;
    for (int i = 0; i < 3; i++)
        local->acceleration[i] = rate * (field->val[3 * cell + i] - field->val_pre[3 * cell + i])
                                 + cs_math_3_dot_product(flow->velocity_gradient[cell][i], local->velocity);
}

static void interpolate_k(const tbf_flow *flow, cs_lnum_t cell, const double offset[3],
                          tbf_local_flow *local)
{
    const double factor = growth(flow->k->val[cell], flow->k_gradient[cell], offset);
    local->energy[0] = factor * flow->k->val[cell];
    for (int i = 0; i < 3; i++)
        local->energy_slope[i] = factor * flow->k_gradient[cell][i];
}

/* Each component's rms varies by itself and the correlations stay, so the tensor stays realizable. */
static void interpolate_stress(const tbf_flow *flow, cs_lnum_t cell, const double offset[3],
                               tbf_local_flow *local)
{
    const cs_real_t *centre = flow->stress->val + 6 * cell;
    double rms_factor[3], stress[6];
    for (int i = 0; i < 3; i++)
        rms_factor[i] = sqrt(growth(centre[i], flow->stress_gradient[cell][i], offset));
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            const int component = STRESS_ROWS[i][j];
            const double factor = rms_factor[i] * rms_factor[j];
            stress[component] = factor * centre[component];
            local->energy_slope[i] += factor * flow->stress_gradient[cell][component][j];
        }
    for (int i = 0; i < 6; i++)
        local->energy[i] = stress[STRESS_ORDER[i]];
}

tbf_local_flow tbf_flow_at(const tbf_flow *flow, cs_lnum_t cell, const cs_real_t position[3])
{
    const cs_lagr_extra_module_t *solver = cs_glob_lagr_extra_module;
    double offset[3];
    for (int i = 0; i < 3; i++)
        offset[i] = position[i] - cs_glob_mesh_quantities->cell_cen[3 * cell + i];

    tbf_local_flow local = {.density = solver->cromf->val[cell]};
    local.kinematic_viscosity = solver->viscl->val[cell] / local.density;
    interpolate_velocity(flow, cell, offset, local.velocity);
    find_acceleration(flow, cell, &local);
    if (flow->stress != NULL)
        interpolate_stress(flow, cell, offset, &local);
    else if (flow->k != NULL)
        interpolate_k(flow, cell, offset, &local);
    if (flow->dissipation != NULL) {
        const double centre = flow->dissipation->val[cell];
        local.dissipation = centre * growth(centre, flow->dissipation_gradient[cell], offset);
    }
    return local;
}

double tbf_flow_friction_velocity(const tbf_flow *flow, cs_lnum_t face)
{
    const cs_mesh_quantities_t *geometry = cs_glob_mesh_quantities;
    const cs_lagr_extra_module_t *solver = cs_glob_lagr_extra_module;
    const cs_field_bc_coeffs_t *condition = solver->vel->bc_coeffs;
    const cs_lnum_t cell = cs_glob_mesh->b_face_cells[face];

    double velocity[3], traction[3], normal[3], shear[3];
    interpolate_velocity(flow, cell, geometry->diipb + 3 * face, velocity);
    for (int i = 0; i < 3; i++) {
        traction[i] = condition->af[3 * face + i];
        for (int j = 0; j < 3; j++)
            traction[i] += condition->bf[9 * face + 3 * j + i] * velocity[j];
    }
    cs_math_3_normalise(geometry->b_face_normal + 3 * face, normal);
    cs_math_3_orthogonal_projection(normal, traction, shear);
    return sqrt(cs_math_3_norm(shear) / solver->cromf->val[cell]);
}
