/* Sinks that make results of Garner's digits: residues modulo m, or exact sums. */
#include "mod/arith.h"
#include "ntt/sequence/sequence.h"

#include <string.h>

/* The part of a batch that is wanted: `count` digits from `from` on, for the results from `to` on. */
typedef struct {
    size_t from, to, count;
} window;

static window window_of(const tri_results *results, size_t first, size_t count)
{
    const size_t start = tri_max(first, results->skip), end = tri_min(first + count, results->end);
    return start < end ? (window){start - first, start - results->skip, end - start} : (window){0};
}

static void store_copies(const tri_sink *self, uint64_t *const *digits, size_t first, size_t count, size_t run)
{
    (void)run;
    const tri_results *results = (const tri_results *)self;
    const window w = window_of(results, first, count);
    memcpy(results->r + w.to, digits[0] + w.from, w.count * sizeof(uint64_t));
}

static void store_residues(const tri_sink *self, uint64_t *const *digits, size_t first, size_t count, size_t run)
{
    (void)run;
    const tri_results *results = (const tri_results *)self;
    const window w = window_of(results, first, count);
    results->kernels->weigh(&results->weights, results->r + w.to, digits, w.from, w.count);
}

/* Horner's rule on high * 2^64 + low. Before its last step the sum has 115 bits at most, so `high` is one word. */
TRI_INLINE void store_sums_of(const tri_results *results, uint64_t *const *digits, window w, unsigned digit_count)
{
    const uint64_t top = results->weights.top, highest = top - 1 - results->weights.lift;
    tri_limb *r = results->r + 3 * w.to;
    for (size_t i = w.from; i < w.from + w.count; i++, r += 3) {
        const uint64_t digit = digits[digit_count - 1][i];
        tri_i128 high = (int64_t)(digit - (digit > highest ? top : 0));
        uint64_t low = (uint64_t)high;
        high >>= 64;
#pragma GCC unroll 3
        for (unsigned d = digit_count - 1; d > 0; d--) {
            const uint64_t p = tri_engine_seeds[d - 1].p;
            const tri_u128 sum = (tri_u128)low * p + digits[d - 1][i];
            low = (uint64_t)sum;
            high = (tri_i128)(int64_t)high * (int64_t)p + (uint64_t)(sum >> 64);
        }
        r[0] = low;
        r[1] = (uint64_t)high;
        r[2] = (uint64_t)(high >> 64);
    }
}

static void store_sums(const tri_sink *self, uint64_t *const *digits, size_t first, size_t count, size_t run)
{
    (void)run;
    const tri_results *results = (const tri_results *)self;
    const window w = window_of(results, first, count);
    if (results->weights.count == 1)
        store_sums_of(results, digits, w, 1);
    else if (results->weights.count == 2)
        store_sums_of(results, digits, w, 2);
    else if (results->weights.count == 3)
        store_sums_of(results, digits, w, 3);
    else
        store_sums_of(results, digits, w, 4);
}

/* Lifting a signed top digit by half its prime makes it natural; the base takes that off again. */
static void find_weights(tri_digit_weights *w)
{
    w->places[0] = tri_weight_of(1, w->m);
    for (unsigned d = 1; d < w->count; d++)
        w->places[d] = tri_weight_of(tri_mulmod(w->places[d - 1].value, tri_engine_seeds[d - 1].p, w->m), w->m);
    if (w->lift != 0)
        w->base = tri_weight_of(tri_submod(0, tri_mulmod(w->lift, w->places[w->count - 1].value, w->m), w->m), w->m);
}

tri_results tri_results_for(const tri_ctx *ctx, const tri_sequences *s, const tri_basis *basis)
{
    const uint64_t top = tri_engine_seeds[basis->prime_count - 1].p;
    tri_results results = {
        .sink = {.store = basis->own_levels != 0 ? store_copies
                          : s->m != 0            ? store_residues
                                                 : store_sums},
        .kernels = tri_sequence_kernels_of(ctx),
        .weights = {.m = s->m, .top = top, .lift = basis->is_signed ? top / 2 : 0, .count = basis->prime_count}};
    if (results.sink.store == store_residues)
        find_weights(&results.weights);
    return results;
}
