/* Runs the engine on sequences. A much longer operand is taken in overlapping pieces, each convolved cyclically with
 * the short one, which is transformed once. What wraps around falls on outputs that an earlier piece has made
 * ("overlap-save"), so pieces share nothing. */
#include "ntt/engine/sweep.h"
#include "ntt/sequence/sequence.h"

enum { SHORTEST_PIECE = 256, OUTPUTS_A_SEGMENT = 1 << 15 };

typedef struct {
    tri_source source;
    const tri_sequence_kernels *kernels;
    uint64_t half, m;
} operand;

typedef struct {
    const tri_sequences *s;
    tri_conv_plan conv;
    operand a, b;
    tri_results results;
    size_t step, pieces_a_segment; /* each piece makes `step` outputs */
} convolution;

/* A negative value, plus a multiple of p between 2^63 and 2^64, is a word with the same residue. */
static void load_signed(const tri_source *self, const tri_ntt_kernels *kernels, const tri_field *f, uint64_t *x,
                        size_t first, size_t count)
{
    const operand *from = (const operand *)self;
    const tri_source shifted = {.count = first < self->count ? tri_min(count, self->count - first) : 0, .words = x};
    if (shifted.count > 0)
        from->kernels->shift_above(x, self->words + first, shifted.count, from->half,
                                   (f->multiple << (64 - TRI_FIELD_BITS)) - from->m);
    tri_load_words(&shifted, kernels, f, x, 0, count);
}

static operand operand_of(const tri_ctx *ctx, const tri_basis *basis, const uint64_t *words, size_t count, uint64_t m)
{
    const tri_source source = {
        .count = count, .words = words, .width = 64, .load = basis->is_signed ? load_signed : tri_load_words};
    return (operand){source, tri_sequence_kernels_of(ctx), basis->half, m};
}

/* The unit is one level of a transform on one word. The leaves, the source and the sink take about 12 a word. */
static size_t cost(size_t words, size_t length, unsigned transforms)
{
    return words * (transforms * tri_ceil_log2(length) + 12);
}

static size_t sweep_cost(size_t length, size_t outputs, size_t bn)
{
    const size_t pieces = tri_ceil_div(outputs, length - bn + 1);
    return cost(pieces * (length + TRI_BLOCK), length, 2) + length * tri_ceil_log2(length);
}

size_t tri_sequences_length(const tri_sequences *s)
{
    const size_t whole = (size_t)1 << tri_ceil_log2(tri_max(s->outputs, TRI_BLOCK));
    const size_t shortest = tri_max((size_t)1 << tri_ceil_log2(2 * s->bn), SHORTEST_PIECE);
    const size_t swept =
        tri_cheapest_sweep(sweep_cost, s->outputs, s->bn, shortest, s->outputs - 1, cost(s->outputs, whole, 3));
    return swept != 0 ? swept : whole;
}

static tri_status run_piece(tri_ctx *ctx, const convolution *w, size_t piece, uint64_t *memory, const tri_source *b)
{
    const tri_sequences *s = w->s;
    const size_t first = piece * w->step, end = tri_min(first + w->step, s->outputs);
    const size_t start = first - tri_min(first, s->bn - 1);
    tri_conv_plan conv = w->conv;
    conv.memory = memory;
    operand a = w->a;
    a.source.words += start;
    a.source.count = tri_min(end, s->an) - start;
    tri_results results = w->results;
    results.r += first * (s->m != 0 ? 1 : 3);
    results.skip = first - start;
    results.end = end - start;
    return tri_conv_run(ctx, &conv, &results.sink, &a.source, b);
}

static tri_status run_segment(tri_ctx *ctx, const void *self, size_t index, uint64_t *memory, const tri_source *b)
{
    const convolution *w = self;
    const size_t end = tri_min((index + 1) * w->pieces_a_segment, tri_ceil_div(w->s->outputs, w->step));
    tri_status status = TRI_OK;
    for (size_t piece = index * w->pieces_a_segment; piece < end && status == TRI_OK; piece++)
        status = run_piece(ctx, w, piece, memory, b);
    return status;
}

static tri_status acquire(tri_ctx *ctx, convolution *w, const tri_basis *basis, size_t words)
{
    return basis->own_levels != 0 ? tri_conv_acquire_own(ctx, &w->conv, words, basis, w->s->m)
                                  : tri_conv_acquire(ctx, &w->conv, words);
}

/* Threads share each piece that is a matrix, and take the shorter ones whole. */
static tri_status run_pieces(tri_ctx *ctx, convolution *w, const tri_basis *basis)
{
    w->step = w->conv.length - w->s->bn + 1;
    w->pieces_a_segment = tri_ceil_div(OUTPUTS_A_SEGMENT, w->step);
    const size_t segments = tri_ceil_div(w->s->outputs, w->pieces_a_segment * w->step);
    const unsigned workers = w->conv.columns != 0 ? 1 : (unsigned)tri_min(ctx->threads, segments);
    const tri_sweep sweep = {&w->conv, segments, workers, tri_conv_words(&w->conv, false), run_segment, w};
    const tri_status status = acquire(ctx, w, basis, tri_sweep_words(&sweep));
    return status == TRI_OK ? tri_sweep_run(ctx, &sweep, &w->b.source) : status;
}

tri_status tri_sequences_by_transforms(tri_ctx *ctx, const tri_sequences *s, const tri_basis *basis, size_t length)
{
    const size_t outputs = tri_min(length, s->outputs);
    convolution w = {.s = s,
                     .conv = tri_plan_conv(ctx, basis->prime_count, outputs, ctx->threads),
                     .a = operand_of(ctx, basis, s->a, s->an, s->m),
                     .b = operand_of(ctx, basis, s->b, s->bn, s->m),
                     .results = tri_results_for(ctx, s, basis)};
    if (basis->own_levels != 0) {
        w.conv.kernels = tri_own_kernels(ctx, s->m);
        w.conv = tri_conv_shorten(&w.conv, outputs, ctx->threads);
    }
    w.results.r = s->r;
    w.results.end = outputs;
    if (outputs < s->outputs)
        return run_pieces(ctx, &w, basis);
    const tri_status status = acquire(ctx, &w, basis, tri_conv_words(&w.conv, !tri_sequences_are_same(s)));
    if (status != TRI_OK)
        return status;
    return tri_conv_run(ctx, &w.conv, &w.results.sink, &w.a.source, tri_sequences_are_same(s) ? NULL : &w.b.source);
}
