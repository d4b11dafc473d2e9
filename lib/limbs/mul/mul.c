/* Chooses the way to a product, by its sizes and the memory limit. */
#include "limbs/mul/mul.h"

#include "core/memory.h"
#include "core/touch.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/check.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways.h"

enum {
    LONGEST_AT_ONCE = 1 << 15, /* A small product with a longer operand is shared among threads, and polled. */
    MOST_BLOCKS = 64,          /* A limit that would cut the shorter operand into more blocks is refused. */
};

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

static tri_status by_blocks(tri_ctx *ctx, const tri_mul_task *x);
static tri_status multiply(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);

/* Whether the product passes n limbs by so little that wrapping beats a truncated transform of twice the length. */
static bool wraps(const tri_ctx *ctx, const tri_mul_task *x, size_t n)
{
    const size_t e = x->an + x->bn - n;
    return x->an <= n && n >= TRI_BLOCK && e <= n / (tri_small_is_faster(ctx, e, e, false) ? 4 : 9);
}

/* For a product X of n + e limbs that just passes a transform's length, n limbs. With Y = X mod (B^n - 1) and
 * Z = X mod B^e, X = Y + t (B^n - 1) for t = (Y - Z) mod B^e. The cyclic product Y is 0 only if X is. */
static tri_status by_wrapping(tri_ctx *ctx, const tri_mul_task *x, tri_product_plan *cyclic, size_t n)
{
    tri_limb *r = x->r;
    const size_t e = x->an + x->bn - n;
    tri_status status = multiply(ctx, r, x->a, e, x->b, e);
    if (status != TRI_OK)
        return status;
    tri_nat_copy(r + n, r, e);
    status = tri_mul_at_once(ctx, x, cyclic, n);
    if (status == TRI_OK) {
        tri_nat_sub_n(r + n, r, r + n, e);
        tri_nat_sub_1(r + e, r + e, n, tri_nat_sub_n(r, r, r + n, e));
    }
    return status;
}

static tri_status multiply(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (an < bn)
        return multiply(ctx, r, b, bn, a, an);
    if (bn == 0) {
        tri_nat_zero(r, an);
        return TRI_OK;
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
    return bn <= TRI_SMALL_LIMBS ? by_small_products(ctx, &x) : by_blocks(ctx, &x);
}

/* Whether the limit has room for a block's product and for computing it. */
static bool block_fits(const tri_ctx *ctx, size_t an, size_t bn)
{
    const size_t shorter = tri_min(an, bn), rn = an + bn;
    if (shorter <= TRI_SMALL_LIMBS)
        return rn * sizeof(tri_limb) <= tri_memory_room(ctx);
    tri_product_plan plan = tri_plan_product(ctx, rn, tri_width_for(shorter), ctx->threads);
    plan.conv.spare_words = rn;
    return tri_conv_fits(ctx, &plan.conv, rn + TRI_BLOCK + tri_product_words(&plan, true));
}

/* The schoolbook method on the largest blocks that fit the memory limit. */
static tri_status by_blocks(tri_ctx *ctx, const tri_mul_task *x)
{
    size_t a_blocks = 1, b_blocks = 1, a_size = x->an, b_size = x->bn;
    do {
        if (a_size >= b_size) {
            a_blocks += 1 + a_blocks / 8;
            a_size = tri_ceil_div(x->an, a_blocks);
        } else {
            b_size = tri_ceil_div(x->bn, ++b_blocks);
        }
        if (b_blocks > MOST_BLOCKS)
            return TRI_ERR_MEMORY;
    } while (!block_fits(ctx, a_size, b_size));

    tri_limb *block = tri_scratch_new(ctx, (a_size + b_size) * sizeof *block);
    if (block == NULL)
        return TRI_ERR_MEMORY;
    const size_t rn = x->an + x->bn;
    tri_status status = tri_touch(ctx, x->r, rn);
    if (status == TRI_OK)
        tri_nat_zero(x->r, rn);
    for (size_t i = 0; i < x->an && status == TRI_OK; i += a_size) {
        for (size_t j = 0; j < x->bn && status == TRI_OK; j += b_size) {
            const size_t an = tri_min(a_size, x->an - i), bn = tri_min(b_size, x->bn - j);
            status = multiply(ctx, block, x->a + i, an, x->b + j, bn);
            if (status == TRI_OK) {
                tri_nat_add(x->r + i + j, x->r + i + j, rn - i - j, block, an + bn);
                status = tri_poll(ctx, "blocks", tri_fraction(i, x->an));
            }
        }
    }
    tri_scratch_free(ctx, block);
    return status;
}

tri_status tri_nat_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const tri_status status = multiply(ctx, r, a, an, b, bn);
    return status == TRI_OK && ctx->check ? tri_nat_check_product(ctx, r, a, an, b, bn) : status;
}
