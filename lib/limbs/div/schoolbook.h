/* Division one quotient limb at a time. B is 2^64, and a divisor's top limb is not zero. */
#ifndef TRI_LIMBS_DIV_SCHOOLBOOK_H
#define TRI_LIMBS_DIV_SCHOOLBOOK_H

#include "core/context.h"
#include "limbs/linear/linear.h"

/* q = (high B^n + a) / d in n limbs, for high < d. Returns the remainder. q may be a, or NULL. */
tri_limb tri_nat_divide_1(tri_limb *q, tri_limb high, const tri_limb *a, size_t n, tri_limb d);

/* q = a / d in a.size + a.shift - dn + 1 >= 1 limbs, and, unless r is NULL, the remainder in dn. Quadratic. */
TRI_NODISCARD tri_status tri_nat_divide_schoolbook(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a,
                                                   const tri_limb *d, size_t dn);

#endif
