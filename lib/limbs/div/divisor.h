/* A divisor whose inverse and transforms are found once, for many divisions. B is 2^64. */
#ifndef TRI_LIMBS_DIV_DIVISOR_H
#define TRI_LIMBS_DIV_DIVISOR_H

#include "limbs/div/remainder.h"

/* It never changes, so threads may share it, and it gives right results with any context. */
typedef struct {
    const tri_limb *d; /* the divisor times 2^shift, which sets its top bit */
    size_t n;
    unsigned shift;
    tri_limb reciprocal;      /* of d's top two limbs, or of its only one */
    tri_nat_prepared inverse; /* n limbs that are short of B^2n / d - B^n by less than 2; none if d is short */
    tri_remainder remainder;  /* by d; each division gives a copy of it scratch of its own */
    size_t folded_at;         /* the place of the remainder's `folded_a` in that scratch */
} tri_nat_divisor;

/* The `uses` of a divisor that outlives the call, whose transforms are thus outside the memory limit. */
#define TRI_LASTING SIZE_MAX

/* The limbs that a divisor of n limbs keeps, and the scratch of one division by it. */
static inline size_t tri_divisor_limbs(size_t n)
{
    return 3 * n + 3;
}
size_t tri_divisor_scratch_limbs(size_t n);

/* Prepares d, whose top limb is not zero, for `uses` quotients of n limbs. `room` has tri_divisor_limbs, and must
 * outlive the divisor. The divisor is to be released, even after a failure. */
TRI_NODISCARD tri_status tri_nat_divisor_start(tri_ctx *ctx, tri_nat_divisor *divisor, tri_limb *room,
                                               const tri_limb *d, size_t n, size_t uses);
void tri_nat_divisor_release(tri_nat_divisor *divisor);

/* q = a / d in an - n + 1 >= 1 limbs unless q is NULL, and the remainder in the n limbs of r, which may be a. */
TRI_NODISCARD tri_status tri_nat_divide_prepared(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                                 const tri_nat_divisor *by, tri_limb *scratch);

/* The same for short operands, where it needs nothing and cannot fail. Either q or r may be a. */
enum { TRI_AT_ONCE_DIVISOR_LIMBS = 10, TRI_AT_ONCE_LIMBS = 32 };
static inline bool tri_divides_at_once(const tri_nat_divisor *by, size_t an)
{
    return by->n <= TRI_AT_ONCE_DIVISOR_LIMBS && an <= TRI_AT_ONCE_LIMBS;
}
void tri_nat_divide_at_once(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_divisor *by);

/* r = a * b modulo d in n limbs, for an, bn <= n. r may be a or b. */
TRI_NODISCARD tri_status tri_nat_mul_mod(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                         size_t bn, const tri_nat_divisor *by, tri_limb *scratch);

#endif
