/* A rank's memory and what it sends in a step, on 1, 2 and 4 ranks. Nothing here is timed. */
#define _POSIX_C_SOURCE 200809L
#include <mpi.h>
#include <stdio.h>

#include "../timing.h"
#include "waiting.h"

/* The engine's messages pass through here, by MPI's profiling interface. */
static double bytes_sent, messages_sent, reductions;

int MPI_Sendrecv(const void *sent, int count, MPI_Datatype type, int to, int tag, void *received,
                 int room, MPI_Datatype room_type, int from, int room_tag, MPI_Comm ranks,
                 MPI_Status *status) {
    int size;
    MPI_Type_size(type, &size);
    bytes_sent += (double)count * size;
    messages_sent += count > 0;
    return PMPI_Sendrecv(sent, count, type, to, tag, received, room, room_type, from, room_tag,
                         ranks, status);
}

int MPI_Allreduce(const void *own, void *all, int count, MPI_Datatype type, MPI_Op operation,
                  MPI_Comm ranks) {
    reductions++;
    return PMPI_Allreduce(own, all, count, type, operation, ranks);
}

/* Each is the largest among the ranks. */
typedef struct {
    double memory, bytes, messages, reductions;
} costs;

static costs measure(const char *keys, int count) {
    char text[512];
    int rank;
    MPI_Comm ranks;
    costs own = {0, 0, 0, 0}, largest;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_split(MPI_COMM_WORLD, rank < count ? 0 : MPI_UNDEFINED, 0, &ranks);
    if (rank < count) {
        tbf_dns *dns;
        const double before = resident_bytes();
        snprintf(text, sizeof text, "time.sample_steps = 1e9\n%s", keys);
        check(tbf_dns_new_mpi(text, MPI_Comm_c2f(ranks), &dns));
        check(tbf_dns_step(dns, 1));
        bytes_sent = messages_sent = reductions = 0;
        check(tbf_dns_step(dns, 1));
        own = (costs){resident_bytes() - before, bytes_sent, messages_sent, reductions};
        tbf_dns_free(dns);
        MPI_Comm_free(&ranks);
    }
    MPI_Request request;
    MPI_Iallreduce(&own, &largest, 4, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD, &request);
    sleep_until_done(&request);
    return largest;
}

static void memory(int is_first) {
    const char *const keys = "case = 'isotropic'\ngrid.cells = [400, 200, 200]";
    const double alone = measure(keys, 1).memory;
    if (is_first) printf("Memory at 400 x 200 x 200, where one rank takes %.0f MB\n", alone / 1e6);
    for (int count = 2; count <= 4; count *= 2) {
        char what[80];
        const double each = measure(keys, count).memory;
        snprintf(what, sizeof what, "each of %d takes %.0f MB; over its share", count, each / 1e6);
        if (is_first) report(what, each * count / alone, 0);
    }
}

/* A rank sends planes, however thick its slab is, so a thin box stands for the whole grid. */
static void traffic(int is_first, const char *name, const char *keys, double plane) {
    if (is_first) printf("%s: a rank's step\n", name);
    for (int count = 2; count <= 4; count *= 2) {
        const costs step = measure(keys, count);
        if (!is_first) continue;
        printf("  of %d ranks: %6.1f MB, or %.1f planes, in %.0f messages and %.0f reductions; "
               "memory %.0f MB\n", count, step.bytes / 1e6, step.bytes / (8 * plane), step.messages,
               step.reductions, step.memory / 1e6);
        fflush(stdout);
    }
}

int main(void) {
    int rank;
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    memory(rank == 0);
#define FORCED "case = 'isotropic'\ngrid.size = 1\n"
    traffic(rank == 0, "Forced, 1024 x 8 x 1024", FORCED "grid.cells = [1024, 8, 1024]", 1024 * 1024);
    traffic(rank == 0, "Forced, 1024 x 16 x 1024", FORCED "grid.cells = [1024, 16, 1024]", 1024 * 1024);
    traffic(rank == 0, "The paper's set-up, 800 x 80 x 400",
            "case = 'sphere-turbulent'\ngrid.cells_per_diameter = 40\ngrid.size = [20, 2, 10]\n"
            "sphere.insertion_time = 0", 800 * 400);
    return MPI_Finalize();
}
