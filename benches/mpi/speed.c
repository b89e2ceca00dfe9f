/* Two ranks against two threads. The first rank times both, while the second sleeps or joins in. */
#define _POSIX_C_SOURCE 200809L
#include <mpi.h>
#include <stdio.h>

#include "../timing.h"
#include "waiting.h"

enum { ROUNDS = 9 };

typedef struct {
    tbf_dns *dns;
    int steps;
} simulation;

/* Gives the second rank the first's number. */
static int tell(int steps) {
    MPI_Request request;
    MPI_Ibcast(&steps, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
    sleep_until_done(&request);
    return steps;
}

static void on_threads(void *context) {
    const simulation *one = context;
    check(tbf_dns_step(one->dns, one->steps));
}

static void on_ranks(void *context) {
    tell(((simulation *)context)->steps);
    on_threads(context);
}

static void compare(int rank, const char *name, const char *keys, int steps) {
    char text[512];
    simulation shared = {NULL, steps}, threaded = shared;
    snprintf(text, sizeof text, "time.sample_steps = 1e9\n%s", keys);
    check(tbf_dns_new_mpi(text, MPI_Comm_c2f(MPI_COMM_WORLD), &shared.dns));
    if (rank == 0) {
        int64_t cells[3];
        snprintf(text, sizeof text, "threads = 2\ntime.sample_steps = 1e9\n%s", keys);
        check(tbf_dns_new(text, &threaded.dns));
        check(tbf_dns_cells(shared.dns, cells));
        const int64_t work = steps * cells[0] * cells[1] * cells[2];
        rival rivals[2] = {{"two threads", on_threads, &threaded, work, 0},
                           {"two ranks", on_ranks, &shared, work, 0}};
        printf("%s, for one cell\n", name);
        race(rivals, 2, ROUNDS);
        report("ranks over threads", rivals[1].nanoseconds / rivals[0].nanoseconds, -1.3);
        fflush(stdout);
        tell(0);
    } else {
        while (tell(0) > 0) on_threads(&shared);
    }
    tbf_dns_free(threaded.dns);
    tbf_dns_free(shared.dns);
}

int main(void) {
    int provided, rank;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    compare(rank, "Forced turbulence at 400 x 200 x 200",
            "case = 'isotropic'\ngrid.cells = [400, 200, 200]", 1);
    compare(rank, "The paper's set-up on that grid: a sphere, two flows and forcing",
            "case = 'sphere-turbulent'\ngrid.cells_per_diameter = 20\nsphere.insertion_time = 0", 1);
    compare(rank, "The channel at 128 x 128 x 128", "case = 'channel-dns'\ngrid.cells = 128", 5);
    return MPI_Finalize();
}
