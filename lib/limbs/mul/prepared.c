/* Prepared operands. A product that the stored transform does not suit is an ordinary one. */
#include "core/memory.h"
#include "limbs/mul/check.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways.h"

struct tri_nat_factor {
    const tri_limb *b;
    size_t bn, rn;
    tri_product_plan plan;
    tri_source transform; /* its prepared is NULL if there is none, and else follows in the same block */
};

static bool plan_for(const tri_ctx *ctx, tri_product_plan *plan, size_t bn, size_t an, size_t rn)
{
    if (an == 0 || bn == 0)
        return false;
    if (rn != 0)
        return tri_is_cyclic_convolution(ctx, plan, rn, an, bn);
    /* Saving one transform in three moves the crossover down, by about as much. */
    if (tri_small_is_faster(ctx, tri_max(an, bn) * 4 / 3, tri_min(an, bn) * 4 / 3, false))
        return false;
    /* A much longer operand is swept, at a length that does not depend on this one. */
    if (an > 16 * bn || bn > 16 * an || an + bn > TRI_MAX_LIMBS)
        return false;
    *plan = tri_plan_product(ctx, an + bn, tri_width_for(bn), ctx->threads);
    return true;
}

tri_status tri_nat_factor_new(tri_ctx *ctx, tri_nat_factor **factor, const tri_limb *b, size_t bn, size_t an, size_t rn)
{
    tri_product_plan plan = {0};
    const bool transforms =
        plan_for(ctx, &plan, bn, an, rn) && tri_conv_fits(ctx, &plan.conv, tri_product_words(&plan, false));
    const size_t words = transforms ? tri_conv_prepared_words(&plan.conv) : 0;
    tri_nat_factor *made = tri_alloc(ctx, sizeof *made + TRI_LINE_BYTES + words * sizeof(uint64_t));
    if (made == NULL)
        return TRI_ERR_MEMORY;
    *made = (tri_nat_factor){.b = b, .bn = bn, .rn = rn, .plan = plan};
    if (transforms) {
        char *after = (char *)(made + 1);
        uint64_t *prepared = (uint64_t *)(after + -(uintptr_t)after % TRI_LINE_BYTES);
        const tri_operand operand = tri_operand_of(&plan, b, bn);
        made->transform = (tri_source){.prepared = prepared, .prepared_words = words};
        tri_status status = tri_conv_acquire(ctx, &plan.conv, tri_product_words(&plan, false));
        if (status == TRI_OK)
            status = tri_conv_prepare(ctx, &plan.conv, prepared, &operand.source);
        if (status != TRI_OK) {
            tri_free(made);
            return status;
        }
    }
    *factor = made;
    return TRI_OK;
}

void tri_nat_factor_free(tri_nat_factor *factor)
{
    tri_free(factor);
}

static bool suits(const tri_ctx *ctx, const tri_nat_factor *factor, size_t an)
{
    if (factor->transform.prepared == NULL || factor->plan.conv.kernels != tri_ntt_kernels_of(ctx))
        return false;
    if (an == 0 || 16 * an < factor->bn)
        return false;
    return factor->rn != 0 ? !ctx->check : an + factor->bn <= tri_product_limbs(&factor->plan);
}

tri_status tri_nat_factor_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_factor *factor)
{
    const size_t rn = factor->rn != 0 ? factor->rn : an + factor->bn;
    if (suits(ctx, factor, an)) {
        tri_product_plan plan = tri_product_shorten(&factor->plan, rn, ctx->threads);
        const size_t words = tri_product_words(&plan, false);
        if (tri_conv_fits(ctx, &plan.conv, words)) {
            const tri_operand operand = tri_operand_of(&plan, a, an);
            tri_status status = tri_conv_acquire(ctx, &plan.conv, words);
            if (status == TRI_OK)
                status = tri_product_run(ctx, &plan, r, rn, &operand, &factor->transform);
            return status == TRI_OK && ctx->check ? tri_nat_check_product(ctx, r, a, an, factor->b, factor->bn)
                                                  : status;
        }
    }
    return factor->rn == 0 ? tri_nat_mul(ctx, r, a, an, factor->b, factor->bn)
                           : tri_nat_mul_cyclic(ctx, r, rn, a, an, factor->b, factor->bn);
}
