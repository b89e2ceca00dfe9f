/* Run 1565 of Lyn (1988), in SI units. x is streamwise, and y is the height above the bed. */
#ifndef FLUME_H
#define FLUME_H

/* OWN_DEFAULT and OWN_COMPLETE are the two forms of code_saturne's Langevin model. */
enum { TURBFORCE, OWN_DEFAULT, OWN_COMPLETE };
#define PARTICLE_MODEL TURBFORCE
/* code_saturne's iturb: 21 is k-epsilon, 31 is Rij-epsilon SSG, and 60 is k-omega SST. */
#define TURBULENCE_MODEL 21

#define DEPTH 0.0645
#define FRICTION_VELOCITY 0.0358
#define WATER_DENSITY 1000.0
#define KINEMATIC_VISCOSITY 1e-6

#define GRAIN_DIAMETER 1.5e-4
#define GRAIN_DENSITY 2650.0
#define GRAIN_COUNT 2000
/* The top of the bed load, which returns as many grains as it receives. */
#define REFERENCE_HEIGHT (0.05 * DEPTH)

#define TIME_STEP (0.1 * REFERENCE_HEIGHT / FRICTION_VELOCITY)
/* The flow develops, the grains are released and settle into their profile, and that is sampled. */
#define RELEASE_STEP 4000
#define SAMPLING_STEP 5600
#define LAST_STEP 8000

#endif
