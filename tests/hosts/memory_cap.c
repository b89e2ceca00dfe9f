/* Under any cap on its memory a call succeeds, or says that memory was refused. None aborts the host.
 * It writes its files in the current folder. */
#define _GNU_SOURCE
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"

enum { KIB = 1 << 10, MIB = 1 << 20, POINTS = 300000, REFUSED = 3 };

#define SPHERE "grid.cells_per_diameter = 8\ngrid.size = [8, 4, 4]\nsphere.insertion_time = 0\n"

/* In each, something else takes the most memory. */
static const char *const CASES[] = {
    "case = 'isotropic'\ngrid.cells = 48\nforcing.band = 6\ntime.sample_steps = 1",
    "case = 'taylor-green'\ngrid.cells = [32768, 4, 4]",
    "case = 'taylor-green'\ngrid.cells = [4, 8000, 4]\ntime.sample_steps = 1",
    "case = 'taylor-green'\ngrid.cells = [200, 4, 211]",
    "case = 'channel-dns'\ngrid.cells = 16\ntime.sample_steps = 1\n"
    "particles = { stokes = [1, 5], count = 40000, release_time = 0 }",
    "case = 'sphere-free'\n" SPHERE "threads = 3",
    "case = 'sphere-array'\ngrid.cells = 56\nsphere.volume_fraction = 0.4",
};

static const char *case_toml;
static tbf_dns *dns;
static tbf_model *model;
static char long_text[MIB];
static double numbers[3 * POINTS];

static tbf_status make(void) { return tbf_dns_new(case_toml, &dns); }
static tbf_status load(void) { return tbf_dns_load("saved.tbf", 0, &dns); }
static tbf_status step(void) { return tbf_dns_step(dns, 1); }
static tbf_status measure(void) { return tbf_dns_quantity(dns, "dissipation", numbers); }
static tbf_status save(void) { return tbf_dns_save(dns, "again.tbf"); }
static tbf_status draw(void) { return tbf_dns_write_vtk(dns, "fields.vtr"); }
static tbf_status start_threads(void) { return tbf_model_set(model, "threads", "24"); }

static tbf_status sample(void) {
    const tbf_array points = {TBF_F64, numbers, {POINTS, 3, 1}, {0, 0, 0}};
    const tbf_array values = {TBF_F64, numbers, {POINTS, 3, 1}, {24, 8, 0}};
    numbers[0] = 0.5;
    return tbf_dns_sample(dns, "velocity", &points, &values);
}

static tbf_status replace_velocity(void) {
    tbf_array all = {TBF_F64, numbers, {0}, {0}};
    OK(tbf_dns_cells(dns, all.extents));
    numbers[0] = 0.25;
    return tbf_dns_set_field(dns, "velocity", (tbf_array[]){all, all, all}, 3);
}

/* Reaching the fault in the text counts as success. */
static tbf_status read_through(tbf_status status) {
    return status == TBF_ERROR_RESOURCE || strstr(tbf_last_error(), "memory") ? status : TBF_OK;
}

static tbf_status long_case(void) { return read_through(tbf_dns_new(long_text, &dns)); }
static tbf_status long_option(void) { return read_through(tbf_model_set(model, long_text, long_text)); }
static tbf_status long_file(void) { return read_through(tbf_model_set(model, "coefficient_file", "long.toml")); }

static rlim_t mapped_bytes(void) {
    unsigned long pages;
    FILE *status = fopen("/proc/self/statm", "r");
    EXPECT(fscanf(status, "%lu", &pages) == 1);
    fclose(status);
    return pages * (rlim_t)getpagesize();
}

static int in_a_child(tbf_status (*prepare)(void), tbf_status (*call)(void), rlim_t room) {
    const pid_t child = fork();
    if (child == 0) {
        if (prepare) OK(prepare());
        const rlim_t cap = mapped_bytes() + room;
        EXPECT(setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap}) == 0);
        const tbf_status status = call();
        EXPECT(status == TBF_OK || status == TBF_ERROR_RESOURCE || strstr(tbf_last_error(), "memory"));
        _exit(status == TBF_OK ? EXIT_SUCCESS : REFUSED);
    }
    int status;
    EXPECT(waitpid(child, &status, 0) == child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Raises the cap until the call has succeeded twice: an estimate that is too low fails just there. */
static void sweep(const char *name, tbf_status (*prepare)(void), tbf_status (*call)(void)) {
    int refusals = 0, successes = 0;
    for (rlim_t room = 256 * KIB; successes < 2; room += room / 8 + 256 * KIB) {
        const int outcome = in_a_child(prepare, call, room);
        if (outcome != EXIT_SUCCESS && outcome != REFUSED)
            fprintf(stderr, "%s, with %lu KiB to spare, of:\n%s\n", name, (unsigned long)room / KIB, case_toml);
        EXPECT((outcome == EXIT_SUCCESS || outcome == REFUSED) && room < 2000ul * MIB);
        ++*(outcome == REFUSED ? &refusals : &successes);
    }
    EXPECT(refusals > 0);
}

#define SWEEP(prepare, call) sweep(#call, prepare, call)

static tbf_status make_step_and_save(void) {
    OK(make());
    OK(step());
    return tbf_dns_save(dns, "saved.tbf");
}

int main(void) {
    for (size_t index = 0; index < COUNT(CASES); index++) {
        case_toml = CASES[index];
        /* The parent's heap stays small: room in it would hide a fault. */
        EXPECT(in_a_child(NULL, make_step_and_save, 2000ul * MIB) == EXIT_SUCCESS);
        SWEEP(NULL, make), SWEEP(NULL, load);
        SWEEP(load, step), SWEEP(load, measure), SWEEP(load, save), SWEEP(load, draw);
        SWEEP(load, replace_velocity);
        if (index == 0) SWEEP(load, sample);
    }

    OK(tbf_model_new(0, &model));
    SWEEP(NULL, start_threads);
    const char *const pieces[] = {"a=[[],", "a.b=1\n", "\xff", "a={b=[]}\n"};
    for (size_t index = 0; index < COUNT(pieces); index++) {
        case_toml = pieces[index];
        for (size_t at = 0; at < sizeof long_text - 1; at++) long_text[at] = case_toml[at % strlen(case_toml)];
        FILE *file = fopen("long.toml", "w");
        EXPECT(fputs(long_text, file) >= 0 && fclose(file) == 0);
        SWEEP(NULL, long_case), SWEEP(NULL, long_option), SWEEP(NULL, long_file);
    }
    return 0;
}
