/* Quotients and square roots of natural numbers. B is 2^64.
 *
 * A divisor's top limb is not zero. Outputs overlap nothing, and are garbage after a failure.
 */
#ifndef TRI_LIMBS_DIV_DIVIDE_H
#define TRI_LIMBS_DIV_DIVIDE_H

#include "limbs/div/remainder.h"

/* The sizes, in limbs, at which the schoolbook methods give way. */
typedef struct {
    size_t divide;  /* of the divisor and the quotient, as a geometric mean */
    size_t divisor; /* of the divisor, however long the quotient */
    size_t invert;  /* of the inverse */
    size_t root;    /* of the root */
} tri_newton_thresholds;

static inline tri_newton_thresholds tri_newton_from(const tri_ctx *ctx)
{
    return ctx->backend == TRI_BACKEND_AVX512IFMA ? (tri_newton_thresholds){28, 8, 14, 72}
                                                  : (tri_newton_thresholds){56, 24, 28, 300};
}

/* More than the halvings from TRI_MAX_LIMBS to a threshold. */
enum { TRI_NEWTON_STEPS = 36 };

/* q = (high B^n + a) / d in n limbs, for high < d. Returns the remainder. q may be a, or NULL. */
tri_limb tri_nat_divide_1(tri_limb *q, tri_limb high, const tri_limb *a, size_t n, tri_limb d);

/* q = a / d in a.size + a.shift - dn + 1 >= 1 limbs, and, unless r is NULL, the remainder in dn. Quadratic. */
TRI_NODISCARD tri_status tri_nat_divide_schoolbook(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a,
                                                   const tri_limb *d, size_t dn);

/* x, of n + 1 limbs in room for n + 2, is short of B^(dn + n) / d by more than 0 and less than 4. */
TRI_NODISCARD tri_status tri_nat_invert(tri_ctx *ctx, tri_limb *x, size_t n, const tri_limb *d, size_t dn);

enum { TRI_QUOTIENT_ERROR = 4 };

/* q, of a.size + a.shift - dn + 2 >= 2 limbs, is within TRI_QUOTIENT_ERROR of a / d. */
TRI_NODISCARD tri_status tri_nat_divide_roughly(tri_ctx *ctx, tri_limb *q, tri_shifted a, const tri_limb *d, size_t dn);

/* x, of n limbs, is within TRI_QUOTIENT_ERROR of B y for a real y >= 0. Leaves floor(y) or one less from x[1] on, and
 * returns whether it is surely floor(y). */
bool tri_nat_round_down(tri_limb *x, size_t n);

/* q = a / d in an - dn + 1 >= 1 limbs, in room for two more, and, unless r is NULL, the remainder in dn. */
TRI_NODISCARD tri_status tri_nat_divide(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                        const tri_limb *d, size_t dn);

/* s = floor(sqrt(a)) in n = ceil(an / 2) limbs, and, unless r is NULL, a - s^2 in n + 1. a's top limb is not zero. */
TRI_NODISCARD tri_status tri_nat_sqrt(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an);

#endif
