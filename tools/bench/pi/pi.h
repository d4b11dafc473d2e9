/* Pi, as the suites compute it. */
#ifndef BENCH_PI_H
#define BENCH_PI_H

#include "../../triprime/pi/pi.h"

/* Decimal digits, with a context of its own. Frees the result's old text first. */
void compute_pi(pi_result *result, uint64_t digits, const char *backend, unsigned threads);

#endif
