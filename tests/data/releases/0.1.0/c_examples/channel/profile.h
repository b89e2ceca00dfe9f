/* The mean flow of a plane channel, in wall units. x is along the flow, and y across it. */
#ifndef PROFILE_H
#define PROFILE_H

#include "table.h"

typedef struct {
    table samples; /* From the wall to the centre. */
    int has_stresses;
    double half_height;
} profile;

typedef struct {
    double velocity, k, epsilon;
    double stress[6];   /* xx, yy, zz, xy, xz, yz */
    double gradient[3]; /* The divergence of the stress, or else the gradient of k. */
} local_flow;

/* Reads the columns y_plus, U and epsilon, and either uu, vv, ww and uv, or k. */
profile read_profile(const char *path);

/* The flow at `y`, from 0 to twice the half height. The search starts at `*row`, and updates it. */
void sample_profile(const profile *flow, double y, int *row, local_flow *here);

#endif
