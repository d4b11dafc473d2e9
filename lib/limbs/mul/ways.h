/* The ways to a product that limbs/mul/mul.c chooses among. They do not check their results. */
#ifndef TRI_LIMBS_MUL_WAYS_H
#define TRI_LIMBS_MUL_WAYS_H

#include "limbs/mul/transformed.h"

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

/* Whether a product modulo B^rn - 1 is best done as one cyclic convolution; if so, its plan. */
bool tri_is_cyclic_convolution(const tri_ctx *ctx, tri_product_plan *plan, size_t rn, size_t an, size_t bn);

/* The length of transform at which a sweep costs least, or 0 if one convolution costs less. */
size_t tri_sweep_length(size_t an, size_t bn);

/* A sweep of b along pieces of a: by small products if `length` is 0, else by convolutions of that length that share
 * one transform of b. And whether the memory limit has room for it. */
TRI_NODISCARD tri_status tri_mul_by_sweep(tri_ctx *ctx, const tri_mul_task *x, size_t length);
bool tri_sweep_fits(const tri_ctx *ctx, const tri_mul_task *x, size_t length);

#endif
