/* MPI is the host's: the library neither starts nor ends it, and refuses where MPI would abort. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shared.h"

static void *from_another_thread(void *dns) {
    REFUSED(tbf_dns_step(dns, 1), TBF_ERROR_ARGUMENT, "MPI_THREAD_SERIALIZED");
    return NULL;
}

static void from_a_child(tbf_dns *dns) {
    int status;
    const pid_t child = fork();
    if (child == 0) {
        REFUSED(tbf_dns_step(dns, 1), TBF_ERROR_ARGUMENT, "forked");
        tbf_dns_free(dns);
        _exit(0);
    }
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    int flag, provided;
    int64_t cells[3];
    pthread_t thread;
    tbf_dns *alone, *shared, *unmade;
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, 0, &unmade), TBF_ERROR_ARGUMENT, "call MPI_Init");
    OK(tbf_dns_new(SMALL_CASE, &alone));
    OK(tbf_dns_step(alone, 1));
    MPI_Initialized(&flag);
    EXPECT(!flag);

    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    const int64_t world = MPI_Comm_c2f(MPI_COMM_WORLD);
    /* A serial handle asks nothing of the other ranks. */
    if (rank_in(MPI_COMM_WORLD) == 0) OK(tbf_dns_step(alone, 1));
    tbf_dns_free(new_on(MPI_COMM_SELF, SMALL_CASE));
    MPI_Finalized(&flag);
    EXPECT(!flag);

    shared = new_on(MPI_COMM_WORLD, SMALL_CASE);
    EXPECT(provided == MPI_THREAD_FUNNELED);
    EXPECT(pthread_create(&thread, NULL, from_another_thread, shared) == 0);
    EXPECT(pthread_join(thread, NULL) == 0);
    from_a_child(shared);
    OK(tbf_dns_step(shared, 1));
    MPI_Finalize();

    /* As when a C++ object outlives MPI_Finalize in main. */
    REFUSED(tbf_dns_step(shared, 1), TBF_ERROR_ARGUMENT, "MPI_Finalize");
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, world, &unmade), TBF_ERROR_ARGUMENT, "MPI_Finalize");
    OK(tbf_dns_cells(shared, cells));
    tbf_dns_free(shared);
    OK(tbf_dns_step(alone, 1));
    tbf_dns_free(alone);
    return 0;
}
