/* The kernels for Montgomery's arithmetic modulo a short odd m, in the back end's own radix.
 *
 * A number has `digits` digits of `digit_bits` bits, one a word, and R is the first number that they cannot hold. The
 * form of x is congruent to x R. In limbs, every form is below m. In narrower digits a product is below 2m and a sum
 * below 4m, and R >= 16m: doc/exactness.md.
 */
#ifndef TRI_KERNEL_FORMS_H
#define TRI_KERNEL_FORMS_H

#include "kernel/limbs.h"

typedef struct tri_forms tri_forms;

/* r may be a or b. Arrays of narrower digits than limbs start on a cache line. */
typedef void tri_form_kernel(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b);

/* For a fixed number of limbs: r = x / R modulo m for x < m R, where `inverse` is -1 / m modulo 2^64; and r = a + b
 * modulo m for a, b < m. These need ADX. */
typedef void tri_reduce_kernel(tri_limb *r, const tri_limb *x, tri_limb inverse, const tri_limb *m);
typedef void tri_add_mod_kernel(tri_limb *r, const tri_limb *a, const tri_limb *b, const tri_limb *m);
tri_reduce_kernel tri_adx_reduce_2, tri_adx_reduce_3, tri_adx_reduce_4, tri_adx_reduce_5, tri_adx_reduce_6,
    tri_adx_reduce_7, tri_adx_reduce_8, tri_adx_reduce_9;
tri_add_mod_kernel tri_adx_add_mod_2, tri_adx_add_mod_3, tri_adx_add_mod_4, tri_adx_add_mod_5, tri_adx_add_mod_6,
    tri_adx_add_mod_7, tri_adx_add_mod_8, tri_adx_add_mod_9;
enum { TRI_MOST_REDUCED_LIMBS = 9 };

struct tri_forms {
    tri_form_kernel *mul;                /* a b / R; a square, and quicker, where a == b */
    tri_form_kernel *add;                /* a + b, where neither is a sum */
    void (*prepare)(const tri_forms *f); /* fills the scratch's lasting part from m and its inverse; may be NULL */
    unsigned digit_bits;
    size_t digits, inverse_digits, scratch_words;

    /* Only forms in limbs have these. The last two serve where the length has kernels of its own. */
    const tri_limb_kernels *limbs;
    tri_mul_kernel *mul_limbs;
    tri_sqr_kernel *sqr_limbs;
    tri_scale_kernel *addmul_1;
    tri_reduce_kernel *reduce;
    tri_add_mod_kernel *add_mod;

    /* The caller supplies these. */
    const uint64_t *m, *inverse; /* -1 / m, in `inverse_digits` digits */
    uint64_t *scratch;
};

/* Each fills in its part of f for an m of so many bits, or returns false if other methods are quicker. */
typedef bool tri_forms_planner(const tri_ctx *ctx, tri_forms *f, uint64_t bits);
tri_forms_planner tri_plan_limb_forms, tri_plan_ifma_forms;

/* The same for m = R = 2^bits, a power of 2^64. Such a form is the number itself, and has `mul` alone. */
tri_forms_planner tri_plan_low_forms;

static inline bool tri_plan_forms(const tri_ctx *ctx, tri_forms *f, uint64_t bits)
{
    static tri_forms_planner *const planners[TRI_BACKENDS] = TRI_BY_BACKEND(
        tri_plan_ifma_forms, tri_plan_limb_forms, tri_plan_limb_forms, tri_plan_limb_forms, tri_plan_limb_forms);
    return planners[ctx->backend](ctx, f, bits);
}

#endif
