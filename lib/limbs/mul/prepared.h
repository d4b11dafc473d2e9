/* An operand that is transformed once and multiplied many times, which spares one transform in three. B is 2^64. */
#ifndef TRI_LIMBS_MUL_PREPARED_H
#define TRI_LIMBS_MUL_PREPARED_H

#include "limbs/mul/mul.h"

/* It never changes, so threads may share it, and it gives right products with any context. b must outlive it. */
typedef struct {
    const tri_limb *b;
    size_t bn;
    size_t cyclic;                          /* products are modulo B^cyclic - 1; 0 for full ones */
    struct tri_stored_transform *transform; /* NULL where none would save time */
} tri_nat_prepared;

/* Prepares b for products with numbers of about `an` limbs. The transform takes about 3 * (an + bn) limbs, or
 * 3 * cyclic, outside the memory limit. The operand may be released even after a failure. */
TRI_NODISCARD tri_status tri_nat_prepare(tri_ctx *ctx, tri_nat_prepared *prepared, const tri_limb *b, size_t bn,
                                         size_t an, size_t cyclic);

/* The same within one call. The transform is the context's scratch, under its memory limit, and is stored only if so
 * many products repay it and the limit has room to spare: so take the call's other scratch first. */
TRI_NODISCARD tri_status tri_nat_prepare_for_uses(tri_ctx *ctx, tri_nat_prepared *prepared, const tri_limb *b,
                                                  size_t bn, size_t an, size_t cyclic, size_t uses);

void tri_nat_release(tri_nat_prepared *prepared);

/* As tri_nat_mul, for any an, or as tri_nat_mul_cyclic if the operand is cyclic. */
TRI_NODISCARD tri_status tri_nat_mul_prepared(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an,
                                              const tri_nat_prepared *by);

#endif
