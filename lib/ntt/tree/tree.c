/* Depth first by radix 4 until a node fits the first-level cache, then level by level. */
#include "ntt/tree/tree.h"

#include <string.h>

enum { CACHED_WORDS = 2048 };

static bool has_odd_depth(const tri_tree *t, size_t length)
{
    return ((__builtin_ctzll(length) ^ __builtin_ctzll(t->stop)) & 1) != 0;
}

static bool goes_by_levels(const tri_tree *t, size_t length)
{
    return length <= tri_max(CACHED_WORDS, 8 * t->stop);
}

static bool looks_ahead(const tri_tree *t, size_t part)
{
    return t->ahead != NULL && t->ahead->at < t->ahead->end && part > t->kernels->leaf;
}

static void forward4(const tri_tree *t, size_t node, size_t nodes, size_t part, uint64_t *x, const uint64_t *from)
{
    if (looks_ahead(t, part))
        t->kernels->forward4_far(t->field, t->tables, node, nodes, part, x, from,
                                 &(tri_traffic){t->ahead, part, false});
    else
        t->kernels->forward4(t->field, t->tables, node, nodes, part, x, from);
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
static void forward4_to_tile(const tri_tree *t, size_t node, size_t nodes, const uint64_t *x, const uint64_t *from)
{
    const tri_tile *tile = t->tile;
    const tri_traffic traffic = {t->ahead, tile->stride, tile->stream};
    for (size_t row = row_number(t, x), count; nodes > 0; nodes -= count, node += count, row += 4 * count) {
        count = row < tile->split ? tri_min(nodes, (tile->split - row) / 4) : nodes;
        t->kernels->forward4_far(t->field, t->tables, node, count, t->stop, tile_row(tile, row), from, &traffic);
        from += 4 * count * t->stop;
    }
}

static void forward_by_levels(const tri_tree *t, uint64_t *x, const uint64_t *from, size_t node, size_t length)
{
    size_t nodes = 1;
    if (has_odd_depth(t, length)) {
        t->kernels->forward2(t->field, t->tables, node, 1, length /= 2, x, from);
        nodes = 2;
        from = x;
    }
    for (; length > t->stop; nodes *= 4, from = x) {
        length /= 4;
        if (t->tile != NULL && length == t->stop) {
            forward4_to_tile(t, node * nodes, nodes, x, from);
            return;
        }
        forward4(t, node * nodes, nodes, length, x, from);
    }
    for (size_t i = 0; t->tile != NULL && i < nodes; i++)
        memcpy(tile_row(t->tile, row_number(t, x) + i), from + i * length, length * sizeof *x);
    if (t->tile == NULL && from != x)
        memcpy(x, from, length * sizeof *x);
}

/* As tri_tree_forward, for a `given` that is a power of two, and with the input at `from`, which may be x. */
static void forward(const tri_tree *t, uint64_t *x, const uint64_t *from, size_t node, size_t length, size_t given,
                    size_t kept)
{
    const size_t half = length / 2, quarter = length / 4;
    if (given <= half) {
        /* Both children equal their parent. The left one comes last, as it may overwrite `from`. */
        if (kept > half)
            forward(t, x + half, from, 2 * node + 1, half, given, kept - half);
        forward(t, x, from, 2 * node, half, given, tri_min(kept, half));
    } else if (kept <= half) {
        t->kernels->fold(t->field, t->tables, node, 1, half, x, from);
        forward(t, x, x, 2 * node, half, half, kept);
    } else if (kept == length && goes_by_levels(t, length)) {
        forward_by_levels(t, x, from, node, length);
    } else {
        forward4(t, node, 1, quarter, x, from);
        for (size_t i = 0, at = 0; at < kept; i++, at += quarter)
            forward(t, x + at, x + at, 4 * node + i, quarter, quarter, tri_min(quarter, kept - at));
    }
}

void tri_tree_forward(const tri_tree *tree, uint64_t *x, size_t node, size_t length, size_t given, size_t kept)
{
    const size_t padded = (size_t)1 << tri_ceil_log2(given);
    tree->kernels->clear(tree->field, x + given, padded - given);
    forward(tree, x, x, node, length, padded, kept);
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

/* The first `kept` words are transformed; the others are the node's coefficients, at the scale of its result, or
 * stand for zeros. What a child lacks of its own transform follows from these, and from its sibling. */
static void inverse(const tri_tree *t, uint64_t *x, const uint64_t *y, size_t node, size_t length, size_t kept,
                    bool zeros)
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
        inverse(t, x, y, 2 * node, half, kept, false);
        k->tail_right(t->field, w, x, high, kept);
        return;
    }
    const size_t rest = kept - half;
    inverse_whole(t, x, y, 2 * node, half);
    (zeros ? k->tail_zero : k->tail_right)(t->field, w, x + rest, high + rest, half - rest);
    if (rest > 0) {
        inverse(t, high, y != NULL ? y + half : NULL, 2 * node + 1, half, rest, false);
        k->tail_join(t->field, twiddle_at(&t->tables[1], node), x, high, rest);
    }
}

void tri_tree_inverse(const tri_tree *tree, uint64_t *x, size_t node, size_t length, size_t kept)
{
    inverse(tree, x, NULL, node, length, kept, true);
}

void tri_tree_product(const tri_tree *tree, uint64_t *x, const uint64_t *y, size_t node, size_t length, size_t kept)
{
    TRI_ASSERT(tree->stop == tree->kernels->leaf && kept % (4 * tree->stop) == 0);
    inverse(tree, x, y, node, length, kept, true);
}
