/* None of four ranks ever holds a whole field, by the peak of its resident memory. */
#define _POSIX_C_SOURCE 200809L
#include <sys/prctl.h>
#include <sys/resource.h>

#include "shared.h"

static const double FIELD = 8.0 * 64 * 512 * 64;
/* A simulation has eight fields, so a quarter of it is two. */
static const double QUARTER = 2 * FIELD;

static double peak_bytes(void) {
    struct rusage usage;
    EXPECT(getrusage(RUSAGE_SELF, &usage) == 0);
    return 1024.0 * (double)usage.ru_maxrss;
}

/* The first sample of this case takes a spectrum. */
static void make_write_and_load(const char *case_toml) {
    tbf_dns *dns = new_on(MPI_COMM_WORLD, case_toml);
    OK(tbf_dns_step(dns, 1));
    OK(tbf_dns_save(dns, "memory.checkpoint"));
    OK(tbf_dns_write_vtk(dns, "memory.vtr"));
    tbf_dns_free(dns);
    OK(tbf_dns_load_mpi("memory.checkpoint", 1, MPI_Comm_c2f(MPI_COMM_WORLD), &dns));
    tbf_dns_free(dns);
}

int main(void) {
    /* Huge pages would round each allocation up. */
    prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
    MPI_Init(NULL, NULL);
    /* Brings in the code and MPI's buffers. */
    make_write_and_load(SMALL_CASE);
    const double before = peak_bytes();
    make_write_and_load("case = 'isotropic'\ngrid.cells = [64, 512, 64]\ngrid.size = 1");
    const double taken = peak_bytes() - before;
    if (rank_in(MPI_COMM_WORLD) == 0) printf("A rank of four takes %.2f fields.\n", taken / FIELD);
    EXPECT(taken > 0.9 * QUARTER && taken < QUARTER + FIELD);
    return MPI_Finalize();
}
