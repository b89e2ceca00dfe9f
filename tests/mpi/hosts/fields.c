/* Five ranks run two simulations at once, on three and on two. Each rank checks its slab and its
 * samples against a serial handle of its own. */
#define _GNU_SOURCE
#include <fenv.h>
#include <math.h>

#include "shared.h"

enum { NX = 10, NY = 11, NZ = 8, MOST_POINTS = 400 };
typedef double field[NX][NY][NZ];

static const char *const CASES[] = {
    SMALL_CASE "threads = 2",
    "case = 'channel-dns'\ngrid.cells = [10, 11, 8]\ngrid.moving_frame = 0.7",
};

/* Describes the held part of whole arrays. */
static void describe(const tbf_dns *dns, field velocity[3], tbf_array arrays[3]) {
    int64_t first[3], held[3];
    OK(tbf_dns_held_cells(dns, first, held));
    for (int axis = 0; axis < 3; axis++) {
        arrays[axis] = (tbf_array){TBF_F64, velocity[axis][0][first[1]], {held[0], held[1], held[2]},
                                   {sizeof velocity[0][0], sizeof velocity[0][0][0], 8}};
    }
}

static void get_velocity(const tbf_dns *dns, field velocity[3]) {
    tbf_array arrays[3];
    memset(velocity, 0, 3 * sizeof(field));
    describe(dns, velocity, arrays);
    OK(tbf_dns_get_field(dns, "velocity", arrays, 3));
}

static void expect_near(const void *found, const void *expected, size_t count) {
    const double *first = found, *second = expected;
    for (size_t at = 0; at < count; at++) EXPECT(fabs(first[at] - second[at]) < 1e-11);
}

/* The slabs are added up, so a gap or an overlap between them shows too. */
static void expect_same_flow(tbf_dns *shared, tbf_dns *alone, MPI_Comm ranks) {
    field found[3], expected[3];
    get_velocity(shared, found);
    get_velocity(alone, expected);
    MPI_Allreduce(MPI_IN_PLACE, found, 3 * NX * NY * NZ, MPI_DOUBLE, MPI_SUM, ranks);
    expect_near(found, expected, 3 * NX * NY * NZ);
    EXPECT(fabs(quantity(shared, "dissipation") / quantity(alone, "dissipation") - 1) < 1e-11);
}

static void set_ripples(tbf_dns *dns) {
    field velocity[3];
    tbf_array arrays[3];
    for (int at = 0; at < 3 * NX * NY * NZ; at++) ((double *)velocity)[at] = sin(0.37 * at);
    describe(dns, velocity, arrays);
    OK(tbf_dns_set_field(dns, "velocity", arrays, 3));
}

/* The first rank has no points, and each of the others its own, all over the box. */
static void expect_same_samples(tbf_dns *shared, tbf_dns *alone, int rank) {
    double places[MOST_POINTS][3], found[MOST_POINTS][3], expected[MOST_POINTS][3], y[NY + 1];
    const int n = rank * MOST_POINTS / 2;
    OK(tbf_dns_faces(shared, 1, y, NY + 1));
    for (int at = 0; at < n; at++) {
        places[at][0] = 20 * sin(at + rank);
        places[at][1] = at <= NY ? y[at] : y[NY] * fabs(sin(1.7 * at * rank));
        places[at][2] = 0.1 * at;
    }
    const tbf_array points = vectors(places, n), values[] = {vectors(found, n), vectors(expected, n)};
    OK(tbf_dns_sample(shared, "velocity", &points, &values[0]));
    OK(tbf_dns_sample(alone, "velocity", &points, &values[1]));
    expect_near(found, expected, 3 * (size_t)n);
}

int main(void) {
    int provided, taken;
    MPI_Comm ranks, given;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    const int group = rank_in(MPI_COMM_WORLD) % 2;
    MPI_Comm_split(MPI_COMM_WORLD, group, -rank_in(MPI_COMM_WORLD), &ranks);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);

    /* The host waits for any message on its communicator, which must not be one of the library's. */
    double anything[4096];
    MPI_Request waiting;
    MPI_Comm_dup(ranks, &given);
    MPI_Irecv(anything, 4096, MPI_DOUBLE, MPI_ANY_SOURCE, MPI_ANY_TAG, given, &waiting);
    tbf_dns *shared = new_on(given, CASES[group]), *alone;
    MPI_Test(&waiting, &taken, MPI_STATUS_IGNORE);
    EXPECT(!taken);
    MPI_Cancel(&waiting);
    MPI_Wait(&waiting, MPI_STATUS_IGNORE);
    MPI_Comm_free(&given);

    OK(tbf_dns_new(CASES[group], &alone));
    expect_same_flow(shared, alone, ranks);
    set_ripples(shared);
    set_ripples(alone);
    OK(tbf_dns_step(shared, 5));
    OK(tbf_dns_step(alone, 5));
    expect_same_flow(shared, alone, ranks);
    expect_same_samples(shared, alone, rank_in(ranks));

    /* Each group goes on from the other's checkpoint. */
    const char *const paths[] = {"three.checkpoint", "two.checkpoint"};
    OK(tbf_dns_save(shared, paths[group]));
    tbf_dns_free(shared);
    tbf_dns_free(alone);
    MPI_Barrier(MPI_COMM_WORLD);
    OK(tbf_dns_load_mpi(paths[!group], 1, MPI_Comm_c2f(ranks), &shared));
    OK(tbf_dns_new(CASES[!group], &alone));
    set_ripples(alone);
    OK(tbf_dns_step(shared, 5));
    OK(tbf_dns_step(alone, 10));
    expect_same_flow(shared, alone, ranks);
    tbf_dns_free(shared);
    tbf_dns_free(alone);
    fedisableexcept(FE_ALL_EXCEPT);
    return MPI_Finalize();
}
