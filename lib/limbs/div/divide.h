/* Quotients of natural numbers. B is 2^64.
 *
 * A divisor's top limb is not zero. Outputs overlap nothing, and are garbage after a failure.
 */
#ifndef TRI_LIMBS_DIV_DIVIDE_H
#define TRI_LIMBS_DIV_DIVIDE_H

#include "limbs/div/invert.h"
#include "limbs/linear/linear.h"

enum { TRI_QUOTIENT_ERROR = 4 };

/* q, of a.size + a.shift - dn + 2 >= 2 limbs, is within TRI_QUOTIENT_ERROR of a / d. */
TRI_NODISCARD tri_status tri_nat_divide_roughly(tri_ctx *ctx, tri_limb *q, tri_shifted a, const tri_limb *d, size_t dn);

/* The same with a seed for the divisor's inverse, as for tri_nat_invert_from. */
TRI_NODISCARD tri_status tri_nat_divide_roughly_from(tri_ctx *ctx, tri_limb *q, tri_shifted a, const tri_limb *d,
                                                     size_t dn, tri_inverse_seed *seed);

/* x, of n limbs, is within TRI_QUOTIENT_ERROR of B y for a real y >= 0. Leaves floor(y) or one less from x[1] on, and
 * returns whether it is surely floor(y). */
bool tri_nat_round_down(tri_limb *x, size_t n);

/* q = a / d in an - dn + 1 >= 1 limbs, in room for two more, and the remainder in dn. One may be NULL. */
TRI_NODISCARD tri_status tri_nat_divide(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                        const tri_limb *d, size_t dn);

/* The same quotient, and whether the remainder is zero. */
TRI_NODISCARD tri_status tri_nat_quotient(tri_ctx *ctx, tri_limb *q, bool *exact, const tri_limb *a, size_t an,
                                          const tri_limb *d, size_t dn);

#endif
