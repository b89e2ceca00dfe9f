#include "guest.h"

#include <omp.h>

#include "../expect.h"

#define VORTEX "case = 'taylor-green'\ngrid.cells = 6\n"

static tbf_model *model;
static tbf_integrator *integrator;
static tbf_dns *shared;

void guest_open(int own_threads) {
    char text[99];
    snprintf(text, sizeof text, "%d", own_threads);
    OK(tbf_model_new(7, &model));
    OK(tbf_model_set(model, "threads", text));
    OK(tbf_integrator_new(model, &integrator));
    snprintf(text, sizeof text, VORTEX "threads = %d", own_threads);
    OK(tbf_dns_new(text, &shared));
    OK(tbf_dns_step(shared, 2));
}

#define SHARED(quantity, value) {TBF_FIELD_##quantity, TBF_F64, &(double){value}, 0, 0}
#define STREAM(quantity) {TBF_FIELD_##quantity, TBF_F64, (double[]){0.1, 0.1, 0.1}, 0, sizeof(double)}
#define VECTORS(quantity, array) {TBF_FIELD_##quantity, TBF_F64, array, sizeof *array, sizeof **array}

static double move_particles(int thread) {
    int32_t id[PARTICLES], step = 1;
    double state[PARTICLES][3] = {{0}}, position[PARTICLES][3] = {{0}}, velocity[PARTICLES][3] = {{0}};
    double force[PARTICLES][3], sum = 0;
    for (int index = 0; index < PARTICLES; index++) id[index] = PARTICLES * thread + index;
    /* The model takes the first eleven, and the integrator all but the first. */
    const tbf_field fields[] = {
        STREAM(SLIP), {TBF_FIELD_ID, TBF_I32, id, sizeof *id, 0}, {TBF_FIELD_STEP, TBF_I32, &step, 0, 0},
        SHARED(DT, 1e-3), SHARED(DIAMETER, 1e-3), SHARED(FLUID_DENSITY, 998), SHARED(KINEMATIC_VISCOSITY, 1e-6),
        SHARED(K, 4e-3), SHARED(EPSILON, 0.03), VECTORS(STATE, state), VECTORS(FORCE, force),
        STREAM(FLUID_VELOCITY), SHARED(PARTICLE_DENSITY, 2650), VECTORS(POSITION, position),
        VECTORS(VELOCITY, velocity),
    };
    EXPECT(tbf_model_forces(model, PARTICLES, fields, 1) == TBF_ERROR_FIELD && *tbf_last_error());
    OK(tbf_model_forces(model, PARTICLES, fields, 11));
    step = 2;
    OK(tbf_integrator_advance(integrator, PARTICLES, fields + 1, (int32_t)COUNT(fields) - 1));
    for (int index = 0; index < PARTICLES; index++) sum += velocity[index][0];
    return sum;
}

static double simulate(int thread) {
    double point[3] = {thread, 1, 2}, u, k;
    const tbf_array points = {TBF_F64, point, {1, 3, 1}, {0, sizeof *point, 0}};
    const tbf_array values = {TBF_F64, &u, {1, 1, 1}, {0, 0, 0}};
    OK(tbf_dns_sample(shared, "u", &points, &values));
    tbf_dns *own;
    OK(tbf_dns_new(VORTEX, &own));
    OK(tbf_dns_step(own, 1));
    OK(tbf_dns_quantity(own, "kinetic_energy", &k));
    tbf_dns_free(own);
    return u + k;
}

void guest_work(double *sums) {
#pragma omp parallel num_threads(THREADS)
    sums[omp_get_thread_num()] = move_particles(omp_get_thread_num()) + simulate(omp_get_thread_num());
}

void guest_close(void) {
    tbf_model_free(model);
    tbf_integrator_free(integrator);
    tbf_dns_free(shared);
}
