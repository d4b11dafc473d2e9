/* Number-theoretic transforms and convolutions, modulo any m with 2 <= m < 2^64.
 *
 * A modulus below 2 is TRI_ERR_ARGUMENT. Inputs may be any 64-bit values, and stand for their residues; results are
 * in [0, m). A length past TRI_MAX_LIMBS is TRI_ERR_TOO_LARGE. A call that fails writes nothing, except that a
 * cancelled one leaves its output unspecified. Long calls use the context's threads.
 */
#ifndef TRIPRIME_NTT_H
#define TRIPRIME_NTT_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Convolutions
 *
 * They take any modulus and any lengths. r overlapping an operand is TRI_ERR_ARGUMENT. If an operand is empty, so is
 * the result. Passing one array as both operands takes less time. One that does not fit the memory limit is split into
 * blocks; if the allocator fails after the first of those, r is unspecified. */

/* r[k] = sum of a[i] * b[k - i] modulo m, for k < an + bn - 1: the product of two polynomials. */
TRI_API TRI_NODISCARD tri_status tri_convolve_mod(tri_ctx *ctx, uint64_t *r, const uint64_t *a, size_t an,
                                                  const uint64_t *b, size_t bn, uint64_t m);

/* The same for a with itself, in 2n - 1 values. */
TRI_API TRI_NODISCARD tri_status tri_convolve_self_mod(tri_ctx *ctx, uint64_t *r, const uint64_t *a, size_t n,
                                                       uint64_t m);

/* r[k] = sum of a[i] * b[(k - i) mod n] modulo m, for k < n. A power of two is twice as quick as other lengths. */
TRI_API TRI_NODISCARD tri_status tri_convolve_cyclic_mod(tri_ctx *ctx, uint64_t *r, const uint64_t *a,
                                                         const uint64_t *b, size_t n, uint64_t m);

/* The exact sums of a[i] * b[k - i], for k < an + bn - 1. Sum k is the three limbs from r[3 * k] on, the least
 * significant first, in two's complement for signed operands. Operands of fewer bits take less time. */
TRI_API TRI_NODISCARD tri_status tri_convolve_u64(tri_ctx *ctx, tri_limb *r, const uint64_t *a, size_t an,
                                                  const uint64_t *b, size_t bn);
TRI_API TRI_NODISCARD tri_status tri_convolve_i64(tri_ctx *ctx, tri_limb *r, const int64_t *a, size_t an,
                                                  const int64_t *b, size_t bn);

/* Transforms */

/* The tables for one length, modulus and root. A transform is immutable: threads may share it, each with its own
 * context, and it outlives the context that made it, whose back end it keeps. Moduli below 2^49 use the vector kernels.
 */
typedef struct tri_ntt tri_ntt;

/* A transform of length n, whose prime factors must be among 2, 3, 5 and 7, or it is TRI_ERR_ARGUMENT. The root must
 * have order n modulo every prime of m; 0 picks the one of tri_mod_ntt_root. TRI_ERR_DOMAIN if it has not, or if there
 * is no such root. */
TRI_API TRI_NODISCARD tri_status tri_ntt_new(tri_ctx *ctx, tri_ntt **ntt, size_t n, uint64_t m, uint64_t root);

/* NULL is ignored. */
TRI_API void tri_ntt_free(tri_ntt *ntt);

TRI_API size_t tri_ntt_length(const tri_ntt *ntt);
TRI_API uint64_t tri_ntt_modulus(const tri_ntt *ntt);
TRI_API uint64_t tri_ntt_root(const tri_ntt *ntt);

/* The flags of a transform: one of each pair, joined by |. The first of each is 0, and so the default. */
enum {
    TRI_NTT_DIF = 0, /* decimation in frequency */
    TRI_NTT_DIT = 1, /* decimation in time */

    TRI_NTT_RADIX_4 = 0,
    TRI_NTT_RADIX_2 = 2, /* the same result, more slowly */

    TRI_NTT_NATURAL = 0, /* input and output in natural order */
    TRI_NTT_REVERSED = 4 /* the output of TRI_NTT_DIF, or the input of TRI_NTT_DIT, in reversed order */
};

/* The index whose value lies at `position` < n in the reversed order. For a power of two it has the position's bits
 * reversed. In general, with the prime factors f1 >= f2 >= ... of n, the position with the digits d1, d2, ... in those
 * radices, the most significant first, has the index d1 + f1 * (d2 + f2 * ...). */
TRI_API size_t tri_ntt_index_at(const tri_ntt *ntt, size_t position);

/* In place, X[k] = sum of x[j] * root^(jk). The inverse uses 1 / root, and divides by n. Both take about n words of
 * the context's scratch. An unknown flag is TRI_ERR_ARGUMENT. */
TRI_API TRI_NODISCARD tri_status tri_ntt_forward(tri_ctx *ctx, uint64_t *x, const tri_ntt *ntt, unsigned flags);
TRI_API TRI_NODISCARD tri_status tri_ntt_inverse(tri_ctx *ctx, uint64_t *x, const tri_ntt *ntt, unsigned flags);

/* r[k] = a[k] * b[k] for k < n, the step between the transforms of a cyclic convolution. r may be a or b; any other
 * overlap is TRI_ERR_ARGUMENT. */
TRI_API TRI_NODISCARD tri_status tri_ntt_multiply(tri_ctx *ctx, uint64_t *r, const uint64_t *a, const uint64_t *b,
                                                  const tri_ntt *ntt);

/* The Hartley transform in place and in natural order: H[k] = sum of x[j] * (cos(jk) + sin(jk)), where
 * cos(k) = (root^k + root^-k) / 2, sin(k) = (root^k - root^-k) / 2i and i = root^(n/4). Applied twice it gives n * x.
 * TRI_ERR_DOMAIN unless 4 divides n. */
TRI_API TRI_NODISCARD tri_status tri_ntt_hartley(tri_ctx *ctx, uint64_t *x, const tri_ntt *ntt);

#ifdef __cplusplus
}
#endif

#endif
