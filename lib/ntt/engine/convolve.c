/* Plans a convolution, finds its memory, and hands it to its layout. */
#include "ntt/engine/convolve.h"

#include "core/memory.h"
#include "ntt/engine/layouts.h"

#include <string.h>

enum {
    GRANULE = 4 * TRI_MAX_LEAF, /* the kernels multiply four leaves at a time */
    LONGEST_DIRECT = 1 << 18,
    LONGEST_UNSHARED = 1 << 16, /* up to here, waking threads and moving data between cores cost what they save */
    WORDS_A_THREAD = 1 << 15,
};

/* At least 64 rows, so that truncating by rows is smooth. Rows fit the second-level cache at first. Once they cannot,
 * long rows cost less than tall strips, since the hardware fetches along a row by itself. */
static size_t columns_for(size_t length)
{
    const unsigned bits = tri_ceil_log2(length);
    if (bits <= 21)
        return (size_t)1 << tri_min(bits - 6, 13);
    return (size_t)1 << tri_min(tri_max(bits - 8, 15), tri_max(18, (bits + 6) / 2));
}

static tri_conv_plan sized(tri_conv_plan conv, size_t outputs, unsigned threads)
{
    conv.kept = tri_round_up(tri_max(outputs, TRI_BLOCK), conv.columns != 0 ? conv.columns : GRANULE);
    conv.length = (size_t)1 << tri_ceil_log2(conv.kept);
    conv.threads = conv.columns != 0 ? (unsigned)tri_min(threads, tri_ceil_div(conv.length, WORDS_A_THREAD)) : 1;
    conv.nodes = conv.columns != 0 ? tri_matrix_nodes(&conv) : conv.length / (2 * conv.kernels->leaf);
    return conv;
}

tri_conv_plan tri_plan_conv(const tri_ctx *ctx, unsigned prime_count, size_t outputs, unsigned threads)
{
    const bool matrix = outputs > LONGEST_DIRECT || (threads > 1 && outputs > LONGEST_UNSHARED);
    const tri_conv_plan conv = {
        .kernels = tri_ntt_kernels_of(ctx), .prime_count = prime_count, .columns = matrix ? columns_for(outputs) : 0};
    return sized(conv, outputs, threads);
}

tri_conv_plan tri_conv_shorten(const tri_conv_plan *full, size_t outputs, unsigned threads)
{
    TRI_ASSERT(outputs <= full->kept);
    return sized(*full, outputs, threads);
}

size_t tri_conv_words(const tri_conv_plan *conv, bool second)
{
    return conv->columns != 0 ? tri_matrix_words(conv, second) : tri_direct_words(conv, second);
}

size_t tri_conv_prepared_words(const tri_conv_plan *conv)
{
    return conv->columns != 0 ? tri_matrix_prepared_words(conv) : conv->prime_count * conv->kept;
}

size_t tri_conv_runs(const tri_conv_plan *conv)
{
    return conv->columns != 0 ? tri_matrix_runs(conv) : 1;
}

bool tri_conv_fits(const tri_ctx *ctx, const tri_conv_plan *conv, size_t words)
{
    return ctx->memory_limit == 0 ||
           words * sizeof(uint64_t) + tri_engine_primes_bytes(conv->prime_count, conv->nodes) <= tri_memory_room(ctx);
}

static bool try_to_acquire(tri_ctx *ctx, tri_conv_plan *conv, size_t words)
{
    conv->primes = tri_engine_primes(ctx, conv->prime_count, conv->nodes);
    conv->memory = conv->primes != NULL ? tri_keep(ctx, TRI_KEPT_WORKSPACE, words * sizeof(uint64_t)) : NULL;
    return conv->memory != NULL;
}

tri_status tri_conv_acquire(tri_ctx *ctx, tri_conv_plan *conv, size_t words)
{
    if (try_to_acquire(ctx, conv, words))
        return TRI_OK;
    if (ctx->memory_limit == 0)
        return TRI_ERR_MEMORY;
    tri_drop_kept(ctx); /* one block may have been kept larger than this call needs */
    return try_to_acquire(ctx, conv, words) ? TRI_OK : TRI_ERR_MEMORY;
}

/* Finds the constants of Garner's steps. Each prime's first constant also divides out the factor by which the leaves
 * and the inverse levels have scaled the result. */
void tri_find_garner_factors(tri_conv_call *call)
{
    const tri_conv_plan *conv = call->conv;
    const unsigned levels = tri_ceil_log2(conv->length) - tri_ceil_log2(conv->kernels->leaf);
    const uint64_t saved = conv->kernels->begin();
    for (unsigned i = 0; i < conv->prime_count; i++) {
        const tri_field *f = &conv->primes[i].field;
        const uint64_t multiplier = (-f->leaf_divisor * f->inverse) & ((UINT64_C(1) << levels) - 1);
        const uint64_t scale = (uint64_t)((f->leaf_divisor + (tri_u128)multiplier * f->p) >> levels);
        call->garner[i][0] = conv->kernels->twiddle(f, scale);
        for (unsigned j = 0; j < i; j++)
            call->garner[i][j + 1] = conv->primes[i].earlier[j];
    }
    conv->kernels->end(saved);
}

static tri_status run(tri_ctx *ctx, const tri_conv_call *call)
{
    return call->conv->columns != 0 ? tri_matrix_run(ctx, call) : tri_direct_run(ctx, call);
}

tri_status tri_conv_run(tri_ctx *ctx, const tri_conv_plan *conv, const tri_sink *sink, const tri_source *a,
                        const tri_source *b)
{
    tri_conv_call call = {.conv = conv, .a = a, .b = b, .sink = sink};
    tri_find_garner_factors(&call);
    return run(ctx, &call);
}

tri_status tri_conv_prepare(tri_ctx *ctx, const tri_conv_plan *conv, tri_source *prepared, uint64_t *words,
                            const tri_source *b)
{
    tri_conv_call call = {.conv = conv, .a = b};
    call.prepared = words;
    *prepared = (tri_source){.prepared = words, .prepared_words = tri_conv_prepared_words(conv)};
    return run(ctx, &call);
}

void tri_load_words(const tri_source *self, const tri_ntt_kernels *kernels, const tri_field *f, uint64_t *x,
                    size_t first, size_t count)
{
    const size_t present = first < self->count ? tri_min(count, self->count - first) : 0;
    size_t done = present / TRI_MAX_LEAF * TRI_MAX_LEAF;
    if (done > 0)
        kernels->enter(f, x, self->words + first, done);
    if (done < present) {
        uint64_t last[TRI_MAX_LEAF] = {0};
        memcpy(last, self->words + first + done, (present - done) * sizeof *last);
        kernels->enter(f, x + done, last, TRI_MAX_LEAF);
        done += TRI_MAX_LEAF;
    }
    if (done < count)
        kernels->clear(f, x + done, count - done);
}
