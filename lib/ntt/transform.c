/* Depth first by radix 4 until a node fits the first-level cache, then level by level. */
#include "ntt/transform.h"

#include <string.h>

enum { CACHED_WORDS = 2048 };

static bool has_odd_depth(const tri_tree *t, size_t length)
{
    return ((__builtin_ctzll(length) ^ __builtin_ctzll(t->stop)) & 1) != 0;
}

static void forward_by_levels(const tri_tree *t, uint64_t *x, const uint64_t *from, size_t node, size_t length)
{
    size_t nodes = 1;
    if (has_odd_depth(t, length)) {
        t->kernels->forward2(t->field, t->tables, node, 1, length /= 2, x, from);
        nodes = 2;
        from = x;
    }
    for (; length > t->stop; nodes *= 4, from = x)
        t->kernels->forward4(t->field, t->tables, node * nodes, nodes, length /= 4, x, from);
    if (from != x)
        memcpy(x, from, length * sizeof *x);
}

/* `given` is a power of two. */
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
    } else if (kept == length && (length <= CACHED_WORDS || quarter < t->stop)) {
        forward_by_levels(t, x, from, node, length);
    } else {
        t->kernels->forward4(t->field, t->tables, node, 1, quarter, x, from);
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

/* Multiplies by the leaves of y on the way, if there is a y. */
static void inverse_whole(const tri_tree *t, uint64_t *x, const uint64_t *y, size_t node, size_t length)
{
    const tri_roots *inverses = &t->tables[1];
    const size_t quarter = length / 4;
    if (length > CACHED_WORDS && quarter >= t->stop) {
        for (size_t i = 0; i < 4; i++)
            inverse_whole(t, x + i * quarter, y != NULL ? y + i * quarter : NULL, 4 * node + i, quarter);
        t->kernels->inverse4(t->field, inverses, node, 1, quarter, x);
        return;
    }
    size_t part = t->stop, nodes = quarter >> __builtin_ctzll(part);
    if (y != NULL)
        t->kernels->multiply(t->field, t->tables, node * nodes, nodes, x, y);
    for (; nodes > 0; part *= 4, nodes /= 4)
        t->kernels->inverse4(t->field, inverses, node * nodes, nodes, part, x);
    if (part < length)
        t->kernels->inverse2(t->field, inverses, node, 1, part, x);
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
