/* Products past the memory limit, by the schoolbook method on the largest blocks that fit. */
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways/ways.h"

enum {
    MOST_BLOCKS = 73,                      /* of the shorter operand */
    LEAST_BLOCK = TRI_BUFFER_LIMBS / 2 - 1 /* whose product lies on the stack, with a spare limb on each operand */
};

static bool blocks_fit_on_disk(const tri_ctx *ctx, tri_blocks size, size_t copies)
{
    (void)copies;
    if (!tri_has_disk(ctx))
        return false;
    const tri_product_plan plan =
        tri_plan_product(ctx, size.a + size.b, tri_width_for(tri_min(size.a, size.b)), ctx->threads);
    return tri_fits_on_disk(ctx, &plan);
}

/* It asks of the whole limit and not of the room that is left, so that what else a call holds never has it refused. A
 * block takes its product, and three times as much again if it is transformed. */
bool tri_limit_is_hopeless(const tri_ctx *ctx, size_t shorter)
{
    const size_t block = shorter / MOST_BLOCKS, words = 2 * block * (block <= TRI_SMALL_LIMBS ? 1 : 4);
    return shorter > TRI_SMALL_LIMBS && ctx->memory_limit != 0 && ctx->memory_limit / sizeof(tri_limb) < words &&
           !blocks_fit_on_disk(ctx, (tri_blocks){block, block}, 1);
}

static bool blocks_fit(const tri_ctx *ctx, tri_blocks size, size_t copies)
{
    const size_t shorter = tri_min(size.a, size.b), rn = size.a + size.b;
    if (shorter <= TRI_SMALL_LIMBS)
        return copies * (rn + 2) * sizeof(tri_limb) <= tri_memory_room(ctx);
    tri_product_plan plan = tri_plan_product(ctx, rn, tri_width_for(shorter), ctx->threads);
    plan.conv.spare_words = rn;
    return tri_conv_fits(ctx, &plan.conv, copies * rn + TRI_BLOCK + tri_product_words(&plan, true));
}

typedef bool fit_test(const tri_ctx *ctx, tri_blocks size, size_t copies);

static tri_blocks largest_that(fit_test *fit, const tri_ctx *ctx, size_t an, size_t bn, size_t copies)
{
    tri_blocks count = {1, 1}, size = {an, bn};
    while (ctx->memory_limit != 0 && tri_max(size.a, size.b) > LEAST_BLOCK && !fit(ctx, size, copies)) {
        if (size.a >= size.b)
            count.a += 1 + count.a / 8;
        else
            count.b += 1 + count.b / 64;
        size = (tri_blocks){tri_ceil_div(an, count.a), tri_ceil_div(bn, count.b)};
    }
    return size;
}

/* Blocks that keep the shorter operand whole cost at most twice one convolution, which is less than the disk does. */
static bool wants_disk(const tri_ctx *ctx, tri_blocks in_memory, size_t an, size_t bn)
{
    return tri_has_disk(ctx) && in_memory.a < an && in_memory.b < bn;
}

bool tri_belongs_on_disk(const tri_ctx *ctx, size_t an, size_t bn)
{
    return blocks_fit_on_disk(ctx, (tri_blocks){an, bn}, 1) &&
           wants_disk(ctx, largest_that(blocks_fit, ctx, an, bn, 1), an, bn);
}

tri_blocks tri_largest_blocks(const tri_ctx *ctx, size_t an, size_t bn, size_t copies)
{
    const tri_blocks in_memory = largest_that(blocks_fit, ctx, an, bn, copies);
    if (!wants_disk(ctx, in_memory, an, bn))
        return in_memory;
    const tri_blocks on_disk = largest_that(blocks_fit_on_disk, ctx, an, bn, copies);
    return on_disk.a + on_disk.b > in_memory.a + in_memory.b ? on_disk : in_memory;
}

tri_status tri_mul_by_blocks(tri_ctx *ctx, const tri_mul_task *x)
{
    if (tri_limit_is_hopeless(ctx, x->bn))
        return TRI_ERR_MEMORY;
    tri_blocks size = tri_largest_blocks(ctx, x->an, x->bn, 1);
    size.a = tri_min(size.a, tri_ceil_div(x->an, 2)); /* the way that was chosen for the whole has not fitted */
    tri_buffer buffer;
    tri_limb *block = tri_buffer_open(ctx, &buffer, size.a + size.b);
    tri_status status = block != NULL ? TRI_OK : TRI_ERR_MEMORY;
    const size_t rn = x->an + x->bn;
    tri_long_zero(ctx, &status, x->r, rn);
    for (size_t i = 0; i < x->an && status == TRI_OK; i += size.a) {
        for (size_t j = 0; j < x->bn && status == TRI_OK; j += size.b) {
            const size_t an = tri_min(size.a, x->an - i), bn = tri_min(size.b, x->bn - j);
            status = tri_mul_unchecked(ctx, block, x->a + i, an, x->b + j, bn);
            tri_long_add(ctx, &status, x->r + i + j, x->r + i + j, rn - i - j, block, an + bn);
            if (status == TRI_OK)
                status = tri_poll(ctx, "blocks", tri_fraction(i, x->an));
        }
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}
