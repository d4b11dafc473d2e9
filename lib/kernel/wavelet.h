/* The kernels of the wavelet transform: a run of outputs from a window that does not wrap. The source is in
 * kernel/generic/wavelet.inc. Outputs overlap no input. */
#ifndef TRI_KERNEL_WAVELET_H
#define TRI_KERNEL_WAVELET_H

#include "kernel/kernel.h"

/* The k below runs from 0 to TRI_WAVELET_RUN - 1. */
enum { TRI_WAVELET_RUN = 32 };

typedef struct {
    const double *h, *g;
    size_t count; /* even */
} tri_taps;

typedef struct {
    /* s[k] = the sum of h[j] * x[2k + j], and d[k] likewise with g. */
    void (*analyse)(double *s, double *d, const double *x, const tri_taps *taps);
    /* x[2k + p] = the sum of h[2i + p] * s[last + k - i] + g[2i + p] * d[last + k - i], for i <= last = count/2 - 1. */
    void (*synthesise)(double *x, const double *s, const double *d, const tri_taps *taps);
} tri_wavelet_kernels;

extern const tri_wavelet_kernels tri_wavelet_avx512, tri_wavelet_avx2, tri_wavelet_neon, tri_wavelet_portable;

static inline const tri_wavelet_kernels *tri_wavelet_kernels_of(const tri_ctx *ctx)
{
    static const tri_wavelet_kernels *const tables[TRI_BACKENDS] = TRI_BY_BACKEND(
        &tri_wavelet_avx512, &tri_wavelet_avx512, &tri_wavelet_avx2, &tri_wavelet_neon, &tri_wavelet_portable);
    return tables[ctx->backend];
}

#endif
