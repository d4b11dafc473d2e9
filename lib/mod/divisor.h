/* Remainders by any m >= 1 without a division each. */
#ifndef TRI_MOD_DIVISOR_H
#define TRI_MOD_DIVISOR_H

#include "mod/reciprocal.h"

typedef struct {
    uint64_t m, shifted, reciprocal;
    unsigned shift;
} tri_word_divisor;

static inline tri_word_divisor tri_word_divisor_make(uint64_t m)
{
    const unsigned shift = (unsigned)__builtin_clzll(m);
    return (tri_word_divisor){m, m << shift, tri_reciprocal_1(m << shift), shift};
}

/* (high * 2^64 + low) modulo m, for high < m. */
static inline uint64_t tri_word_divisor_reduce(const tri_word_divisor *d, uint64_t high, uint64_t low)
{
    uint64_t rest = tri_funnel(high, low, d->shift);
    tri_divide_2_by_1(&rest, low << d->shift, d->shifted, d->reciprocal);
    return rest >> d->shift;
}

#endif
