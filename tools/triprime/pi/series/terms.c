/* Binary splitting over a range of terms. */
#include "terms.h"

#include "leaf.h"

#include <stdlib.h>

/* Ranges of up to this many terms report their progress only as a whole. */
enum { SMALL_TERMS = 1 << 12 };

/* What the levels inside a small range cost together, in levels above it. */
enum { SMALL_LEVELS = 4 };

/* Removing the common factor costs about as much as one level of joins, and shortens every level above. The factor
 * grows with the block while the levels above it get fewer: these limits on a block's terms balance the two. */
enum { FEWEST_BLOCK_TERMS = 1 << 11, MOST_BLOCK_TERMS = 1 << 14, FEWEST_BLOCKS = 128 };

series series_of(uint64_t terms, size_t chunk_count, size_t scratch_limbs)
{
    series s = {chunk_count, (terms + chunk_count - 1) / chunk_count, scratch_limbs, {0}};
    uint64_t block = s.chunk_terms, blocks = 1;
    for (; block > 1 && (block > MOST_BLOCK_TERMS || block > terms / FEWEST_BLOCKS); blocks *= 2)
        block -= block / 2;
    if (block >= FEWEST_BLOCK_TERMS) {
        s.chunk_terms = blocks * block;
        s.factor.terms = block;
    }
    return s;
}

tri_status series_find_factor(tri_ctx *ctx, series *s)
{
    return s->factor.terms != 0 ? common_factor_find(ctx, &s->factor, s->factor.terms, s->chunk_count * s->chunk_terms)
                                : TRI_OK;
}

uint64_t chunk_start(const series *s, size_t index)
{
    return index > 0 ? 1 + index * s->chunk_terms : 0;
}

uint64_t chunk_work(const series *s)
{
    uint64_t levels = SMALL_LEVELS;
    for (uint64_t n = s->chunk_terms; n > SMALL_TERMS; n /= 2)
        levels++;
    return levels * s->chunk_terms;
}

tri_status sum_terms(tri_ctx *ctx, pi_job *job, partial_sum *sum, const series *s, uint64_t end, uint64_t count)
{
    if (count <= LEAF_TERMS)
        return sum_leaf(ctx, sum, end - count > 1 ? end - count : 0, end, end == chunk_start(s, s->chunk_count));
    pi_job *inner = count > SMALL_TERMS ? job : NULL;
    partial_sum right;
    partial_sum_init(&right);
    tri_status status = sum_terms(ctx, inner, sum, s, end - count / 2, count - count / 2);
    if (status == TRI_OK)
        status = sum_terms(ctx, inner, &right, s, end, count / 2);
    if (status == TRI_OK)
        status = partial_sum_join(ctx, sum, &right, s->scratch_limbs);
    partial_sum_clear(&right);
    if (status == TRI_OK && count == s->factor.terms)
        status = common_factor_remove(ctx, sum, &s->factor);
    if (job != NULL)
        job_add_work(job, count > SMALL_TERMS ? count : SMALL_LEVELS * count);
    return status;
}

/* The ranges at one depth of a chunk's splitting, in order. */
typedef struct {
    pi_job *job;
    const series *series;
    uint64_t end;
    size_t count;
    partial_sum *sums;
} shares;

static tri_status sum_share(tri_ctx *ctx, void *argument, size_t index)
{
    const shares *all = argument;
    uint64_t end = all->end, terms = all->series->chunk_terms;
    for (size_t half = all->count / 2; half > 0; half /= 2) {
        end -= (index & half) != 0 ? 0 : terms / 2;
        terms = (index & half) != 0 ? terms / 2 : terms - terms / 2;
    }
    return sum_terms(ctx, all->job, &all->sums[index], all->series, end, terms);
}

static tri_status sum_shares(shares *all)
{
    tri_ctx *ctx = all->job->ctx;
    TRY(tri_ctx_run_jobs(ctx, all->count, sum_share, all));
    for (size_t width = 1; width < all->count; width *= 2) {
        for (size_t i = 0; i < all->count; i += 2 * width)
            TRY(partial_sum_join(ctx, &all->sums[i], &all->sums[i + width], all->series->scratch_limbs));
        job_add_work(all->job, all->series->chunk_terms);
    }
    return TRI_OK;
}

tri_status sum_chunk(pi_job *job, partial_sum *sum, const series *s, size_t index)
{
    /* A power of two of threads get a share each. Others would be idle for less with more shares. */
    const size_t threads = tri_ctx_threads(job->ctx), wanted = (threads & (threads - 1)) == 0 ? threads : 4 * threads;
    const uint64_t fewest_terms = s->factor.terms != 0 ? s->factor.terms : SMALL_TERMS / 4;
    shares all = {job, s, chunk_start(s, index + 1), 1, NULL};
    while (all.count < wanted && s->chunk_terms / (2 * all.count) >= fewest_terms)
        all.count *= 2;
    if ((all.sums = malloc(all.count * sizeof *all.sums)) == NULL)
        return TRI_ERR_MEMORY;
    for (size_t i = 0; i < all.count; i++)
        partial_sum_init(&all.sums[i]);
    const tri_status status = sum_shares(&all);
    partial_sum_clear(sum);
    *sum = all.sums[0];
    for (size_t i = 1; i < all.count; i++)
        partial_sum_clear(&all.sums[i]);
    free(all.sums);
    return status;
}
