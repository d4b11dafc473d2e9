/* What a tri_wavelet holds. */
#ifndef TRI_WAVELET_FILTER_H
#define TRI_WAVELET_FILTER_H

#include <triprime/wavelet.h>

struct tri_wavelet {
    size_t count;
    size_t shift;
    double taps[]; /* h, then g */
};

/* The filters with 1, 2, ... moments, end to end: the one with M starts at M * (M - 1). */
extern const double tri_daubechies_taps[TRI_DAUBECHIES_MAX_MOMENTS * (TRI_DAUBECHIES_MAX_MOMENTS + 1)];

#endif
