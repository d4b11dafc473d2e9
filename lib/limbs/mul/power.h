/* Powers of natural numbers. */
#ifndef TRI_LIMBS_MUL_POWER_H
#define TRI_LIMBS_MUL_POWER_H

#include "core/context.h"

/* As tri_nat_power, for a >> zeros, with zeros < 64. `room` is at least floor(log_B result) + 2. */
TRI_NODISCARD tri_status tri_nat_power_of_odd_part(tri_ctx *ctx, tri_limb *r, size_t *rn, size_t room,
                                                   const tri_limb *a, size_t an, unsigned zeros, uint64_t e);

/* r = a^e in *rn limbs, the top one not zero, for e >= 1 and such an a. r overlaps nothing, and has `room` limbs: at
 * least one more than the result. */
TRI_NODISCARD static inline tri_status tri_nat_power(tri_ctx *ctx, tri_limb *r, size_t *rn, size_t room,
                                                     const tri_limb *a, size_t an, uint64_t e)
{
    return tri_nat_power_of_odd_part(ctx, r, rn, room, a, an, 0, e);
}

/* The same in two arrays of TRI_SHORT_POWER_LIMBS, for an unchecked context, e >= 1 and a power that leaves each a limb
 * to spare. Returns the array that has the result. */
enum { TRI_SHORT_POWER_LIMBS = 128 };
tri_limb *tri_short_power(const tri_ctx *ctx, tri_limb *one, tri_limb *other, size_t *rn, const tri_limb *a, size_t an,
                          uint64_t e);

#endif
