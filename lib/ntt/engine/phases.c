/* The shape of a matrix, and the work on its strips and rows that products and sums of products share. */
#include "ntt/engine/phases.h"

#include "core/memory.h"

enum {
    ROW_PADDING = TRI_BLOCK, /* keeps a strip from falling into a few sets of the cache */
    STRIP_WORDS = 1 << 14,
    SOURCE_STRIP_WORDS = 1 << 15,
    BAND_WORDS = 1 << 22, /* short enough to notice a cancellation */
    SHORTEST_STREAMED = (1 << 18) + 1,
    BANDS_A_THREAD = 4,
    LONGEST_WITH_ONE_TABLE = 1 << 18, /* longer transforms make each row's twiddles as they come to it */
};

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

tri_geometry tri_geometry_of(const tri_conv_plan *conv)
{
    tri_geometry g = {.rows = conv->kept / conv->columns,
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

size_t tri_matrix_runs(const tri_conv_plan *conv)
{
    const tri_geometry g = tri_geometry_of(conv);
    return g.bands * g.rows;
}

static tri_tree tree_of(const tri_conv_plan *conv, unsigned index, size_t stop, tri_lookahead *ahead,
                        const tri_tile *tile)
{
    const tri_prime *prime = &conv->primes[index];
    return (tri_tree){conv->kernels, &prime->field, prime->tables, stop, ahead, tile};
}

static uint64_t *rows_of(const tri_home *home, unsigned prime)
{
    return home->rows + (prime - home->first_prime) * home->prime_stride;
}

/* Transforms the columns of one strip for each of the home's primes, while that strip is in the cache. */
static void transform_strip(const tri_conv_plan *conv, const tri_geometry *g, const tri_source *source,
                            const tri_home *home, uint64_t *x, size_t column)
{
    const size_t strip = g->source_strip, given = tri_ceil_div(source->count, conv->columns);
    /* Going around the cache spares fetching the lines that are overwritten, from memory or from another core. */
    tri_tile tile = {.buffer = x, .stride = g->stride, .stream = conv->threads > 1 || conv->kept >= SHORTEST_STREAMED};
    if (home->spare_rows > 0) {
        tile.places[0] = home->spare + column;
        tile.split = home->spare_rows;
    }
    for (unsigned i = home->first_prime; i <= home->last_prime; i++) {
        tri_lookahead ahead = {0};
        if (i == home->last_prime && given > 1 && column + strip < conv->columns)
            ahead = tri_look_at(source->words + (column + strip) / TRI_BLOCK * source->width, given - 1, strip,
                                conv->columns / TRI_BLOCK * source->width);
        tile.places[1] = rows_of(home, i) + column;
        const tri_tree tree = tree_of(conv, i, strip, &ahead, &tile);
        for (size_t row = 0; row < given; row++)
            source->load(source, conv->kernels, tree.field, x + row * strip, row * conv->columns + column, strip);
        tri_tree_forward(&tree, x, 0, g->height * strip, given * strip, g->rows * strip);
    }
}

void tri_transform_band(const tri_conv_plan *conv, const tri_geometry *g, const tri_source *source,
                        const tri_home *home, uint64_t *buffer, size_t band)
{
    const size_t width = conv->columns / g->bands;
    const uint64_t saved = conv->kernels->begin();
    for (size_t column = band * width; column < (band + 1) * width; column += g->source_strip)
        transform_strip(conv, g, source, home, buffer, column);
    conv->kernels->end_streaming();
    conv->kernels->end(saved);
}

void tri_open_row(tri_row_tree *opened, const tri_conv_plan *conv, unsigned prime, size_t row, uint64_t *buffer)
{
    const size_t leaf = conv->kernels->leaf;
    *opened = (tri_row_tree){.tree = tree_of(conv, prime, leaf, &opened->ahead, NULL), .node = row};
    if (!has_one_table(conv)) {
        tri_prime_subtree(conv->kernels, &conv->primes[prime], opened->own, buffer, row,
                          tri_ceil_log2(conv->columns / leaf));
        opened->tree.tables = opened->own;
        opened->node = 1;
    }
}

static void recombine_strip(const tri_conv_call *call, const tri_geometry *g, const tri_home *home, uint64_t *buffer,
                            size_t band, size_t column)
{
    const tri_conv_plan *conv = call->conv;
    const size_t strip = g->strip, rows = g->rows, words = g->height * strip;
    for (unsigned i = 0; i < conv->prime_count; i++) {
        const tri_tile tile = {buffer + i * words, {NULL, rows_of(home, i) + column}, 0, g->stride, false};
        const bool last = i + 1 == conv->prime_count;
        tri_lookahead ahead = tri_look_at(last ? rows_of(home, 0) + column + strip : rows_of(home, i + 1) + column,
                                          last && column + strip == conv->columns ? 0 : rows, strip, g->stride);
        const tri_tree tree = tree_of(conv, i, strip, &ahead, &tile);
        tri_tree_inverse(&tree, buffer + i * words, 0, words, rows * strip);
    }
    const size_t batch = tri_max(TRI_GARNER_BATCH / strip, 1);
    for (size_t row = 0; row < rows; row++) {
        uint64_t *digits[TRI_MAX_PRIMES];
        for (unsigned i = 0; i < conv->prime_count; i++)
            digits[i] = buffer + i * words + row * strip;
        if (row % batch == 0)
            tri_call_garner(call, digits, tri_min(batch, rows - row) * strip);
        call->sink->store(call->sink, digits, row * conv->columns + column, strip, band * rows + row);
    }
}

void tri_recombine_band(const tri_conv_call *call, const tri_geometry *g, const tri_home *home, uint64_t *buffer,
                        size_t band)
{
    const tri_conv_plan *conv = call->conv;
    const size_t width = conv->columns / g->bands;
    const uint64_t saved = conv->kernels->begin();
    for (size_t column = band * width; column < (band + 1) * width; column += g->strip)
        recombine_strip(call, g, home, buffer, band, column);
    conv->kernels->end(saved);
}
