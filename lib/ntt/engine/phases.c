/* The shape of a matrix, and the work on its strips and rows that products and sums of products share. */
#include "ntt/engine/phases.h"

#include "core/memory.h"

enum {
    ROW_PADDING = TRI_BLOCK, /* keeps a strip from falling into a few sets of the cache */
    STRIP_WORDS = 1 << 14,
    BAND_WORDS = 1 << 22, /* short enough to notice a cancellation */
    SHORTEST_STREAMED = (1 << 18) + 1,
    BANDS_A_THREAD = 4,
};

/* Each row's twiddles are made as it comes, so the tables serve only the columns and one row. */
size_t tri_matrix_nodes(const tri_conv_plan *conv)
{
    return tri_max(conv->length / conv->columns / 2, conv->columns / (2 * conv->kernels->leaf));
}

tri_geometry tri_geometry_of(const tri_conv_plan *conv)
{
    tri_geometry g = {.rows = conv->kept / conv->columns,
                      .height = conv->length / conv->columns,
                      .stride = conv->columns + ROW_PADDING};
    const size_t bands = tri_max(conv->threads > 1 ? BANDS_A_THREAD * conv->threads : 1, conv->length / BAND_WORDS);
    g.bands = tri_min((size_t)1 << tri_ceil_log2(bands), conv->columns / TRI_BLOCK);
    g.row_tasks = tri_min(bands, g.rows);
    /* Strips get narrower where the threads' buffers would be more than 3/4 of a matrix. */
    const size_t share = (size_t)1 << tri_bit_length(conv->kept / (8 * (size_t)conv->threads));
    const size_t strip_words = conv->threads > 1 ? tri_min(share, STRIP_WORDS) : STRIP_WORDS;
    g.strip = tri_min(tri_max(strip_words / g.height, TRI_BLOCK), conv->columns / g.bands);
    g.source_strip = tri_min(tri_max(2 * strip_words / g.height, 2 * (size_t)TRI_BLOCK), conv->columns / g.bands);
    g.buffer_words = tri_max(g.height * tri_max(g.source_strip, conv->prime_count * g.strip),
                             tri_table_words(conv->columns / conv->kernels->leaf));
    if (conv->spare_words > TRI_LINE_WORDS)
        g.spare_rows = tri_min(g.rows, (conv->spare_words - TRI_LINE_WORDS) / g.stride) / 4 * 4;
    return g;
}

tri_conv_plan tri_matrix_plan(const tri_conv_plan *like, size_t columns, unsigned threads)
{
    tri_conv_plan conv = {.kernels = like->kernels,
                          .prime_count = like->prime_count,
                          .threads = threads,
                          .length = like->length,
                          .kept = tri_round_up(like->kept, columns),
                          .columns = columns};
    conv.nodes = tri_matrix_nodes(&conv);
    return conv;
}

tri_conv_plan tri_panel_plan(const tri_conv_plan *conv, size_t columns)
{
    tri_conv_plan panel = *conv;
    panel.length = conv->length / conv->columns * columns;
    panel.kept = conv->kept / conv->columns * columns;
    panel.columns = columns;
    return panel;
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

typedef struct {
    tri_input input;
    const tri_source *source;
    size_t columns, column;
} source_strip;

static void load_strip(const tri_input *self, const tri_tree *tree, uint64_t *x, size_t first, size_t count)
{
    const source_strip *strip = (const source_strip *)self;
    const size_t each = tri_min(count, tree->stop);
    size_t at = (first >> __builtin_ctzll(tree->stop)) * strip->columns + strip->column + (first & (tree->stop - 1));
    for (size_t done = 0; done < count; done += each, at += strip->columns)
        strip->source->load(strip->source, tree->kernels, tree->field, x + done, at, each);
}

/* The source's words for the strip after this one. Their first line came with this strip's, unless the source starts on
 * a line. A row that the source ends in is left out. */
static tri_lookahead next_source_strip(const source_strip *strip, size_t width)
{
    const tri_source *source = strip->source;
    const size_t column = strip->column + width, reach = column + width + 2 * (size_t)TRI_BLOCK;
    if (column == strip->columns || source->count < reach)
        return tri_look_nowhere();
    return tri_look_at_tiles(source->words + column / TRI_BLOCK * source->width + TRI_LINE_WORDS - 1,
                             (source->count - reach) / strip->columns + 1,
                             tri_round_up(width / TRI_BLOCK * source->width, TRI_LINE_WORDS),
                             strip->columns / TRI_BLOCK * source->width, 1, 0);
}

/* Transforms the columns of one strip for each of the home's primes, while that strip is in the cache. */
static void transform_strip(const tri_conv_plan *conv, const tri_geometry *g, const tri_source *source,
                            const tri_home *home, uint64_t *x, size_t column)
{
    const size_t width = g->source_strip;
    const source_strip strip = {
        {tri_ceil_div(source->count, conv->columns) * width, load_strip}, source, conv->columns, column};
    /* Going around the cache spares fetching the lines that are overwritten, from memory or from another core. */
    tri_tile tile = {.buffer = x, .stride = g->stride, .stream = conv->threads > 1 || conv->kept >= SHORTEST_STREAMED};
    if (home->spare_rows > 0) {
        tile.places[0] = home->spare + column;
        tile.split = home->spare_rows;
    }
    tri_lookahead ahead = tri_look_nowhere();
    for (unsigned i = home->first_prime; i <= home->last_prime; i++) {
        if (i == home->last_prime)
            ahead = next_source_strip(&strip, width);
        tile.places[1] = rows_of(home, i) + column;
        const tri_tree tree = tree_of(conv, i, width, &ahead, &tile);
        tri_tree_forward_from(&tree, x, &strip.input, g->height * width, g->rows * width);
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
    opened->tree = tree_of(conv, prime, leaf, &opened->ahead, NULL);
    opened->tree.tables = opened->own;
    opened->node = 1;
    opened->ahead = tri_look_nowhere();
    tri_prime_subtree(conv->kernels, &conv->primes[prime], opened->own, buffer, row,
                      tri_ceil_log2(conv->columns / leaf));
}

void tri_convolve_row(const tri_conv_plan *conv, unsigned prime, size_t row, const tri_row_pair *pair, uint64_t *buffer)
{
    const size_t n = conv->columns;
    tri_row_tree under;
    tri_open_row(&under, conv, prime, row, buffer);
    if (pair->partner != NULL && pair->partner != pair->x)
        under.ahead = tri_look_at(pair->partner, n);
    tri_tree_forward(&under.tree, pair->x, under.node, n);
    if (pair->second != NULL)
        tri_tree_forward(&under.tree, pair->second, under.node, n);
    if (pair->next != NULL)
        under.ahead = tri_look_at(pair->next, n);
    if (pair->partner != NULL)
        tri_tree_product(&under.tree, pair->x, pair->partner, under.node, n, n);
}

/* One lookahead runs through every prime's tile. It starts during Garner's steps on the strip before, since the inverse
 * passes alone have too few butterflies to fetch all the lines. */
static tri_lookahead look_at_strip(const tri_conv_plan *conv, const tri_geometry *g, const tri_home *home,
                                   size_t column)
{
    return column == conv->columns ? tri_look_nowhere()
                                   : tri_look_at_tiles(rows_of(home, 0) + column, g->rows, g->strip, g->stride,
                                                       conv->prime_count, home->prime_stride);
}

static void recombine_strip(const tri_conv_call *call, const tri_geometry *g, const tri_home *home, uint64_t *buffer,
                            size_t band, size_t column, tri_lookahead *ahead)
{
    const tri_conv_plan *conv = call->conv;
    const size_t strip = g->strip, rows = g->rows, words = g->height * strip;
    for (unsigned i = 0; i < conv->prime_count; i++) {
        const tri_tile tile = {buffer + i * words, {NULL, rows_of(home, i) + column}, 0, g->stride, false};
        const tri_tree tree = tree_of(conv, i, strip, ahead, &tile);
        tri_tree_inverse(&tree, buffer + i * words, 0, words, rows * strip);
    }
    *ahead = look_at_strip(conv, g, home, column + strip);
    const size_t batch = tri_max(TRI_GARNER_BATCH / strip, 1);
    for (size_t row = 0; row < rows; row++) {
        uint64_t *digits[TRI_MAX_PRIMES];
        for (unsigned i = 0; i < conv->prime_count; i++)
            digits[i] = buffer + i * words + row * strip;
        if (row % batch == 0)
            tri_call_garner(call, digits, tri_min(batch, rows - row) * strip, ahead);
        call->sink->store(call->sink, digits, row * conv->columns + column, strip, band * rows + row);
    }
}

void tri_recombine_band(const tri_conv_call *call, const tri_geometry *g, const tri_home *home, uint64_t *buffer,
                        size_t band)
{
    const tri_conv_plan *conv = call->conv;
    const size_t width = conv->columns / g->bands;
    const uint64_t saved = conv->kernels->begin();
    tri_lookahead ahead = tri_look_nowhere();
    for (size_t column = band * width; column < (band + 1) * width; column += g->strip)
        recombine_strip(call, g, home, buffer, band, column, &ahead);
    conv->kernels->end(saved);
}
