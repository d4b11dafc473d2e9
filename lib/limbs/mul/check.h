/* Checked products. */
#ifndef TRI_LIMBS_MUL_CHECK_H
#define TRI_LIMBS_MUL_CHECK_H

#include "core/context.h"

/* TRI_ERR_CHECK unless the an + bn limbs of r are a * b modulo a 57-bit prime that no product uses. An error in one
 * bit, or within 56 neighbouring bits, never passes. It uses the context's threads, polls, and allocates no scratch. */
TRI_NODISCARD tri_status tri_nat_check_product(tri_ctx *ctx, const tri_limb *r, const tri_limb *a, size_t an,
                                               const tri_limb *b, size_t bn);

/* *residue = x modulo that prime, TRI_CHECK_PRIME. */
TRI_NODISCARD tri_status tri_nat_residue(tri_ctx *ctx, uint64_t *residue, const tri_limb *x, size_t n);

#endif
