/* A prepared call gives the bits of the call with fields, however the particles are handed over. */
#include <math.h>
#include <omp.h>

#include "refusal.h"

enum { N = 300 };

/* The cloud's fields, as members of its first source. */
static int32_t members_of(const cloud *particles, tbf_member members[]) {
    for (int32_t index = 0; index < particles->n_fields; index++) {
        const tbf_field field = particles->fields[index];
        members[index] = (tbf_member){field.quantity, field.type, 0,
                                      (char *)field.data - (char *)particles->parcels, field.stride,
                                      field.component_stride};
    }
    return particles->n_fields;
}

static tbf_status prepare(handles on, const tbf_member members[], int32_t count, tbf_prepared **made) {
    return on.integrator ? tbf_integrator_prepare(on.integrator, members, count, made)
                         : tbf_model_prepare(on.model, members, count, made);
}

static void same_as_fields(const scenario *chosen) {
    const handles made = new_handles(chosen, NULL, NULL);
    cloud expected = reference(chosen, N), described = new_cloud(chosen, 1);
    tbf_member members[COUNT(described.fields)];
    tbf_prepared *original, *prepared;
    OK(prepare(made, members, members_of(&described, members), &original));
    OK(tbf_prepared_copy(original, &prepared));
    /* It needs nothing that it was made from. */
    memset(members, 0xff, sizeof members);
    free(described.parcels), free_handles(made), tbf_prepared_free(original);

    for (int64_t piece = 1; piece <= N; piece = piece * 4 + 1) {
        cloud by_index = new_cloud(chosen, N), by_address = new_cloud(chosen, N);
#pragma omp parallel for num_threads(4) schedule(dynamic)
        for (int64_t first = 0; first < N; first += piece) {
            const int64_t n = N - first < piece ? N - first : piece;
            void *all = by_index.parcels, *own = by_address.parcels + first;
            OK(tbf_prepared_run(prepared, first, n, &all, 1));
            OK(tbf_prepared_run(prepared, 0, n, &own, 1));
        }
        EXPECT(same_bits(&by_index, &expected) && same_bits(&by_address, &expected));
        free(by_index.parcels), free(by_address.parcels);
    }
    tbf_prepared_free(prepared);
    free(expected.parcels);
}

static tbf_member *member_of(tbf_member members[], int32_t quantity) {
    while (members->quantity != quantity) members++;
    return members;
}

static void bad_members(const handles made, const cloud *particles) {
    tbf_member members[COUNT(particles->fields)];
    tbf_prepared *prepared = NULL;
#define SPOILED(quantity_, change, ...)                                  \
    members_of(particles, members);                                      \
    member_of(members, TBF_FIELD_##quantity_)->change;                   \
    REFUSED(prepare(made, members, particles->n_fields, &prepared), TBF_ERROR_FIELD, __VA_ARGS__)
    SPOILED(K, quantity = 999, "members[", "999");
    SPOILED(K, quantity = TBF_FIELD_EPSILON, "epsilon", "twice");
    SPOILED(K, quantity = TBF_FIELD_WALL_DISTANCE, "k or reynolds_stress is missing");
    SPOILED(K, type = TBF_I64, "field k", "F64");
    SPOILED(K, source = -1, "source is -1");
    SPOILED(K, stride = 1, "field k", "bytes");
    SPOILED(STATE, stride = 0, "state", "stride");
    SPOILED(FORCE, offset = offsetof(parcel, state), "state and force", "same place");
    REFUSED(tbf_model_prepare(made.model, NULL, 3, &prepared), TBF_ERROR_ARGUMENT, "members");
    REFUSED(tbf_model_prepare(NULL, members, 3, &prepared), TBF_ERROR_ARGUMENT, "model");
    EXPECT(prepared == NULL);
}

/* The force lies apart, with all x first, and has room for ten particles. The ids are shared. */
static void bad_runs(const handles made, cloud *particles, const cloud *before) {
    double force[3][10] = {{0}};
    tbf_member members[COUNT(particles->fields)];
    tbf_prepared *prepared, *one_id;
    members_of(particles, members);
    *member_of(members, TBF_FIELD_FORCE) = (tbf_member){TBF_FIELD_FORCE, TBF_F64, 1, 0, 8, sizeof *force};
    OK(prepare(made, members, particles->n_fields, &prepared));
    member_of(members, TBF_FIELD_ID)->stride = 0;
    OK(prepare(made, members, particles->n_fields, &one_id));

    void *good[] = {particles->parcels, force}, *lacking[] = {particles->parcels, NULL};
    void *meeting[] = {particles->parcels, particles->parcels->state};
    REFUSED(tbf_prepared_run(prepared, 0, 11, good, 2), TBF_ERROR_FIELD, "force", "overlap");
    REFUSED(tbf_prepared_run(prepared, 10, 1, good, 2), TBF_ERROR_FIELD, "force", "overlap");
    REFUSED(tbf_prepared_run(one_id, 0, 2, good, 2), TBF_ERROR_FIELD, "id", "same noise");
    REFUSED(tbf_prepared_run(prepared, 0, 1, good, 1), TBF_ERROR_ARGUMENT, "n_sources is 1", "2");
    REFUSED(tbf_prepared_run(prepared, 0, 1, lacking, 2), TBF_ERROR_FIELD, "force", "sources[1]");
    REFUSED(tbf_prepared_run(prepared, 0, 1, meeting, 2), TBF_ERROR_FIELD, "same place");
    REFUSED(tbf_prepared_run(prepared, -1, 1, good, 2), TBF_ERROR_ARGUMENT, "first is -1");
    REFUSED(tbf_prepared_run(prepared, INT64_MAX, INT64_MAX, good, 2), TBF_ERROR_ARGUMENT, "first + n");
    REFUSED(tbf_prepared_run(prepared, 0, 1, NULL, 2), TBF_ERROR_ARGUMENT, "sources");
    REFUSED(tbf_prepared_run(NULL, 0, 1, good, 2), TBF_ERROR_ARGUMENT, "prepared");
    OK(tbf_prepared_run(prepared, 0, 0, lacking, 2));

    const double diameter = particles->parcels[9].in.diameter;
    particles->parcels[9].in.diameter = NAN;
    for (int64_t first = 0; first < 10; first += 3) {
        REFUSED(tbf_prepared_run(prepared, first, 10 - first, good, 2), TBF_ERROR_VALUE,
                "particle 9 ", "id 1009", "diameter is NaN");
    }
    char message[12] = "";
    tbf_status status = TBF_OK;
    tbf_prepared_run_pure(prepared, 9, 1, good, 2, &status, message, sizeof message);
    EXPECT(status == TBF_ERROR_VALUE && !strcmp(message, "particle 9 "));
    particles->parcels[9].in.diameter = diameter;
    EXPECT(same_bits(particles, before) && force[0][0] == 0);

    tbf_prepared_run_pure(prepared, 0, 10, good, 2, &status, NULL, 0);
    EXPECT(status == TBF_OK && force[2][9] != 0);
    tbf_prepared_free(prepared), tbf_prepared_free(one_id), tbf_prepared_free(NULL);
}

int main(void) {
    for (const scenario *chosen = SCENARIOS; chosen < SCENARIOS + SCENARIO_COUNT; chosen++) {
        if (chosen->kind == FORCES || chosen->kind == ADVANCE) same_as_fields(chosen);
    }
    const scenario plain = {FORCES, 0, {NULL}, {NULL}};
    const handles made = new_handles(&plain, NULL, NULL);
    cloud particles = new_cloud(&plain, N), before = new_cloud(&plain, N);
    bad_members(made, &particles);
    bad_runs(made, &particles, &before);
    free_handles(made);
    free(particles.parcels), free(before.parcels);
    return 0;
}
