/* Pi as a binary fixed-point number. */
#ifndef PI_VALUE_H
#define PI_VALUE_H

#include "job.h"

/* Sets x to within 2 of pi 2^point. */
TRI_NODISCARD tri_status pi_value(pi_job *job, tri_int *x, uint64_t point);

#endif
