/* Binary logarithms and powers in fixed point. Unlike libm's, their errors are bounded on every system, and they
 * neither read nor change the floating-point state. */
#ifndef TRI_MOD_LOGARITHM_H
#define TRI_MOD_LOGARITHM_H

#include "core/base.h"

/* 2^64 log2(x / 2^63) for x >= 2^63. It is never too large, and short by under 2^(64 - bits), for bits <= 60. */
uint64_t tri_log2_fraction(uint64_t x, unsigned bits);

/* 2^63 2^(f / 2^64). It is never too large, and short by under 2^(63 - bits), for bits <= 58. */
uint64_t tri_exp2_fraction(uint64_t f, unsigned bits);

#endif
