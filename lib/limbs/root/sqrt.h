/* Square roots of natural numbers. Outputs overlap nothing, and are garbage after a failure. */
#ifndef TRI_LIMBS_ROOT_SQRT_H
#define TRI_LIMBS_ROOT_SQRT_H

#include "core/context.h"
#include "core/estimate.h"
#include "mod/reciprocal.h"

/* s = floor(sqrt(a)) in n = ceil(an / 2) limbs, and r = a - s^2 in n + 1. One may be NULL. a's top limb is not zero. */
TRI_NODISCARD tri_status tri_nat_sqrt(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an);

/* The same on the stack, where either output may also be a, and both NULL. Returns whether there is a remainder. */
enum { TRI_SHORT_RADICAND = 128 };
bool tri_nat_short_sqrt(tri_limb *s, tri_limb *r, const tri_limb *a, size_t an);

/* For a high limb that is not zero. */
static inline tri_limb tri_two_limb_sqrt(tri_halves a)
{
    const unsigned shift = (unsigned)__builtin_clzll(a.high) & ~1U;
    return tri_wide_sqrt(tri_join(tri_funnel(a.high, a.low, shift), a.low << shift)) >> shift / 2;
}

#endif
