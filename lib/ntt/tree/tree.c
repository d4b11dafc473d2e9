/* Depth first by radix 4 until a node fits the first-level cache, then level by level. */
#include "ntt/tree/tree.h"

#include <string.h>

enum { CACHED_WORDS = 2048, SLICE_WORDS = 256 };

static bool has_odd_depth(const tri_tree *t, size_t length)
{
    return ((__builtin_ctzll(length) ^ __builtin_ctzll(t->stop)) & 1) != 0;
}

static size_t cached_words(const tri_tree *t)
{
    return tri_max(CACHED_WORDS, 8 * t->stop);
}

static bool goes_by_levels(const tri_tree *t, size_t length)
{
    return length <= cached_words(t);
}

static bool looks_ahead(const tri_tree *t, size_t part)
{
    return t->ahead != NULL && t->ahead->step != 0 && part > t->kernels->leaf;
}

static size_t nodes_in(size_t words, size_t length)
{
    return (words + length - 1) >> __builtin_ctzll(length);
}

static void forward4(const tri_tree *t, size_t node, size_t nodes, size_t part, uint64_t *x)
{
    if (looks_ahead(t, part))
        t->kernels->forward4_far(t->field, t->tables, node, nodes, part, x, x, &(tri_traffic){t->ahead, part, false});
    else
        t->kernels->forward4(t->field, t->tables, node, nodes, part, x, x);
}

static void inverse4(const tri_tree *t, size_t node, size_t nodes, size_t part, uint64_t *x)
{
    if (looks_ahead(t, part))
        t->kernels->inverse4_far(t->field, t->tables + 1, node, nodes, part, x, x,
                                 &(tri_traffic){t->ahead, part, false});
    else
        t->kernels->inverse4(t->field, t->tables + 1, node, nodes, part, x);
}

static size_t row_number(const tri_tree *t, const uint64_t *x)
{
    return (size_t)(x - t->tile->buffer) >> __builtin_ctzll(t->stop);
}

static uint64_t *tile_row(const tri_tile *tile, size_t row)
{
    return row < tile->split ? tile->places[0] + row * tile->stride
                             : tile->places[1] + (row - tile->split) * tile->stride;
}

/* The last pass, from the buffer into the rows that x stands for. */
static void forward4_to_tile(const tri_tree *t, size_t node, size_t nodes, const uint64_t *x)
{
    const tri_tile *tile = t->tile;
    const tri_traffic traffic = {t->ahead, tile->stride, tile->stream};
    for (size_t row = row_number(t, x), count; nodes > 0; nodes -= count, node += count, row += 4 * count) {
        count = row < tile->split ? tri_min(nodes, (tile->split - row) / 4) : nodes;
        t->kernels->forward4_far(t->field, t->tables, node, count, t->stop, tile_row(tile, row), x, &traffic);
        x += 4 * count * t->stop;
    }
}

/* Takes the first `kept` words from neighbouring nodes of `length` words down to the stop. With a tile, those are whole
 * nodes. */
static void forward_by_levels(const tri_tree *t, uint64_t *x, size_t node, size_t length, size_t kept)
{
    if (has_odd_depth(t, length)) {
        t->kernels->forward2(t->field, t->tables, node, nodes_in(kept, length), length / 2, x, x);
        length /= 2;
        node *= 2;
    }
    for (; length > t->stop; length /= 4, node *= 4) {
        if (t->tile != NULL && length == 4 * t->stop) {
            forward4_to_tile(t, node, nodes_in(kept, length), x);
            return;
        }
        forward4(t, node, nodes_in(kept, length), length / 4, x);
    }
    for (size_t at = 0; t->tile != NULL && at < kept; at += length)
        memcpy(tile_row(t->tile, row_number(t, x + at)), x + at, length * sizeof *x);
}

/* The same for nodes of any length. */
static void forward(const tri_tree *t, uint64_t *x, size_t node, size_t length, size_t kept)
{
    const size_t rest = kept & (length - 1);
    if (kept <= length / 2) {
        t->kernels->fold(t->field, t->tables, node, 1, length / 2, x, x);
        forward(t, x, 2 * node, length / 2, kept);
    } else if (goes_by_levels(t, kept) && (rest == 0 || (t->tile == NULL && 2 * rest > length))) {
        forward_by_levels(t, x, node, length, kept);
    } else if (kept > length) {
        const size_t most = tri_max(length, cached_words(t));
        for (size_t at = 0, count; at < kept; at += count) {
            count = at == kept - rest ? rest : tri_min(most, kept - rest - at);
            forward(t, x + at, node + nodes_in(at, length), length, count);
        }
    } else {
        forward4(t, node, 1, length / 4, x);
        forward(t, x, 4 * node, length / 4, kept);
    }
}

void tri_tree_forward(const tri_tree *tree, uint64_t *x, size_t node, size_t length)
{
    forward(tree, x, node, length, length);
}

/* The first pass on the nodes of 4 * part words, which all start from the input. It takes a slice of each part at a
 * time, so that the input goes no further than the first-level cache. */
static void first_pass(const tri_tree *t, uint64_t *x, const tri_input *input, size_t part, size_t given, size_t kept)
{
    _Alignas(TRI_LINE_BYTES) uint64_t slices[4 * SLICE_WORDS];
    tri_lookahead nowhere = tri_look_nowhere();
    const tri_traffic traffic = {t->ahead != NULL ? t->ahead : &nowhere, part, false};
    const size_t slice = tri_min(part, SLICE_WORDS), most = slice == part ? given : slice;
    for (size_t at = 0; at < part; at += slice) {
        size_t filled = 0;
        for (size_t first = at; first < given; first += tri_max(part, most)) {
            const size_t count = tri_min(most, given - first);
            input->load(input, t, slices + filled, first, count);
            filled += count;
        }
        for (size_t node = 0, start = 0; start < kept; node++, start += 4 * part)
            t->kernels->forward4_first(t->field, t->tables, node, slice, x + start + at, slices, filled,
                                       kept - start <= 2 * part, &traffic);
    }
}

/* Down to the input's own length, both children of a node equal their parent. */
void tri_tree_forward_from(const tri_tree *tree, uint64_t *x, const tri_input *input, size_t length, size_t kept)
{
    if (length < 4 * tree->stop) {
        input->load(input, tree, x, 0, length);
        forward(tree, x, 0, length, kept);
        return;
    }
    const size_t given = tri_max(input->given, 3 * tree->stop), part = ((size_t)1 << tri_ceil_log2(given)) / 4;
    first_pass(tree, x, input, part, given, kept);
    forward(tree, x, 0, part, kept);
}

static void inverse_by_levels(const tri_tree *t, uint64_t *x, const uint64_t *y, size_t node, size_t length)
{
    size_t part = t->stop, nodes = length / 4 >> __builtin_ctzll(part);
    if (y != NULL) {
        t->kernels->multiply(t->field, t->tables, node * nodes, nodes, x, y);
    } else if (t->tile != NULL && nodes > 0) {
        t->kernels->inverse4_far(t->field, t->tables + 1, node * nodes, nodes, part, x,
                                 tile_row(t->tile, row_number(t, x)), &(tri_traffic){t->ahead, t->tile->stride, false});
        part *= 4;
        nodes /= 4;
    } else if (t->tile != NULL) {
        for (size_t at = 0; at < length; at += part)
            memcpy(x + at, tile_row(t->tile, row_number(t, x + at)), part * sizeof *x);
    }
    for (; nodes > 0; part *= 4, nodes /= 4)
        inverse4(t, node * nodes, nodes, part, x);
    if (part < length)
        t->kernels->inverse2(t->field, t->tables + 1, node, 1, part, x);
}

/* Multiplies by the leaves of y on the way, if there is a y. */
static void inverse_whole(const tri_tree *t, uint64_t *x, const uint64_t *y, size_t node, size_t length)
{
    if (goes_by_levels(t, length)) {
        inverse_by_levels(t, x, y, node, length);
        return;
    }
    const size_t quarter = length / 4;
    for (size_t i = 0; i < 4; i++)
        inverse_whole(t, x + i * quarter, y != NULL ? y + i * quarter : NULL, 4 * node + i, quarter);
    inverse4(t, node, 1, quarter, x);
}

static tri_twiddle twiddle_at(const tri_roots *table, size_t node)
{
    return (tri_twiddle){table->w[node], table->q[node]};
}

/* The first `kept` words are transformed; the others are the node's coefficients, at the scale of its result. What a
 * child lacks of its own transform follows from these, and from its sibling. */
static void inverse_part(const tri_tree *t, uint64_t *x, const uint64_t *y, size_t node, size_t length, size_t kept)
{
    if (kept == length) {
        inverse_whole(t, x, y, node, length);
        return;
    }
    const tri_ntt_kernels *k = t->kernels;
    const tri_twiddle w = twiddle_at(t->tables, node);
    const size_t half = length / 2;
    uint64_t *high = x + half;
    if (kept < half) {
        k->tail_left(t->field, w, x + kept, high + kept, half - kept);
        inverse_part(t, x, y, 2 * node, half, kept);
        k->tail_right(t->field, w, x, high, kept);
        return;
    }
    const size_t rest = kept - half;
    inverse_whole(t, x, y, 2 * node, half);
    k->tail_right(t->field, w, x + rest, high + rest, half - rest);
    if (rest > 0) {
        inverse_part(t, high, y != NULL ? y + half : NULL, 2 * node + 1, half, rest);
        k->tail_join(t->field, twiddle_at(&t->tables[1], node), x, high, rest);
    }
}

/* At the root, the coefficients past `kept` are zeros. */
static void inverse(const tri_tree *t, uint64_t *x, const uint64_t *y, size_t node, size_t length, size_t kept)
{
    if (kept == length) {
        inverse_whole(t, x, y, node, length);
        return;
    }
    const size_t half = length / 2, rest = kept - half;
    TRI_ASSERT(node == 0 && kept > half);
    inverse_whole(t, x, y, 0, half);
    t->kernels->tail_zero(t->field, x + rest, x + kept, half - rest);
    inverse_part(t, x + half, y != NULL ? y + half : NULL, 1, half, rest);
    t->kernels->tail_last(t->field, x, x + half, rest);
}

void tri_tree_inverse(const tri_tree *tree, uint64_t *x, size_t node, size_t length, size_t kept)
{
    inverse(tree, x, NULL, node, length, kept);
}

void tri_tree_product(const tri_tree *tree, uint64_t *x, const uint64_t *y, size_t node, size_t length, size_t kept)
{
    TRI_ASSERT(tree->stop == tree->kernels->leaf && kept % (4 * tree->stop) == 0);
    inverse(tree, x, y, node, length, kept);
}
