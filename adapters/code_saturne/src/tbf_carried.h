/* What each particle carries for the library, in its user variables. */
#ifndef TBF_CARRIED_H
#define TBF_CARRIED_H

#include "cs_headers.h"

typedef struct {
    cs_real_t id; /* A whole number from 1, or 0 until it has been given. */
    cs_real_t state[3];
    /* As the last step left them, before any boundary turned them [m/s]. */
    cs_real_t velocity[3];
    cs_real_t seen_velocity[3];
} tbf_carried;

/* Appends these to the user variables. */
void tbf_carried_reserve(void);

/* Whether they are still the last of the user variables. */
bool tbf_carried_is_reserved(void);

tbf_carried *tbf_carried_by(cs_lnum_t particle);

/* Catches up with restarts, injections and boundaries since the last step. Every rank calls it. */
void tbf_carried_update(void);

#endif
