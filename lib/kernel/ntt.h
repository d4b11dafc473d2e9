/* The kernels of the number-theoretic transform: passes over arrays of residues modulo one odd p < 2^49.
 *
 * A transform walks down a tree. Node k holds a polynomial modulo x^n - w[k]^2 in n words. Its butterflies leave the
 * remainders modulo x^(n/2) - w[k] and x^(n/2) + w[k], which are nodes 2k and 2k + 1:
 *
 *                        0: x^n - 1
 *             0: x^(n/2) - 1        1: x^(n/2) + 1
 *            0          1          2          3            w[k] is a root of unity whose exponent is k reversed
 *
 * The walk stops at leaves of a few words, which are multiplied as polynomials. An inverse level doubles its values.
 *
 * A word holds a residue in the back end's own form, in one of two ranges: "forward" from `enter` to the leaves, and
 * "inverse" from their products to `garner`. doc/exactness.md proves the ranges. Counts of words are multiples of
 * `leaf`, and all calls lie between `begin` and `end`.
 */
#ifndef TRI_KERNEL_NTT_H
#define TRI_KERNEL_NTT_H

#include "kernel/kernel.h"
#include "kernel/lookahead.h"

enum {
    TRI_FIELD_BITS = 49,
    TRI_MAX_PRIMES = 4,
    TRI_MAX_LEAF = 8,
    TRI_MIN_WIDTH = 56, /* of a number's coefficients, in bits */
    TRI_BLOCK = 64      /* this many coefficients of any width fill whole limbs */
};

/* A constant factor with its precomputed quotient, in the back end's form. */
typedef struct {
    uint64_t w, q;
} tri_twiddle;

/* The twiddles of a tree's nodes, or their inverses. */
typedef struct {
    uint64_t *w, *q;
} tri_roots;

typedef struct {
    uint64_t p;
    uint64_t multiple; /* M, the largest multiple of p up to 2^49 */
    uint64_t inverse;  /* of p, modulo 2^64 */
    tri_twiddle half;

    /* Set by `prepare`. */
    uint64_t leaf_divisor; /* a product of leaves comes out divided by this residue */
    uint64_t reciprocal[2];
    tri_twiddle radix;
    uint64_t to_inverse[16], to_center[8]; /* what to add to a value, by its top bits */
} tri_field;

/* Garner's steps for three primes. Digit i is factors[i][0] times its residue, plus factors[i][j + 1] times each
 * earlier digit j. The top digit also gets `lift`, which is below its prime. */
typedef struct {
    const tri_field *fields[3];
    tri_twiddle factors[3][3];
    uint64_t lift;
} tri_garner_steps;

/* The place values p0 and p0 * p1 of Garner's second and third digits, the bits between coefficients, and a number
 * below p0 * p1 that is added to each. */
typedef struct {
    uint64_t second;
    tri_u128 third;
    unsigned width;
    tri_u128 addend;
} tri_places;

/* `nodes` neighbouring nodes from `node` on, each of 2 or 4 parts of `part` words. `from` is x, or apart from it. */
typedef void tri_forward_pass(const tri_field *f, const tri_roots *roots, size_t node, size_t nodes, size_t part,
                              uint64_t *x, const uint64_t *from);
typedef void tri_inverse_pass(const tri_field *f, const tri_roots *inverses, size_t node, size_t nodes, size_t part,
                              uint64_t *x);

/* A pass of radix 4 that hides the wait for memory behind its arithmetic. */
typedef struct {
    tri_lookahead *ahead;
    size_t stride; /* between the parts of a forward pass's x, or of an inverse pass's `from` */
    bool stream;   /* write x, which is on cache lines, past the cache */
} tri_traffic;
typedef void tri_far_pass(const tri_field *f, const tri_roots *roots, size_t node, size_t nodes, size_t part,
                          uint64_t *x, const uint64_t *from, const tri_traffic *traffic);

/* A step of the truncated inverse on `count` words of a node's halves, which it reads and leaves in the inverse range.
 * w is the node's forward twiddle. */
typedef void tri_tail_pass(const tri_field *f, tri_twiddle w, uint64_t *low, uint64_t *high, size_t count);

/* Such a step at the root, whose twiddle is 1. It leaves sums and differences unreduced, fit for Garner's steps alone.
 */
typedef void tri_root_pass(const tri_field *f, uint64_t *low, uint64_t *high, size_t count);

/* How a product goes into a sum. */
typedef enum { TRI_TERM_SET, TRI_TERM_ADD, TRI_TERM_SUBTRACT } tri_term_use;

typedef struct {
    size_t leaf;

    /* Put the floating-point unit in the mode that the kernels need, and back as it was. */
    uint64_t (*begin)(void);
    void (*end)(uint64_t saved);

    void (*prepare)(tri_field *f);
    tri_twiddle (*twiddle)(const tri_field *f, uint64_t w); /* w < p */

    /* to[at + i] = factor * from[i] for i < count, which is rounded up to TRI_MAX_LEAF at most. */
    void (*scale_roots)(const tri_field *f, const tri_roots *to, size_t at, const tri_roots *from, size_t count,
                        uint64_t factor);

    /* Any 64-bit integers to the forward range. `words` may be x. */
    void (*enter)(const tri_field *f, uint64_t *x, const uint64_t *words, size_t count);
    void (*clear)(const tri_field *f, uint64_t *x, size_t count);

    tri_forward_pass *forward2, *forward4;
    tri_forward_pass *fold; /* as forward2, for the left child alone */

    /* forward4_far on one node, or on a slice of each of its parts. The first `given` words at `from`, at least half,
     * are as `enter` left them, and the others count as zeros. With `left_only` it writes two parts. */
    void (*forward4_first)(const tri_field *f, const tri_roots *roots, size_t node, size_t part, uint64_t *x,
                           const uint64_t *from, size_t given, bool left_only, const tri_traffic *traffic);

    tri_inverse_pass *inverse2, *inverse4;
    tri_far_pass *forward4_far, *inverse4_far;
    void (*end_streaming)(void); /* before another thread reads what was streamed */

    tri_tail_pass *tail_right; /* high = low - w * high, then low = low + high */
    tri_tail_pass *tail_left;  /* low = (low + w * high) / 2 */
    tri_tail_pass *tail_join;  /* inverse butterflies, for which w is the inverse twiddle */
    tri_root_pass *tail_zero;  /* as tail_right, where high stands for zeros */
    tri_root_pass *tail_last;  /* as tail_join */

    /* x = x * y, or x * x where y is x, on the leaves of `nodes` nodes of four leaves each. */
    void (*multiply)(const tri_field *f, const tri_roots *roots, size_t node, size_t nodes, uint64_t *x,
                     const uint64_t *y);

    /* The same product as a term of `sum`, which is in the inverse range and apart from x and y. */
    void (*multiply_into)(const tri_field *f, const tri_roots *roots, size_t node, size_t nodes, uint64_t *sum,
                          const uint64_t *x, const uint64_t *y, tri_term_use use);

    /* Turns digits[index] from the inverse range into a digit of Garner's mixed radix, an integer in [0, p):
     * ((x * factors[0] - digits[0]) * factors[1] - digits[1]) * factors[2] and so on, over the earlier digits. */
    void (*garner)(const tri_field *f, const tri_twiddle *factors, uint64_t *const *digits, unsigned index,
                   size_t count, tri_lookahead *ahead);

    /* The rest serve products of numbers, modulo the engine's first three primes. */

    /* Cuts limbs into `count` integers of width < 64 bits; count is a multiple of TRI_BLOCK. Reads one limb more. */
    void (*unpack)(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width);

    /* Turns three arrays of residues into digits, in a form that only `assemble` reads. */
    void (*find_digits)(const tri_garner_steps *steps, uint64_t *const *digits, size_t count, tri_lookahead *ahead);

    /* Adds up coefficients at their places, and spoils their digits. Writes count * width / 64 limbs, and returns the
     * rest. count is a multiple of TRI_BLOCK, or of 8 at width 64. `limbs` may be digits[0], or start before it. */
    tri_u128 (*assemble)(const tri_places *places, tri_limb *limbs, uint64_t *const *digits, size_t count);
} tri_ntt_kernels;

extern const tri_ntt_kernels tri_ntt_avx512ifma, tri_ntt_avx512, tri_ntt_avx2, tri_ntt_neon, tri_ntt_portable;

static inline const tri_ntt_kernels *tri_ntt_kernels_of(const tri_ctx *ctx)
{
    static const tri_ntt_kernels *const tables[] =
        TRI_BY_BACKEND(&tri_ntt_avx512ifma, &tri_ntt_avx512, &tri_ntt_avx2, &tri_ntt_neon, &tri_ntt_portable);
    return tables[ctx->backend];
}

#endif
