/* A product by one convolution, in the context's workspace. */
#include "limbs/mul/ways/ways.h"

bool tri_at_once_fits(const tri_ctx *ctx, const tri_mul_task *x, const tri_product_plan *plan, size_t rn)
{
    if (ctx->memory_limit == 0)
        return true;
    tri_product_plan borrowing = *plan;
    borrowing.conv.spare_words = rn;
    return tri_conv_fits(ctx, &borrowing.conv, tri_product_words(&borrowing, !tri_mul_is_square(x)));
}

tri_status tri_mul_at_once(tri_ctx *ctx, const tri_mul_task *x, tri_product_plan *plan, size_t rn)
{
    if (ctx->threads > 1 && tri_conv_gains_by_pair(&plan->conv)) {
        const tri_product_plan paired = {tri_conv_for_pair(&plan->conv), plan->width, plan->cyclic};
        if (tri_at_once_fits(ctx, x, &paired, rn))
            *plan = paired;
    }
    plan->conv.spare = x->r;
    plan->conv.spare_words = rn;
    const tri_operand a = tri_operand_of(plan, x->a, x->an), b = tri_operand_of(plan, x->b, x->bn);
    tri_status status = tri_poll(ctx, "plan", 0);
    if (status == TRI_OK)
        status = tri_conv_acquire(ctx, &plan->conv, tri_product_words(plan, !tri_mul_is_square(x)));
    return status == TRI_OK ? tri_product_run(ctx, plan, x->r, rn, &a, tri_mul_is_square(x) ? NULL : &b.source)
                            : status;
}
