/* A convolution that fits the cache, on one thread. Each prime's result takes `kept` words, and its transform spills
 * into the place of the next. The second source is transformed there afterwards: by the time that the inverse spills
 * over its start, those leaves have been used. */
#include "ntt/engine/layouts.h"
#include "ntt/tree/tree.h"

#include <string.h>

enum { SHORTEST_LENDING = (1 << 16) + 1 };

/* With a second source, a long convolution moves the first prime's result out of the way: these words of it to the
 * spare memory, and the rest to the start of its own. */
static size_t lent_words(const tri_conv_plan *conv, bool second)
{
    if (!second || conv->kept < SHORTEST_LENDING || conv->prime_count == 1 || conv->spare_words < TRI_LINE_WORDS)
        return 0;
    return tri_min(conv->spare_words - TRI_LINE_WORDS, conv->kept) / TRI_GARNER_BATCH * TRI_GARNER_BATCH;
}

size_t tri_direct_words(const tri_conv_plan *conv, bool second)
{
    return (conv->prime_count - !second) * conv->kept + conv->length - lent_words(conv, second);
}

typedef struct {
    tri_input input;
    const tri_source *source;
} whole_source;

static void load_whole(const tri_input *self, const tri_tree *tree, uint64_t *x, size_t first, size_t count)
{
    const tri_source *source = ((const whole_source *)self)->source;
    source->load(source, tree->kernels, tree->field, x, first, count);
}

void tri_direct_transform(const tri_conv_plan *conv, const tri_tree *tree, uint64_t *x, const tri_source *source)
{
    const whole_source whole = {{tri_round_up(source->count, TRI_BLOCK), load_whole}, source};
    tri_tree_forward_from(tree, x, &whole.input, conv->length, conv->kept);
}

static void convolve(const tri_conv_call *call, unsigned index, uint64_t *x)
{
    const tri_conv_plan *conv = call->conv;
    const tri_prime *prime = &conv->primes[index];
    const tri_tree tree = {conv->kernels, &prime->field, prime->tables, conv->kernels->leaf, NULL, NULL};
    tri_direct_transform(conv, &tree, x, call->a);
    if (call->prepared != NULL) {
        memcpy(call->prepared + index * conv->kept, x, conv->kept * sizeof *x);
    } else if (tri_call_has_second(call)) {
        tri_direct_transform(conv, &tree, x + conv->kept, call->b);
        tri_tree_product(&tree, x, x + conv->kept, 0, conv->length, conv->kept);
    } else {
        tri_tree_product(&tree, x, call->b == NULL ? x : tri_call_prepared(call, index), 0, conv->length, conv->kept);
    }
}

/* The first prime's residues start with `lent` words of the spare memory. */
static void recombine(const tri_conv_call *call, uint64_t *residues, size_t prime_stride, size_t lent)
{
    const tri_conv_plan *conv = call->conv;
    tri_lookahead ahead = tri_look_nowhere();
    for (size_t first = 0; first < conv->kept; first += TRI_GARNER_BATCH) {
        const size_t count = tri_min(TRI_GARNER_BATCH, conv->kept - first);
        uint64_t *digits[TRI_MAX_PRIMES];
        digits[0] = first < lent ? tri_spare_lines(conv) + first : residues + (first - lent);
        for (unsigned i = 1; i < conv->prime_count; i++)
            digits[i] = residues + (i * prime_stride + first - lent);
        tri_call_garner(call, digits, count, &ahead);
        call->sink->store(call->sink, digits, first, count, 0);
    }
}

void tri_direct_recombine(const tri_conv_call *call, uint64_t *residues, size_t prime_stride)
{
    recombine(call, residues, prime_stride, 0);
}

tri_status tri_direct_run(const tri_ctx *ctx, const tri_conv_call *call)
{
    const tri_conv_plan *conv = call->conv;
    tri_status status = tri_poll(ctx, "transforms", 0);
    if (status != TRI_OK)
        return status;
    uint64_t saved = conv->kernels->begin();
    const size_t lent = lent_words(conv, tri_call_has_second(call));
    convolve(call, 0, conv->memory);
    if (lent > 0) {
        memcpy(tri_spare_lines(conv), conv->memory, lent * sizeof(uint64_t));
        memmove(conv->memory, conv->memory + lent, (conv->kept - lent) * sizeof(uint64_t));
    }
    for (unsigned i = 1; i < conv->prime_count; i++)
        convolve(call, i, conv->memory + (i * conv->kept - lent));
    conv->kernels->end(saved);

    if (call->sink == NULL || (status = tri_poll(ctx, "recombine", 0)) != TRI_OK)
        return status;
    saved = conv->kernels->begin();
    recombine(call, conv->memory, conv->kept, lent);
    conv->kernels->end(saved);
    return TRI_OK;
}
