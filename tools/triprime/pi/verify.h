/* Two independent tests of a computed pi. */
#ifndef PI_VERIFY_H
#define PI_VERIFY_H

#include "job.h"

extern const char pi_digits[]; /* "0" to "z" */

/* Three in that base, and the point. */
const char *whole_part(unsigned base);

/* The hexadecimal places that hold at least as much as that many digits; UINT64_MAX if they are more. */
uint64_t hex_places(uint64_t digits, unsigned base);

/* Tests x / 2^point at the last of those places against Bellard's formula, and result->text against x by a residue.
 * `point` is a multiple of 64, at least 128, and at least 64 bits past those places.
 * TRI_ERR_CHECK comes with result->mismatch. */
TRI_NODISCARD tri_status pi_verify(pi_job *job, pi_result *result, const tri_int *x, uint64_t point);

#endif
