/* A convolution that fits the cache, on one thread. Each prime's result takes `kept` words, and its transform spills
 * into the place of the next. */
#include "ntt/engine/layouts.h"
#include "ntt/tree/tree.h"

#include <string.h>

size_t tri_direct_words(const tri_conv_plan *conv, bool second)
{
    return (conv->prime_count - 1) * conv->kept + (second ? 2 : 1) * conv->length;
}

void tri_direct_transform(const tri_conv_plan *conv, const tri_tree *tree, uint64_t *x, const tri_source *source)
{
    const size_t given = tri_round_up(source->count, TRI_BLOCK);
    source->load(source, conv->kernels, tree->field, x, 0, given);
    tri_tree_forward(tree, x, 0, conv->length, given, conv->kept);
}

static void convolve(const tri_conv_call *call, unsigned index)
{
    const tri_conv_plan *conv = call->conv;
    const tri_prime *prime = &conv->primes[index];
    const tri_tree tree = {conv->kernels, &prime->field, prime->tables, conv->kernels->leaf, NULL, NULL};
    uint64_t *x = conv->memory + index * conv->kept, *y = conv->memory + tri_direct_words(conv, false);
    if (tri_call_has_second(call))
        tri_direct_transform(conv, &tree, y, call->b);
    tri_direct_transform(conv, &tree, x, call->a);
    if (call->prepared != NULL)
        memcpy(call->prepared + index * conv->kept, x, conv->kept * sizeof *x);
    else
        tri_tree_product(&tree, x,
                         call->b == NULL             ? x
                         : tri_call_has_second(call) ? y
                                                     : tri_call_prepared(call, index),
                         0, conv->length, conv->kept);
}

void tri_direct_recombine(const tri_conv_call *call, uint64_t *residues, size_t prime_stride)
{
    const tri_conv_plan *conv = call->conv;
    for (size_t first = 0; first < conv->kept; first += TRI_GARNER_BATCH) {
        const size_t count = tri_min(TRI_GARNER_BATCH, conv->kept - first);
        uint64_t *digits[TRI_MAX_PRIMES];
        for (unsigned i = 0; i < conv->prime_count; i++)
            digits[i] = residues + i * prime_stride + first;
        tri_call_garner(call, digits, count);
        call->sink->store(call->sink, digits, first, count, 0);
    }
}

tri_status tri_direct_run(const tri_ctx *ctx, const tri_conv_call *call)
{
    const tri_conv_plan *conv = call->conv;
    tri_status status = tri_poll(ctx, "transforms", 0);
    if (status != TRI_OK)
        return status;
    uint64_t saved = conv->kernels->begin();
    for (unsigned i = 0; i < conv->prime_count; i++)
        convolve(call, i);
    conv->kernels->end(saved);

    if (call->sink == NULL || (status = tri_poll(ctx, "recombine", 0)) != TRI_OK)
        return status;
    saved = conv->kernels->begin();
    tri_direct_recombine(call, conv->memory, conv->kept);
    conv->kernels->end(saved);
    return TRI_OK;
}
