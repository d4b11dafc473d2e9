/* The Baillie-PSW test of a natural number, whose top limb is not zero. */
#ifndef TRI_LIMBS_MODULAR_PRIME_H
#define TRI_LIMBS_MODULAR_PRIME_H

#include "core/context.h"

/* Trial division, and then both of the tests below. After a failure *prime means nothing. */
TRI_NODISCARD tri_status tri_nat_is_probable_prime(tri_ctx *ctx, bool *prime, const tri_limb *a, size_t n);

/* Whether an odd a > 100 is a strong probable prime to base 2; and a strong Lucas probable prime, with Selfridge's
 * parameters. */
TRI_NODISCARD tri_status tri_nat_passes_base_2(tri_ctx *ctx, bool *passes, const tri_limb *a, size_t n);
TRI_NODISCARD tri_status tri_nat_passes_lucas(tri_ctx *ctx, bool *passes, const tri_limb *a, size_t n);

#endif
