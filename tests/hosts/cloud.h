/* Particles, and every kind of call on them, for tests that must hold for all. */
#ifndef CLOUD_H
#define CLOUD_H

#include <stddef.h>

#include "expect.h"

/* Enough particles for a handle's threads to share them. */
enum { MANY = 10001 };

typedef enum { SINGLE, FORCES, CLOSURES, ADVANCE } call_kind;

typedef struct {
    call_kind kind;
    int stresses;
    const char *model_option[2], *integrator_option[2];
} scenario;

extern const scenario SCENARIOS[];
extern const size_t SCENARIO_COUNT;

/* It has no padding, so that memcmp compares all that a call could write. */
typedef struct {
    tbf_particle in;
    double stress[6], mean_slip[3], k_gradient[3], state[3];
    double force[3], fluctuating[3], drag_per_slip, drag_rms, time_scale;
    double density, position[3], velocity[3], history[7], eddy_time, wall_distance, friction_velocity;
    double wall_normal[3];
    int64_t flags;
} parcel;

typedef struct {
    call_kind kind;
    int64_t n;
    parcel *parcels;
    tbf_field fields[32];
    int32_t n_fields;
} cloud;

typedef struct {
    tbf_model *model;
    tbf_integrator *integrator;
} handles;

/* Among ordinary particles are those at a wall, at rest, subnormal, and so on. */
cloud new_cloud(const scenario *chosen, int64_t n);
tbf_field *field_of(cloud *particles, int32_t quantity);
void add_field(cloud *particles, int32_t quantity, size_t offset);

/* Sets one more option of the model, unless it is null. */
handles new_handles(const scenario *chosen, const char *option, const char *value);
void free_handles(handles made);

/* Does no floating-point arithmetic of its own, and allocates nothing. */
tbf_status call(handles on, cloud *particles);

/* The cloud after one call on one thread, in the default floating-point mode. */
cloud reference(const scenario *chosen, int64_t n);
int same_bits(const cloud *first, const cloud *second);

#endif
