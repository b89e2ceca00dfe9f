/* The smooth wall that is nearest to a particle. */
#ifndef TBF_WALLS_H
#define TBF_WALLS_H

#include "cs_headers.h"

#include "tbf_flow.h"

typedef struct {
    double distance; /* [m] */
    double normal[3]; /* A unit vector into the fluid */
    double friction_velocity; /* [m/s] */
    bool collects; /* Whether a particle that touches it deposits */
} tbf_local_wall;

/* Takes this step's walls and their friction. Every rank calls it. */
void tbf_walls_update(const tbf_flow *flow);

/* False if no smooth wall borders this part of the mesh. */
bool tbf_wall_at(cs_lnum_t cell, const cs_real_t position[3], tbf_local_wall *wall);

#endif
