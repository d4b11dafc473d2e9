/* Remainders and long quotients by one limb, which is not zero. B is 2^64. */
#ifndef TRI_LIMBS_DIV_WORD_H
#define TRI_LIMBS_DIV_WORD_H

#include "core/context.h"
#include "limbs/div/word/limb.h"

/* a modulo d. */
tri_limb tri_nat_remainder_1(const tri_limb *a, size_t n, tri_limb d);

/* q = a / d in n >= 1 limbs, as a pass of limbs/linear/long.h. Returns the remainder. q may be a, or NULL. */
tri_limb tri_long_divide_1(tri_ctx *ctx, tri_status *status, tri_limb *q, const tri_limb *a, size_t n, tri_limb d);

#endif
