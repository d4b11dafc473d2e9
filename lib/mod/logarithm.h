/* Binary logarithms and powers in fixed point. Unlike libm's, their errors are bounded on every system, and they
 * neither read nor change the floating-point state. */
#ifndef TRI_MOD_LOGARITHM_H
#define TRI_MOD_LOGARITHM_H

#include "core/base.h"

enum { TRI_LOG_POINT = 58 };

/* 2^64 log2(x / 2^63) for x >= 2^63. It is never too large, and short by under 2^(64 - bits), for bits <= 60. */
uint64_t tri_log2_fraction(uint64_t x, unsigned bits);

/* 2^63 2^(f / 2^64). It is never too large, and short by under 2^(63 - bits), for bits <= 58. */
uint64_t tri_exp2_fraction(uint64_t f, unsigned bits);

/* 2^TRI_LOG_POINT log2(x) for x >= 1. It is never too large, and short by under 2. */
static inline uint64_t tri_log2(uint64_t x)
{
    const unsigned whole = tri_bit_length(x >> 1);
    return (uint64_t)whole << TRI_LOG_POINT | tri_log2_fraction(x << (63 - whole), 60) >> (64 - TRI_LOG_POINT);
}

#endif
