/* Logarithms and square roots in integers. In floating point they would raise a host's flags, or spring its traps. */
#ifndef TRI_CORE_ESTIMATE_H
#define TRI_CORE_ESTIMATE_H

#include "core/base.h"

enum { TRI_MOST_LOG_PLACES = 57 };

/* log2(x) 2^places for x >= 1: exact for a power of two, and else too great by from 1/2 to 2. Each place, of at most
 * TRI_MOST_LOG_PLACES, takes one product. */
static inline uint64_t tri_log2_above(uint64_t x, unsigned places)
{
    uint64_t log = tri_bit_length(x | 1) - 1, mantissa = x << (63 - log);
    if (tri_is_power_of_two(x))
        return log << places;
    for (unsigned i = 0; i < places; i++) {
        const tri_u128 square = (tri_u128)mantissa * mantissa;
        const bool past_two = square >> 127 != 0;
        log = 2 * log + past_two;
        mantissa = (uint64_t)(past_two ? square >> 64 : square >> 63);
    }
    return log + 2;
}

static inline uint64_t tri_scaled_product(uint64_t a, uint64_t b)
{
    return (uint64_t)((tri_u128)a * b >> 64);
}

/* For x = top / 2^64, from 1/4 to 1: y = 2^62 / sqrt(x), and x y. */
typedef struct {
    uint64_t y, xy;
} tri_root_estimate;

/* A parabola gives 5 bits, and Goldschmidt's steps 19 after two, and 38 after three, from below but for rounding. */
TRI_INLINE tri_root_estimate tri_inverse_root(uint64_t top, int steps)
{
    const uint64_t one = UINT64_C(1) << 62, thousandth = one / 1000;
    uint64_t y =
        2671 * thousandth - tri_scaled_product(top, 3285 * thousandth - tri_scaled_product(top, 1638 * thousandth));
    uint64_t xy = tri_scaled_product(top, y);
#pragma GCC unroll 3
    for (int step = 0; step < steps; step++) {
        const uint64_t factor = 3 * (one / 4) - tri_scaled_product(xy, y);
        xy = tri_scaled_product(xy, factor) << 3;
        y = tri_scaled_product(y, factor) << 3;
    }
    return (tri_root_estimate){y, xy};
}

/* floor(sqrt(a)) for a >= 2^126. x y is the root to over half its bits, and Newton's step leaves it less than 1 short.
 * The small subtractions keep both from above. */
static inline uint64_t tri_wide_sqrt(tri_u128 a)
{
    const tri_root_estimate e = tri_inverse_root((uint64_t)(a >> 64), 3);
    const uint64_t first = (e.xy - 256) << 2;
    const uint64_t root =
        first + ((tri_scaled_product((uint64_t)((a - (tri_u128)first * first) >> 32), e.y) - 16) >> 31);
    return root + (a - (tri_u128)root * root > 2 * (tri_u128)root);
}

/* floor(sqrt(x)), in the same way. */
static inline uint64_t tri_word_sqrt(uint64_t x)
{
    if (x == 0)
        return 0;
    const unsigned shift = (unsigned)__builtin_clzll(x) & ~1U;
    x <<= shift;
    const tri_root_estimate e = tri_inverse_root(x, 2);
    const uint64_t first = (e.xy - 256) >> 30;
    const uint64_t root = first + (tri_scaled_product(x - first * first, e.y) >> 31);
    return (root + (x - root * root > 2 * root)) >> shift / 2;
}

#endif
