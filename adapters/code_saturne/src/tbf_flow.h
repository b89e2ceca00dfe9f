/* The solver's flow at a particle, from the values and gradients in its cell. */
#ifndef TBF_FLOW_H
#define TBF_FLOW_H

#include "cs_headers.h"

#include <turbforce.h>

/* In SI units, and in the library's order of components. */
typedef struct {
    double density, kinematic_viscosity;
    double velocity[3];
    double acceleration[3];
    double energy[6];       /* k, or the Reynolds stresses */
    double energy_slope[3]; /* The gradient of k, or the divergence of the stresses */
    double dissipation;     /* epsilon or omega */
} tbf_local_flow;

/* It holds for one time step. */
typedef struct {
    /* Which quantities the last three members of a tbf_local_flow are. */
    TBF_FIELD energy_quantity, slope_quantity, dissipation_quantity;
    /* Null where the turbulence model has none. */
    const cs_field_t *k, *stress, *dissipation;
    cs_real_33_t *velocity_gradient;
    cs_real_3_t *k_gradient, *dissipation_gradient;
    cs_real_63_t *stress_gradient;
} tbf_flow;

/* Every rank calls it. */
tbf_flow tbf_flow_new(void);

void tbf_flow_free(tbf_flow *flow);

tbf_local_flow tbf_flow_at(const tbf_flow *flow, cs_lnum_t cell, const cs_real_t position[3]);

/* From the shear stress that the solver applies at a boundary face [m/s]. */
double tbf_flow_friction_velocity(const tbf_flow *flow, cs_lnum_t face);

#endif
