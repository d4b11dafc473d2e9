/* A long convolution as a matrix: coefficient i lies in row i / columns. The top levels of the tree run down the
 * columns, and then each row is a node. Memory is crossed three times, in tasks that share nothing:
 *
 *     columns     a strip of a source -> its thread's buffer -> transform -> the matrix
 *     rows        transform, multiply the leaves, and transform back, a prime at a time
 *     recombine   a strip of every prime's matrix -> transform back -> Garner -> the sink
 *
 * A task takes a band of neighbouring strips, so a row of a band is one of the sink's runs.
 */
#include "core/parallel.h"
#include "core/touch.h"
#include "ntt/engine/layouts.h"
#include "ntt/tree/tree.h"

#include <string.h>

enum {
    ROW_PADDING = TRI_BLOCK, /* keeps a strip from falling into a few sets of the cache */
    STRIP_WORDS = 1 << 14,
    SOURCE_STRIP_WORDS = 1 << 15,
    BAND_WORDS = 1 << 22, /* short enough to notice a cancellation */
    SHORTEST_STREAMED = (1 << 18) + 1,
    SHORTEST_TOUCHED = 1 << 22,
    BANDS_A_THREAD = 4,
    LONGEST_WITH_ONE_TABLE = 1 << 18, /* longer transforms make each row's twiddles as they come to it */
};

typedef struct {
    size_t rows, height; /* that are kept, and of the whole transform */
    size_t stride, source_strip, strip, bands, row_tasks, buffer_words;
    size_t spare_rows; /* of the second source, which lie in the spare memory */
} geometry;

typedef struct {
    const tri_conv_call *call;
    geometry g;
    uint64_t *spare, *second, *buffers;
    unsigned prime;
} matrix;

static bool has_one_table(const tri_conv_plan *conv)
{
    return conv->length <= LONGEST_WITH_ONE_TABLE;
}

size_t tri_matrix_nodes(const tri_conv_plan *conv)
{
    const size_t per_node = 2 * conv->kernels->leaf;
    return has_one_table(conv) ? conv->length / per_node
                               : tri_max(conv->length / conv->columns / 2, conv->columns / per_node);
}

static geometry geometry_of(const tri_conv_plan *conv)
{
    geometry g = {.rows = conv->kept / conv->columns,
                  .height = conv->length / conv->columns,
                  .stride = conv->columns + ROW_PADDING};
    const size_t bands = tri_max(conv->threads > 1 ? BANDS_A_THREAD * conv->threads : 1, conv->length / BAND_WORDS);
    g.bands = tri_min((size_t)1 << tri_ceil_log2(bands), conv->columns / TRI_BLOCK);
    g.row_tasks = tri_min(bands, g.rows);
    g.strip = tri_min(tri_max(STRIP_WORDS / g.height, TRI_BLOCK), conv->columns / g.bands);
    g.source_strip = tri_min(tri_max(SOURCE_STRIP_WORDS / g.height, 2 * (size_t)TRI_BLOCK), conv->columns / g.bands);
    g.buffer_words = tri_max(g.height * tri_max(g.source_strip, conv->prime_count * g.strip),
                             tri_table_words(conv->columns / conv->kernels->leaf));
    if (conv->spare_words > TRI_LINE_WORDS)
        g.spare_rows = tri_min(g.rows, (conv->spare_words - TRI_LINE_WORDS) / g.stride) / 4 * 4;
    return g;
}

size_t tri_matrix_prepared_words(const tri_conv_plan *conv)
{
    const geometry g = geometry_of(conv);
    return conv->prime_count * g.rows * g.stride;
}

size_t tri_matrix_words(const tri_conv_plan *conv, bool second)
{
    const geometry g = geometry_of(conv);
    return conv->threads * g.buffer_words +
           (conv->prime_count * g.rows + (second ? g.rows - g.spare_rows : 0)) * g.stride;
}

size_t tri_matrix_runs(const tri_conv_plan *conv)
{
    const geometry g = geometry_of(conv);
    return g.bands * g.rows;
}

static uint64_t *first_row(const matrix *m, unsigned prime, size_t row)
{
    uint64_t *start = m->call->prepared != NULL ? m->call->prepared : m->call->conv->memory;
    return start + (prime * m->g.rows + row) * m->g.stride;
}

static uint64_t *second_row(const matrix *m, size_t row)
{
    return row < m->g.spare_rows ? m->spare + row * m->g.stride : m->second + (row - m->g.spare_rows) * m->g.stride;
}

static tri_tree tree_of(const matrix *m, unsigned index, size_t stop, tri_lookahead *ahead, const tri_tile *tile)
{
    const tri_prime *prime = &m->call->conv->primes[index];
    return (tri_tree){m->call->conv->kernels, &prime->field, prime->tables, stop, ahead, tile};
}

/* Transforms the columns of one strip: of the second source for the current prime, or of the first source for every
 * prime, while that strip is in the cache. */
static void transform_strip(const matrix *m, uint64_t *x, bool second, size_t column)
{
    const tri_conv_plan *conv = m->call->conv;
    const tri_source *source = second ? m->call->b : m->call->a;
    const size_t strip = m->g.source_strip, given = tri_ceil_div(source->count, conv->columns);
    /* Going around the cache spares fetching the lines that are overwritten, from memory or from another core. */
    tri_tile tile = {
        .buffer = x, .stride = m->g.stride, .stream = conv->threads > 1 || conv->kept >= SHORTEST_STREAMED};
    if (second && m->g.spare_rows > 0) {
        tile.places[0] = m->spare + column;
        tile.split = m->g.spare_rows;
    }
    const unsigned last = second ? m->prime : conv->prime_count - 1;
    for (unsigned i = m->prime; i <= last; i++) {
        tri_lookahead ahead = {0};
        if (i == last && given > 1 && column + strip < conv->columns)
            ahead = tri_look_at(source->words + (column + strip) / TRI_BLOCK * source->width, given - 1, strip,
                                conv->columns / TRI_BLOCK * source->width);
        tile.places[1] = (second ? m->second : first_row(m, i, 0)) + column;
        const tri_tree tree = tree_of(m, i, strip, &ahead, &tile);
        for (size_t row = 0; row < given; row++)
            source->load(source, conv->kernels, tree.field, x + row * strip, row * conv->columns + column, strip);
        tri_tree_forward(&tree, x, 0, m->g.height * strip, given * strip, m->g.rows * strip);
    }
}

static void transform_band(void *self, size_t task, unsigned worker)
{
    const matrix *m = self;
    const tri_conv_plan *conv = m->call->conv;
    const size_t width = conv->columns / m->g.bands, start = task % m->g.bands * width;
    const uint64_t saved = conv->kernels->begin();
    for (size_t column = start; column < start + width; column += m->g.source_strip)
        transform_strip(m, m->buffers + worker * m->g.buffer_words, m->prime > 0 || task >= m->g.bands, column);
    conv->kernels->end_streaming();
    conv->kernels->end(saved);
}

/* The row that multiplies this one. */
static const uint64_t *partner_row(const matrix *m, size_t row)
{
    if (m->call->b == NULL)
        return first_row(m, m->prime, row);
    return tri_call_has_second(m->call) ? second_row(m, row) : tri_call_prepared(m->call, m->prime) + row * m->g.stride;
}

static void convolve_row(const matrix *m, uint64_t *buffer, size_t row, bool more)
{
    const tri_conv_call *call = m->call;
    const tri_conv_plan *conv = call->conv;
    const size_t n = conv->columns;
    tri_lookahead ahead = {0};
    tri_tree tree = tree_of(m, m->prime, conv->kernels->leaf, &ahead, NULL);
    tri_roots own[2];
    size_t node = row;
    if (!has_one_table(conv)) {
        tri_prime_subtree(conv->kernels, &conv->primes[m->prime], own, buffer, row, tri_ceil_log2(n / tree.stop));
        tree.tables = own;
        node = 1;
    }
    uint64_t *x = first_row(m, m->prime, row);
    const uint64_t *y = partner_row(m, row);
    if (y != x)
        ahead = tri_look_at(y, 1, n, n);
    tri_tree_forward(&tree, x, node, n, n, n);
    if (tri_call_has_second(call))
        tri_tree_forward(&tree, second_row(m, row), node, n, n, n);
    if (more)
        ahead = tri_look_at(x + m->g.stride, 1, n, n);
    if (call->prepared == NULL)
        tri_tree_product(&tree, x, y, node, n, n);
}

static void convolve_rows(void *self, size_t task, unsigned worker)
{
    const matrix *m = self;
    const tri_ntt_kernels *kernels = m->call->conv->kernels;
    const size_t end = (task + 1) * m->g.rows / m->g.row_tasks;
    const uint64_t saved = kernels->begin();
    for (size_t row = task * m->g.rows / m->g.row_tasks; row < end; row++)
        convolve_row(m, m->buffers + worker * m->g.buffer_words, row, row + 1 < end);
    kernels->end(saved);
}

static void recombine_strip(const matrix *m, uint64_t *buffer, size_t band, size_t column)
{
    const tri_conv_plan *conv = m->call->conv;
    const size_t strip = m->g.strip, rows = m->g.rows, words = m->g.height * strip;
    for (unsigned i = 0; i < conv->prime_count; i++) {
        const tri_tile tile = {buffer + i * words, {NULL, first_row(m, i, 0) + column}, 0, m->g.stride, false};
        const bool last = i + 1 == conv->prime_count;
        tri_lookahead ahead = tri_look_at(last ? first_row(m, 0, 0) + column + strip : first_row(m, i + 1, 0) + column,
                                          last && column + strip == conv->columns ? 0 : rows, strip, m->g.stride);
        const tri_tree tree = tree_of(m, i, strip, &ahead, &tile);
        tri_tree_inverse(&tree, buffer + i * words, 0, words, rows * strip);
    }
    const size_t batch = tri_max(TRI_GARNER_BATCH / strip, 1);
    for (size_t row = 0; row < rows; row++) {
        uint64_t *digits[TRI_MAX_PRIMES];
        for (unsigned i = 0; i < conv->prime_count; i++)
            digits[i] = buffer + i * words + row * strip;
        if (row % batch == 0)
            tri_call_garner(m->call, digits, tri_min(batch, rows - row) * strip);
        m->call->sink->store(m->call->sink, digits, row * conv->columns + column, strip, band * rows + row);
    }
}

static void recombine_band(void *self, size_t band, unsigned worker)
{
    const matrix *m = self;
    const tri_conv_plan *conv = m->call->conv;
    const size_t width = conv->columns / m->g.bands;
    const uint64_t saved = conv->kernels->begin();
    for (size_t column = band * width; column < (band + 1) * width; column += m->g.strip)
        recombine_strip(m, m->buffers + worker * m->g.buffer_words, band, column);
    conv->kernels->end(saved);
}

/* The first strip crosses every row, and so would bring in all the fresh pages in one task. */
static tri_status touch(tri_ctx *ctx, const matrix *m)
{
    const tri_conv_plan *conv = m->call->conv;
    if (conv->kept < SHORTEST_TOUCHED)
        return TRI_OK;
    const tri_status status = tri_touch(ctx, first_row(m, 0, 0), conv->prime_count * m->g.rows * m->g.stride);
    if (status != TRI_OK || !tri_call_has_second(m->call))
        return status;
    const tri_status spare = tri_touch(ctx, m->spare, m->g.spare_rows * m->g.stride);
    return spare != TRI_OK ? spare : tri_touch(ctx, m->second, (m->g.rows - m->g.spare_rows) * m->g.stride);
}

tri_status tri_matrix_run(tri_ctx *ctx, const tri_conv_call *call)
{
    const tri_conv_plan *conv = call->conv;
    matrix m = {.call = call, .g = geometry_of(conv)};
    m.buffers = conv->memory + (call->prepared != NULL ? 0 : tri_matrix_prepared_words(conv));
    m.second = m.buffers + conv->threads * m.g.buffer_words;
    if (m.g.spare_rows > 0)
        m.spare = conv->spare + -((uintptr_t)conv->spare / sizeof(uint64_t)) % TRI_LINE_WORDS;
    tri_status status = touch(ctx, &m);
    for (; m.prime < conv->prime_count && status == TRI_OK; m.prime++) {
        const size_t sources = (size_t)(m.prime == 0) + tri_call_has_second(call);
        status = tri_parallel(ctx, conv->threads, "columns", sources * m.g.bands, transform_band, &m);
        if (status == TRI_OK)
            status = tri_parallel(ctx, conv->threads, "rows", m.g.row_tasks, convolve_rows, &m);
    }
    if (status == TRI_OK && call->sink != NULL)
        status = tri_parallel(ctx, conv->threads, "recombine", m.g.bands, recombine_band, &m);
    return status;
}
