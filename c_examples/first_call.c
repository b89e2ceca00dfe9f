/* The force on a 1 mm sand grain that settles through stirred water, in SI units. */
#include <stdio.h>
#include <turbforce.h>

/* The two strides are the bytes to the next particle, and to the next component. */
#define NUMBER(quantity, place) {TBF_FIELD_##quantity, TBF_F64, place, sizeof *(place), sizeof(double)}

int main(void) {
    int64_t id = 1, step;
    double dt = 0.05, diameter = 1e-3, sand = 2650, water = 998, viscosity = 1e-6;
    double k = 4e-3, k_gradient[3] = {0, 0, 0}, epsilon = 0.03;
    double slip[3] = {0, 0, 0.15}, gravity_less_buoyancy[3] = {0, 0, -6.1};
    double state[3] = {0, 0, 0}, force[3]; /* The state travels with the particle. */
    const tbf_field fields[] = {
        {TBF_FIELD_ID, TBF_I64, &id, sizeof id, 0}, {TBF_FIELD_STEP, TBF_I64, &step, 0, 0},
        NUMBER(DT, &dt), NUMBER(DIAMETER, &diameter), NUMBER(PARTICLE_DENSITY, &sand),
        NUMBER(FLUID_DENSITY, &water), NUMBER(KINEMATIC_VISCOSITY, &viscosity),
        NUMBER(K, &k), NUMBER(K_GRADIENT, &k_gradient), NUMBER(EPSILON, &epsilon),
        NUMBER(SLIP, &slip), NUMBER(ACCELERATION, &gravity_less_buoyancy),
        NUMBER(STATE, &state), NUMBER(FORCE, &force),
    };
    tbf_model *model = NULL;
    tbf_status status = tbf_model_new(2024, &model);
    if (status == TBF_OK) status = tbf_model_set(model, "preset", "general");
    for (step = 0; status == TBF_OK && step < 5; step++) {
        status = tbf_model_forces(model, 1, fields, sizeof fields / sizeof *fields);
        if (status == TBF_OK) printf("%+e %+e %+e N\n", force[0], force[1], force[2]);
    }
    if (status != TBF_OK) fprintf(stderr, "%s\n", tbf_last_error());
    tbf_model_free(model);
    return status;
}
