/* A small simulation, and copies of its fields. Nothing here does floating-point arithmetic. */
#ifndef VORTEX_H
#define VORTEX_H

#include <string.h>

#include "expect.h"

enum { NX = 10, NY = 6, NZ = 8 };

#define C_ARRAY(type, u) {type, u, {NX, NY, NZ}, {sizeof u[0], sizeof u[0][0], sizeof u[0][0][0]}}

typedef struct {
    double u[NX][NY][NZ], v[NX][NY][NZ], w[NX][NY][NZ], p[NX][NY][NZ];
} flow;

static inline tbf_dns *new_case(const char *kind, const char *more_keys) {
    char text[512];
    tbf_dns *dns;
    snprintf(text, sizeof text, "case = '%s'\ngrid.cells = [10, 6, 8]\n%s", kind, more_keys);
    OK(tbf_dns_new(text, &dns));
    return dns;
}

static inline tbf_dns *new_vortex(const char *more_keys) {
    return new_case("taylor-green", more_keys);
}

static inline void get_flow(const tbf_dns *dns, flow *to) {
    const tbf_array arrays[] = {C_ARRAY(TBF_F64, to->u), C_ARRAY(TBF_F64, to->v),
                                C_ARRAY(TBF_F64, to->w), C_ARRAY(TBF_F64, to->p)};
    OK(tbf_dns_get_field(dns, "velocity", arrays, 3));
    OK(tbf_dns_get_field(dns, "pressure", arrays + 3, 1));
}

static inline tbf_status set_velocity(tbf_dns *dns, flow *from) {
    const tbf_array arrays[] = {C_ARRAY(TBF_F64, from->u), C_ARRAY(TBF_F64, from->v),
                                C_ARRAY(TBF_F64, from->w)};
    return tbf_dns_set_field(dns, "velocity", arrays, 3);
}

/* Whether it has these fields, to the bit. */
static inline int has_flow(const tbf_dns *dns, const flow *expected) {
    flow now;
    get_flow(dns, &now);
    return memcmp(&now, expected, sizeof now) == 0;
}

/* On one thread, and without a break. */
static inline flow vortex_after(int64_t steps) {
    flow values;
    tbf_dns *dns = new_vortex("");
    OK(tbf_dns_step(dns, steps));
    get_flow(dns, &values);
    tbf_dns_free(dns);
    return values;
}

#endif
