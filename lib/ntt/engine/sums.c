/* Sums of convolutions, in one piece or as matrices, by the steps of a single convolution.
 *
 * Memory is a line of equal slots, each for one transform. For prime i the inputs lie from slot i * sum_count on. The
 * sums overwrite the first of them, and so are out of the way of the next prime's inputs.
 */
#include "ntt/engine/sums.h"

#include "core/parallel.h"
#include "core/touch.h"
#include "ntt/engine/phases.h"

#include <string.h>

enum {
    CHUNK = 256,               /* so many words of every input and sum fit the first-level cache together */
    SLOT_PADDING = CHUNK + 64, /* keeps the slots' chunks from falling into the same sets of the cache */
    LEAF_TASK_WORDS = 1 << 12,
    LEAST_SHARED_WORDS = 1 << 17, /* of all inputs, for threads to share transforms in one piece */
};

typedef struct {
    const tri_conv_sums *of;
    unsigned threads, prime;
    size_t slot_words, buffer_words, bands; /* the last two are the most that any input or sum has */
} running_sums;

static tri_conv_plan plan_for(const tri_conv_sums *sums, size_t kept)
{
    return tri_conv_shorten(sums->conv, kept, sums->threads);
}

static size_t slot_count(const tri_conv_sums *sums)
{
    return (sums->conv->prime_count - 1) * sums->sum_count + tri_max(sums->input_count, sums->sum_count);
}

static running_sums lay_out(const tri_conv_sums *sums)
{
    const tri_conv_plan *conv = sums->conv;
    running_sums s = {.of = sums, .threads = conv->threads};
    if (conv->columns == 0) {
        if (conv->kept * sums->input_count >= LEAST_SHARED_WORDS)
            s.threads = (unsigned)tri_min(sums->threads, sums->input_count);
        s.slot_words = conv->length + SLOT_PADDING;
        return s;
    }
    for (size_t i = 0; i < sums->sum_count; i++) {
        const tri_conv_plan own = plan_for(sums, sums->sums[i].kept);
        const tri_geometry g = tri_geometry_of(&own);
        s.slot_words = tri_max(s.slot_words, g.rows * g.stride + SLOT_PADDING);
        s.buffer_words = tri_max(s.buffer_words, g.buffer_words);
        s.bands = tri_max(s.bands, g.bands);
    }
    return s;
}

/* A thread has a buffer for the matrix's phases, and after it a chunk for each sum. */
static size_t worker_words(const running_sums *s)
{
    return s->buffer_words + s->of->sum_count * CHUNK;
}

size_t tri_conv_sums_words(const tri_conv_sums *sums)
{
    const running_sums s = lay_out(sums);
    return slot_count(sums) * s.slot_words + s.threads * worker_words(&s);
}

static uint64_t *slot(const running_sums *s, unsigned prime, size_t index)
{
    return s->of->conv->memory + (prime * s->of->sum_count + index) * s->slot_words;
}

static uint64_t *buffer_of(const running_sums *s, unsigned worker)
{
    return slot(s, 0, slot_count(s->of)) + worker * worker_words(s);
}

/* Neighbouring leaves of every slot, which start `at` words into it. */
typedef struct {
    size_t at, count;
    size_t first; /* their place in the whole transform */
    size_t node;  /* of the first four, in the tree's tables */
} leaves;

/* Replaces the inputs' leaves by the sums'. */
static void multiply_leaves(const running_sums *s, const tri_tree *tree, leaves range, unsigned worker)
{
    const tri_conv_sums *sums = s->of;
    const size_t per_node = 4 * tree->stop;
    uint64_t *chunks = buffer_of(s, worker) + s->buffer_words;
    for (size_t done = 0; done < range.count; done += CHUNK) {
        const size_t at = range.at + done, first = range.first + done, end = first + tri_min(CHUNK, range.count - done);
        for (size_t i = 0; i < sums->sum_count; i++) {
            const size_t kept = sums->sums[i].kept;
            bool started = false;
            for (const tri_conv_term *t = sums->terms; t < sums->terms + sums->term_count && first < kept; t++) {
                if (t->sum != i)
                    continue;
                const tri_term_use use = t->subtract ? TRI_TERM_SUBTRACT : TRI_TERM_ADD;
                tree->kernels->multiply_into(tree->field, tree->tables, range.node + done / per_node,
                                             (tri_min(end, kept) - first) / per_node, chunks + i * CHUNK,
                                             slot(s, s->prime, t->a) + at, slot(s, s->prime, t->b) + at,
                                             started ? use : TRI_TERM_SET);
                started = true;
            }
        }
        for (size_t i = 0; i < sums->sum_count; i++)
            memcpy(slot(s, s->prime, i) + at, chunks + i * CHUNK, (end - first) * sizeof *chunks);
    }
}

/* ---- In one piece: the threads take whole transforms ---- */

static tri_tree whole_tree(const tri_conv_plan *conv, unsigned index)
{
    const tri_prime *prime = &conv->primes[index];
    return (tri_tree){conv->kernels, &prime->field, prime->tables, conv->kernels->leaf, NULL, NULL};
}

static void transform_input(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const running_sums *s = self;
    const tri_conv_plan conv = plan_for(s->of, s->of->inputs[index].kept);
    const tri_tree tree = whole_tree(&conv, s->prime);
    const uint64_t saved = conv.kernels->begin();
    tri_direct_transform(&conv, &tree, slot(s, s->prime, index), s->of->inputs[index].source);
    conv.kernels->end(saved);
}

static void multiply_piece(void *self, size_t piece, unsigned worker)
{
    const running_sums *s = self;
    const tri_conv_plan *conv = s->of->conv;
    const tri_tree tree = whole_tree(conv, s->prime);
    const size_t at = piece * LEAF_TASK_WORDS;
    const uint64_t saved = conv->kernels->begin();
    multiply_leaves(s, &tree, (leaves){at, tri_min(LEAF_TASK_WORDS, conv->kept - at), at, at / (4 * tree.stop)},
                    worker);
    conv->kernels->end(saved);
}

static void finish_sum(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const running_sums *s = self;
    const tri_conv_plan conv = plan_for(s->of, s->of->sums[index].kept);
    tri_conv_call call = {.conv = &conv, .sink = s->of->sums[index].sink};
    tri_find_garner_factors(&call);
    const uint64_t saved = conv.kernels->begin();
    for (unsigned i = 0; i < conv.prime_count; i++) {
        const tri_tree tree = whole_tree(&conv, i);
        tri_tree_inverse(&tree, slot(s, i, index), 0, conv.length, conv.kept);
    }
    tri_direct_recombine(&call, slot(s, 0, index), s->of->sum_count * s->slot_words);
    conv.kernels->end(saved);
}

static tri_status run_in_one_piece(tri_ctx *ctx, running_sums *s)
{
    const tri_conv_sums *sums = s->of;
    const size_t pieces = tri_ceil_div(sums->conv->kept, LEAF_TASK_WORDS);
    tri_status status = TRI_OK;
    for (; s->prime < sums->conv->prime_count && status == TRI_OK; s->prime++) {
        status = tri_parallel(ctx, s->threads, "transforms", sums->input_count, transform_input, s);
        if (status == TRI_OK)
            status = tri_parallel(ctx, s->threads, "transforms", pieces, multiply_piece, s);
    }
    return status == TRI_OK ? tri_parallel(ctx, s->threads, "recombine", sums->sum_count, finish_sum, s) : status;
}

/* ---- As matrices, which have the same columns and differ in their rows ---- */

static void transform_band(void *self, size_t task, unsigned worker)
{
    const running_sums *s = self;
    const size_t index = task / s->bands, band = task % s->bands;
    const tri_conv_plan conv = plan_for(s->of, s->of->inputs[index].kept);
    const tri_geometry g = tri_geometry_of(&conv);
    const tri_home home = {.first_prime = s->prime, .last_prime = s->prime, .rows = slot(s, s->prime, index)};
    if (band < g.bands)
        tri_transform_band(&conv, &g, s->of->inputs[index].source, &home, buffer_of(s, worker), band);
}

static void sum_row(void *self, size_t row, unsigned worker)
{
    const running_sums *s = self;
    const tri_conv_sums *sums = s->of;
    const tri_conv_plan *conv = sums->conv;
    const size_t n = conv->columns, at = row * tri_geometry_of(conv).stride, first = row * n;
    const uint64_t saved = conv->kernels->begin();
    tri_row_tree under;
    tri_open_row(&under, conv, s->prime, row, buffer_of(s, worker));
    for (size_t i = 0; i < sums->input_count; i++) {
        if (first >= sums->inputs[i].kept)
            continue;
        if (i + 1 < sums->input_count)
            under.ahead = tri_look_at(slot(s, s->prime, i + 1) + at, n);
        tri_tree_forward(&under.tree, slot(s, s->prime, i) + at, under.node, n);
    }
    multiply_leaves(s, &under.tree, (leaves){at, n, first, under.node * (n / (4 * under.tree.stop))}, worker);
    if (first + n < conv->kept)
        under.ahead = tri_look_at(slot(s, s->prime, 0) + at + n, n);
    for (size_t i = 0; i < sums->sum_count; i++) {
        if (first < sums->sums[i].kept)
            tri_tree_inverse(&under.tree, slot(s, s->prime, i) + at, under.node, n, n);
    }
    conv->kernels->end(saved);
}

static void recombine_band(void *self, size_t task, unsigned worker)
{
    const running_sums *s = self;
    const size_t index = task / s->bands, band = task % s->bands;
    const tri_conv_plan conv = plan_for(s->of, s->of->sums[index].kept);
    const tri_geometry g = tri_geometry_of(&conv);
    const tri_home home = {0, conv.prime_count - 1, slot(s, 0, index), s->of->sum_count * s->slot_words, NULL, 0};
    tri_conv_call call = {.conv = &conv, .sink = s->of->sums[index].sink};
    tri_find_garner_factors(&call);
    if (band < g.bands)
        tri_recombine_band(&call, &g, &home, buffer_of(s, worker), band);
}

static tri_status run_as_matrices(tri_ctx *ctx, running_sums *s)
{
    const tri_conv_sums *sums = s->of;
    const tri_conv_plan *conv = sums->conv;
    tri_status status =
        conv->kept >= TRI_SHORTEST_TOUCHED ? tri_touch(ctx, conv->memory, slot_count(sums) * s->slot_words) : TRI_OK;
    for (; s->prime < conv->prime_count && status == TRI_OK; s->prime++) {
        status = tri_parallel(ctx, s->threads, "columns", sums->input_count * s->bands, transform_band, s);
        if (status == TRI_OK)
            status = tri_parallel(ctx, s->threads, "rows", conv->kept / conv->columns, sum_row, s);
    }
    return status == TRI_OK ? tri_parallel(ctx, s->threads, "recombine", sums->sum_count * s->bands, recombine_band, s)
                            : status;
}

tri_status tri_conv_sums_run(tri_ctx *ctx, const tri_conv_sums *sums)
{
    running_sums s = lay_out(sums);
    return sums->conv->columns != 0 ? run_as_matrices(ctx, &s) : run_in_one_piece(ctx, &s);
}
