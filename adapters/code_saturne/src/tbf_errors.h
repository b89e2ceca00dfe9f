/* Stopping a run with its reason, which code_saturne writes to the file `error`. */
#ifndef TBF_ERRORS_H
#define TBF_ERRORS_H

#include "cs_headers.h"

#include <turbforce.h>

static inline void tbf_refuse_if(bool condition, const char *reason)
{
    if (condition)
        bft_error(__FILE__, __LINE__, 0, "turbforce: %s", reason);
}

static inline void tbf_require_success(tbf_status status)
{
    tbf_refuse_if(status != TBF_OK, tbf_last_error());
}

#endif
