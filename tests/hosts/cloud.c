#include "cloud.h"

#include <math.h>
#include <string.h>

const scenario SCENARIOS[] = {
    {SINGLE, 0, {NULL}, {NULL}},
    {SINGLE, 0, {"fluctuation", "separate"}, {NULL}},
    {FORCES, 0, {NULL}, {NULL}},
    {FORCES, 1, {"fluctuation", "separate"}, {NULL}},
    {FORCES, 1, {"preset", "wall-corrected"}, {NULL}},
    {FORCES, 0, {"mean_drag", "gaussian-exact"}, {NULL}},
    {FORCES, 1, {"mean_drag", "cd9"}, {NULL}},
    {FORCES, 0, {"preset", "general"}, {NULL}},
    {CLOSURES, 0, {NULL}, {NULL}},
    {ADVANCE, 0, {NULL}, {NULL}},
    {ADVANCE, 1, {"preset", "wall-corrected"}, {NULL}},
    {ADVANCE, 0, {"preset", "general"}, {NULL}},
    {ADVANCE, 0, {NULL}, {"scheme", "adams-bashforth"}},
    {ADVANCE, 1, {NULL}, {"dispersion", "continuous-random-walk"}},
    {ADVANCE, 0, {NULL}, {"dispersion", "discrete-random-walk"}},
};
const size_t SCENARIO_COUNT = COUNT(SCENARIOS);

static parcel new_parcel(int64_t id) {
    const double wave = sin((double)id);
    parcel made = {
        .in = {id + 1000, 7, 1e-3, 1e-3 * (1.5 + wave), 998, 1e-6, {0.1, 0.05 * wave, -0.02},
               4e-3 * (1.2 - wave), 0.03},
        .k_gradient = {0, 0.01, 0},
        .state = {wave, 0.5, -0.3},
        .density = 2650,
        .velocity = {0.01, 0, 0},
        .wall_distance = id % 3 ? 1 : 0.01,
        .wall_normal = {0, 1, 0},
        .friction_velocity = 0.05,
    };
    switch (id % 16) {
    case 1: made.in.k = made.in.epsilon = 0; break;
    case 2: made.in.k = -1e-9, made.in.epsilon = NAN; break;
    case 3: memset(made.in.slip, 0, sizeof made.in.slip); break;
    case 4: made.in.dt = 0; break;
    case 5: made.in.k = 1e-310; break;
    case 6: made.in.slip[0] = made.in.slip[1] = made.in.slip[2] = 1e-315; break;
    case 7: made.in.fluid_density = 1e-305, made.density = 3e-305; break;
    case 8: made.in.fluid_density = made.density = 1e308, made.in.slip[0] = 1e4; break;
    case 9: memset(made.state, 0, sizeof made.state); break;
    }
    const double shape[6] = {1.0, 0.4, 0.6, -0.3, 0, 0};
    for (int component = 0; component < 6; component++)
        made.stress[component] = shape[component] * made.in.k;
    return made;
}

void add_field(cloud *particles, int32_t quantity, size_t offset) {
    const int integer = quantity <= TBF_FIELD_STEP || quantity == TBF_FIELD_FLAGS;
    particles->fields[particles->n_fields++] =
        (tbf_field){quantity, integer ? TBF_I64 : TBF_F64, (char *)particles->parcels + offset,
                    sizeof(parcel), sizeof(double)};
}

#define ADD(quantity, member) add_field(&made, TBF_FIELD_##quantity, offsetof(parcel, member))

cloud new_cloud(const scenario *chosen, int64_t n) {
    cloud made = {.kind = chosen->kind, .n = n, .parcels = malloc((size_t)n * sizeof(parcel))};
    /* Adams-Bashforth refuses a step that is unstable for any of them. */
    const int explicit_scheme = chosen->integrator_option[0] && !strcmp(chosen->integrator_option[0], "scheme");
    for (int64_t id = 0; id < n; id++) {
        made.parcels[id] = new_parcel(id);
        if (explicit_scheme) made.parcels[id].in.dt *= 1e-6;
    }

    ADD(DIAMETER, in.diameter);
    ADD(FLUID_DENSITY, in.fluid_density);
    ADD(KINEMATIC_VISCOSITY, in.kinematic_viscosity);
    if (chosen->stresses) ADD(REYNOLDS_STRESS, stress);
    else ADD(K, in.k);
    ADD(EPSILON, in.epsilon);
    ADD(MEAN_SLIP, mean_slip);
    ADD(K_GRADIENT, k_gradient);
    ADD(FLAGS, flags);
    if (made.kind != CLOSURES) {
        ADD(ID, in.id), ADD(STEP, in.step), ADD(DT, in.dt), ADD(STATE, state);
    }
    if (made.kind == ADVANCE) {
        ADD(FLUID_VELOCITY, in.slip), ADD(PARTICLE_DENSITY, density);
        ADD(POSITION, position), ADD(VELOCITY, velocity);
        ADD(HISTORY, history), ADD(EDDY_TIME, eddy_time);
        ADD(WALL_DISTANCE, wall_distance), ADD(FRICTION_VELOCITY, friction_velocity);
    } else {
        ADD(SLIP, in.slip), ADD(DRAG_PER_SLIP, drag_per_slip);
    }
    if (chosen->model_option[0] && !strcmp(chosen->model_option[1], "general")) {
        if (made.kind == ADVANCE) ADD(WALL_NORMAL, wall_normal);
        else ADD(PARTICLE_DENSITY, density);
    }
    if (made.kind == FORCES) ADD(FORCE, force), ADD(FLUCTUATING_FORCE, fluctuating);
    if (made.kind == CLOSURES) ADD(DRAG_RMS, drag_rms), ADD(DRAG_TIME_SCALE, time_scale);
    return made;
}

tbf_field *field_of(cloud *particles, int32_t quantity) {
    for (int32_t index = 0; index < particles->n_fields; index++)
        if (particles->fields[index].quantity == quantity) return &particles->fields[index];
    return NULL;
}

handles new_handles(const scenario *chosen, const char *option, const char *value) {
    handles made = {NULL, NULL};
    const char *const *pair = chosen->model_option;
    OK(tbf_model_new(11, &made.model));
    if (pair[0]) OK(tbf_model_set(made.model, pair[0], pair[1]));
    if (option) OK(tbf_model_set(made.model, option, value));
    if (chosen->kind != ADVANCE) return made;
    pair = chosen->integrator_option;
    OK(tbf_integrator_new(made.model, &made.integrator));
    /* The extreme particles would take thousands, and test nothing more. */
    OK(tbf_integrator_set(made.integrator, "max_substeps", "4"));
    if (pair[0]) OK(tbf_integrator_set(made.integrator, pair[0], pair[1]));
    return made;
}

void free_handles(handles made) {
    tbf_model_free(made.model);
    tbf_integrator_free(made.integrator);
}

static tbf_status call_for_each(const tbf_model *model, cloud *particles) {
    for (parcel *one = particles->parcels; one < particles->parcels + particles->n; one++) {
        tbf_force force;
        const tbf_status status = tbf_model_force(model, &one->in, one->state, &force);
        if (status != TBF_OK) return status;
        memcpy(one->force, force.total, sizeof one->force);
        one->flags = force.flags;
    }
    return TBF_OK;
}

tbf_status call(handles on, cloud *particles) {
    const tbf_field *fields = particles->fields;
    switch (particles->kind) {
    case SINGLE: return call_for_each(on.model, particles);
    case FORCES: return tbf_model_forces(on.model, particles->n, fields, particles->n_fields);
    case CLOSURES: return tbf_model_closures(on.model, particles->n, fields, particles->n_fields);
    default: return tbf_integrator_advance(on.integrator, particles->n, fields, particles->n_fields);
    }
}

cloud reference(const scenario *chosen, int64_t n) {
    cloud made = new_cloud(chosen, n), before = new_cloud(chosen, n);
    const handles plain = new_handles(chosen, NULL, NULL);
    OK(call(plain, &made));
    EXPECT(!same_bits(&made, &before));
    free_handles(plain);
    free(before.parcels);
    return made;
}

int same_bits(const cloud *first, const cloud *second) {
    return !memcmp(first->parcels, second->parcels, (size_t)first->n * sizeof(parcel));
}
