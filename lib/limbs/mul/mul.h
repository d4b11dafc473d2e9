/* Products of natural numbers of any size, for use inside the library. B is 2^64.
 *
 * No result overlaps an operand, sizes are within TRI_MAX_LIMBS, and any operand may be empty or have leading zeros.
 * Each function picks its algorithm, uses the context's threads, keeps to its memory limit, polls for cancellation,
 * and checks its product if the context says so. Each voids the context's workspace. After a failure r is garbage.
 */
#ifndef TRI_LIMBS_MUL_MUL_H
#define TRI_LIMBS_MUL_MUL_H

#include "core/context.h"

/* r = a * b in an + bn limbs. It is a square, and quicker, where a == b and an == bn. */
TRI_NODISCARD tri_status tri_nat_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                     size_t bn);

/* The least rn >= n at which a product modulo B^rn - 1 is one cyclic convolution, at half the cost of a full product
 * of two rn-limb numbers. Such sizes are about a factor of 2 apart. Returns n where n is too small to gain. */
size_t tri_nat_cyclic_size(const tri_ctx *ctx, size_t n);

/* r = a * b modulo B^rn - 1, in rn limbs, for any rn >= 1 and an, bn <= rn. Zero may come out as B^rn - 1. */
TRI_NODISCARD tri_status tri_nat_mul_cyclic(tri_ctx *ctx, tri_limb *r, size_t rn, const tri_limb *a, size_t an,
                                            const tri_limb *b, size_t bn);

/* An operand that is transformed once and multiplied many times, with one transform in three spared each time. It is
 * immutable, so threads may share it, and it gives right products with any context. */
typedef struct tri_nat_factor tri_nat_factor;

/* Prepares b for products with numbers of about `an` limbs: full ones if rn is 0, else modulo B^rn - 1. The factor
 * points to b, which must outlive it. It takes about 3 * (an + bn) limbs, or 3 * rn, outside the memory limit. */
TRI_NODISCARD tri_status tri_nat_factor_new(tri_ctx *ctx, tri_nat_factor **factor, const tri_limb *b, size_t bn,
                                            size_t an, size_t rn);
void tri_nat_factor_free(tri_nat_factor *factor);

/* As tri_nat_mul, for any an, or as tri_nat_mul_cyclic if the factor was made with an rn. */
TRI_NODISCARD tri_status tri_nat_factor_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an,
                                            const tri_nat_factor *factor);

#endif
