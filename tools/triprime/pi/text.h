/* From pi in binary to digits that are all certain. */
#ifndef PI_TEXT_H
#define PI_TEXT_H

#include "job.h"

/* The bits after the point that so many digits are made from: a multiple of 64, with at least 64 to spare. */
uint64_t point_for(uint64_t digits, unsigned base);

/* Sets the result's text from x / 2^point, where `point` suits the digits and `guard` more. If those leave a digit in
 * doubt, *certain is false and the text means nothing. The text is to be freed even then, and after a failure. */
TRI_NODISCARD tri_status pi_text(pi_job *job, pi_result *result, bool *certain, const tri_int *x, uint64_t point,
                                 uint64_t guard);

#endif
