/* Lopsided products: the long operand in pieces, each product overlapping the last by the short operand's length.
 * Threads share each piece if it is large. Otherwise they take segments of several pieces, whose overlaps are added
 * at the end. */
#include "ntt/engine/sweep.h"
#include "core/memory.h"
#include "limbs/linear/long.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways/ways.h"

enum {
    SMALL_PIECE = 1 << 13,
    LONGEST_SEGMENT = 1 << 20, /* short enough to notice a cancellation */
    SHORTEST_SEGMENT = 1 << 14,
    SEGMENTS_A_THREAD = 4,
};

typedef struct {
    const tri_ctx *ctx;
    const tri_mul_task *x;
    tri_product_plan plan; /* its length is 0 for small products */
    tri_sweep sweep;
    size_t piece, segment; /* limbs of the long operand in each */
    size_t plan_words;
    tri_limb *overlaps; /* bn limbs a segment */
} swept_product;

/* The cost of one coefficient, where one level of one transform costs 1. The leaves, splitting and recombining take
 * about 26. The 8th level costs more, as it leaves the first-level cache, and so does each past the 12th. */
static size_t cost(size_t length, size_t transforms)
{
    const size_t levels = tri_ceil_log2(length) - 3;
    return transforms * levels + 26 + (levels > 7 ? 2 : 0) + (levels > 12 ? 3 * (levels - 12) : 0);
}

static size_t sweep_cost(size_t length, size_t an, size_t bn)
{
    const size_t pieces = tri_ceil_div(an, length - bn);
    return (an + pieces * (bn + 64)) * cost(length, 2) + length * tri_ceil_log2(length);
}

static size_t shortest_length(size_t bn)
{
    return (size_t)1 << tri_ceil_log2(2 * bn + bn / 2);
}

/* The length is half the product's at most, so that b's transform and the workspace take no more memory than one
 * convolution would. */
size_t tri_sweep_length(size_t an, size_t bn)
{
    const size_t rn = an + bn;
    return tri_cheapest_sweep(sweep_cost, an, bn, shortest_length(bn), rn / 2, rn * cost(rn, 3));
}

static tri_status multiply_piece(tri_ctx *ctx, const swept_product *s, uint64_t *memory, tri_limb *r, const tri_limb *a,
                                 size_t an, const tri_source *b)
{
    const tri_mul_task *x = s->x;
    if (s->plan.conv.length == 0) {
        if (an >= x->bn)
            tri_small_mul(s->ctx, r, a, an, x->b, x->bn);
        else
            tri_small_mul(s->ctx, r, x->b, x->bn, a, an);
        return TRI_OK;
    }
    tri_product_plan plan = tri_product_shorten(&s->plan, an + x->bn, s->plan.conv.threads);
    plan.conv.memory = memory;
    const tri_operand piece = tri_operand_of(&plan, a, an);
    return tri_product_run(ctx, &plan, r, an + x->bn, &piece, b);
}

static tri_status multiply_segment(tri_ctx *ctx, const void *self, size_t index, uint64_t *memory, const tri_source *b)
{
    const swept_product *s = self;
    const tri_mul_task *x = s->x;
    const size_t start = index * s->segment, end = tri_min(start + s->segment, x->an), bn = x->bn;
    tri_limb *overlap = s->overlaps + index * bn;
    tri_status status = TRI_OK;
    for (size_t at = start; at < end && status == TRI_OK; at += s->piece) {
        const size_t n = tri_min(s->piece, end - at);
        const bool spills = at + n == end && end < x->an; /* into the next segment */
        tri_limb *to = spills ? memory + s->plan_words : x->r + at;
        if (at > start)
            tri_long_copy(ctx, &status, overlap, x->r + at, bn);
        if (status == TRI_OK)
            status = multiply_piece(ctx, s, memory, to, x->a + at, n, b);
        if (at > start)
            tri_long_add(ctx, &status, to, to, n + bn, overlap, bn);
        if (spills) {
            tri_long_copy(ctx, &status, x->r + at, to, n);
            tri_long_copy(ctx, &status, overlap, to + n, bn);
        }
    }
    return status;
}

/* Fills s, which must then stay in place. Returns the words of memory that the sweep needs. */
static size_t plan_at_length(const tri_ctx *ctx, swept_product *s, const tri_mul_task *x, size_t length)
{
    *s = (swept_product){.ctx = ctx, .x = x, .piece = SMALL_PIECE, .segment = x->an};
    if (length != 0) {
        const unsigned width = tri_width_for(x->bn);
        const bool few_pieces = x->an / length < SEGMENTS_A_THREAD * ctx->threads;
        s->plan = tri_plan_product(ctx, length / 64 * width, width, few_pieces ? ctx->threads : 1);
        s->plan = tri_product_shorten(&s->plan, tri_product_limbs(&s->plan), ctx->threads);
        s->piece = tri_product_limbs(&s->plan) - x->bn;
        s->plan_words = tri_product_words(&s->plan, false);
    }
    if (s->plan.conv.columns == 0) {
        const size_t share = ctx->threads > 1 ? x->an / (SEGMENTS_A_THREAD * ctx->threads) : x->an;
        s->segment = tri_round_up(tri_min(tri_max(share, SHORTEST_SEGMENT), LONGEST_SEGMENT), s->piece);
    }
    const size_t segments = tri_ceil_div(x->an, s->segment);
    /* Each worker has memory of its own, so there is one for every two pieces at most. */
    const unsigned workers = (unsigned)tri_min(tri_min(ctx->threads, segments), tri_ceil_div(x->an, 2 * s->piece));
    const size_t spilled_words = segments > 1 ? tri_round_up(s->piece + x->bn, TRI_LINE_WORDS) : 0;
    s->sweep = (tri_sweep){&s->plan.conv, segments, workers, s->plan_words + spilled_words, multiply_segment, s};
    return tri_sweep_words(&s->sweep) + segments * x->bn;
}

/* Shortens the pieces while the threads' workspaces together are too large. */
static size_t plan_sweep(const tri_ctx *ctx, swept_product *s, const tri_mul_task *x, size_t length)
{
    for (;; length /= 2) {
        const size_t words = plan_at_length(ctx, s, x, length);
        if (length <= shortest_length(x->bn) || tri_conv_is_frugal(&s->plan.conv, words, x->an + x->bn))
            return words;
    }
}

bool tri_sweep_fits(const tri_ctx *ctx, const tri_mul_task *x, size_t length)
{
    const size_t rn = x->an + x->bn;
    const bool bounded = length != 0 && rn >= TRI_SHORTEST_FRUGAL;
    if (ctx->memory_limit == 0 && !bounded)
        return true;
    swept_product s;
    const size_t words = plan_sweep(ctx, &s, x, length);
    return (!bounded || tri_conv_is_frugal(&s.plan.conv, words, rn)) && tri_conv_fits(ctx, &s.plan.conv, words);
}

static tri_status acquire(tri_ctx *ctx, tri_conv_plan *conv, size_t words)
{
    if (conv->length != 0)
        return tri_conv_acquire(ctx, conv, words);
    conv->memory = tri_workspace(ctx, words * sizeof(uint64_t));
    return conv->memory != NULL ? TRI_OK : TRI_ERR_MEMORY;
}

tri_status tri_mul_by_sweep(tri_ctx *ctx, const tri_mul_task *x, size_t length)
{
    swept_product s;
    tri_status status = acquire(ctx, &s.plan.conv, plan_sweep(ctx, &s, x, length));
    if (status != TRI_OK)
        return status;
    s.overlaps = s.plan.conv.memory + tri_sweep_words(&s.sweep);
    const tri_operand b = length != 0 ? tri_operand_of(&s.plan, x->b, x->bn) : (tri_operand){0};
    status = tri_sweep_run(ctx, &s.sweep, &b.source);
    for (size_t i = 1; i < s.sweep.segments && status == TRI_OK; i++) {
        tri_limb *at = x->r + i * s.segment;
        tri_long_add(ctx, &status, at, at, x->an + x->bn - i * s.segment, s.overlaps + (i - 1) * x->bn, x->bn);
    }
    return status;
}
