/* The half-gcd: Euclid's algorithm down to a given length, in subquadratic time. */
#ifndef TRI_LIMBS_GCD_REDUCE_H
#define TRI_LIMBS_GCD_REDUCE_H

#include "limbs/gcd/matrix.h"

/* Up to this length a pair takes Lehmer's steps directly. */
enum { TRI_LEHMER_LIMBS = 40 };

/* Whether a long pair's lesser number, of `size` limbs, is so short that the pair is best started afresh. */
static inline bool tri_is_lopsided_pair(size_t n, size_t size)
{
    return n > TRI_LEHMER_LIMBS && size <= n / 4;
}

/* Whether the difference of two numbers of n limbs is that short. This seldom reads more than a limb of each. */
static inline bool tri_are_close(const tri_limb *a, const tri_limb *b, size_t n)
{
    return n > TRI_LEHMER_LIMBS && tri_nat_cmp(a + n / 4, b + n / 4, n - n / 4) == 0;
}

/* The limbs that the entries of a matrix may reach on the way down to the floor. */
static inline size_t tri_limbs_above(const tri_pair *x, uint64_t floor)
{
    return tri_ceil_div(tri_pair_bits(x) - floor, 64);
}

/* Takes steps on a positive pair, which is longer than `floor` bits, that keep both numbers at least 2^floor. It ends
 * where there is no such step, or within a limb or two of the floor: for a floor of 0, where the numbers are equal or
 * have one limb. m is NULL, or the identity with room for tri_limbs_above, and becomes the matrix of the steps. */
TRI_NODISCARD tri_status tri_reduce(tri_ctx *ctx, tri_pair *x, uint64_t floor, tri_matrix *m);

#endif
