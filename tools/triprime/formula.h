/* Words as they are written in work with primes: 0x3f40f80000000001, 2^40*3^2*7, 2^64-59, 2^61.99. */
#ifndef TRIPRIME_FORMULA_H
#define TRIPRIME_FORMULA_H

#include <stdbool.h>
#include <stdint.h>

/* A sum or difference of products of powers of numbers, each a count (see count.h) or hex. A power with a fractional
 * exponent is rounded down. If `bound` is set, 2^64 reads as 2^64 - 1. False after a message about `what`. */
bool read_formula(uint64_t *value, const char *what, const char *text, bool bound);

#endif
