/* Walsh and slant transforms, their permutations, and dyadic (XOR) convolution.
 *
 * - A function's suffix names its element: f64 double, f32 float, i64 int64_t. Integers wrap modulo 2^64. NaN and
 *   infinity spread as in any sum. Arrays need only their element's alignment.
 * - The length n is a power of two, 1 included. Any other, or a value that its enum does not list, is
 *   TRI_ERR_ARGUMENT. After a failed call the data are untouched.
 * - The work runs on the caller's thread and reports no progress. Only the convolutions allocate.
 *
 * Below, gray(k) = k ^ (k >> 1), rev(k) reverses the log2(n) bits of k, and sign(k) = (-1)^popcount(k).
 */
#ifndef TRIPRIME_WALSH_H
#define TRIPRIME_WALSH_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What output k of a transform is. */
typedef enum {
    TRI_WALSH_KRONECKER,         /* K[k] = the sum of x[j] * sign(j & k); also called natural or Hadamard order */
    TRI_WALSH_PALEY,             /* K[rev(k)]; also called dyadic order */
    TRI_WALSH_SEQUENCY,          /* W[k] = K[rev(gray(k))], whose basis function changes sign k times */
    TRI_WALSH_HARTLEY,           /* W[0], W[2], ..., W[n - 2], W[n - 1], ..., W[3], W[1] */
    TRI_WALSH_SIGNED_SEQUENCY_1, /* W[k] * sign(~k & (k >> 1)) */
    TRI_WALSH_SIGNED_SEQUENCY_2, /* W[k] * sign(k & (k >> 1)) */
    TRI_WALSH_GRAY               /* W[rev(k)] * sign(k & (k >> 1)) */
} tri_walsh_order;

/* The Walsh transform, in place and unscaled. */
TRI_API TRI_NODISCARD tri_status tri_walsh_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order);
TRI_API TRI_NODISCARD tri_status tri_walsh_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order);
TRI_API TRI_NODISCARD tri_status tri_walsh_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_walsh_order order);

/* Its inverse, the division by n included. Integers come back exactly if the transform's true values were below 2^63
 * in magnitude. Where x is not the transform of any integers, each result is within log2(n) / 2 of the true fraction.
 */
TRI_API TRI_NODISCARD tri_status tri_walsh_inverse_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order);
TRI_API TRI_NODISCARD tri_status tri_walsh_inverse_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order);
TRI_API TRI_NODISCARD tri_status tri_walsh_inverse_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_walsh_order order);

/* What output k of a permutation is. */
typedef enum {
    TRI_PERMUTE_BIT_REVERSAL, /* x[rev(k)]: from Kronecker to Paley order */
    TRI_PERMUTE_GRAY,         /* x[gray(k)]: from Paley to sequency order */
    TRI_PERMUTE_UNZIP_REVERSE /* the even indices, then the odd ones backwards: from sequency to Hartley order */
} tri_permutation;

/* A permutation in place, and its inverse. Every bit of every element is kept. */
TRI_API TRI_NODISCARD tri_status tri_permute_f64(tri_ctx *ctx, double *x, size_t n, tri_permutation which);
TRI_API TRI_NODISCARD tri_status tri_permute_f32(tri_ctx *ctx, float *x, size_t n, tri_permutation which);
TRI_API TRI_NODISCARD tri_status tri_permute_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_permutation which);
TRI_API TRI_NODISCARD tri_status tri_permute_inverse_f64(tri_ctx *ctx, double *x, size_t n, tri_permutation which);
TRI_API TRI_NODISCARD tri_status tri_permute_inverse_f32(tri_ctx *ctx, float *x, size_t n, tri_permutation which);
TRI_API TRI_NODISCARD tri_status tri_permute_inverse_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_permutation which);

/* Dyadic convolution, which is also the dyadic correlation: r[t] = the sum of a[i] * b[j] over i ^ j = t, n values.
 * Integer results are exact modulo 2^64 for all inputs, so every one that fits an int64_t is right.
 * r may be a or b; any other overlap with them is TRI_ERR_ARGUMENT. The workspace is n values, or 3n for integers
 * whose sums of magnitudes multiply to 2^63 or more. n past 2^31 is TRI_ERR_TOO_LARGE. */
TRI_API TRI_NODISCARD tri_status tri_dyadic_convolve_f64(tri_ctx *ctx, double *r, const double *a, const double *b,
                                                         size_t n);
TRI_API TRI_NODISCARD tri_status tri_dyadic_convolve_f32(tri_ctx *ctx, float *r, const float *a, const float *b,
                                                         size_t n);
TRI_API TRI_NODISCARD tri_status tri_dyadic_convolve_i64(tri_ctx *ctx, int64_t *r, const int64_t *a, const int64_t *b,
                                                         size_t n);

/* Its acyclic relative, with t = (i < n / 2 ? i : i + n / 2) ^ j. r gets 2n values, and overlaps neither a nor b. */
TRI_API TRI_NODISCARD tri_status tri_dyadic_acyclic_f64(tri_ctx *ctx, double *r, const double *a, const double *b,
                                                        size_t n);
TRI_API TRI_NODISCARD tri_status tri_dyadic_acyclic_f32(tri_ctx *ctx, float *r, const float *a, const float *b,
                                                        size_t n);
TRI_API TRI_NODISCARD tri_status tri_dyadic_acyclic_i64(tri_ctx *ctx, int64_t *r, const int64_t *a, const int64_t *b,
                                                        size_t n);

/* The slant transform, in place and orthonormal, and its inverse. The order is TRI_WALSH_KRONECKER or
 * TRI_WALSH_SEQUENCY; in the latter, a straight line has outputs 0 and 1 only. */
TRI_API TRI_NODISCARD tri_status tri_slant_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order);
TRI_API TRI_NODISCARD tri_status tri_slant_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order);
TRI_API TRI_NODISCARD tri_status tri_slant_inverse_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order);
TRI_API TRI_NODISCARD tri_status tri_slant_inverse_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order);

#ifdef __cplusplus
}
#endif

#endif
