/* The ways to a product that limbs/mul/mul.c chooses among. They do not check their results. */
#ifndef TRI_LIMBS_MUL_WAYS_H
#define TRI_LIMBS_MUL_WAYS_H

#include "limbs/mul/ways/transformed.h"

/* r = a * b, for an >= bn >= 1 unless the product is cyclic. */
typedef struct {
    tri_limb *r;
    const tri_limb *a, *b;
    size_t an, bn;
} tri_mul_task;

static inline bool tri_mul_is_square(const tri_mul_task *x)
{
    return x->a == x->b && x->an == x->bn;
}

/* One convolution, which borrows r's rn limbs until it writes them; and whether the memory limit has room for it. */
TRI_NODISCARD tri_status tri_mul_at_once(tri_ctx *ctx, const tri_mul_task *x, tri_product_plan *plan, size_t rn);
bool tri_at_once_fits(const tri_ctx *ctx, const tri_mul_task *x, const tri_product_plan *plan, size_t rn);

/* The same with the matrices in the scratch folder; and whether there is one, and memory enough for the tiles. */
TRI_NODISCARD tri_status tri_mul_on_disk(tri_ctx *ctx, const tri_mul_task *x, const tri_product_plan *plan, size_t rn);
bool tri_fits_on_disk(const tri_ctx *ctx, const tri_product_plan *plan);

/* Whether a product modulo B^rn - 1 is best done as one cyclic convolution; if so, its plan. */
bool tri_is_cyclic_convolution(const tri_ctx *ctx, tri_product_plan *plan, size_t rn, size_t an, size_t bn);

/* The length of transform at which a sweep costs least, or 0 if one convolution costs less. */
size_t tri_sweep_length(size_t an, size_t bn);

/* A sweep of b along pieces of a: by small products if `length` is 0, else by convolutions of that length that share
 * one transform of b. And whether the memory limit has room for it, and its threads' workspaces are frugal. */
TRI_NODISCARD tri_status tri_mul_by_sweep(tri_ctx *ctx, const tri_mul_task *x, size_t length);
bool tri_sweep_fits(const tri_ctx *ctx, const tri_mul_task *x, size_t length);

/* The largest blocks of two operands for whose product the limit has room, beside `copies` arrays as long as that
 * product. In too little room they are so short that each such array is a buffer on the stack. With a scratch
 * folder they are blocks for products on disk, unless a few in memory cost less. */
typedef struct {
    size_t a, b;
} tri_blocks;
tri_blocks tri_largest_blocks(const tri_ctx *ctx, size_t an, size_t bn, size_t copies);

/* Whether a product that does not fit in memory is best done on disk, as the convolution that `plan` is. */
bool tri_belongs_on_disk(const tri_ctx *ctx, const tri_mul_task *x, const tri_product_plan *plan, size_t rn);

/* Whether the limit would cut the shorter operand into so many blocks that the product is refused. */
bool tri_limit_is_hopeless(const tri_ctx *ctx, size_t shorter);

/* The schoolbook method on such blocks; and the same for tri_nat_mul_wrapped, which does check each block. */
TRI_NODISCARD tri_status tri_mul_by_blocks(tri_ctx *ctx, const tri_mul_task *x);
TRI_NODISCARD tri_status tri_mul_wrapped_by_blocks(tri_ctx *ctx, const tri_mul_task *x, uint64_t bits);

/* tri_nat_mul without its check. */
TRI_NODISCARD tri_status tri_mul_unchecked(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                           size_t bn);

#endif
