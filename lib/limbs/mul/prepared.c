/* Prepared operands. A product that the stored transform does not suit is an ordinary one. */
#include "limbs/mul/prepared.h"

#include "core/memory.h"
#include "limbs/mul/check.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways/ways.h"

enum {
    RECYCLED_LENGTH = 4096,  /* malloc keeps a transform of up to this length in its heap */
    USES_FOR_FRESH_PAGES = 8 /* a longer one is paid for in page faults, which cost several transforms */
};

typedef struct tri_stored_transform {
    tri_ctx *owner; /* whose scratch this is; NULL if it outlives the call */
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

static size_t stored_bytes(const tri_product_plan *plan)
{
    return sizeof(stored_transform) + TRI_LINE_BYTES + tri_conv_prepared_words(&plan->conv) * sizeof(uint64_t);
}

static tri_status store(tri_ctx *ctx, tri_nat_prepared *prepared, tri_product_plan plan, bool scratch)
{
    stored_transform *made = scratch ? tri_scratch_new(ctx, stored_bytes(&plan)) : tri_alloc(ctx, stored_bytes(&plan));
    if (made == NULL)
        return TRI_ERR_MEMORY;
    made->owner = scratch ? ctx : NULL;
    made->plan = plan;
    prepared->transform = made;
    char *after = (char *)(made + 1);
    uint64_t *words = (uint64_t *)(after + -(uintptr_t)after % TRI_LINE_BYTES);
    const tri_operand operand = tri_operand_of(&plan, prepared->b, prepared->bn);
    tri_status status = tri_conv_acquire(ctx, &plan.conv, tri_product_words(&plan, false));
    if (status == TRI_OK)
        status = tri_conv_prepare(ctx, &plan.conv, &made->source, words, &operand.source);
    if (status != TRI_OK)
        tri_nat_release(prepared);
    return status;
}

tri_status tri_nat_prepare(tri_ctx *ctx, tri_nat_prepared *prepared, const tri_limb *b, size_t bn, size_t an,
                           size_t cyclic)
{
    *prepared = (tri_nat_prepared){b, bn, cyclic, NULL};
    tri_product_plan plan;
    if (!plan_for(ctx, &plan, bn, an, cyclic) || !tri_conv_fits(ctx, &plan.conv, tri_product_words(&plan, false)))
        return TRI_OK;
    return store(ctx, prepared, plan, false);
}

static bool repays(size_t shorter, size_t length, size_t uses)
{
    return uses >= (length <= RECYCLED_LENGTH ? 2 : USES_FOR_FRESH_PAGES) && shorter >= TRI_LEAST_TRANSFORMED_LIMBS;
}

/* A stored transform must not force the products around it to be split, which costs more than it saves. So it has to
 * leave room for two plain products of its size. */
static bool leaves_room(const tri_ctx *ctx, const tri_product_plan *plan)
{
    return tri_conv_fits(ctx, &plan->conv, stored_bytes(plan) / sizeof(uint64_t) + 2 * tri_product_words(plan, true));
}

tri_status tri_nat_prepare_for_uses(tri_ctx *ctx, tri_nat_prepared *prepared, const tri_limb *b, size_t bn, size_t an,
                                    size_t cyclic, size_t uses)
{
    *prepared = (tri_nat_prepared){b, bn, cyclic, NULL};
    tri_product_plan plan;
    if (!repays(tri_min(an, bn), cyclic != 0 ? cyclic : an + bn, uses) || !plan_for(ctx, &plan, bn, an, cyclic) ||
        !leaves_room(ctx, &plan))
        return TRI_OK;
    return store(ctx, prepared, plan, true);
}

void tri_nat_release(tri_nat_prepared *prepared)
{
    stored_transform *stored = prepared->transform;
    if (stored != NULL && stored->owner != NULL)
        tri_scratch_free(stored->owner, stored);
    else
        tri_free(stored);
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
