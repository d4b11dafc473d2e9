/* Quotients that are known to leave no remainder. Any other gives a meaningless number, and no harm. B is 2^64. */
#ifndef TRI_LIMBS_DIV_EXACT_H
#define TRI_LIMBS_DIV_EXACT_H

#include "mod/arith.h"

/* q = a / (d 2^zeros) modulo B^n, for n >= 1 and an odd d with that inverse modulo B. q may be a. */
static inline void tri_nat_divide_by_inverse(tri_limb *q, const tri_limb *a, size_t n, tri_limb d, tri_limb inverse,
                                             unsigned zeros)
{
    tri_limb borrow = 0;
    for (size_t i = 0; i + 1 < n; i++) {
        const tri_limb x = (tri_limb)(((tri_u128)a[i + 1] << 64 | a[i]) >> zeros % 64);
        q[i] = (x - borrow) * inverse;
        borrow = tri_mul_high(q[i], d) + (x < borrow);
    }
    q[n - 1] = ((a[n - 1] >> zeros) - borrow) * inverse;
}

/* q = a / d in n >= 1 limbs, for any d >= 1. q may be a. */
static inline void tri_nat_divide_exactly_1(tri_limb *q, const tri_limb *a, size_t n, tri_limb d)
{
    const unsigned zeros = (unsigned)__builtin_ctzll(d);
    tri_nat_divide_by_inverse(q, a, n, d >> zeros, tri_word_inverse(d >> zeros), zeros);
}

/* q = a / d in an - dn + 1 >= 1 limbs, in room for two more. d's top limb is not zero, and q overlaps nothing. */
TRI_NODISCARD tri_status tri_nat_divide_exactly(tri_ctx *ctx, tri_limb *q, const tri_limb *a, size_t an,
                                                const tri_limb *d, size_t dn);

#endif
