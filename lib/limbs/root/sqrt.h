/* Square roots of natural numbers. Outputs overlap nothing, and are garbage after a failure. */
#ifndef TRI_LIMBS_ROOT_SQRT_H
#define TRI_LIMBS_ROOT_SQRT_H

#include "core/context.h"

/* s = floor(sqrt(a)) in n = ceil(an / 2) limbs, and r = a - s^2 in n + 1. One may be NULL. a's top limb is not zero. */
TRI_NODISCARD tri_status tri_nat_sqrt(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an);

#endif
