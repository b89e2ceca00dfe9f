/* One time step of all the particles. */
#ifndef TBF_STEP_H
#define TBF_STEP_H

#include <turbforce.h>

/* Replaces the position, velocity and velocity seen that code_saturne has proposed. Every rank
   calls it. Its response times, `taup`, are only passed on to cs_user_lagr_ef. */
void tbf_step(const tbf_integrator *integrator, const double taup[]);

#endif
