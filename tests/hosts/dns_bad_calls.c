/* A bad call on a simulation names its cause, and changes neither the flow nor the host's memory. */
#define _GNU_SOURCE
#include <math.h>
#include <unistd.h>

#include "refusal.h"
#include "vortex.h"

#define NULL_REFUSED(call, name) REFUSED(call, TBF_ERROR_ARGUMENT, name, "null")

static void bad_cases_make_no_handle(void) {
    tbf_dns *dns = NULL;
    NULL_REFUSED(tbf_dns_new(NULL, &dns), "case_toml");
    NULL_REFUSED(tbf_dns_new("taylor-green", NULL), "dns");
    REFUSED(tbf_dns_new("", &dns), TBF_ERROR_CASE, "case");
    REFUSED(tbf_dns_new("case = 'free-particle'", &dns), TBF_ERROR_CASE, "taylor-green");
    REFUSED(tbf_dns_new("case = 'taylor-green'\ngrid.cels = 8", &dns), TBF_ERROR_CASE, "grid.cels");
    REFUSED(tbf_dns_new("case = 'taylor-green'\ngrid.cells = 32768", &dns), TBF_ERROR_RESOURCE, "32768");
    NULL_REFUSED(tbf_dns_load(NULL, 1, &dns), "path");
    REFUSED(tbf_dns_load("missing", -1, &dns), TBF_ERROR_ARGUMENT, "threads is -1");
    REFUSED(tbf_dns_load("missing", 1, &dns), TBF_ERROR_FILE, "missing");
    EXPECT(dns == NULL);
    tbf_dns_free(NULL);
}

static void bad_arguments(tbf_dns *dns) {
    char text[4] = "old";
    double value = 7, faces[NX] = {7};
    int64_t first[3] = {7};
    NULL_REFUSED(tbf_dns_step(NULL, 1), "dns");
    REFUSED(tbf_dns_step(dns, -1), TBF_ERROR_ARGUMENT, "steps is -1");
    NULL_REFUSED(tbf_dns_is_finished(dns, NULL), "finished");
    NULL_REFUSED(tbf_dns_quantity(dns, NULL, &value), "name");
    NULL_REFUSED(tbf_dns_quantity(dns, "time", NULL), "value");
    REFUSED(tbf_dns_quantity(dns, "disipation", &value), TBF_ERROR_ARGUMENT, "dissipation");
    REFUSED(tbf_dns_quantity_name(tbf_dns_quantity_count(), text, 4), TBF_ERROR_ARGUMENT, "index");
    REFUSED(tbf_dns_quantity_help("colour", text, 4), TBF_ERROR_ARGUMENT, "colour");
    REFUSED(tbf_dns_case(dns, text, 4), TBF_ERROR_ARGUMENT, "capacity is 4");
    NULL_REFUSED(tbf_dns_case_capacity(dns, NULL), "capacity");
    NULL_REFUSED(tbf_dns_cells(dns, NULL), "cells");
    NULL_REFUSED(tbf_dns_held_cells(dns, first, NULL), "extents");
    REFUSED(tbf_dns_faces(dns, 3, faces, NX), TBF_ERROR_ARGUMENT, "axis is 3");
    REFUSED(tbf_dns_faces(dns, 0, faces, NX), TBF_ERROR_ARGUMENT, "11 faces");
    NULL_REFUSED(tbf_dns_faces(dns, 1, NULL, NX), "faces");
    REFUSED(tbf_dns_save(dns, "missing/folder"), TBF_ERROR_FILE, "missing/folder");
    REFUSED(tbf_dns_write_vtk(dns, "missing/folder"), TBF_ERROR_FILE, "missing/folder");
    REFUSED(tbf_dns_save(dns, ""), TBF_ERROR_FILE, "cannot");
    EXPECT(strcmp(text, "old") == 0 && value == 7 && faces[0] == 7 && first[0] == 7);
}

static void bad_arrays(tbf_dns *dns) {
    static flow host, zeros;
    const tbf_array good = C_ARRAY(TBF_F64, host.w);
    tbf_array arrays[] = {C_ARRAY(TBF_F64, host.u), C_ARRAY(TBF_F64, host.v), good};
#define LAST_REFUSED(function, change, words) \
    (change, REFUSED(function(dns, "velocity", arrays, 3), TBF_ERROR_FIELD, "along z", words), \
     arrays[2] = good)
    LAST_REFUSED(tbf_dns_get_field, arrays[2].extents[2] = NZ - 1, "must have [10, 6, 8]");
    LAST_REFUSED(tbf_dns_set_field, arrays[2].extents[0] = NX + 2, "[12, 6, 8]");
    LAST_REFUSED(tbf_dns_set_field, arrays[2].type = TBF_I64, "TBF_F64");
    LAST_REFUSED(tbf_dns_set_field, arrays[2].data = NULL, "null");
    LAST_REFUSED(tbf_dns_get_field, arrays[2].strides[2] = 1, "bytes");
    LAST_REFUSED(tbf_dns_get_field, arrays[2].strides[1] = 8 * (NZ - 1), "overlap");
    LAST_REFUSED(tbf_dns_set_field, arrays[2].strides[0] = INT64_MIN, "memory");
    LAST_REFUSED(tbf_dns_get_field, arrays[2] = arrays[0], "another component");
    REFUSED(tbf_dns_get_field(dns, "speed", arrays, 1), TBF_ERROR_FIELD, "speed", "pressure");
    REFUSED(tbf_dns_get_field(dns, "velocity", arrays, 1), TBF_ERROR_FIELD, "3, not 1");
    REFUSED(tbf_dns_set_field(dns, "u", arrays, 1), TBF_ERROR_FIELD, "as a whole");
    NULL_REFUSED(tbf_dns_get_field(dns, "u", NULL, 1), "arrays");

    double at[2][3] = {{1, 2, 3}, {1, NAN, 3}};
    tbf_array points = {TBF_F64, at, {2, 3, 1}, {24, 8, 0}};
    const tbf_array values = {TBF_F64, host.p, {2, 1, 1}, {8, 0, 0}};
    REFUSED(tbf_dns_sample(dns, "u", &points, &values), TBF_ERROR_ARGUMENT, "point 1");
    REFUSED(tbf_dns_sample(dns, "velocity", &points, &values), TBF_ERROR_FIELD, "[2, 3, 1]");
    NULL_REFUSED(tbf_dns_sample(dns, "u", NULL, &values), "points");
    points.extents[0] = -2;
    REFUSED(tbf_dns_sample(dns, "u", &points, &values), TBF_ERROR_FIELD, "[-2, 3, 1]");
    EXPECT(memcmp(&host, &zeros, sizeof host) == 0);

    host.w[NX - 1][NY - 1][NZ - 1] = INFINITY;
    REFUSED(set_velocity(dns, &host), TBF_ERROR_ARGUMENT, "inf", "[9, 5, 7]");
}

static void a_diverged_run_keeps_its_last_checkpoint(void) {
    char path[] = "/tmp/turbforce-XXXXXX";
    tbf_dns *dns = new_vortex("time.dt = 50"), *loaded = NULL;
    EXPECT(close(mkstemp(path)) == 0);
    OK(tbf_dns_save(dns, path));
    REFUSED(tbf_dns_step(dns, 1000), TBF_ERROR_DIVERGED, "step");
    REFUSED(tbf_dns_step(dns, 1), TBF_ERROR_DIVERGED, "step");
    REFUSED(set_velocity(dns, &(flow){0}), TBF_ERROR_DIVERGED, "step");
    REFUSED(tbf_dns_save(dns, path), TBF_ERROR_DIVERGED, "step");
    OK(tbf_dns_load(path, 0, &loaded));
    EXPECT(truncate(path, 5000) == 0);
    REFUSED(tbf_dns_load(path, 0, &loaded), TBF_ERROR_FILE, path, "damaged");
    EXPECT(unlink(path) == 0);
    tbf_dns_free(dns), tbf_dns_free(loaded);
}

int main(void) {
    const flow expected = vortex_after(4);
    tbf_dns *dns = new_vortex("");
    OK(tbf_dns_step(dns, 2));
    bad_cases_make_no_handle();
    bad_arguments(dns);
    bad_arrays(dns);
    OK(tbf_dns_step(dns, 2));
    EXPECT(has_flow(dns, &expected));
    tbf_dns_free(dns);
    a_diverged_run_keeps_its_last_checkpoint();
    return 0;
}
