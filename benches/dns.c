/* A DNS step against one FFTW transform of the same grid, there and back, on the same threads. */
#define _DEFAULT_SOURCE
#include <fftw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "timing.h"

enum { THREADS = 2, NX = 400, NY = 200, NZ = 200, ROUNDS = 9 };
static const int64_t CELLS = (int64_t)NX * NY * NZ;

/* What a step must read from main memory and write to it, in bytes for each cell. The predictor
 * has u, v, w and their histories both ways and reads p; the divergence reads u, v, w and has the
 * spectrum both ways, as does the solve along y; the correction reads it, and has u, v, w and p
 * both ways. Crank-Nicolson has u, v, w both ways once more. */
enum { EXPLICIT_BYTES = 8 * (13 + 5 + 2 + 9), IMPLICIT_BYTES = EXPLICIT_BYTES + 8 * 6 };

static void step(void *dns) { check(tbf_dns_step(dns, 1)); }

/* A simulation, and the memory that it took. */
static rival simulation(const char *name, const char *keys, int64_t cells, double *bytes) {
    char text[1024];
    snprintf(text, sizeof text, "threads = %d\n%s", THREADS, keys);
    const double before = resident_bytes();
    tbf_dns *dns;
    check(tbf_dns_new(text, &dns));
    check(tbf_dns_step(dns, 2));
    if (bytes) *bytes = resident_bytes() - before;
    return (rival){name, step, dns, cells, 0};
}

static void transform_pair(void *plans) {
    fftw_execute(((fftw_plan *)plans)[0]);
    fftw_execute(((fftw_plan *)plans)[1]);
}

static rival fftw_pair(void) {
    static fftw_plan plans[2];
    double *values = fftw_alloc_real((size_t)CELLS);
    fftw_complex *modes = fftw_alloc_complex((size_t)(NX / 2 + 1) * NY * NZ);
    if (!values || !modes || !fftw_init_threads()) exit(EXIT_FAILURE);
    fftw_plan_with_nthreads(THREADS);
    plans[0] = fftw_plan_dft_r2c_3d(NZ, NY, NX, values, modes, FFTW_MEASURE);
    plans[1] = fftw_plan_dft_c2r_3d(NZ, NY, NX, modes, values, FFTW_MEASURE);
    /* Zeros, since each pair multiplies the values by their count. */
    memset(values, 0, (size_t)CELLS * sizeof *values);
    return (rival){"FFTW r2c + c2r", transform_pair, plans, CELLS, 0};
}

/* Reads and writes four fields, as the correction does: 64 bytes for each cell. */
static void stream(void *fields) {
    double *values = fields;
#pragma omp parallel for num_threads(THREADS)
    for (int64_t cell = 0; cell < CELLS; cell++) {
        for (int field = 0; field < 4; field++) values[cell + field * CELLS] += 1;
    }
}

static rival memory_stream(void) {
    const size_t bytes = 4 * (size_t)CELLS * sizeof(double);
    void *fields = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (fields == MAP_FAILED) exit(EXIT_FAILURE);
    madvise(fields, bytes, MADV_HUGEPAGE);
    return (rival){"four fields, read and written", stream, fields, CELLS, 0};
}

#define BOX "case = 'isotropic'\ngrid.cells = [400, 200, 200]\n"
#define UNFORCED BOX "forcing.scheme = 'none'\n"
#define UNSAMPLED "time.sample_steps = 1e9\n"

/* Returns the Crank-Nicolson simulation. */
static rival flow_alone(rival pair) {
    enum { PAIR, STREAM, IMPLICIT, EXPLICIT, COUNT };
    double bytes;
    rival rivals[COUNT] = {
        pair,
        memory_stream(),
        simulation("Crank-Nicolson", UNFORCED UNSAMPLED, CELLS, &bytes),
        simulation("explicit", UNFORCED UNSAMPLED "time.viscous_scheme = 'explicit'", CELLS, NULL),
    };
    printf("DNS at %d x %d x %d on %d threads, for one cell\n", NX, NY, NZ, THREADS);
    race(rivals, COUNT, ROUNDS);
    const double implicit = rivals[IMPLICIT].nanoseconds, explicit = rivals[EXPLICIT].nanoseconds;
    const double bandwidth = 64 / rivals[STREAM].nanoseconds;
    report("Crank-Nicolson step, in FFTW pairs", implicit / rivals[PAIR].nanoseconds, -1.3);
    report("explicit step, in FFTW pairs", explicit / rivals[PAIR].nanoseconds, -1.4);
    report("bytes a cell", bytes / (double)CELLS, -90);
    printf("  of the measured %.0f GB/s, Crank-Nicolson moves %.0f%% and explicit %.0f%%\n",
           bandwidth, 100 * IMPLICIT_BYTES / implicit / bandwidth,
           100 * EXPLICIT_BYTES / explicit / bandwidth);
    tbf_dns_free(rivals[EXPLICIT].context);
    return rivals[IMPLICIT];
}

/* The sphere's cases have the same grid. Each holds its sphere from the start. */
#define SPHERE UNSAMPLED "grid.cells_per_diameter = 20\n"

static void additions(rival pair, rival plain) {
    enum { PAIR, PLAIN, FORCED, UNIFORM, WHOLE, COUNT };
    double bytes;
    rival rivals[COUNT] = {
        pair,
        plain,
        simulation("with forcing", BOX UNSAMPLED, CELLS, NULL),
        simulation("with a sphere and a uniform precursor", SPHERE "case = 'sphere-uniform'", CELLS,
                   NULL),
        simulation("the paper's set-up: a sphere, two flows and forcing",
                   SPHERE "case = 'sphere-turbulent'\nsphere.insertion_time = 0", CELLS, &bytes),
    };
    race(rivals, COUNT, ROUNDS);
    const double step_alone = rivals[PLAIN].nanoseconds;
    report("a step with forcing, over one without", rivals[FORCED].nanoseconds / step_alone, -1.1);
    report("with the sphere, over one without", rivals[UNIFORM].nanoseconds / step_alone, -1.05);
    report("the paper's set-up, in FFTW pairs", rivals[WHOLE].nanoseconds / rivals[PAIR].nanoseconds,
           -4.5);
    report("its memory in GB", bytes / 1e9, -3);
    for (int one = PLAIN; one < COUNT; one++) tbf_dns_free(rivals[one].context);
}

/* Free spheres of 16 cells in a channel, on the same grid. Twice as many must cost twice as much. */
#define SUSPENSION UNSAMPLED "case = 'sphere-suspension'\ngrid.size = [25, 12.5, 12.5]\nsphere.count = "

static void suspensions(rival plain) {
    enum { PLAIN, ONE, HALF, ALL, COUNT };
    rival rivals[COUNT] = {
        plain,
        simulation("a channel with one sphere", SUSPENSION "1", CELLS, NULL),
        simulation("with 500 spheres", SUSPENSION "500", CELLS, NULL),
        simulation("with 1,000 spheres", SUSPENSION "1000", CELLS, NULL),
    };
    race(rivals, COUNT, ROUNDS);
    const double all = rivals[ALL].nanoseconds, empty = rivals[ONE].nanoseconds;
    report("1,000 spheres, over the step without", all / rivals[PLAIN].nanoseconds, -1.8);
    report("the cost of 1,000 spheres, over that of 500", (all - empty) / (rivals[HALF].nanoseconds - empty), 0);
    for (int one = ONE; one < COUNT; one++) tbf_dns_free(rivals[one].context);
}

static void sizes(void) {
    static const int GRIDS[][3] = {{64, 64, 64}, {128, 128, 128}, {256, 256, 256}, {NX, NY, NZ}};
    enum { COUNT = sizeof GRIDS / sizeof *GRIDS };
    char names[COUNT][32], keys[256];
    rival rivals[COUNT];
    for (int grid = 0; grid < COUNT; grid++) {
        const int *cells = GRIDS[grid];
        snprintf(names[grid], sizeof names[grid], "[%d, %d, %d]", cells[0], cells[1], cells[2]);
        snprintf(keys, sizeof keys, "case = 'taylor-green'\ngrid.cells = %s\n" UNSAMPLED, names[grid]);
        rivals[grid] = simulation(names[grid], keys, (int64_t)cells[0] * cells[1] * cells[2], NULL);
    }
    puts("A Crank-Nicolson step, for one cell");
    race(rivals, COUNT, ROUNDS);
    for (int grid = 0; grid < COUNT; grid++) tbf_dns_free(rivals[grid].context);
}

/* The isotropic case samples every tenth step, and takes a spectrum every hundredth. */
static void hundred_steps(void *dns) { check(tbf_dns_step(dns, 100)); }

static void statistics(void) {
#define CUBE "case = 'isotropic'\ngrid.cells = 128\n"
    const int64_t cells = 100 * 128 * 128 * 128;
    rival rivals[2] = {simulation("forced, 128 x 128 x 128", CUBE UNSAMPLED, cells, NULL),
                       simulation("the same, with history and spectra", CUBE, cells, NULL)};
    rivals[0].run = rivals[1].run = hundred_steps;
    race(rivals, 2, 3);
    report("with them over without", rivals[1].nanoseconds / rivals[0].nanoseconds, 0);
    for (int one = 0; one < 2; one++) tbf_dns_free(rivals[one].context);
}

int main(void) {
    const rival pair = fftw_pair();
    const rival plain = flow_alone(pair);
    suspensions(plain);
    additions(pair, plain);
    sizes();
    statistics();
    return 0;
}
