/* The library moves the particles: sand grains settle through stirred water, in SI units. */
#include <stdio.h>
#include <turbforce.h>

enum { N = 1000, REAL = sizeof(double) };

int main(void) {
    static int64_t id[N];
    static double position[N][3], velocity[N][3], state[N][3];
    for (int index = 0; index < N; index++) id[index] = index;

    int64_t step;
    double dt = 0.05, diameter = 1e-3, sand = 2650, water = 998, viscosity = 1e-6;
    double k = 4e-3, epsilon = 0.03, k_gradient[3] = {0, 0, 0}, mean_flow[3] = {0, 0, 0};
    double gravity_less_buoyancy[3] = {0, 0, -9.81 * (1 - water / sand)};
    const tbf_field fields[] = {
        {TBF_FIELD_ID, TBF_I64, id, sizeof *id, 0},
        {TBF_FIELD_POSITION, TBF_F64, position, sizeof *position, REAL},
        {TBF_FIELD_VELOCITY, TBF_F64, velocity, sizeof *velocity, REAL},
        {TBF_FIELD_STATE, TBF_F64, state, sizeof *state, REAL},
        /* A stride of 0 gives every particle the same value. */
        {TBF_FIELD_STEP, TBF_I64, &step, 0, 0},
        {TBF_FIELD_DT, TBF_F64, &dt, 0, 0},
        {TBF_FIELD_DIAMETER, TBF_F64, &diameter, 0, 0},
        {TBF_FIELD_PARTICLE_DENSITY, TBF_F64, &sand, 0, 0},
        {TBF_FIELD_FLUID_DENSITY, TBF_F64, &water, 0, 0},
        {TBF_FIELD_KINEMATIC_VISCOSITY, TBF_F64, &viscosity, 0, 0},
        {TBF_FIELD_K, TBF_F64, &k, 0, 0},
        {TBF_FIELD_K_GRADIENT, TBF_F64, k_gradient, 0, REAL},
        {TBF_FIELD_EPSILON, TBF_F64, &epsilon, 0, 0},
        {TBF_FIELD_FLUID_VELOCITY, TBF_F64, mean_flow, 0, REAL},
        {TBF_FIELD_ACCELERATION, TBF_F64, gravity_less_buoyancy, 0, REAL},
    };

    tbf_model *model = NULL;
    tbf_integrator *integrator = NULL;
    tbf_status status = tbf_model_new(2024, &model);
    if (status == TBF_OK) status = tbf_model_set(model, "preset", "general");
    if (status == TBF_OK) status = tbf_integrator_new(model, &integrator);
    tbf_model_free(model);
    for (step = 0; status == TBF_OK && step < 10; step++)
        status = tbf_integrator_advance(integrator, N, fields, sizeof fields / sizeof *fields);
    tbf_integrator_free(integrator);

    double sum = 0;
    for (int index = 0; index < N; index++) sum -= velocity[index][2];
    if (status == TBF_OK) printf("mean settling velocity %g m/s\n", sum / N);
    else fprintf(stderr, "%s\n", tbf_last_error());
    return status;
}
