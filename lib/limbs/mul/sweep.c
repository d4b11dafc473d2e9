/* Lopsided products: the long operand in pieces, each product overlapping the last by the short operand's length.
 * Threads share each piece if it is large. Otherwise they take segments of several pieces, whose overlaps are added
 * at the end. */
#include "core/memory.h"
#include "core/parallel.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways.h"

enum {
    SMALL_PIECE = 1 << 13,
    LONGEST_SEGMENT = 1 << 20, /* short enough to notice a cancellation */
    SHORTEST_SEGMENT = 1 << 14,
    SEGMENTS_A_THREAD = 4,
};

typedef struct {
    tri_ctx *ctx;
    const tri_mul_task *x;
    tri_product_plan plan; /* its length is 0 for small products */
    tri_source prepared;
    size_t piece, segment, segments;
    size_t plan_words, worker_words;
    tri_limb *overlaps; /* bn limbs a segment */
} sweep;

/* A coefficient's cost, in levels of one transform. Leaves, splitting and recombining take about 26, and less cache
 * adds some. */
static size_t cost(size_t length, size_t transforms)
{
    const size_t levels = tri_ceil_log2(length) - 3;
    return transforms * levels + 26 + (levels > 12 ? 3 * (levels - 12) : 0);
}

size_t tri_sweep_length(size_t an, size_t bn)
{
    size_t best = 0, least = (an + bn) * cost(an + bn, 3);
    /* Half the product at most, so that b's transform and the workspace take no more than one convolution would. */
    for (size_t length = (size_t)1 << tri_ceil_log2(2 * bn + bn / 2); length <= (an + bn) / 2; length *= 2) {
        const size_t pieces = tri_ceil_div(an, length - bn);
        const size_t total = (an + pieces * (bn + 64)) * cost(length, 2) + length * tri_ceil_log2(length);
        if (total < least) {
            least = total;
            best = length;
        }
    }
    return best;
}

static tri_status multiply_piece(const sweep *s, tri_ctx *ctx, uint64_t *memory, tri_limb *r, const tri_limb *a,
                                 size_t an)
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
    return tri_product_run(ctx, &plan, r, an + x->bn, &piece, &s->prepared);
}

static tri_status multiply_segment(const sweep *s, tri_ctx *ctx, size_t index, unsigned worker)
{
    const tri_mul_task *x = s->x;
    const size_t start = index * s->segment, end = tri_min(start + s->segment, x->an), bn = x->bn;
    uint64_t *memory = s->plan.conv.memory + worker * s->worker_words;
    tri_limb *overlap = s->overlaps + index * bn;
    for (size_t at = start; at < end; at += s->piece) {
        const size_t n = tri_min(s->piece, end - at);
        const bool spills = at + n == end && end < x->an; /* into the next segment */
        tri_limb *to = spills ? memory + s->plan_words : x->r + at;
        if (at > start)
            tri_nat_copy(overlap, x->r + at, bn);
        const tri_status status = multiply_piece(s, ctx, memory, to, x->a + at, n);
        if (status != TRI_OK)
            return status;
        if (at > start)
            tri_nat_add(to, to, n + bn, overlap, bn);
        if (spills) {
            tri_nat_copy(x->r + at, to, n);
            tri_nat_copy(overlap, to + n, bn);
        }
    }
    return TRI_OK;
}

static void segment_task(void *self, size_t index, unsigned worker)
{
    tri_ctx alone = {.threads = 1}; /* without a progress callback, nothing fails */
    const tri_status status = multiply_segment(self, &alone, index, worker);
    TRI_ASSERT(status == TRI_OK);
}

static tri_status run(sweep *s, unsigned workers)
{
    const tri_mul_task *x = s->x;
    if (s->segments == 1)
        return multiply_segment(s, s->ctx, 0, 0);
    const tri_status status = tri_parallel(s->ctx, workers, "pieces", s->segments, segment_task, s);
    for (size_t i = 1; i < s->segments && status == TRI_OK; i++) {
        tri_limb *at = x->r + i * s->segment;
        tri_nat_add(at, at, x->an + x->bn - i * s->segment, s->overlaps + (i - 1) * x->bn, x->bn);
    }
    return status;
}

static tri_status prepare(sweep *s, uint64_t *prepared)
{
    const tri_operand b = tri_operand_of(&s->plan, s->x->b, s->x->bn);
    s->prepared.prepared = prepared;
    return tri_conv_prepare(s->ctx, &s->plan.conv, prepared, &b.source);
}

bool tri_mul_by_sweep(tri_ctx *ctx, tri_status *status, const tri_mul_task *x, size_t length)
{
    sweep s = {.ctx = ctx, .x = x, .piece = SMALL_PIECE, .segment = x->an};
    if (length != 0) {
        const unsigned width = tri_width_for(x->bn);
        const bool few_pieces = x->an / length < SEGMENTS_A_THREAD * ctx->threads;
        s.plan = tri_plan_product(ctx, length / 64 * width, width, few_pieces ? ctx->threads : 1);
        s.plan = tri_product_shorten(&s.plan, tri_product_limbs(&s.plan), ctx->threads);
        s.piece = tri_product_limbs(&s.plan) - x->bn;
        s.prepared.prepared_words = tri_conv_prepared_words(&s.plan.conv);
        s.plan_words = tri_product_words(&s.plan, false);
    }
    if (s.plan.conv.columns == 0) {
        const size_t share = ctx->threads > 1 ? x->an / (SEGMENTS_A_THREAD * ctx->threads) : x->an;
        s.segment = tri_round_up(tri_min(tri_max(share, SHORTEST_SEGMENT), LONGEST_SEGMENT), s.piece);
    }
    s.segments = tri_ceil_div(x->an, s.segment);
    /* A worker for every two pieces at most bounds the memory. */
    const unsigned workers = (unsigned)tri_min(tri_min(ctx->threads, s.segments), tri_ceil_div(x->an, 2 * s.piece));
    s.worker_words = s.plan_words + (s.segments > 1 ? tri_round_up(s.piece + x->bn, TRI_LINE_WORDS) : 0);
    const size_t shared = workers * s.worker_words, words = shared + s.prepared.prepared_words + s.segments * x->bn;
    if (!tri_conv_fits(ctx, &s.plan.conv, words))
        return false;

    if (length != 0) {
        *status = tri_conv_acquire(ctx, &s.plan.conv, words);
        if (*status == TRI_OK)
            *status = prepare(&s, s.plan.conv.memory + shared);
    } else {
        s.plan.conv.memory = tri_workspace(ctx, words * sizeof(uint64_t));
        *status = s.plan.conv.memory != NULL ? TRI_OK : TRI_ERR_MEMORY;
    }
    if (*status == TRI_OK) {
        s.overlaps = s.plan.conv.memory + shared + s.prepared.prepared_words;
        *status = run(&s, workers);
    }
    return true;
}
