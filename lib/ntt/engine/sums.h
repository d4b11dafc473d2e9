/* Sums of convolutions that share their transforms: each source is transformed once, and each sum once back. */
#ifndef TRI_NTT_ENGINE_SUMS_H
#define TRI_NTT_ENGINE_SUMS_H

#include "ntt/engine/convolve.h"

/* The convolution of two sources, added to a sum or subtracted from it. */
typedef struct {
    uint8_t sum, a, b;
    bool subtract;
} tri_conv_term;

/* A source or a sum is transformed only as far as its `kept`, that of a plan from tri_conv_shorten. A source's is the
 * most of any sum that it is in. So sums of unequal lengths cost what they need. */
typedef struct {
    const tri_source *source;
    size_t kept;
} tri_conv_input;

typedef struct {
    const tri_sink *sink; /* gets the sum modulo the primes, in the runs of its own plan */
    size_t kept;
} tri_conv_output;

typedef struct {
    const tri_conv_plan *conv; /* for the longest sum */
    unsigned threads;
    const tri_conv_input *inputs;
    const tri_conv_output *sums;
    const tri_conv_term *terms; /* every sum has one, and its first is not subtracted */
    size_t input_count, sum_count, term_count;
} tri_conv_sums;

/* What conv->memory must hold, in whole cache lines. */
size_t tri_conv_sums_words(const tri_conv_sums *sums);

/* Uses the context for its threads and its progress callback alone. */
TRI_NODISCARD tri_status tri_conv_sums_run(tri_ctx *ctx, const tri_conv_sums *sums);

#endif
