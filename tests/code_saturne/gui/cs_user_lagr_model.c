/* All that a case from the GUI needs to add. */
#include "cs_headers.h"

#include "tbf_saturne.h"

void cs_user_lagr_model(void)
{
    tbf_saturne_enable();
}
