/* A product tree between two arrays. The product of n words fits in their n limbs, so each subtree stays in place. */
#include "limbs/power/factors.h"

#include "core/parallel.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"

enum {
    ROW_WORDS = 16, /* up to which words are taken in a row */
    WORDS_PER_POLL = 1 << 12,
    LEAST_SHARE_WORDS = 1 << 12, /* that one thread multiplies on its own */
    MOST_SHARE_WORDS = 1 << 18   /* beyond which threads do better to share each product */
};

/* A subtree leaves its product in arrays[depth % 2], padded with zeros. Its words are in arrays[0]. */
typedef struct {
    tri_limb *arrays[2];
    size_t count;
    unsigned shared_depth; /* of the subtrees that are jobs; 0 if none is */
} tree;

/* r may be `words`. */
static void multiply_row(tri_limb *r, const tri_limb *words, size_t count)
{
    r[0] = words[0];
    for (size_t i = 1, n = 1; i < count; i++) {
        const tri_limb word = words[i];
        r[i] = 0;
        n = tri_take_factor(r, n, word);
    }
}

/* Nodes at `done_depth`, unless that is 0, have their products already. */
static tri_status multiply_node(tri_ctx *ctx, const tree *t, size_t at, size_t count, unsigned depth,
                                unsigned done_depth)
{
    tri_limb *r = t->arrays[depth % 2] + at;
    if (depth == done_depth && depth > 0)
        return TRI_OK;
    if (count <= (ctx->check ? 1 : ROW_WORDS)) {
        multiply_row(r, t->arrays[0] + at, count);
        return TRI_OK;
    }
    const size_t half = count / 2;
    tri_status status = count >= WORDS_PER_POLL ? tri_poll(ctx, "multiplying", tri_fraction(at, t->count)) : TRI_OK;
    if (status == TRI_OK)
        status = multiply_node(ctx, t, at, half, depth + 1, done_depth);
    if (status == TRI_OK)
        status = multiply_node(ctx, t, at + half, count - half, depth + 1, done_depth);
    if (status != TRI_OK)
        return status;
    const tri_limb *left = t->arrays[1 - depth % 2] + at, *right = left + half;
    const size_t ln = tri_nat_size(left, half), rn = tri_nat_size(right, count - half);
    tri_long_zero(ctx, &status, r + ln + rn, count - ln - rn);
    return status == TRI_OK ? tri_nat_mul(ctx, r, left, ln, right, rn) : status;
}

/* The bits of the index, from the top, lead down to the share's node. */
static tri_status multiply_share(tri_ctx *local, void *argument, size_t index)
{
    const tree *t = argument;
    size_t at = 0, count = t->count;
    for (unsigned bit = t->shared_depth; bit-- > 0;) {
        const bool right = index >> bit & 1;
        at += right ? count / 2 : 0;
        count = right ? count - count / 2 : count / 2;
    }
    return multiply_node(local, t, at, count, t->shared_depth, 0);
}

static unsigned shared_depth(const tri_ctx *ctx, size_t count)
{
    if (ctx->threads == 1 || count < 2 * LEAST_SHARE_WORDS)
        return 0;
    const unsigned wanted = tri_ceil_log2(tri_max(4 * (size_t)ctx->threads, count / MOST_SHARE_WORDS));
    return (unsigned)tri_min(wanted, tri_bit_length(count / LEAST_SHARE_WORDS) - 1);
}

tri_status tri_multiply_factors(tri_ctx *ctx, tri_factors *factors)
{
    factors->words[factors->count++] = factors->open;
    const size_t count = factors->count;
    tri_buffer buffer;
    tree t = {{factors->words, tri_buffer_open(ctx, &buffer, count)}, count, shared_depth(ctx, count)};
    if (t.arrays[1] == NULL)
        return TRI_ERR_MEMORY;
    tri_status status = TRI_OK;
    if (t.shared_depth > 0)
        status = tri_parallel_jobs(ctx, "multiplying", (size_t)1 << t.shared_depth, multiply_share, &t);
    if (status == TRI_OK)
        status = multiply_node(ctx, &t, 0, count, 0, t.shared_depth);
    if (status == TRI_OK)
        factors->count = tri_nat_size(factors->words, count);
    tri_buffer_close(ctx, &buffer);
    return status;
}
