#include "statistics.h"

#include <math.h>
#include <stdio.h>

/* Bins are equal in the square root of the distance, and so finest at the wall. */
static double edge(const statistics *gathered, int index) {
    const double share = (double)index / BINS;
    return gathered->radius + (gathered->half_height - gathered->radius) * share * share;
}

void record(statistics *gathered, double y, const double velocity[3]) {
    const double side = y > gathered->half_height ? -1 : 1;
    const double from_centre = fabs(y - gathered->half_height);
    const double share = fmax(0, 1 - from_centre / (gathered->half_height - gathered->radius));
    bin *here = &gathered->bins[(int)fmin(BINS * sqrt(share), BINS - 1)];
    const double folded[3] = {velocity[0], side * velocity[1], velocity[2]};
    here->count++;
    here->uv += folded[0] * folded[1];
    for (int axis = 0; axis < 3; axis++) {
        here->sum[axis] += folded[axis];
        here->squares[axis] += folded[axis] * folded[axis];
    }
}

void print_profiles(const statistics *gathered) {
    double total = 0;
    for (int index = 0; index < BINS; index++) total += gathered->bins[index].count;
    const double bulk = total / (gathered->half_height - gathered->radius);

    printf("%9s %14s %8s %8s %8s %8s %8s\n", "y_plus", "concentration", "u_mean", "u_rms", "v_rms",
           "w_rms", "uv");
    for (int index = 0; index < BINS; index++) {
        const bin *here = &gathered->bins[index];
        const double low = edge(gathered, index), high = edge(gathered, index + 1);
        const double count = fmax(here->count, 1);
        double mean[3], rms[3];
        for (int axis = 0; axis < 3; axis++) {
            mean[axis] = here->sum[axis] / count;
            rms[axis] = sqrt(fmax(0, here->squares[axis] / count - mean[axis] * mean[axis]));
        }
        printf("%9.2f %14.4f %8.3f %8.3f %8.3f %8.3f %8.3f\n", (low + high) / 2,
               here->count / (high - low) / bulk, mean[0], rms[0], rms[1], rms[2],
               here->uv / count - mean[0] * mean[1]);
    }
}
