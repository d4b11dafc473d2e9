/* Chooses the way to a product, by its sizes and the memory limit. */
#include "limbs/mul/mul.h"

#include "limbs/linear/long.h"
#include "limbs/mul/check.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways/ways.h"

/* A small product with a longer operand is shared among threads, and polled. */
enum { LONGEST_AT_ONCE = 1 << 15 };

/* Small products on one thread and in no scratch: each piece is written over the top of the sum so far, which is then
 * added back. Not inlined, so that only it pays for its stack frame. */
static __attribute__((noinline)) tri_status by_polled_pieces(const tri_ctx *ctx, const tri_mul_task *x)
{
    tri_limb overlap[TRI_SMALL_LIMBS];
    for (size_t at = 0, n; at < x->an; at += n) {
        const tri_status status = tri_poll(ctx, "pieces", tri_fraction(at, x->an));
        if (status != TRI_OK)
            return status;
        n = x->an - at < LONGEST_AT_ONCE + x->bn ? x->an - at : LONGEST_AT_ONCE;
        const size_t below = at > 0 ? x->bn : 0;
        tri_nat_copy(overlap, x->r + at, below);
        tri_small_mul(ctx, x->r + at, x->a + at, n, x->b, x->bn);
        tri_nat_add(x->r + at, x->r + at, n + x->bn, overlap, below);
    }
    return TRI_OK;
}

static tri_status by_small_products(tri_ctx *ctx, const tri_mul_task *x)
{
    if (x->an > LONGEST_AT_ONCE)
        return ctx->threads > 1 && tri_sweep_fits(ctx, x, 0) ? tri_mul_by_sweep(ctx, x, 0) : by_polled_pieces(ctx, x);
    tri_small_mul(ctx, x->r, x->a, x->an, x->b, x->bn);
    return TRI_OK;
}

/* Whether the product passes n limbs by so little that wrapping beats a truncated transform of twice the length. */
static bool wraps(const tri_ctx *ctx, const tri_mul_task *x, size_t n)
{
    const size_t e = x->an + x->bn - n;
    return x->an <= n && n >= TRI_BLOCK && e <= n / (tri_small_is_faster(ctx, e, e, false) ? 6 : 8);
}

/* For a product X of n + e limbs that just passes a transform's length, n limbs. With Y = X mod (B^n - 1) and
 * Z = X mod B^e, X = Y + t (B^n - 1) for t = (Y - Z) mod B^e. The cyclic product Y is 0 only if X is. */
static tri_status by_wrapping(tri_ctx *ctx, const tri_mul_task *x, tri_product_plan *cyclic, size_t n)
{
    tri_limb *r = x->r;
    const size_t e = x->an + x->bn - n;
    tri_status status = tri_mul_unchecked(ctx, r, x->a, e, x->b, e);
    tri_long_copy(ctx, &status, r + n, r, e);
    if (status == TRI_OK)
        status = tri_mul_at_once(ctx, x, cyclic, n);
    tri_long_sub_n(ctx, &status, r + n, r, r + n, e);
    tri_long_sub(ctx, &status, r, r, n + e, r + n, e);
    return status;
}

tri_status tri_mul_unchecked(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (an < bn)
        return tri_mul_unchecked(ctx, r, b, bn, a, an);
    if (bn == 0) {
        tri_status status = TRI_OK;
        tri_long_zero(ctx, &status, r, an);
        return status;
    }
    const tri_mul_task x = {r, a, b, an, bn};
    if (tri_small_is_faster(ctx, an, bn, tri_mul_is_square(&x)))
        return by_small_products(ctx, &x);

    const size_t length = an >= 4 * bn ? tri_sweep_length(an, bn) : 0;
    if (length != 0 && tri_sweep_fits(ctx, &x, length))
        return tri_mul_by_sweep(ctx, &x, length);
    tri_product_plan plan = tri_plan_product(ctx, an + bn, tri_width_for(bn), ctx->threads);
    const size_t half = plan.conv.length / 2 * plan.width / 64;
    if (wraps(ctx, &x, half)) {
        plan = tri_plan_product(ctx, half, plan.width, ctx->threads);
        plan.cyclic = true;
        if (tri_at_once_fits(ctx, &x, &plan, half))
            return by_wrapping(ctx, &x, &plan, half);
    } else if (tri_at_once_fits(ctx, &x, &plan, an + bn)) {
        return tri_mul_at_once(ctx, &x, &plan, an + bn);
    }
    if (bn <= TRI_SMALL_LIMBS)
        return by_small_products(ctx, &x);
    plan = tri_plan_product(ctx, an + bn, plan.width, ctx->threads);
    return tri_belongs_on_disk(ctx, &x, &plan, an + bn) ? tri_mul_on_disk(ctx, &x, &plan, an + bn)
                                                        : tri_mul_by_blocks(ctx, &x);
}

tri_status tri_nat_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (tri_mul_is_quick(ctx, an, bn)) {
        tri_quick_mul(ctx, r, a, an, b, bn);
        return TRI_OK;
    }
    const tri_status status = tri_mul_unchecked(ctx, r, a, an, b, bn);
    return status == TRI_OK && ctx->check ? tri_nat_check_product(ctx, r, a, an, b, bn) : status;
}
