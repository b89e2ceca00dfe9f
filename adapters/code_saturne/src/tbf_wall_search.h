/* The wall face that is nearest to each cell, on any rank and across periodic faces. */
#ifndef TBF_WALL_SEARCH_H
#define TBF_WALL_SEARCH_H

#include "cs_headers.h"

typedef struct {
    int rank; /* Zero in a serial run. */
    cs_lnum_t face; /* On that rank, or -1 if no wall borders this part of the mesh. */
    double distance; /* From the cell's centre [m] */
    double normal[3]; /* The unit vector from the wall's nearest point to the centre */
} tbf_nearest_face;

/* Every rank calls it. `is_wall` has a value for each boundary face, and `nearest` for each cell. */
void tbf_search_walls(const bool is_wall[], tbf_nearest_face nearest[]);

#endif
