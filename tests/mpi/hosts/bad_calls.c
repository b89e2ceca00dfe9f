/* One of three ranks makes a mistake. All hear of it, and go on as if the call had not been made. */
#include <math.h>

#include "shared.h"

static int is_odd_one;
#define ONE(wrong, right) (is_odd_one ? (wrong) : (right))

static void making(void) {
    const int64_t world = MPI_Comm_c2f(MPI_COMM_WORLD);
    tbf_dns *dns = NULL;
    REFUSED(tbf_dns_new_mpi(ONE(NULL, SMALL_CASE), world, &dns), TBF_ERROR_ARGUMENT, "on rank 1",
            "case_toml");
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, world, ONE(NULL, &dns)), TBF_ERROR_ARGUMENT, "dns is a null");
    REFUSED(tbf_dns_new_mpi(ONE("case = 1", SMALL_CASE), world, &dns), TBF_ERROR_CASE, "on rank 1");
    REFUSED(tbf_dns_new_mpi(ONE(SMALL_CASE "initial.seed = 2", SMALL_CASE), world, &dns),
            TBF_ERROR_CASE, "different cases");
    REFUSED(tbf_dns_new_mpi("case = 'taylor-green'\ngrid.cells = [8, 5, 8]", world, &dns),
            TBF_ERROR_CASE, "3 ranks are too many", "2 at most");
    REFUSED(tbf_dns_new_mpi("case = 'taylor-green'\ngrid.cells = 32768", world, &dns),
            TBF_ERROR_RESOURCE, "PB of memory");
    REFUSED(tbf_dns_new_mpi(SMALL_CASE "threads = 2", world, &dns), TBF_ERROR_RESOURCE,
            "MPI_THREAD_FUNNELED");
    REFUSED(tbf_dns_load_mpi("missing", 0, world, &dns), TBF_ERROR_FILE, "missing");
    REFUSED(tbf_dns_load_mpi("missing", ONE(-1, 0), world, &dns), TBF_ERROR_ARGUMENT, "threads is -1");
    REFUSED(tbf_dns_load_mpi(ONE("a", "b"), 0, world, &dns), TBF_ERROR_ARGUMENT, "different");
    EXPECT(dns == NULL);
}

static void communicators(void) {
    MPI_Comm side, both;
    tbf_dns *dns;
    MPI_Comm_split(MPI_COMM_WORLD, is_odd_one, 0, &side);
    MPI_Intercomm_create(side, 0, MPI_COMM_WORLD, !is_odd_one, 0, &both);
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, MPI_Comm_c2f(both), &dns), TBF_ERROR_ARGUMENT, "two groups");
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, MPI_Comm_c2f(MPI_COMM_NULL), &dns), TBF_ERROR_ARGUMENT,
            "MPI_COMM_NULL");
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, (int64_t)1 << 40, &dns), TBF_ERROR_ARGUMENT, "MPI_Comm_c2f");
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, 12345, &dns), TBF_ERROR_ARGUMENT, "12345", "MPI_Comm_c2f");
    const int64_t freed = MPI_Comm_c2f(both);
    MPI_Comm_free(&both);
    REFUSED(tbf_dns_new_mpi(SMALL_CASE, freed, &dns), TBF_ERROR_ARGUMENT, "does not know");

    MPI_Errhandler handler;
    MPI_Comm_get_errhandler(MPI_COMM_WORLD, &handler);
    EXPECT(handler == MPI_ERRORS_ARE_FATAL);
}

static void calls(tbf_dns *dns) {
    double value;
    REFUSED(tbf_dns_step(dns, ONE(-1, 1)), TBF_ERROR_ARGUMENT, "on rank 1: steps is -1");
    REFUSED(tbf_dns_step(dns, ONE(2, 1)), TBF_ERROR_ARGUMENT, "different count");
    REFUSED(ONE(tbf_dns_quantity(dns, "time", &value), tbf_dns_step(dns, 1)), TBF_ERROR_ARGUMENT,
            "different calls");
    REFUSED(tbf_dns_quantity(dns, ONE("time", "dissipation"), &value), TBF_ERROR_ARGUMENT, "name");
    REFUSED(tbf_dns_quantity(dns, "dissipation", ONE(NULL, &value)), TBF_ERROR_ARGUMENT, "value");
    REFUSED(tbf_dns_save(dns, ONE("a", "b")), TBF_ERROR_ARGUMENT, "path");
    REFUSED(tbf_dns_save(dns, "missing/a"), TBF_ERROR_FILE, "missing/a");
    REFUSED(tbf_dns_write_vtk(dns, ONE(NULL, "a.vtr")), TBF_ERROR_ARGUMENT, "path is a null");
}

static void arrays(tbf_dns *dns) {
    int64_t first[3], held[3];
    double pressure = ONE(NAN, 1), place[1][3] = {{1, ONE(INFINITY, 1), 1}}, found[1][3] = {{7}};
    OK(tbf_dns_held_cells(dns, first, held));
    tbf_array array = {TBF_F64, &pressure, {held[0], held[1], held[2]}, {0, 0, 0}};
    REFUSED(tbf_dns_set_field(dns, "pressure", &array, 1), TBF_ERROR_ARGUMENT, "NaN", "[0, 3, 0]");
    REFUSED(tbf_dns_set_field(dns, ONE(NULL, "pressure"), &array, 1), TBF_ERROR_ARGUMENT, "name");
    array.extents[1] += is_odd_one;
    REFUSED(tbf_dns_set_field(dns, "pressure", &array, 1), TBF_ERROR_FIELD, "on rank 1", "extents");

    const tbf_array points = vectors(place, 1), values = vectors(found, 1);
    REFUSED(tbf_dns_sample(dns, "velocity", &points, &values), TBF_ERROR_ARGUMENT, "rank 1: point 0");
    REFUSED(tbf_dns_sample(dns, "velocity", &points, ONE(NULL, &values)), TBF_ERROR_ARGUMENT, "values");
    REFUSED(tbf_dns_sample(dns, ONE("u", "v"), &points, &values), TBF_ERROR_ARGUMENT, "different");
    EXPECT(found[0][0] == 7);
}

int main(void) {
    MPI_Init(NULL, NULL);
    is_odd_one = rank_in(MPI_COMM_WORLD) == 1;
    making();
    communicators();

    tbf_dns *troubled = new_on(MPI_COMM_WORLD, ONE(SMALL_CASE "# A comment.", SMALL_CASE));
    tbf_dns *calm = new_on(MPI_COMM_WORLD, SMALL_CASE);
    calls(troubled);
    arrays(troubled);
    OK(tbf_dns_step(troubled, 3));
    OK(tbf_dns_step(calm, 3));
    EXPECT(quantity(troubled, "dissipation") == quantity(calm, "dissipation"));
    tbf_dns_free(troubled);
    tbf_dns_free(calm);

    tbf_dns *unstable = new_on(MPI_COMM_WORLD, SMALL_CASE "time.dt = 1");
    REFUSED(tbf_dns_step(unstable, 1000), TBF_ERROR_DIVERGED, "diverged");
    tbf_dns_free(unstable);
    return MPI_Finalize();
}
