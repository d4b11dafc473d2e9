/* What describes one convolution: its plan, the sources of its coefficients, and the sink for its result. */
#ifndef TRI_NTT_ENGINE_PLAN_H
#define TRI_NTT_ENGINE_PLAN_H

#include "ntt/tree/primes.h"

typedef struct {
    const tri_ntt_kernels *kernels;
    unsigned prime_count, threads;
    size_t length;  /* a power of two */
    size_t kept;    /* the coefficients that are computed, more than half the length */
    size_t columns; /* of the matrix; 0 if there is none */
    size_t nodes;   /* that the primes' tables need */

    /* From tri_conv_acquire, or the caller's own. */
    const tri_prime *primes;
    uint64_t *memory; /* tri_conv_words, on a cache line */

    /* Optional, and set before tri_conv_words: memory that is free until the sink fills it. The sink writes its word i
     * no sooner than it takes coefficient i. */
    uint64_t *spare;
    size_t spare_words;
} tri_conv_plan;

typedef struct tri_source {
    size_t count;          /* of coefficients: at least 1, at most the convolution's `kept` */
    const uint64_t *words; /* where they lie, */
    unsigned width;        /* so many bits apart */

    /* Puts coefficients in x, in the forward range, with zeros past the last. Both numbers are multiples of TRI_BLOCK.
     * Runs on any thread, between the kernels' begin and end. */
    void (*load)(const struct tri_source *self, const tri_ntt_kernels *kernels, const tri_field *f, uint64_t *x,
                 size_t first, size_t count);

    /* Instead of the above: what tri_conv_prepare made, with its size. */
    const uint64_t *prepared;
    size_t prepared_words;
} tri_source;

typedef struct tri_sink {
    /* Takes coefficients as digits[0] + p0 * (digits[1] + p1 * ...), and may overwrite them. `first` is a multiple of
     * TRI_BLOCK, and count of half that. Runs on any thread, but each of tri_conv_runs runs comes in order, on one. */
    void (*store)(const struct tri_sink *self, uint64_t *const *digits, size_t first, size_t count, size_t run);

    /* Whether it wants the digits for the kernels' `assemble` instead, with `lift` added to the top one of three. */
    bool assembles;
    uint64_t lift;
} tri_sink;

#endif
