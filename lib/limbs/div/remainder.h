/* Products by one operand, of which only a part is wanted. Division, roots and radix conversion rest on them.
 * B is 2^64. */
#ifndef TRI_LIMBS_DIV_REMAINDER_H
#define TRI_LIMBS_DIV_REMAINDER_H

#include "limbs/linear/buffer.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/mul.h"

/* An operand for several products of one shape, transformed beforehand where that pays. Threads may share it. */
typedef struct {
    const tri_limb *b;
    size_t bn;
    size_t cyclic;          /* products are modulo B^cyclic - 1; 0 for full ones */
    tri_nat_factor *factor; /* or NULL */
} tri_multiplier;

/* For `uses` products with numbers of up to `an` limbs. It may be ended even after a failure. */
TRI_NODISCARD tri_status tri_multiplier_start(tri_ctx *ctx, tri_multiplier *by, const tri_limb *b, size_t bn, size_t an,
                                              size_t cyclic, size_t uses);
void tri_multiplier_end(tri_multiplier *by);

/* r gets by->cyclic limbs, or else an + by->bn. */
TRI_NODISCARD tri_status tri_multiplier_apply(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an,
                                              const tri_multiplier *by);

/* A cyclic size of at least n that is cheaper than the full product of an by bn limbs, or 0. */
size_t tri_cheaper_cyclic_size(const tri_ctx *ctx, size_t n, size_t an, size_t bn);

/* Finds c - a * b where that is known to lie in [0, B^n - B^(n - 1)), so that the top of the product is not needed.
 * It works modulo B^L - 1; where L is short of n, also modulo B^(n - L), and joins the two. */
typedef struct {
    tri_multiplier by; /* b, folded or cut to the modulus */
    const tri_limb *b;
    size_t bn, n;
    tri_limb *value; /* the result's n limbs, until the next */
    tri_limb *folded_a;
} tri_remainder;

/* The scratch for a remainder of these sizes, or of smaller ones. */
size_t tri_remainder_limbs(size_t n, size_t an, size_t bn);

/* For `uses` remainders with an `a` of up to `an` limbs. Its multiplier is to be ended, even after a failure. */
TRI_NODISCARD tri_status tri_remainder_start(tri_ctx *ctx, tri_remainder *remainder, tri_limb *scratch, size_t n,
                                             const tri_limb *b, size_t bn, size_t an, size_t uses);

/* remainder->value = c - a * b. */
TRI_NODISCARD tri_status tri_remainder_find(tri_ctx *ctx, tri_remainder *remainder, tri_shifted c, const tri_limb *a,
                                            size_t an);

/* One remainder on its own: the same value, in the first n limbs of `scratch`. */
TRI_NODISCARD tri_status tri_nat_remainder(tri_ctx *ctx, tri_limb *scratch, size_t n, tri_shifted c, const tri_limb *a,
                                           size_t an, const tri_limb *b, size_t bn);

#endif
