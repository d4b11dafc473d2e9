/* Runs the engine on sequences. A much longer operand is taken in overlapping pieces, each convolved cyclically with
 * the short one, which is transformed once. What wraps around falls on outputs that an earlier piece has made
 * ("overlap-save"), so pieces share nothing. */
#include "core/parallel.h"
#include "ntt/sequence/sequence.h"

enum { SHORTEST_PIECE = 256, OUTPUTS_A_TASK = 1 << 15 };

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
    size_t step, pieces_a_task, worker_words;
} sweep;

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

/* In levels of one word. The constant stands for the leaves, the source and the sink. */
static size_t cost(size_t words, size_t length, unsigned transforms)
{
    return words * (transforms * tri_ceil_log2(length) + 12);
}

size_t tri_sequences_length(const tri_sequences *s)
{
    size_t best = (size_t)1 << tri_ceil_log2(tri_max(s->outputs, TRI_BLOCK)), least = cost(s->outputs, best, 3);
    for (size_t length = tri_max((size_t)1 << tri_ceil_log2(2 * s->bn), SHORTEST_PIECE); length < s->outputs;
         length *= 2) {
        const size_t pieces = tri_ceil_div(s->outputs, length - s->bn + 1);
        const size_t total = cost(pieces * (length + TRI_BLOCK), length, 2) + length * tri_ceil_log2(length);
        if (total < least) {
            least = total;
            best = length;
        }
    }
    return best;
}

static tri_status run_piece(tri_ctx *ctx, const sweep *w, uint64_t *memory, size_t piece)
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
    return tri_conv_run(ctx, &conv, &results.sink, &a.source, &w->b.source);
}

static void run_some_pieces(void *self, size_t task, unsigned worker)
{
    const sweep *w = self;
    tri_ctx alone = {.threads = 1}; /* without a callback nothing fails */
    tri_status status = TRI_OK;
    for (size_t i = 0, piece = task * w->pieces_a_task;
         i < w->pieces_a_task && piece * w->step < w->s->outputs && status == TRI_OK; i++)
        status = run_piece(&alone, w, w->conv.memory + worker * w->worker_words, piece++);
}

static tri_status acquire(tri_ctx *ctx, sweep *w, const tri_basis *basis, size_t words)
{
    return basis->own_levels != 0 ? tri_conv_acquire_own(ctx, &w->conv, words, basis, w->s->m)
                                  : tri_conv_acquire(ctx, &w->conv, words);
}

/* Threads share each piece that is a matrix, and take the shorter ones whole. */
static tri_status run_pieces(tri_ctx *ctx, sweep *w, const tri_basis *basis)
{
    w->step = w->conv.length - w->s->bn + 1;
    w->pieces_a_task = tri_ceil_div(OUTPUTS_A_TASK, w->step);
    w->worker_words = tri_conv_words(&w->conv, false);
    const size_t pieces = tri_ceil_div(w->s->outputs, w->step), tasks = tri_ceil_div(pieces, w->pieces_a_task);
    const unsigned workers = w->conv.columns != 0 ? 1 : (unsigned)tri_min(ctx->threads, tasks);
    const size_t prepared_words = tri_conv_prepared_words(&w->conv);
    tri_status status = acquire(ctx, w, basis, workers * w->worker_words + prepared_words);
    if (status != TRI_OK)
        return status;
    uint64_t *prepared = w->conv.memory + workers * w->worker_words;
    status = tri_conv_prepare(ctx, &w->conv, prepared, &w->b.source);
    w->b.source = (tri_source){.prepared = prepared, .prepared_words = prepared_words};
    if (status == TRI_OK && w->conv.columns == 0)
        return tri_parallel(ctx, workers, "pieces", tasks, run_some_pieces, w);
    for (size_t piece = 0; piece < pieces && status == TRI_OK; piece++)
        status = run_piece(ctx, w, w->conv.memory, piece);
    return status;
}

tri_status tri_sequences_by_transforms(tri_ctx *ctx, const tri_sequences *s, const tri_basis *basis, size_t length)
{
    const size_t outputs = tri_min(length, s->outputs);
    sweep w = {.s = s,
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
