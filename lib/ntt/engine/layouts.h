/* The two layouts behind ntt/engine/convolve.h, and the last step that they share. */
#ifndef TRI_NTT_ENGINE_LAYOUTS_H
#define TRI_NTT_ENGINE_LAYOUTS_H

#include "ntt/engine/plan.h"
#include "ntt/tree/tree.h"

/* One convolution, or one preparation of a, if there is a `prepared` to fill. */
typedef struct {
    const tri_conv_plan *conv;
    const tri_source *a, *b;
    const tri_sink *sink;
    uint64_t *prepared;
    tri_twiddle garner[TRI_MAX_PRIMES][TRI_MAX_PRIMES];
    tri_garner_steps steps; /* instead, for a sink that assembles */
} tri_conv_call;

static inline bool tri_call_has_second(const tri_conv_call *call)
{
    return call->b != NULL && call->b->prepared == NULL;
}

/* The part of a prepared b that belongs to one prime. */
static inline const uint64_t *tri_call_prepared(const tri_conv_call *call, unsigned prime)
{
    return call->b->prepared + call->b->prepared_words / call->conv->prime_count * prime;
}

/* Fills in call->garner. */
void tri_find_garner_factors(tri_conv_call *call);

/* The spare memory from its first cache line on. */
static inline uint64_t *tri_spare_lines(const tri_conv_plan *conv)
{
    return conv->spare + -((uintptr_t)conv->spare / sizeof(uint64_t)) % TRI_LINE_WORDS;
}

/* Turns residues into digits in place, between the kernels' begin and end. */
static inline void tri_call_garner(const tri_conv_call *call, uint64_t *const *digits, size_t count,
                                   tri_lookahead *ahead)
{
    const tri_conv_plan *conv = call->conv;
    if (call->sink->assembles) {
        conv->kernels->find_digits(&call->steps, digits, count, ahead);
        return;
    }
    for (unsigned i = 0; i < conv->prime_count; i++)
        conv->kernels->garner(&conv->primes[i].field, call->garner[i], digits, i, count, ahead);
}

/* So many coefficients go through Garner's steps and the sink while they are in the first-level cache. */
enum { TRI_GARNER_BATCH = 512 };

size_t tri_direct_words(const tri_conv_plan *conv, bool second);
TRI_NODISCARD tri_status tri_direct_run(const tri_ctx *ctx, const tri_conv_call *call);

/* The first and the last step of a convolution in one piece, between the kernels' begin and end. */
void tri_direct_transform(const tri_conv_plan *conv, const tri_tree *tree, uint64_t *x, const tri_source *source);
void tri_direct_recombine(const tri_conv_call *call, uint64_t *residues, size_t prime_stride);

size_t tri_matrix_nodes(const tri_conv_plan *conv);
size_t tri_matrix_words(const tri_conv_plan *conv, bool second);
size_t tri_matrix_prepared_words(const tri_conv_plan *conv);
size_t tri_matrix_runs(const tri_conv_plan *conv);
TRI_NODISCARD tri_status tri_matrix_run(tri_ctx *ctx, const tri_conv_call *call);

#endif
