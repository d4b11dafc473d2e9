/* Products modulo B^rn - 1. */
#include "core/memory.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways/ways.h"

size_t tri_nat_cyclic_size(const tri_ctx *ctx, size_t n)
{
    const tri_product_plan plan = tri_plan_cyclic_product(ctx, n);
    const size_t rn = tri_product_limbs(&plan);
    if (n > TRI_SMALL_LIMBS)
        return rn;
    /* The cyclic convolution costs as much as a full one of rn / 2 limbs a side, and a small product of n limbs about
     * n^2. Their ratio is thus the same as for a full product of 2 n^2 / rn limbs a side, for which tri_small_is_faster
     * knows the winner. */
    const size_t like = tri_max(2 * n * n / rn, 1);
    return n < TRI_BLOCK || tri_small_is_faster(ctx, like, like, false) ? n : rn;
}

size_t tri_convolution_size(const tri_ctx *ctx, size_t n)
{
    const size_t size = tri_nat_cyclic_size(ctx, n);
    return size == n && tri_nat_cyclic_size(ctx, n + 1) == n + 1 ? 0 : size;
}

/* A product costs about its transform's length, but a lopsided one is done in shorter transforms. */
bool tri_beats_full_product(size_t limbs, size_t an, size_t bn)
{
    return limbs < an + bn && tri_min(an, bn) >= limbs / 8;
}

size_t tri_cheaper_cyclic_size(const tri_ctx *ctx, size_t n, size_t an, size_t bn)
{
    const size_t size = tri_convolution_size(ctx, n);
    return tri_beats_full_product(size, an, bn) ? size : 0;
}

bool tri_is_cyclic_convolution(const tri_ctx *ctx, tri_product_plan *plan, size_t rn, size_t an, size_t bn)
{
    const size_t shorter = tri_min(an, bn);
    if (ctx->check || an + bn <= rn || rn < TRI_BLOCK)
        return false;
    if (tri_small_is_faster(ctx, tri_min(rn, 2 * tri_max(an, bn)), tri_min(rn, 2 * shorter), false))
        return false;
    *plan = tri_plan_cyclic_product(ctx, rn);
    return tri_product_limbs(plan) == rn && 16 * shorter >= rn;
}

static tri_status multiply_and_fold(tri_ctx *ctx, tri_limb *r, size_t rn, const tri_limb *a, size_t an,
                                    const tri_limb *b, size_t bn)
{
    tri_limb *full = tri_scratch_new(ctx, (an + bn) * sizeof *full);
    if (full == NULL)
        return TRI_ERR_MEMORY;
    tri_status status = tri_nat_mul(ctx, full, a, an, b, bn);
    tri_long_add_1(ctx, &status, r, r, rn, tri_long_add(ctx, &status, r, full, rn, full + rn, an + bn - rn));
    tri_scratch_free(ctx, full);
    return status;
}

tri_status tri_nat_mul_cyclic(tri_ctx *ctx, tri_limb *r, size_t rn, const tri_limb *a, size_t an, const tri_limb *b,
                              size_t bn)
{
    if (an + bn <= rn) {
        tri_status status = tri_nat_mul(ctx, r, a, an, b, bn);
        tri_long_zero(ctx, &status, r + an + bn, rn - an - bn);
        return status;
    }
    tri_product_plan plan;
    const tri_mul_task x = {r, a, b, an, bn};
    if (tri_is_cyclic_convolution(ctx, &plan, rn, an, bn)) {
        if (tri_at_once_fits(ctx, &x, &plan, rn))
            return tri_mul_at_once(ctx, &x, &plan, rn);
        if (tri_belongs_on_disk(ctx, &x, &plan, rn))
            return tri_mul_on_disk(ctx, &x, &plan, rn);
    }
    const tri_blocks size = tri_largest_blocks(ctx, an, bn, 1);
    if (size.a == an && size.b == bn && (an + bn) * sizeof(tri_limb) <= tri_scratch_room(ctx))
        return multiply_and_fold(ctx, r, rn, a, an, b, bn);
    return tri_mul_wrapped_by_blocks(ctx, &x, 64 * rn);
}
