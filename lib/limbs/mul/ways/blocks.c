/* Products past the memory limit, by the schoolbook method on the largest blocks that fit. */
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways/ways.h"

enum {
    DISK_COST = 4,    /* of a convolution on disk, as times the same in memory, where no page cache hides the device */
    MOST_BLOCKS = 73, /* of the shorter operand */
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

/* Whether blocks in memory would cost more than a convolution of rn limbs on disk. */
static bool wants_disk(const tri_ctx *ctx, tri_blocks in_memory, size_t an, size_t bn, size_t rn)
{
    const tri_u128 count = (tri_u128)tri_ceil_div(an, in_memory.a) * tri_ceil_div(bn, in_memory.b);
    return tri_has_disk(ctx) && count * (in_memory.a + in_memory.b) > (tri_u128)DISK_COST * rn;
}

bool tri_belongs_on_disk(const tri_ctx *ctx, const tri_mul_task *x, const tri_product_plan *plan, size_t rn)
{
    return tri_fits_on_disk(ctx, plan) &&
           wants_disk(ctx, largest_that(blocks_fit, ctx, x->an, x->bn, 1), x->an, x->bn, rn);
}

tri_blocks tri_largest_blocks(const tri_ctx *ctx, size_t an, size_t bn, size_t copies)
{
    const tri_blocks in_memory = largest_that(blocks_fit, ctx, an, bn, copies);
    if (!wants_disk(ctx, in_memory, an, bn, an + bn))
        return in_memory;
    const tri_blocks on_disk = largest_that(blocks_fit_on_disk, ctx, an, bn, copies);
    return on_disk.a + on_disk.b > in_memory.a + in_memory.b ? on_disk : in_memory;
}

typedef struct {
    const tri_mul_task *x;
    tri_blocks size;
    tri_limb *product; /* of two blocks */
    size_t filled;     /* the result's limbs that hold the sum so far */
} block_sum;

/* Adds the product of the blocks that start at limbs i and j. That of a square also stands for its mirror image. */
static tri_status add_block(tri_ctx *ctx, block_sum *s, size_t i, size_t j)
{
    const tri_mul_task *x = s->x;
    const bool square = tri_mul_is_square(x);
    if (square && i > j)
        return TRI_OK;
    const size_t an = tri_min(s->size.a, x->an - i), bn = tri_min(s->size.b, x->bn - j), at = i + j;
    const size_t filled = tri_max(s->filled, tri_min(at + an + bn + 1, x->an + x->bn));
    tri_status status = tri_mul_unchecked(ctx, s->product, x->a + i, an, x->b + j, bn);
    tri_long_zero(ctx, &status, x->r + s->filled, filled - s->filled);
    s->filled = filled;
    for (int copies = square && i < j ? 2 : 1; copies > 0; copies--)
        tri_long_add(ctx, &status, x->r + at, x->r + at, filled - at, s->product, an + bn);
    return status;
}

/* The blocks go by diagonals, so that the result is written about once, from its low end up: it may lie in a file. */
tri_status tri_mul_by_blocks(tri_ctx *ctx, const tri_mul_task *x)
{
    if (tri_limit_is_hopeless(ctx, x->bn))
        return TRI_ERR_MEMORY;
    block_sum s = {.x = x, .size = tri_largest_blocks(ctx, x->an, x->bn, 1)};
    s.size.a = tri_min(s.size.a, tri_ceil_div(x->an, 2)); /* the way that was chosen for the whole has not fitted */
    if (tri_mul_is_square(x))
        s.size.a = s.size.b = tri_min(s.size.a, s.size.b);
    tri_buffer buffer;
    s.product = tri_buffer_open(ctx, &buffer, s.size.a + s.size.b);
    tri_status status = s.product != NULL ? TRI_OK : TRI_ERR_MEMORY;
    const size_t rows = tri_ceil_div(x->an, s.size.a), columns = tri_ceil_div(x->bn, s.size.b);
    for (size_t diagonal = 0, done = 0; diagonal + 1 < rows + columns && status == TRI_OK; diagonal++) {
        const size_t end = tri_min(diagonal + 1, rows);
        for (size_t i = diagonal - tri_min(diagonal, columns - 1); i < end && status == TRI_OK; i++) {
            status = add_block(ctx, &s, i * s.size.a, (diagonal - i) * s.size.b);
            if (status == TRI_OK)
                status = tri_poll(ctx, "blocks", tri_fraction(++done, rows * columns));
        }
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}
