/* Convolutions of sequences of words, behind the public functions:
 *
 *     sequence.c      checks the arguments, and picks the method
 *     schoolbook.c    the definition, where one operand is short
 *     basis.c         finds how few primes hold the sums
 *     pieces.c        runs the engine, on the whole or along a long operand
 *     blocks.c        splits what does not fit the memory limit
 *     results.c       turns Garner's digits into results
 *     own_prime.c     keeps the tables of a modulus that has roots itself
 */
#ifndef TRI_NTT_SEQUENCE_SEQUENCE_H
#define TRI_NTT_SEQUENCE_SEQUENCE_H

#include "kernel/sequence.h"
#include "ntt/engine/convolve.h"

/* A convolution to compute. an >= bn >= 1, and it is a square if the operands are the same. */
typedef struct {
    uint64_t *r;
    const uint64_t *a, *b;
    size_t an, bn;
    size_t outputs; /* an + bn - 1; or an, which is bn and a power of two, for a cyclic one */
    uint64_t m;     /* 0 for exact sums in three limbs */
    bool is_signed;
} tri_sequences;

static inline bool tri_sequences_are_same(const tri_sequences *s)
{
    return s->a == s->b && s->an == s->bn;
}

static inline tri_sequences tri_longer_first(tri_sequences s)
{
    return s.an >= s.bn ? s : (tri_sequences){s.r, s.b, s.a, s.bn, s.an, s.outputs, s.m, s.is_signed};
}

/* By the quickest method, which writes nothing if it has no memory; and in blocks, where a cyclic one has any length.
 */
TRI_NODISCARD tri_status tri_sequences_at_once(tri_ctx *ctx, const tri_sequences *s);
TRI_NODISCARD tri_status tri_sequences_by_blocks(tri_ctx *ctx, const tri_sequences *s);

/* The primes of a convolution. Where the sums are signed, a word above `half` stands for itself less m (or 2^64), and
 * a top digit above half its prime for itself less that prime. */
typedef struct {
    unsigned prime_count;
    bool is_signed;
    uint64_t half;
    unsigned own_levels; /* if not 0, the one prime is m, and this root has order 2^own_levels */
    uint64_t own_root;
} tri_basis;

/* Whether the definition is quicker than transforms modulo so many primes. It is for linear convolutions only. */
bool tri_schoolbook_is_quicker(const tri_ctx *ctx, const tri_sequences *s, unsigned primes);
TRI_NODISCARD tri_status tri_sequences_by_schoolbook(tri_ctx *ctx, const tri_sequences *s);

/* The fewest of the engine's primes for operands that are reduced, without reading them. For exact sums, the most. */
tri_basis tri_basis_for_reduced(const tri_sequences *s);

/* The fewest for the operands as they are. */
TRI_NODISCARD tri_status tri_basis_for_operands(tri_ctx *ctx, tri_basis *basis, const tri_sequences *s);

/* The length of the transforms: less than `outputs` if a long operand is best taken in pieces. */
size_t tri_sequences_length(const tri_sequences *s);

TRI_NODISCARD tri_status tri_sequences_by_transforms(tri_ctx *ctx, const tri_sequences *s, const tri_basis *basis,
                                                     size_t length);

/* A sink for the coefficients from `skip` to `end`, of which the first goes to r. */
typedef struct {
    tri_sink sink;
    uint64_t *r;
    size_t skip, end;
    const tri_sequence_kernels *kernels;
    tri_digit_weights weights;
} tri_results;

/* With everything but r, skip and end. */
tri_results tri_results_for(const tri_ctx *ctx, const tri_sequences *s, const tri_basis *basis);

/* Whether m has the roots for transforms of that length, and they are worth their tables. If so, sets the basis. */
bool tri_basis_of_own_prime(tri_ctx *ctx, tri_basis *basis, uint64_t m, size_t length);

/* The kernels for a modulus that is its own prime. */
const tri_ntt_kernels *tri_own_kernels(const tri_ctx *ctx, uint64_t m);

/* As tri_conv_acquire, for such a basis. */
TRI_NODISCARD tri_status tri_conv_acquire_own(tri_ctx *ctx, tri_conv_plan *conv, size_t words, const tri_basis *basis,
                                              uint64_t m);

#endif
