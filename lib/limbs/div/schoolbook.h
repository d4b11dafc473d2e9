/* Division one quotient limb at a time. B is 2^64, and a divisor's top limb is not zero. */
#ifndef TRI_LIMBS_DIV_SCHOOLBOOK_H
#define TRI_LIMBS_DIV_SCHOOLBOOK_H

#include "core/context.h"
#include "limbs/linear/linear.h"

/* q = a / d in a.size + a.shift - dn + 1 >= 1 limbs, and, unless r is NULL, the remainder in dn. Quadratic.
 * q may be NULL if a has no shift. */
TRI_NODISCARD tri_status tri_nat_divide_schoolbook(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a,
                                                   const tri_limb *d, size_t dn);

/* q = a / d and the remainder r, of which one may be NULL, for a long numerator and a divisor of a few limbs. Threads
 * share it. And whether it is allowed, fits the memory limit and pays, for a quotient of qn limbs. */
TRI_NODISCARD tri_status tri_nat_divide_in_pieces(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                                  const tri_limb *d, size_t dn);
bool tri_divides_in_pieces(const tri_ctx *ctx, size_t qn, size_t dn, bool wants_quotient);

#endif
