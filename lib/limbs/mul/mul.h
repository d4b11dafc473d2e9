/* Products of natural numbers of any size, for use inside the library. B is 2^64.
 *
 * No result overlaps an operand, sizes are within TRI_MAX_LIMBS, and any operand may be empty or have leading zeros.
 * Each function picks its algorithm, uses the context's threads, keeps to its memory limit, polls for cancellation,
 * and checks its product if the context says so. Each voids the context's workspace. After a failure r is garbage.
 */
#ifndef TRI_LIMBS_MUL_MUL_H
#define TRI_LIMBS_MUL_MUL_H

#include "core/context.h"

/* No back end transforms a shorter operand than this. */
enum { TRI_LEAST_TRANSFORMED_LIMBS = 128 };

/* r = a * b in an + bn limbs. It is a square, and quicker, where a == b and an == bn. */
TRI_NODISCARD tri_status tri_nat_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                     size_t bn);

/* The least rn >= n at which a product modulo B^rn - 1 is one cyclic convolution, at half the cost of a full product
 * of two rn-limb numbers. Such sizes are about a factor of 2 apart. Returns n where n is too small to gain. */
size_t tri_nat_cyclic_size(const tri_ctx *ctx, size_t n);

/* The least size from n up that is one cyclic convolution; 0 if n is too small for any. */
size_t tri_convolution_size(const tri_ctx *ctx, size_t n);

/* Whether convolutions that add up to `limbs` limbs cost less than the full product of an by bn limbs. */
bool tri_beats_full_product(size_t limbs, size_t an, size_t bn);

/* A cyclic size of at least n that is cheaper than the full product of an by bn limbs, or 0. */
size_t tri_cheaper_cyclic_size(const tri_ctx *ctx, size_t n, size_t an, size_t bn);

/* r = a * b modulo B^rn - 1, in rn limbs, for any rn >= 1 and an, bn <= rn. Zero may come out as B^rn - 1. */
TRI_NODISCARD tri_status tri_nat_mul_cyclic(tri_ctx *ctx, tri_limb *r, size_t rn, const tri_limb *a, size_t an,
                                            const tri_limb *b, size_t bn);

/* r = a * b modulo 2^bits - 1, in ceil(bits / 64) limbs, for operands of any length whose top limbs are not zero. Zero
 * may come out as the modulus. */
TRI_NODISCARD tri_status tri_nat_mul_wrapped(tri_ctx *ctx, tri_limb *r, uint64_t bits, const tri_limb *a, size_t an,
                                             const tri_limb *b, size_t bn);

#endif
