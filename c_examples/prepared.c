/* A solver that moves one particle at a time describes its records once: sand in stirred water. */
#include <stddef.h>
#include <stdio.h>
#include <turbforce.h>

typedef struct {
    int64_t id;
    double diameter, density, position[3], velocity[3], state[3];
} grain;

/* The flow at one particle. */
typedef struct {
    int64_t step;
    double dt, density, viscosity, velocity[3], k, k_gradient[3], epsilon, gravity[3];
} flow;

#define MEMBER(quantity, type, source, record, name) \
    {TBF_FIELD_##quantity, type, source, offsetof(record, name), sizeof(record), sizeof(double)}

static const tbf_member members[] = {
    MEMBER(ID, TBF_I64, 0, grain, id),
    MEMBER(DIAMETER, TBF_F64, 0, grain, diameter),
    MEMBER(PARTICLE_DENSITY, TBF_F64, 0, grain, density),
    MEMBER(POSITION, TBF_F64, 0, grain, position),
    MEMBER(VELOCITY, TBF_F64, 0, grain, velocity),
    MEMBER(STATE, TBF_F64, 0, grain, state),
    MEMBER(STEP, TBF_I64, 1, flow, step),
    MEMBER(DT, TBF_F64, 1, flow, dt),
    MEMBER(FLUID_DENSITY, TBF_F64, 1, flow, density),
    MEMBER(KINEMATIC_VISCOSITY, TBF_F64, 1, flow, viscosity),
    MEMBER(FLUID_VELOCITY, TBF_F64, 1, flow, velocity),
    MEMBER(K, TBF_F64, 1, flow, k),
    MEMBER(K_GRADIENT, TBF_F64, 1, flow, k_gradient),
    MEMBER(EPSILON, TBF_F64, 1, flow, epsilon),
    MEMBER(ACCELERATION, TBF_F64, 1, flow, gravity),
};

int main(void) {
    enum { N = 1000, MEMBERS = sizeof members / sizeof *members };
    tbf_model *model = NULL;
    tbf_integrator *integrator = NULL;
    tbf_prepared *advance = NULL;
    tbf_status status = tbf_model_new(2024, &model);
    if (status == TBF_OK) status = tbf_model_set(model, "preset", "general");
    if (status == TBF_OK) status = tbf_integrator_new(model, &integrator);
    if (status == TBF_OK) status = tbf_integrator_prepare(integrator, members, MEMBERS, &advance);
    tbf_integrator_free(integrator);
    tbf_model_free(model);

    flow here = {0, 0.05, 998, 1e-6, {0, 0, 0}, 4e-3, {0, 0, 0}, 0.03, {0, 0, -9.81 * (1 - 998 / 2650.0)}};
    double sum = 0;
    for (int64_t id = 0; id < N; id++) {
        grain particle = {id, 1e-3, 2650, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}};
        for (here.step = 0; status == TBF_OK && here.step < 10; here.step++) {
            void *sources[] = {&particle, &here};
            status = tbf_prepared_run(advance, 0, 1, sources, 2);
        }
        sum -= particle.velocity[2];
    }
    tbf_prepared_free(advance);

    if (status == TBF_OK) printf("mean settling velocity %g m/s\n", sum / N);
    else fprintf(stderr, "%s\n", tbf_last_error());
    return status;
}
