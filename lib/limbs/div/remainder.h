/* Remainders c - a * b that are known to be short, as in division and roots. B is 2^64. */
#ifndef TRI_LIMBS_DIV_REMAINDER_H
#define TRI_LIMBS_DIV_REMAINDER_H

#include "limbs/linear/buffer.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/prepared.h"

/* Finds c - a * b where that is known to lie in [0, B^n - B^(n - 1)), so that the top of the product is not needed.
 * It works modulo B^L - 1; where L is short of n, also modulo B^(n - L), and joins the two. */
typedef struct {
    tri_nat_prepared by; /* b, folded or cut to the modulus */
    const tri_limb *b;
    size_t bn, n;
    tri_limb *value; /* the result's n limbs, until the next */
    tri_limb *folded_a;
} tri_remainder;

/* The scratch for a remainder of these sizes, or of smaller ones. */
size_t tri_remainder_limbs(size_t n, size_t an, size_t bn);

/* For `uses` remainders with an `a` of up to `an` limbs. Its operand `by` is to be released, even after a failure. */
TRI_NODISCARD tri_status tri_remainder_start(tri_ctx *ctx, tri_remainder *remainder, tri_limb *scratch, size_t n,
                                             const tri_limb *b, size_t bn, size_t an, size_t uses);

/* remainder->value = c - a * b. */
TRI_NODISCARD tri_status tri_remainder_find(tri_ctx *ctx, tri_remainder *remainder, tri_shifted c, const tri_limb *a,
                                            size_t an);

/* One remainder on its own: the same value, in the first n limbs of `scratch`. */
TRI_NODISCARD tri_status tri_nat_remainder(tri_ctx *ctx, tri_limb *scratch, size_t n, tri_shifted c, const tri_limb *a,
                                           size_t an, const tri_limb *b, size_t bn);

/* The same at *value, in a buffer that is to be closed, even after a failure. Under a tight memory limit it takes the
 * full product, which needs half the scratch. */
TRI_NODISCARD tri_status tri_nat_remainder_in(tri_ctx *ctx, tri_buffer *buffer, tri_limb **value, size_t n,
                                              tri_shifted c, const tri_limb *a, size_t an, const tri_limb *b,
                                              size_t bn);

#endif
