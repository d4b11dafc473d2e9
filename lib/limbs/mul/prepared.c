/* Prepared operands. A product that the stored transform does not suit is an ordinary one. */
#include "limbs/mul/prepared.h"

#include "core/memory.h"
#include "limbs/mul/check.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways.h"

enum {
    RECYCLED_LENGTH = 4096,  /* malloc keeps a transform of up to this length in its heap */
    USES_FOR_FRESH_PAGES = 8 /* a longer one is paid for in page faults, which cost several transforms */
};

typedef struct tri_stored_transform {
    tri_product_plan plan;
    tri_source source; /* whose words follow in the same block */
} stored_transform;

static bool plan_for(const tri_ctx *ctx, tri_product_plan *plan, size_t bn, size_t an, size_t rn)
{
    if (an == 0 || bn == 0)
        return false;
    if (rn != 0)
        return tri_is_cyclic_convolution(ctx, plan, rn, an, bn);
    /* With one transform in three spared, transforms win where they would for operands that are a third longer. */
    if (tri_small_is_faster(ctx, tri_max(an, bn) * 4 / 3, tri_min(an, bn) * 4 / 3, false))
        return false;
    /* A much longer operand is swept, at a length that does not depend on this one. */
    if (an > 16 * bn || bn > 16 * an || an + bn > TRI_MAX_LIMBS)
        return false;
    *plan = tri_plan_product(ctx, an + bn, tri_width_for(bn), ctx->threads);
    return true;
}

tri_status tri_nat_prepare(tri_ctx *ctx, tri_nat_prepared *prepared, const tri_limb *b, size_t bn, size_t an,
                           size_t cyclic)
{
    *prepared = (tri_nat_prepared){b, bn, cyclic, NULL};
    tri_product_plan plan;
    if (!plan_for(ctx, &plan, bn, an, cyclic) || !tri_conv_fits(ctx, &plan.conv, tri_product_words(&plan, false)))
        return TRI_OK;
    stored_transform *made =
        tri_alloc(ctx, sizeof *made + TRI_LINE_BYTES + tri_conv_prepared_words(&plan.conv) * sizeof(uint64_t));
    if (made == NULL)
        return TRI_ERR_MEMORY;
    made->plan = plan;
    char *after = (char *)(made + 1);
    uint64_t *words = (uint64_t *)(after + -(uintptr_t)after % TRI_LINE_BYTES);
    const tri_operand operand = tri_operand_of(&plan, b, bn);
    tri_status status = tri_conv_acquire(ctx, &plan.conv, tri_product_words(&plan, false));
    if (status == TRI_OK)
        status = tri_conv_prepare(ctx, &plan.conv, &made->source, words, &operand.source);
    if (status == TRI_OK)
        prepared->transform = made;
    else
        tri_free(made);
    return status;
}

/* Under a memory limit nothing is stored, since the transform would not count against it. */
static bool repays(const tri_ctx *ctx, size_t shorter, size_t length, size_t uses)
{
    return uses >= (length <= RECYCLED_LENGTH ? 2 : USES_FOR_FRESH_PAGES) && shorter >= TRI_LEAST_TRANSFORMED_LIMBS &&
           ctx->memory_limit == 0;
}

tri_status tri_nat_prepare_for_uses(tri_ctx *ctx, tri_nat_prepared *prepared, const tri_limb *b, size_t bn, size_t an,
                                    size_t cyclic, size_t uses)
{
    if (repays(ctx, tri_min(an, bn), cyclic != 0 ? cyclic : an + bn, uses))
        return tri_nat_prepare(ctx, prepared, b, bn, an, cyclic);
    *prepared = (tri_nat_prepared){b, bn, cyclic, NULL};
    return TRI_OK;
}

void tri_nat_release(tri_nat_prepared *prepared)
{
    tri_free(prepared->transform);
    prepared->transform = NULL;
}

static bool suits(const tri_ctx *ctx, const tri_nat_prepared *by, size_t an)
{
    if (by->transform == NULL || by->transform->plan.conv.kernels != tri_ntt_kernels_of(ctx))
        return false;
    if (an == 0 || 16 * an < by->bn)
        return false;
    return by->cyclic != 0 ? !ctx->check : an + by->bn <= tri_product_limbs(&by->transform->plan);
}

tri_status tri_nat_mul_prepared(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_prepared *by)
{
    const size_t rn = by->cyclic != 0 ? by->cyclic : an + by->bn;
    if (suits(ctx, by, an)) {
        tri_product_plan plan = tri_product_shorten(&by->transform->plan, rn, ctx->threads);
        const size_t words = tri_product_words(&plan, false);
        if (tri_conv_fits(ctx, &plan.conv, words)) {
            const tri_operand operand = tri_operand_of(&plan, a, an);
            tri_status status = tri_conv_acquire(ctx, &plan.conv, words);
            if (status == TRI_OK)
                status = tri_product_run(ctx, &plan, r, rn, &operand, &by->transform->source);
            return status == TRI_OK && ctx->check ? tri_nat_check_product(ctx, r, a, an, by->b, by->bn) : status;
        }
    }
    return by->cyclic == 0 ? tri_nat_mul(ctx, r, a, an, by->b, by->bn)
                           : tri_nat_mul_cyclic(ctx, r, rn, a, an, by->b, by->bn);
}
