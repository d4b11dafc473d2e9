/* Powers of natural numbers. */
#ifndef TRI_LIMBS_MUL_POWER_H
#define TRI_LIMBS_MUL_POWER_H

#include "core/context.h"

/* r = a^e in *rn limbs, the top one not zero, for e >= 1 and such an a. r overlaps nothing, and has `room` limbs: at
 * least one more than the result. */
TRI_NODISCARD tri_status tri_nat_power(tri_ctx *ctx, tri_limb *r, size_t *rn, size_t room, const tri_limb *a, size_t an,
                                       uint64_t e);

#endif
