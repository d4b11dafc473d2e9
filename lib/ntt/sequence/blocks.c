/* Convolutions past the memory limit: the definition, on the largest blocks that fit. */
#include "core/memory.h"
#include "core/parallel.h"
#include "mod/arith.h"
#include "ntt/sequence/sequence.h"

#include <string.h>

enum {
    MOST_BLOCKS = 64, /* of the shorter operand */
    OUTPUTS_A_TASK = 1 << 15,
    LONGEST_WITHOUT_SCRATCH = 1024 /* the shorter operand, where no transform fits */
};

static size_t words_an_output(const tri_sequences *s)
{
    return s->m != 0 ? 1 : 3;
}

/* Whatever basis a block turns out to need: with the most primes, reduced copies and a modulus's own tables. */
static bool block_fits(const tri_ctx *ctx, const tri_sequences *s, size_t size)
{
    const tri_conv_plan conv = tri_plan_conv(ctx, TRI_MAX_PRIMES, 2 * size, ctx->threads);
    return tri_conv_fits(ctx, &conv, tri_conv_words(&conv, true) + 2 * size * (words_an_output(s) + 2));
}

/* Adds `count` outputs of a block to those of the whole from `first` on; with no block, clears them. */
typedef struct {
    const tri_sequences *whole;
    const uint64_t *block;
    size_t first, count;
} addition;

static void add_outputs(void *self, size_t task, unsigned worker)
{
    (void)worker;
    const addition *all = self;
    const size_t start = task * OUTPUTS_A_TASK, count = tri_min(OUTPUTS_A_TASK, all->count - start);
    const size_t words = words_an_output(all->whole);
    uint64_t *r = all->whole->r + (all->first + start) * words;
    if (all->block == NULL) {
        memset(r, 0, count * words * sizeof *r);
        return;
    }
    const uint64_t *x = all->block + start * words, m = all->whole->m;
    for (size_t i = 0; i < count; i++, r += words, x += words) {
        if (m != 0) {
            *r = tri_addmod(*r, *x, m);
            continue;
        }
        const tri_u128 term = (tri_u128)x[1] << 64 | x[0], low = ((tri_u128)r[1] << 64 | r[0]) + term;
        r[0] = (uint64_t)low;
        r[1] = (uint64_t)(low >> 64);
        r[2] += x[2] + (low < term);
    }
}

/* What passes the last output, as only a cyclic convolution's can, wraps around. */
static tri_status add_block(tri_ctx *ctx, const tri_sequences *s, const uint64_t *block, size_t first, size_t count)
{
    tri_status status = TRI_OK;
    for (size_t done = 0; done < count && status == TRI_OK;) {
        const size_t at = (first + done) % s->outputs;
        addition part = {s, block != NULL ? block + done : NULL, at, tri_min(count - done, s->outputs - at)};
        status =
            tri_parallel(ctx, ctx->threads, "blocks", tri_ceil_div(part.count, OUTPUTS_A_TASK), add_outputs, &part);
        done += part.count;
    }
    return status;
}

typedef tri_status block_method(tri_ctx *ctx, const tri_sequences *s);

/* `block` has room for the outputs of two operands of `size`. */
static tri_status add_all_blocks(tri_ctx *ctx, const tri_sequences *s, uint64_t *block, size_t size,
                                 block_method *convolve)
{
    tri_status status = TRI_OK;
    for (size_t i = 0; i < s->an && status == TRI_OK; i += size) {
        for (size_t j = 0; j < s->bn && status == TRI_OK; j += size) {
            const size_t an = tri_min(size, s->an - i), bn = tri_min(size, s->bn - j);
            const tri_sequences part = {block, s->a + i, s->b + j, an, bn, an + bn - 1, s->m, s->is_signed};
            const tri_sequences ordered = tri_longer_first(part);
            status = convolve(ctx, &ordered);
            if (status == TRI_OK && i + j == 0) /* not before, so that a refusal writes nothing */
                status = add_block(ctx, s, NULL, 0, s->outputs);
            if (status == TRI_OK)
                status = add_block(ctx, s, block, i + j, part.outputs);
        }
    }
    return status;
}

/* Not inlined, so that only it pays for its stack frame. */
static __attribute__((noinline)) tri_status without_scratch(tri_ctx *ctx, const tri_sequences *s)
{
    uint64_t block[2 * TRI_BLOCK * 3];
    return add_all_blocks(ctx, s, block, TRI_BLOCK, tri_sequences_by_schoolbook);
}

tri_status tri_sequences_by_blocks(tri_ctx *ctx, const tri_sequences *s)
{
    size_t size = (size_t)1 << tri_ceil_log2(s->an) >> 1;
    while (size >= TRI_BLOCK && !block_fits(ctx, s, size))
        size /= 2;
    if (size < TRI_BLOCK)
        return s->bn <= LONGEST_WITHOUT_SCRATCH ? without_scratch(ctx, s) : TRI_ERR_MEMORY;
    if (s->bn > MOST_BLOCKS * size)
        return TRI_ERR_MEMORY;
    uint64_t *block = tri_scratch_new(ctx, 2 * size * words_an_output(s) * sizeof *block);
    const tri_status status =
        block != NULL ? add_all_blocks(ctx, s, block, size, tri_sequences_at_once) : TRI_ERR_MEMORY;
    tri_scratch_free(ctx, block);
    return status;
}
