/* Plans a convolution, finds its memory, and hands it to its layout. */
#include "ntt/engine/convolve.h"

#include "core/memory.h"
#include "ntt/engine/phases.h"

#include <string.h>

enum {
    GRANULE = 4 * TRI_MAX_LEAF, /* the kernels multiply four leaves at a time */
    LONGEST_DIRECT = 1 << 18,
    LONGEST_UNSHARED = 1 << 16, /* up to here, threads do better to take a convolution each */
    MOST_LONE_LEAVES = 1 << 12, /* up to here, waking a thread and moving data between cores cost what they save */
    WORDS_A_THREAD = 1 << 15,
};

/* At least 32 rows, so that truncating by rows is smooth. Rows fit the second-level cache at first. Once they cannot,
 * long rows cost less than tall strips, since the hardware fetches along a row by itself. */
size_t tri_usual_columns(size_t length)
{
    const unsigned bits = tri_ceil_log2(length);
    if (bits <= 21)
        return (size_t)1 << tri_min(bits - 5, 13);
    return (size_t)1 << tri_min(tri_max(bits - 8, 15), tri_max(18, (bits + 6) / 2));
}

static size_t all_buffers(const tri_conv_plan *conv)
{
    return conv->threads * tri_geometry_of(conv).buffer_words;
}

/* A matrix gets no more threads than have their buffers within `room` words, and within 7/8 of its coefficients.
 */
static tri_conv_plan sized(tri_conv_plan conv, size_t outputs, unsigned threads, size_t room)
{
    conv.kept = tri_round_up(tri_max(outputs, TRI_BLOCK), conv.columns != 0 ? conv.columns : GRANULE);
    conv.length = (size_t)1 << tri_ceil_log2(conv.kept);
    conv.threads = conv.columns != 0 ? (unsigned)tri_min(threads, tri_ceil_div(conv.length, WORDS_A_THREAD)) : 1;
    while (conv.threads > 1 && all_buffers(&conv) > tri_min(room, conv.kept / 8 * 7))
        conv.threads--;
    conv.nodes = conv.columns != 0 ? tri_matrix_nodes(&conv) : conv.length / (2 * conv.kernels->leaf);
    return conv;
}

bool tri_conv_is_frugal(const tri_conv_plan *conv, size_t words, size_t outputs)
{
    return outputs < TRI_SHORTEST_FRUGAL || 10 * (words + 3 * tri_table_words(conv->nodes)) <= 44 * outputs;
}

tri_conv_plan tri_plan_conv(const tri_ctx *ctx, unsigned prime_count, size_t outputs, unsigned threads)
{
    tri_conv_plan conv = {.kernels = tri_ntt_kernels_of(ctx), .prime_count = prime_count};
    conv = sized(conv, outputs, 1, 0);
    /* One piece needs tables for its whole length, however short it is cut. This counts a product of numbers. */
    if (outputs <= (threads > 1 ? LONGEST_UNSHARED : LONGEST_DIRECT) &&
        tri_conv_is_frugal(&conv, 2 * conv.kept + conv.length, conv.kept))
        return conv;
    conv.columns = tri_usual_columns(outputs);
    return sized(conv, outputs, threads, SIZE_MAX);
}

bool tri_conv_gains_by_pair(const tri_conv_plan *conv)
{
    return conv->columns == 0 && conv->kept > MOST_LONE_LEAVES * conv->kernels->leaf && conv->kept <= LONGEST_UNSHARED;
}

tri_conv_plan tri_conv_for_pair(const tri_conv_plan *conv)
{
    return tri_matrix_plan(conv, tri_usual_columns(conv->length), 2);
}

tri_conv_plan tri_conv_shorten(const tri_conv_plan *full, size_t outputs, unsigned threads)
{
    TRI_ASSERT(outputs <= full->kept);
    return sized(*full, outputs, threads,
                 full->columns != 0 && threads <= full->threads ? all_buffers(full) : SIZE_MAX);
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

/* x divided by the power of two by which the inverse levels have scaled the result. */
static tri_twiddle unscaled(const tri_conv_plan *conv, const tri_field *f, uint64_t x)
{
    const unsigned levels = tri_ceil_log2(conv->length) - tri_ceil_log2(conv->kernels->leaf);
    const uint64_t multiplier = (-x * f->inverse) & ((UINT64_C(1) << levels) - 1);
    return conv->kernels->twiddle(f, (uint64_t)((x + (tri_u128)multiplier * f->p) >> levels));
}

void tri_find_garner_factors(tri_conv_call *call)
{
    const tri_conv_plan *conv = call->conv;
    const bool assembles = call->sink->assembles;
    const uint64_t saved = conv->kernels->begin();
    for (unsigned i = 0; i < conv->prime_count; i++) {
        const tri_prime *prime = &conv->primes[i];
        tri_twiddle *factors = assembles ? call->steps.factors[i] : call->garner[i];
        factors[0] = unscaled(conv, &prime->field, assembles ? prime->own_weight : prime->field.leaf_divisor);
        memcpy(factors + 1, assembles ? prime->weights : prime->earlier, i * sizeof *factors);
        if (assembles)
            call->steps.fields[i] = &prime->field;
    }
    call->steps.lift = call->sink->lift;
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
