/* Greatest common divisors of natural numbers, and their cofactors. B is 2^64.
 *
 * an >= bn >= 1, and no top limb is zero. Outputs overlap nothing, may get leading zeros, and are garbage after a
 * failure. The scratch is linear in bn, however long a is.
 */
#ifndef TRI_LIMBS_GCD_GCD_H
#define TRI_LIMBS_GCD_GCD_H

#include "core/context.h"

/* g has bn limbs. */
TRI_NODISCARD tri_status tri_nat_gcd(tri_ctx *ctx, tri_limb *g, const tri_limb *a, size_t an, const tri_limb *b,
                                     size_t bn);

/* The same for one limb b, and an a that is too short to need a poll. */
tri_limb tri_gcd_with_word(const tri_limb *a, size_t an, tri_limb b);

/* g = u a - v b, or its negative, for the least u and v. Where a = b, u is 0. */
typedef struct {
    tri_limb *g; /* bn limbs */
    tri_limb *u; /* bn limbs, or NULL */
    tri_limb *v; /* an limbs in room for two more, or NULL */
    bool negative;
} tri_bezout;

TRI_NODISCARD tri_status tri_nat_gcd_extended(tri_ctx *ctx, tri_bezout *r, const tri_limb *a, size_t an,
                                              const tri_limb *b, size_t bn);

#endif
