/* Any range of one level's outputs, on a periodic signal of 2 * half samples and with a filter of any length.
 * Both functions go upwards, a run of the kernels at a time.
 */
#ifndef TRI_WAVELET_PERIODIC_H
#define TRI_WAVELET_PERIODIC_H

#include "kernel/wavelet.h"

typedef struct {
    const tri_wavelet_kernels *kernels;
    tri_taps taps;
    size_t shift;
} tri_filter;

/* Smooth values and details from <= k < to, into s[k - from] and d[k - from]. */
void tri_analyse(const tri_filter *f, double *s, double *d, const double *x, size_t half, size_t from, size_t to);

/* Samples from <= m < to, into x[m - from]. */
void tri_synthesise(const tri_filter *f, double *x, const double *s, const double *d, size_t half, size_t from,
                    size_t to);

#endif
