/* The kernels of kernel/wavelet.h. Follows a back end's lanes.h. */
#ifndef TRI_KERNEL_GENERIC_WAVELET_INC
#define TRI_KERNEL_GENERIC_WAVELET_INC

#include "kernel/generic/walsh/f64.inc"
#include "kernel/wavelet.h"

/* Vectors of input at a time. Each feeds two sums, and eight sums keep the multipliers busy. */
enum { WIDTH = 4 };

/* The sums of neighbouring lanes of a and b. */
TRI_INLINE vec pair_sums(vec a, vec b)
{
    unzip(&a, &b);
    return a + b;
}

/* Even lanes gather the even taps' terms and odd lanes the odd taps', so the samples need no shuffling. */
static void analyse(double *s, double *d, const double *x, const tri_taps *taps)
{
    for (size_t k = 0; k < TRI_WAVELET_RUN; k += WIDTH * LANES / 2) {
        vec smooth[WIDTH] = {{0}}, detail[WIDTH] = {{0}};
        for (size_t j = 0; j < taps->count; j += 2) {
            const vec h = alternating(taps->h + j), g = alternating(taps->g + j);
            UNROLLED
            for (size_t v = 0; v < WIDTH; v++) {
                const vec samples = load(x + 2 * k + j + v * LANES);
                smooth[v] = multiply_add(samples, h, smooth[v]);
                detail[v] = multiply_add(samples, g, detail[v]);
            }
        }
        UNROLLED
        for (size_t v = 0; v < WIDTH / 2; v++) {
            store(s + k + v * LANES, pair_sums(smooth[2 * v], smooth[2 * v + 1]));
            store(d + k + v * LANES, pair_sums(detail[2 * v], detail[2 * v + 1]));
        }
    }
}

TRI_INLINE void add_terms(vec *evens, vec *odds, const double *values, const double *taps)
{
    const vec even_tap = broadcast(taps[0]), odd_tap = broadcast(taps[1]);
    UNROLLED
    for (size_t v = 0; v < WIDTH; v++) {
        const vec value = load(values + v * LANES);
        evens[v] = multiply_add(value, even_tap, evens[v]);
        odds[v] = multiply_add(value, odd_tap, odds[v]);
    }
}

static void synthesise(double *x, const double *s, const double *d, const tri_taps *taps)
{
    const size_t last = taps->count / 2 - 1;
    for (size_t k = 0; k < TRI_WAVELET_RUN; k += (size_t)WIDTH * LANES) {
        vec evens[WIDTH] = {{0}}, odds[WIDTH] = {{0}};
        for (size_t i = 0; i <= last; i++) {
            add_terms(evens, odds, s + last + k - i, taps->h + 2 * i);
            add_terms(evens, odds, d + last + k - i, taps->g + 2 * i);
        }
        UNROLLED
        for (size_t v = 0; v < WIDTH; v++) {
            zip(&evens[v], &odds[v]);
            store(x + 2 * (k + v * LANES), evens[v]);
            store(x + 2 * (k + v * LANES) + LANES, odds[v]);
        }
    }
}

#endif
