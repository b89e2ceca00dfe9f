/* If the case has its own cs_user_lagr_sde, leave this file out and make the call there. */
#include "cs_headers.h"

#include "tbf_saturne.h"

/* It comes after code_saturne has proposed new positions, and before it tracks the particles. */
void cs_user_lagr_sde(const cs_real_t dt[], cs_real_t taup[], cs_real_3_t tlag[], cs_real_t tempct[])
{
    CS_UNUSED(dt);
    CS_UNUSED(tlag);
    CS_UNUSED(tempct);
    tbf_saturne_advance(taup);
}
