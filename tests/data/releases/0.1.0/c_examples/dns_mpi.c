/* The decaying vortex of dns.c, shared among the ranks of an MPI program. Each holds a slab. */
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <turbforce.h>

enum { NX = 32, NY = 32, NZ = 4 };

static const char CASE[] = "case = 'taylor-green'\n"
                           "grid.cells = [32, 32, 4]\n"
                           "flow.reynolds = 10\n"
                           "time.dt = 0.02\n";

static void check(tbf_status status) {
    if (status == TBF_OK) return;
    fprintf(stderr, "%s\n", tbf_last_error());
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
}

int main(int argc, char **argv) {
    int provided, rank;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    tbf_dns *dns;
    int64_t first[3], extents[3];
    check(tbf_dns_new_mpi(CASE, MPI_Comm_c2f(MPI_COMM_WORLD), &dns));
    check(tbf_dns_held_cells(dns, first, extents));

    /* The slabs are cut across y, so that index comes first here. */
    double(*slab)[3][NX][NZ] = calloc((size_t)extents[1], sizeof *slab);
    if (!slab) MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    tbf_array velocity[3];
    for (int axis = 0; axis < 3; axis++) {
        velocity[axis] = (tbf_array){TBF_F64, slab[0][axis], {NX, extents[1], NZ},
                                     {sizeof slab[0][0][0], sizeof slab[0], sizeof(double)}};
    }
    double x[NX + 1], y[NY + 1], time, k;
    check(tbf_dns_faces(dns, 0, x, NX + 1));
    check(tbf_dns_faces(dns, 1, y, NY + 1));
    for (int64_t j = first[1]; j < first[1] + extents[1]; j++)
        for (int i = 0; i < NX; i++)
            for (int l = 0; l < NZ; l++) {
                slab[j - first[1]][0][i][l] = sin(x[i]) * cos((y[j] + y[j + 1]) / 2);
                slab[j - first[1]][1][i][l] = -cos((x[i] + x[i + 1]) / 2) * sin(y[j]);
            }
    check(tbf_dns_set_field(dns, "velocity", velocity, 3));
    check(tbf_dns_step(dns, 50));

    /* Every rank takes part, but only the first has a point. It need not hold that point. */
    double point[3] = {1, 2, 3}, sampled[3];
    const int64_t n = rank == 0;
    const tbf_array points = {TBF_F64, point, {n, 3, 1}, {sizeof point, sizeof point[0], 0}};
    const tbf_array values = {TBF_F64, sampled, {n, 3, 1}, {sizeof sampled, sizeof sampled[0], 0}};
    check(tbf_dns_sample(dns, "velocity", &points, &values));
    check(tbf_dns_get_field(dns, "velocity", velocity, 3));
    check(tbf_dns_quantity(dns, "time", &time));
    check(tbf_dns_quantity(dns, "kinetic_energy", &k));
    tbf_dns_free(dns);

    if (rank == 0) {
        const double decay = exp(-2 * time / 10), u = slab[0][0][NX / 4][0];
        printf("%-16s%10s%10s\n", "", "DNS", "exact");
        printf("%-16s%10.6f%10.6f\n", "kinetic_energy", k, decay * decay / 4);
        printf("%-16s%10.6f%10.6f\n", "u_on_a_face", u, decay * cos(y[1] / 2));
        printf("%-16s%10.6f%10.6f\n", "v_at_a_point", sampled[1], -decay * cos(1) * sin(2));
    }
    free(slab);
    MPI_Finalize();
    return 0;
}
