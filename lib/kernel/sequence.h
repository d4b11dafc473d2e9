/* The kernels on either side of a convolution of words. They work on plain integers, and take any counts. */
#ifndef TRI_KERNEL_SEQUENCE_H
#define TRI_KERNEL_SEQUENCE_H

#include "kernel/ntt.h"

typedef struct {
    const uint64_t *words;
    size_t count;
} tri_words;

/* A residue c modulo m, with floor(c * 2^64 / m). */
typedef struct {
    uint64_t value, fraction;
} tri_weight;

static inline tri_weight tri_weight_of(uint64_t value, uint64_t m)
{
    return (tri_weight){value, (uint64_t)(((tri_u128)value << 64) / m)};
}

/* How digits below 2^49 make a residue modulo any m: base + sum of digit i * places[i], where the last digit is first
 * raised by `lift` modulo `top`. */
typedef struct {
    uint64_t m, top, lift;
    unsigned count;
    tri_weight base, places[TRI_MAX_PRIMES];
} tri_digit_weights;

typedef struct {
    /* Returns the largest word. If the words are signed, a negative one counts as its complement, ~x. */
    uint64_t (*largest)(const uint64_t *words, size_t count, bool is_signed);

    /* Copies words, and adds `shift` to those above `half`. */
    void (*shift_above)(uint64_t *to, const uint64_t *words, size_t count, uint64_t half, uint64_t shift);

    /* r[i] from the digits[.][first + i]. */
    void (*weigh)(const tri_digit_weights *weights, uint64_t *r, uint64_t *const *digits, size_t first, size_t count);

    /* r[k] for first <= k < end by the definition, where b is shorter than 2^15 and the weights are 2 or 4 powers of
     * 2^32. With 2 it returns false, and those r[k] are spoilt, if it meets a word of more than 32 bits. NULL where
     * there are no such vectors. */
    bool (*convolve_short)(const tri_digit_weights *weights, uint64_t *r, tri_words a, tri_words b, size_t first,
                           size_t end);
} tri_sequence_kernels;

extern const tri_sequence_kernels tri_sequence_avx512ifma, tri_sequence_avx512, tri_sequence_avx2,
    tri_sequence_portable;

/* The portable kernels' vectors are NEON's on every 64-bit ARM. */
static inline const tri_sequence_kernels *tri_sequence_kernels_of(const tri_ctx *ctx)
{
    static const tri_sequence_kernels *const tables[] =
        TRI_BY_BACKEND(&tri_sequence_avx512ifma, &tri_sequence_avx512, &tri_sequence_avx2, &tri_sequence_portable,
                       &tri_sequence_portable);
    return tables[ctx->backend];
}

#endif
