/* The loop that divides by one limb, which is not zero. B is 2^64. */
#ifndef TRI_LIMBS_DIV_LIMB_H
#define TRI_LIMBS_DIV_LIMB_H

#include "core/base.h"

/* q = (high B^n + a) / d in n limbs, for high < d. Returns the remainder. q may be a, or NULL. */
tri_limb tri_nat_divide_1(tri_limb *q, tri_limb high, const tri_limb *a, size_t n, tri_limb d);

#endif
