/* The digits of pi, on the library's public API. */
#ifndef PI_PI_H
#define PI_PI_H

#include "request.h"

/* The largest product has about 0.13 limbs a hexadecimal place, and 0.17 a digit of base 36. It must stay under
 * TRI_MAX_LIMBS. */
#define PI_MAX_DIGITS UINT64_C(100000000000)

/* With this many digits to spare, from base ten up and in a lesser base, at most about one count in 10^15 needs a
 * second attempt. */
enum { PI_GUARD_DIGITS = 16, PI_GUARD_DIGITS_BELOW_TEN = 52 };

/* The time between checkpoints, unless the user chooses another. */
enum { PI_CHECKPOINT_SECONDS = 300 };

/* Uses the context's threads and back end, and changes its other settings. */
TRI_NODISCARD tri_status pi_compute(tri_ctx *ctx, pi_result *result, const pi_request *request);

void pi_result_free(pi_result *result);

/* About the most memory that pi_compute takes, in bytes. */
uint64_t pi_memory_estimate(const pi_request *request, unsigned threads);

/* About the most bytes that a run with checkpoints holds at once: in numbers, as one product, and in checkpoints. */
typedef struct {
    double numbers, product, checkpoints;
} pi_sizes;
pi_sizes pi_disk_estimate(const pi_request *request);

#endif
