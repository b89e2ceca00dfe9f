/* turbforce's integrator in place of code_saturne's own particle motion. */
#ifndef TBF_SATURNE_H
#define TBF_SATURNE_H

/* Call this last in cs_user_lagr_model. It chooses the preset general, and appends the adapter's
   variables to the particles' user variables. */
void tbf_saturne_enable(void);

/* Then sets any option of the model or the integrator. A bad one stops the run. */
void tbf_saturne_set(const char *option, const char *value);

/* Moves the particles through the time step. Call it from cs_user_lagr_sde with that routine's
   taup, as tbf_hook.c does. Without tbf_saturne_enable it does nothing. */
void tbf_saturne_advance(const double taup[]);

#endif
