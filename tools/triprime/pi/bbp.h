/* Bits from the middle of pi, with none of those before them and no long arithmetic. */
#ifndef PI_BBP_H
#define PI_BBP_H

#include "job.h"

/* The sum of the formula's rounds from `first` to before `end`, times 2^(position + 128), modulo 2^128 and to within a
 * unit a term. `end` is at most bbp_work(position). */
uint128 bbp_rounds(uint64_t position, uint64_t first, uint64_t end);

/* The work that bbp_bits adds to the job. */
uint64_t bbp_work(uint64_t position);

/* *bits = the 128 bits that follow `position` bits after the point, to within 2^BBP_ERROR_BITS modulo 2^128. */
TRI_NODISCARD tri_status bbp_bits(pi_job *job, uint128 *bits, uint64_t position);
enum { BBP_ERROR_BITS = 40 };

#endif
