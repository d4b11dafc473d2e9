/* Products of natural numbers held in the caller's arrays of limbs. */
#ifndef TRIPRIME_LIMBS_H
#define TRIPRIME_LIMBS_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* r = a * b, in an + bn limbs. Either operand may be the longer, be empty, or have leading zero limbs. No padding is
 * needed, and no alignment beyond a limb's. r overlapping an operand is TRI_ERR_ARGUMENT.
 * r is also scratch: after TRI_ERR_MEMORY, TRI_ERR_IO, TRI_ERR_CANCELLED or TRI_ERR_CHECK its limbs mean nothing. */
TRI_API TRI_NODISCARD tri_status tri_limbs_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an,
                                               const tri_limb *b, size_t bn);

/* r = a * a, in 2 * an limbs, on the same terms. */
TRI_API TRI_NODISCARD tri_status tri_limbs_sqr(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an);

#ifdef __cplusplus
}
#endif

#endif
