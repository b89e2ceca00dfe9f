/* The preset general through the C interface: its force, against the published model written by
 * hand, and its integrator, against that force. */
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "by_hand.h"
#include "timing.h"

enum { CLOUD = 10000, ROUNDS = 60, MOST_FIELDS = 20, REAL = sizeof(double) };

/* What the cloud of particles.h lacks. Vectors lie as they do there. */
typedef struct {
    particles cloud;
    double density, gravity[3], normal[3];
    double *k_gradient, *position, *velocity, *wall_distance, *eddy_time;
} grains;

/* Either handle, with its fields. */
typedef struct {
    tbf_model *model;
    tbf_integrator *integrator;
    tbf_prepared *prepared;
    grains *all;
    tbf_field fields[MOST_FIELDS];
    int count;
} call;

static grains make_grains(int64_t count) {
    grains all = {make_particles(count), 2650, {0, 0, -6.1}, {0, 1, 0}, NULL, NULL, NULL, NULL, NULL};
    all.k_gradient = zeroed(11 * count, REAL);
    all.position = all.k_gradient + 3 * count;
    all.velocity = all.position + 3 * count;
    all.wall_distance = all.velocity + 3 * count;
    all.eddy_time = all.wall_distance + count;
    for (int64_t i = 0; i < 3 * count; i++) all.k_gradient[i] = all.cloud.slip[i] * 0.1;
    return all;
}

static void free_grains(grains *all) {
    free(all->k_gradient);
    free_particles(&all->cloud);
}

static void add(call *to, int32_t quantity, void *data, int varies) {
    const int32_t type = quantity == TBF_FIELD_ID || quantity == TBF_FIELD_STEP ? TBF_I64 : TBF_F64;
    const int64_t component_stride = varies ? REAL * to->all->cloud.count : REAL;
    to->fields[to->count++] = (tbf_field){quantity, type, data, varies ? REAL : 0, component_stride};
}

static call common_fields(grains *all) {
    call common = {.all = all};
    add(&common, TBF_FIELD_ID, all->cloud.id, 1);
    add(&common, TBF_FIELD_STEP, &all->cloud.step, 0);
    add(&common, TBF_FIELD_DT, &all->cloud.dt, 0);
    add(&common, TBF_FIELD_DIAMETER, all->cloud.diameter, 1);
    add(&common, TBF_FIELD_PARTICLE_DENSITY, &all->density, 0);
    add(&common, TBF_FIELD_FLUID_DENSITY, &all->cloud.fluid_density, 0);
    add(&common, TBF_FIELD_KINEMATIC_VISCOSITY, &all->cloud.viscosity, 0);
    add(&common, TBF_FIELD_ACCELERATION, all->gravity, 0);
    add(&common, TBF_FIELD_K, all->cloud.k, 1);
    add(&common, TBF_FIELD_K_GRADIENT, all->k_gradient, 1);
    add(&common, TBF_FIELD_EPSILON, all->cloud.epsilon, 1);
    add(&common, TBF_FIELD_STATE, all->cloud.state, 1);
    check(tbf_model_new(1, &common.model));
    check(tbf_model_set(common.model, "preset", "general"));
    return common;
}

static call force_call(grains *all) {
    call force = common_fields(all);
    add(&force, TBF_FIELD_SLIP, all->cloud.slip, 1);
    add(&force, TBF_FIELD_FORCE, all->cloud.force, 1);
    return force;
}

static call step_call(grains *all, const char *option, const char *value) {
    call step = common_fields(all);
    check(tbf_integrator_new(step.model, &step.integrator));
    check(tbf_integrator_set(step.integrator, option, value));
    add(&step, TBF_FIELD_FLUID_VELOCITY, all->cloud.slip, 1);
    add(&step, TBF_FIELD_POSITION, all->position, 1);
    add(&step, TBF_FIELD_VELOCITY, all->velocity, 1);
    return step;
}

static void free_call(call *one) {
    tbf_prepared_free(one->prepared);
    tbf_integrator_free(one->integrator);
    tbf_model_free(one->model);
}

static void run_batch(void *context) {
    call *one = context;
    const int64_t n = one->all->cloud.count;
    one->all->cloud.step++;
    check(one->integrator ? tbf_integrator_advance(one->integrator, n, one->fields, one->count)
                          : tbf_model_forces(one->model, n, one->fields, one->count));
}

static void run_batches_of_one(void *context) {
    call *one = context, moving = *one;
    one->all->cloud.step++;
    for (int64_t i = 0; i < one->all->cloud.count; i++) {
        check(tbf_model_forces(one->model, 1, moving.fields, one->count));
        for (tbf_field *field = moving.fields; field < moving.fields + one->count; field++) {
            field->data = (char *)field->data + field->stride;
        }
    }
}

/* Each array is a source of its own. */
static void prepare(call *one) {
    tbf_member members[MOST_FIELDS];
    for (int i = 0; i < one->count; i++) {
        const tbf_field field = one->fields[i];
        members[i] = (tbf_member){field.quantity, field.type, i, 0, field.stride, field.component_stride};
    }
    check(one->integrator
              ? tbf_integrator_prepare(one->integrator, members, one->count, &one->prepared)
              : tbf_model_prepare(one->model, members, one->count, &one->prepared));
}

static void run_prepared(void *context) {
    call *one = context;
    void *sources[MOST_FIELDS];
    for (int i = 0; i < one->count; i++) sources[i] = one->fields[i].data;
    one->all->cloud.step++;
    for (int64_t i = 0; i < one->all->cloud.count; i++) {
        check(tbf_prepared_run(one->prepared, i, 1, sources, one->count));
    }
}

static void run_by_hand(void *cloud) { forces_by_hand(cloud); }

static void against_hand_written(void) {
    grains all = make_grains(CLOUD);
    call force = force_call(&all), step = step_call(&all, "threads", "1");
    prepare(&force);
    prepare(&step);
    rival rivals[] = {
        {"the published model by hand", run_by_hand, &all.cloud, CLOUD, 0},
        {"force, batch", run_batch, &force, CLOUD, 0},
        {"force, one particle, prepared", run_prepared, &force, CLOUD, 0},
        {"force, a batch of one", run_batches_of_one, &force, CLOUD, 0},
        {"step, one particle, prepared", run_prepared, &step, CLOUD, 0},
    };
    printf("Sand away from walls, %d particles; time for one particle:\n", CLOUD);
    race(rivals, sizeof rivals / sizeof *rivals, ROUNDS);
    const double by_hand = rivals[0].nanoseconds;
    report("batch: speed over by hand", by_hand / rivals[1].nanoseconds, 6 * batch_share());
    report("one particle, prepared: speed over by hand", by_hand / rivals[2].nanoseconds, 1);
    report("a batch of one: speed over by hand", by_hand / rivals[3].nanoseconds, 0.6);
    free_call(&force);
    free_call(&step);
    free_grains(&all);
}

/* Drops in air with k = 1 and epsilon = 10, so that T_L is 15 ms, within a factor of two of a size. */
static grains drops(int64_t count, double diameter) {
    grains all = make_grains(count);
    all.density = 1000, all.gravity[2] = -9.8;
    all.cloud.fluid_density = 1.2, all.cloud.viscosity = 1.5e-5, all.cloud.dt = 0.0075;
    for (int64_t i = 0; i < count; i++) {
        all.cloud.diameter[i] = diameter * pow(4, rand() / (double)RAND_MAX - 0.5);
        all.cloud.k[i] = 1, all.cloud.epsilon[i] = 10;
    }
    return all;
}

static void step_over_force(void) {
    puts("Drops in air at dt = T/2; time for one particle:");
    double worst = 0;
    for (double diameter = 1e-7; diameter < 2e-3; diameter *= 10) {
        grains all = drops(CLOUD, diameter);
        call force = force_call(&all), step = step_call(&all, "threads", "1");
        char names[2][40];
        snprintf(names[0], sizeof *names, "force, %g um", diameter * 1e6);
        snprintf(names[1], sizeof *names, "step, %g um", diameter * 1e6);
        /* Until the largest have reached their terminal velocity. */
        for (int i = 0; i < 300; i++) run_batch(&step);
        rival rivals[] = {{names[0], run_batch, &force, CLOUD, 0}, {names[1], run_batch, &step, CLOUD, 0}};
        race(rivals, 2, ROUNDS / 2);
        worst = fmax(worst, rivals[1].nanoseconds / rivals[0].nanoseconds);
        free_call(&force);
        free_call(&step);
        free_grains(&all);
    }
    report("step over force, for the worst size", worst, -3);
}

/* Drops of 10 um in a boundary layer with a friction velocity of 1 m/s, at steps of t+ 10. One in
 * `every`, if any, is below y+ 100, and the others beyond y+ 3,000. */
static grains boundary_layer(int64_t count, int every) {
    grains all = drops(count, 1e-5);
    all.cloud.dt = 10 * all.cloud.viscosity;
    for (int64_t i = 0; i < count; i++) {
        const double share = rand() / (double)RAND_MAX;
        const double height = every && rand() % every == 0 ? 1 + 99 * share : 3000 + 3000 * share;
        const double in_first_cell = fmax(height, 30);
        all.wall_distance[i] = height * all.cloud.viscosity;
        all.cloud.k[i] = 1 / 0.3;
        all.cloud.epsilon[i] = 1 / (0.41 * in_first_cell * all.cloud.viscosity);
        all.velocity[i] = all.cloud.slip[i] = log(in_first_cell) / 0.41 + 5.2;
    }
    return all;
}

static call wall_call(grains *all, const char *option, const char *value) {
    call step = step_call(all, option, value);
    add(&step, TBF_FIELD_WALL_DISTANCE, all->wall_distance, 1);
    add(&step, TBF_FIELD_WALL_NORMAL, all->normal, 0);
    add(&step, TBF_FIELD_EDDY_TIME, all->eddy_time, 1);
    return step;
}

/* Under the discrete walk, the eddies of the particles below y+ 100 last a thirtieth of a step. */
static void mixed_cloud(const char *dispersion) {
    grains clouds[] = {boundary_layer(CLOUD, 10), boundary_layer(CLOUD / 10, 1), boundary_layer(CLOUD, 0)};
    const char *names[] = {"mixed", "those next to the wall, apart", "the others, apart"};
    const int is_walk = strcmp(dispersion, "discrete-random-walk") == 0;
    call calls[3];
    rival rivals[3];
    double near = 0;
    for (int i = 0; i < 3; i++) {
        particles *cloud = &clouds[i].cloud;
        for (int64_t at = 0; at < cloud->count; at++) {
            if (clouds[i].wall_distance[at] > 100 * cloud->viscosity) continue;
            near += i == 0 ? 1.0 / CLOUD : 0;
            if (is_walk) cloud->epsilon[at] = 0.3 * cloud->k[at] * 30 / cloud->dt;
        }
        calls[i] = wall_call(&clouds[i], "dispersion", dispersion);
        rivals[i] = (rival){names[i], run_batch, &calls[i], cloud->count, 0};
    }
    printf("A tenth of the cloud next to a wall, %s; time for one particle:\n", dispersion);
    race(rivals, 3, ROUNDS / 2);
    const double apart = near * rivals[1].nanoseconds + (1 - near) * rivals[2].nanoseconds;
    report("mixed: time over the parts, run apart", rivals[0].nanoseconds / apart, -1.3);
    for (int i = 0; i < 3; i++) {
        free_call(&calls[i]);
        free_grains(&clouds[i]);
    }
}

static void few_on_threads(void) {
    enum { FEW = 2000 };
    grains all = boundary_layer(FEW, 1);
    all.cloud.dt *= 10;
    call calls[] = {wall_call(&all, "threads", "1"), wall_call(&all, "threads", "2")};
    rival rivals[] = {{"one thread", run_batch, &calls[0], FEW, 0}, {"two threads", run_batch, &calls[1], FEW, 0}};
    printf("%d particles with many sub-steps; time for one particle:\n", FEW);
    race(rivals, 2, ROUNDS);
    report("two threads: speed over one", rivals[0].nanoseconds / rivals[1].nanoseconds, 1.8);
    free_call(&calls[0]);
    free_call(&calls[1]);
    free_grains(&all);
}

int main(void) {
    against_hand_written();
    step_over_force();
    mixed_cloud("stochastic-force");
    mixed_cloud("discrete-random-walk");
    few_on_threads();
    return 0;
}
