/* Waiting without a core. MPI's own calls spin, and would slow the ranks and threads that work. */
#ifndef WAITING_H
#define WAITING_H

#include <mpi.h>
#include <time.h>

static inline void sleep_until_done(MPI_Request *request) {
    int is_done = 0;
    while (MPI_Test(request, &is_done, MPI_STATUS_IGNORE), !is_done) {
        nanosleep(&(struct timespec){0, 1000000}, NULL);
    }
}

#endif
