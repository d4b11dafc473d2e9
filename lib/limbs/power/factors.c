/* Gathers factors from pieces of a sieve, and multiplies them by a tree between two arrays. The product of n words fits
 * in their n limbs, so each subtree stays in place. */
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

/* A prime gives at most one word, and under a quarter of a piece's numbers have no factor below 11. */
enum { PIECE_LIMBS = TRI_PIECE_NUMBERS / 128, PIECE_WORDS = 1 << 15, PIECES_A_THREAD = 4 };

typedef struct {
    tri_factors list;
    tri_limb words[PIECE_WORDS];
} piece;

typedef struct {
    const tri_prime_source *source;
    size_t first;
    piece *pieces;
} gathering;

static void gather_piece(const tri_prime_source *source, tri_factors *list, size_t index)
{
    const size_t at = index * PIECE_LIMBS;
    const uint64_t bound = tri_min(source->bound, 128 * (at + PIECE_LIMBS) - 1);
    *list = source->gather(*list, (tri_prime_walk){source->sieve, at, source->sieve[at], bound}, source->n, source->k);
}

static void gather_apart(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    const gathering *round = argument;
    piece *own = &round->pieces[index];
    own->list = (tri_factors){own->words, 0, 1};
    gather_piece(round->source, &own->list, round->first + index);
}

/* Threads fill lists of their own, `together` at a time, which are then appended. */
static tri_status gather_in_rounds(tri_ctx *ctx, tri_factors *list, const tri_prime_source *source, size_t count,
                                   size_t together)
{
    gathering round = {source, 0, tri_scratch_new(ctx, together * sizeof(piece))};
    tri_status status = round.pieces != NULL ? TRI_OK : TRI_ERR_MEMORY;
    for (; round.first < count && status == TRI_OK; round.first += together) {
        const size_t now = tri_min(together, count - round.first);
        status = tri_parallel(ctx, ctx->threads, "factoring", now, gather_apart, &round);
        for (size_t i = 0; i < now && status == TRI_OK; i++) {
            const tri_factors *part = &round.pieces[i].list;
            tri_nat_copy(list->words + list->count, part->words, part->count);
            list->count += part->count;
            tri_add_factor(list, part->open);
        }
    }
    tri_scratch_free(ctx, round.pieces);
    return status;
}

tri_status tri_gather_factors(tri_ctx *ctx, tri_factors *list, const tri_prime_source *source)
{
    const size_t count = source->bound / TRI_PIECE_NUMBERS + 1;
    const size_t together =
        tri_min(tri_min(count / 4, PIECES_A_THREAD * (size_t)ctx->threads), tri_memory_room(ctx) / 2 / sizeof(piece));
    if (ctx->threads > 1 && together > 1)
        return gather_in_rounds(ctx, list, source, count, together);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && tri_poll(ctx, "factoring", tri_fraction(i, count)) != TRI_OK)
            return TRI_ERR_CANCELLED;
        gather_piece(source, list, i);
    }
    return TRI_OK;
}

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
    return (unsigned)tri_min(wanted, tri_bit_length(count / LEAST_SHARE_WORDS / 2));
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
