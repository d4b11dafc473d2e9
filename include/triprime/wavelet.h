/* Orthogonal wavelet transforms of periodic signals, and the Haar transform.
 *
 * A filter h has an even number L of taps, and g[j] = (-1)^j * h[L - 1 - j]. One level turns n samples into n/2
 * smooth values s[k] = the sum of h[j] * x[(2k + j - shift) mod n], followed by n/2 details, likewise with g. The next
 * level works on s, so that the result is
 *
 *     | s of the last level | its details | ... | details of level 2 (n/4) | details of level 1 (n/2) |
 *
 * - 2^levels must divide n, or the status is TRI_ERR_ARGUMENT, as for a value that its enum does not list. With no
 *   levels or no samples there is nothing to do. After a failed call the data are untouched.
 * - A filter may be longer than the signal. NaN and infinity spread as in any sum. Arrays need only their element's
 *   alignment.
 * - The work runs on the caller's thread and reports no progress.
 */
#ifndef TRIPRIME_WAVELET_H
#define TRIPRIME_WAVELET_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Filters ---- */

/* A filter and its alignment. Threads may share one, and it works with any context. */
typedef struct tri_wavelet tri_wavelet;

#define TRI_DAUBECHIES_MAX_MOMENTS 38

/* Daubechies' filter with that many vanishing moments and twice as many taps, each correctly rounded: PyWavelets'
 * "db4" and GSL's member 8 have 4. TRI_ERR_ARGUMENT unless 1 <= moments <= TRI_DAUBECHIES_MAX_MOMENTS. */
TRI_API TRI_NODISCARD tri_status tri_wavelet_daubechies(tri_wavelet **w, unsigned moments);

/* A copy of the caller's filter h. The wavelet conditions are that the sum of h[j] * h[j + 2i] is 1 for i = 0, and 0
 * for every other i. If one is off by more than `tolerance`, or a tap is not finite, the status is TRI_ERR_DOMAIN.
 * Taps given to d digits need a tolerance of about 10^(1 - d). An odd or zero count, or a tolerance outside [0, 1), is
 * TRI_ERR_ARGUMENT. */
TRI_API TRI_NODISCARD tri_status tri_wavelet_new(tri_wavelet **w, const double *taps, size_t count, double tolerance);

/* NULL is ignored. */
TRI_API void tri_wavelet_free(tri_wavelet *w);

typedef enum {
    TRI_WAVELET_GSL,       /* shift = 0, as gsl_wavelet_daubechies. A new filter has this alignment. */
    TRI_WAVELET_PYWAVELETS /* shift = L/2 - 1, as PyWavelets in its "periodization" mode, where h is rec_lo */
} tri_wavelet_alignment;

/* Not while another thread uses w. */
TRI_API TRI_NODISCARD tri_status tri_wavelet_set_alignment(tri_wavelet *w, tri_wavelet_alignment alignment);

/* L, and the taps h, which last as long as w. */
TRI_API size_t tri_wavelet_tap_count(const tri_wavelet *w);
TRI_API const double *tri_wavelet_taps(const tri_wavelet *w);

/* The sum of (-1)^j * j^k * h[j]. Since taps are rounded, a moment that vanishes comes out as up to 2^-53 times the
 * sum of its terms' magnitudes, which for a large k is far above 1. */
TRI_API double tri_wavelet_moment(const tri_wavelet *w, unsigned k);

/* ---- Transforms ---- */

/* The most levels that n samples allow: log2(n) for a power of two, 0 for 0. */
TRI_API unsigned tri_wavelet_max_levels(size_t n);

/* The transform, and its inverse. The result replaces x. The workspace is at most n values, and about n/2 for a signal
 * much longer than the filter. */
TRI_API TRI_NODISCARD tri_status tri_wavelet_forward(tri_ctx *ctx, double *x, size_t n, const tri_wavelet *w,
                                                     unsigned levels);
TRI_API TRI_NODISCARD tri_status tri_wavelet_inverse(tri_ctx *ctx, double *x, size_t n, const tri_wavelet *w,
                                                     unsigned levels);

/* ---- The Haar transform, on double (f64), float (f32) and int64_t (i64) ---- */

typedef enum {
    TRI_HAAR_BY_LEVEL, /* the order above; the workspace is n/2 values */
    TRI_HAAR_IN_PLACE  /* the detail of the 2s samples from j lands at j + s, their smooth value at j; no workspace */
} tri_haar_order;

typedef enum {
    TRI_HAAR_NORMALISED,  /* the filter (1, 1) / sqrt(2) */
    TRI_HAAR_UNNORMALISED /* plain sums and differences; the inverse halves at each level */
} tri_haar_scale;

/* Integers are unnormalised, and wrap modulo 2^64. They come back exactly if no value wrapped; where x is not the
 * transform of any integers, the inverse's halves round down. */
TRI_API TRI_NODISCARD tri_status tri_haar_f64(tri_ctx *ctx, double *x, size_t n, unsigned levels, tri_haar_order order,
                                              tri_haar_scale scale);
TRI_API TRI_NODISCARD tri_status tri_haar_f32(tri_ctx *ctx, float *x, size_t n, unsigned levels, tri_haar_order order,
                                              tri_haar_scale scale);
TRI_API TRI_NODISCARD tri_status tri_haar_i64(tri_ctx *ctx, int64_t *x, size_t n, unsigned levels,
                                              tri_haar_order order);
TRI_API TRI_NODISCARD tri_status tri_haar_inverse_f64(tri_ctx *ctx, double *x, size_t n, unsigned levels,
                                                      tri_haar_order order, tri_haar_scale scale);
TRI_API TRI_NODISCARD tri_status tri_haar_inverse_f32(tri_ctx *ctx, float *x, size_t n, unsigned levels,
                                                      tri_haar_order order, tri_haar_scale scale);
TRI_API TRI_NODISCARD tri_status tri_haar_inverse_i64(tri_ctx *ctx, int64_t *x, size_t n, unsigned levels,
                                                      tri_haar_order order);

/* Permutes a transform from the other order into the order `to`. The workspace is n/2 values. */
TRI_API TRI_NODISCARD tri_status tri_haar_reorder_f64(tri_ctx *ctx, double *x, size_t n, unsigned levels,
                                                      tri_haar_order to);
TRI_API TRI_NODISCARD tri_status tri_haar_reorder_f32(tri_ctx *ctx, float *x, size_t n, unsigned levels,
                                                      tri_haar_order to);
TRI_API TRI_NODISCARD tri_status tri_haar_reorder_i64(tri_ctx *ctx, int64_t *x, size_t n, unsigned levels,
                                                      tri_haar_order to);

#ifdef __cplusplus
}
#endif

#endif
