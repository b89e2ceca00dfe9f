/* What the MPI hosts have in common. */
#ifndef SHARED_H
#define SHARED_H

#include <mpi.h>

#include "../../hosts/refusal.h"

#define SMALL_CASE "case = 'isotropic'\ngrid.cells = [10, 11, 8]\n"

static inline int rank_in(MPI_Comm ranks) {
    int rank;
    MPI_Comm_rank(ranks, &rank);
    return rank;
}

static inline tbf_dns *new_on(MPI_Comm ranks, const char *case_toml) {
    tbf_dns *dns;
    OK(tbf_dns_new_mpi(case_toml, MPI_Comm_c2f(ranks), &dns));
    return dns;
}

static inline double quantity(tbf_dns *dns, const char *name) {
    double value;
    OK(tbf_dns_quantity(dns, name, &value));
    return value;
}

/* `n` rows of three numbers. */
static inline tbf_array vectors(double rows[][3], int64_t n) {
    return (tbf_array){TBF_F64, rows, {n, 3, 1}, {3 * sizeof(double), sizeof(double), 0}};
}

#endif
