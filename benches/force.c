/* The force call through the C interface, against the same model written by hand. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "by_hand.h"
#include "timing.h"

enum { CLOUD = 30000, ROUNDS = 60, FIELDS = 11, REAL = sizeof(double) };

typedef struct {
    int64_t id;
    double diameter, k, epsilon, slip[3], state[3], force[3];
} parcel;

typedef struct {
    tbf_model *model;
    particles *cloud;
    tbf_field fields[FIELDS];
} batch;

static tbf_model *model_with(const char *option, const char *value) {
    tbf_model *model;
    check(tbf_model_new(1, &model));
    check(tbf_model_set(model, option, value));
    return model;
}

static batch separate_arrays(tbf_model *model, particles *cloud) {
    const int64_t plane = REAL * cloud->count;
    return (batch){model, cloud, {
        {TBF_FIELD_SLIP, TBF_F64, cloud->slip, REAL, plane},
        {TBF_FIELD_STATE, TBF_F64, cloud->state, REAL, plane},
        {TBF_FIELD_FORCE, TBF_F64, cloud->force, REAL, plane},
        {TBF_FIELD_ID, TBF_I64, cloud->id, sizeof(int64_t), 0},
        {TBF_FIELD_DIAMETER, TBF_F64, cloud->diameter, REAL, 0},
        {TBF_FIELD_K, TBF_F64, cloud->k, REAL, 0},
        {TBF_FIELD_EPSILON, TBF_F64, cloud->epsilon, REAL, 0},
        {TBF_FIELD_STEP, TBF_I64, &cloud->step, 0, 0},
        {TBF_FIELD_DT, TBF_F64, &cloud->dt, 0, 0},
        {TBF_FIELD_FLUID_DENSITY, TBF_F64, &cloud->fluid_density, 0, 0},
        {TBF_FIELD_KINEMATIC_VISCOSITY, TBF_F64, &cloud->viscosity, 0, 0},
    }};
}

/* The same arrays, with each vector read as Fortran's (3,n). */
static batch vector_arrays(batch call) {
    for (int vector = 0; vector < 3; vector++) {
        call.fields[vector].stride = 3 * REAL;
        call.fields[vector].component_stride = REAL;
    }
    return call;
}

static batch array_of_structs(batch call, parcel *parcels) {
    const particles *cloud = call.cloud;
    for (int64_t i = 0; i < cloud->count; i++) {
        parcels[i] = (parcel){i, cloud->diameter[i], cloud->k[i], cloud->epsilon[i], {0}, {0}, {0}};
        for (int axis = 0; axis < 3; axis++) {
            parcels[i].slip[axis] = cloud->slip[axis * cloud->count + i];
        }
    }
    void *members[] = {parcels->slip,      parcels->state, parcels->force,   &parcels->id,
                       &parcels->diameter, &parcels->k,    &parcels->epsilon};
    for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
        call.fields[i].data = members[i];
        call.fields[i].stride = sizeof(parcel);
        call.fields[i].component_stride = REAL;
    }
    return call;
}

static void run_batch(void *context) {
    batch *call = context;
    call->cloud->step++;
    check(tbf_model_forces(call->model, call->cloud->count, call->fields, FIELDS));
}

static void run_single_calls(void *context) {
    const batch *call = context;
    particles *cloud = call->cloud;
    const int64_t n = cloud->count;
    cloud->step++;
    for (int64_t i = 0; i < n; i++) {
        const tbf_particle particle = {
            cloud->id[i], cloud->step, cloud->dt, cloud->diameter[i], cloud->fluid_density,
            cloud->viscosity, {cloud->slip[i], cloud->slip[n + i], cloud->slip[2 * n + i]},
            cloud->k[i], cloud->epsilon[i]};
        tbf_force force;
        check(tbf_model_force(call->model, &particle, cloud->state + 3 * i, &force));
        for (int axis = 0; axis < 3; axis++) {
            cloud->force[axis * n + i] = force.total[axis];
        }
    }
}

static void run_by_hand(void *cloud) { forces_by_hand(cloud); }
static void run_plain_drag(void *cloud) { plain_drag_by_hand(cloud); }

/* Over a vanishing step the noise drops out, and the yardstick must give the library's force. */
static void check_same_model(batch call) {
    particles *cloud = call.cloud;
    const double dt = cloud->dt;
    double *expected = zeroed(3 * cloud->count, REAL), difference = 0, size = 0;
    cloud->dt = 1e-7;
    forces_by_hand(cloud);
    memcpy(expected, cloud->force, (size_t)(3 * cloud->count * REAL));
    run_batch(&call);
    for (int64_t i = 0; i < 3 * cloud->count; i++) {
        difference += fabs(cloud->force[i] - expected[i]);
        size += fabs(expected[i]);
    }
    if (!(difference < 0.01 * size)) {
        fputs("the yardstick and the library compute different forces\n", stderr);
        exit(EXIT_FAILURE);
    }
    cloud->dt = dt;
    free(expected);
}

static void against_hand_written(tbf_model *model, const char *instructions) {
    particles cloud = make_particles(CLOUD);
    parcel *parcels = zeroed(CLOUD, sizeof(parcel));
    const int has_avx512 = strcmp(instructions, "avx512") == 0;
    batch separate = separate_arrays(model, &cloud), vectors = vector_arrays(separate);
    batch structs = array_of_structs(separate, parcels);
    batch avx2 = separate_arrays(model_with("instruction_set", has_avx512 ? "avx2" : "auto"), &cloud);
    batch laws = separate_arrays(model_with("fluctuation", "separate"), &cloud);
    check_same_model(separate);

    rival rivals[] = {
        {"the model by hand", run_by_hand, &cloud, CLOUD, 0},
        {"Schiller-Naumann drag alone, by hand", run_plain_drag, &cloud, CLOUD, 0},
        {"batch, separate arrays", run_batch, &separate, CLOUD, 0},
        {"batch, (3,n) arrays", run_batch, &vectors, CLOUD, 0},
        {"batch, array of structs", run_batch, &structs, CLOUD, 0},
        {"single call", run_single_calls, &separate, CLOUD, 0},
        {"batch, separate drag and lateral laws", run_batch, &laws, CLOUD, 0},
        {"batch, held to AVX2", run_batch, &avx2, CLOUD, 0},
    };
    printf("One thread, %d particles, %s; time for one particle:\n", CLOUD, instructions);
    race(rivals, has_avx512 ? 8 : 7, ROUNDS);
    const double by_hand = rivals[0].nanoseconds, fastest = rivals[2].nanoseconds;
    report("batch: speed over by hand", by_hand / fastest, 16 * batch_share());
    if (has_avx512) {
        report("batch with AVX2: speed over by hand", by_hand / rivals[7].nanoseconds, 16 * 0.6);
    }
    report("batch: time over Schiller-Naumann alone", fastest / rivals[1].nanoseconds, 0);
    report("(3,n) arrays: time over separate arrays", rivals[3].nanoseconds / fastest, -1.25);
    report("array of structs: time over separate arrays", rivals[4].nanoseconds / fastest, -1.15);
    report("single call: speed over by hand", by_hand / rivals[5].nanoseconds, 2.4);

    tbf_model_free(avx2.model);
    tbf_model_free(laws.model);
    free(parcels);
    free_particles(&cloud);
}

static void scaling(tbf_model *model) {
    enum { SIZES = 4, MILLION = 2 };
    const char *names[SIZES] = {"10 thousand", "100 thousand", "1 million", "10 million"};
    particles clouds[SIZES];
    batch calls[SIZES + 1];
    rival rivals[SIZES + 1];
    for (int64_t i = 0, count = 10000; i < SIZES; i++, count *= 10) {
        clouds[i] = make_particles(count);
        calls[i] = separate_arrays(model, &clouds[i]);
        rivals[i] = (rival){names[i], run_batch, &calls[i], count, 0};
    }
    calls[SIZES] = separate_arrays(model_with("threads", "2"), &clouds[MILLION]);
    rivals[SIZES] = (rival){"1 million, two threads", run_batch, &calls[SIZES], 1000000, 0};

    puts("Batch, by the number of particles; time for one particle:");
    race(rivals, SIZES + 1, 12);
    const double million = rivals[MILLION].nanoseconds;
    report("1 million: time for one over that at 10,000", million / rivals[0].nanoseconds, -1.4);
    report("10 million: time for one over that at 1 million", rivals[3].nanoseconds / million, -1.15);
    report("two threads: speed over one", million / rivals[SIZES].nanoseconds, 1.8);

    tbf_model_free(calls[SIZES].model);
    for (int i = 0; i < SIZES; i++) {
        free_particles(&clouds[i]);
    }
}

int main(void) {
    char instructions[TBF_TEXT_CAPACITY];
    tbf_model *model = model_with("threads", "1");
    check(tbf_model_get(model, "instruction_set", instructions, sizeof instructions));
    against_hand_written(model, instructions);
    scaling(model);
    tbf_model_free(model);
    return 0;
}
