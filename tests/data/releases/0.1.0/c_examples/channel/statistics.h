/* The particles' concentration and velocity against the distance from the nearer wall. */
#ifndef STATISTICS_H
#define STATISTICS_H

enum { BINS = 20 };

typedef struct {
    double count, sum[3], squares[3], uv;
} bin;

typedef struct {
    double radius, half_height; /* No particle's centre is nearer to a wall than its radius. */
    bin bins[BINS];
} statistics;

void record(statistics *gathered, double y, const double velocity[3]);
void print_profiles(const statistics *gathered);

#endif
