/* Modular powers of natural numbers. */
#ifndef TRI_LIMBS_MODULAR_POWER_H
#define TRI_LIMBS_MODULAR_POWER_H

#include "core/context.h"

/* r = a^e modulo m in n limbs, for e >= 1. The top limbs of e and m are not zero. r overlaps nothing. */
TRI_NODISCARD tri_status tri_nat_pow_mod(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *e,
                                         size_t en, const tri_limb *m, size_t n);

#endif
