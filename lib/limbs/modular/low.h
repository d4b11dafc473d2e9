/* Arithmetic modulo B^n, where B is 2^64. */
#ifndef TRI_LIMBS_MODULAR_LOW_H
#define TRI_LIMBS_MODULAR_LOW_H

#include "core/context.h"

/* r = a * b modulo B^n, with 2n limbs of scratch. r may be a or b. */
TRI_NODISCARD tri_status tri_nat_mul_low(tri_ctx *ctx, tri_limb *r, size_t n, const tri_limb *a, size_t an,
                                         const tri_limb *b, size_t bn, tri_limb *scratch);

/* r = 1 / a modulo B^n, for an odd a, with 2n limbs of scratch. */
TRI_NODISCARD tri_status tri_nat_invert_low(tri_ctx *ctx, tri_limb *r, size_t n, const tri_limb *a, size_t an,
                                            tri_limb *scratch);

#endif
