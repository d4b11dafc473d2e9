/* Wavelet and Haar transforms, against their definitions. */
#include "signals.h"

_Static_assert(TRI_DAUBECHIES_MAX_MOMENTS >= 38, "a limit may only rise");
_Static_assert(TRI_WAVELET_GSL == 0 && TRI_WAVELET_PYWAVELETS == 1, "the values are compiled into programs");
_Static_assert(TRI_HAAR_BY_LEVEL == 0 && TRI_HAAR_IN_PLACE == 1, "the values are compiled into programs");
_Static_assert(TRI_HAAR_NORMALISED == 0 && TRI_HAAR_UNNORMALISED == 1, "the values are compiled into programs");

/* One level and its inverse, with a filter of four taps. */
static void one_level(tri_ctx *ctx, tri_wavelet *w, const double *h, tri_wavelet_alignment alignment, unsigned shift)
{
    signals s = signals_of(samples);
    OK(tri_wavelet_set_alignment(w, alignment));
    OK(tri_wavelet_forward(ctx, s.f64, LENGTH, w, 1));
    for (unsigned k = 0; k < LENGTH / 2; k++) {
        double smooth = 0, detail = 0;
        for (unsigned j = 0; j < 4; j++) {
            const double x = samples[(2 * k + j + LENGTH - shift) % LENGTH];
            smooth += h[j] * x;
            detail += (j % 2 ? -h[3 - j] : h[3 - j]) * x;
        }
        EXPECT(fabs(s.f64[k] - smooth) < 1e-10 && fabs(s.f64[LENGTH / 2 + k] - detail) < 1e-10);
    }
    OK(tri_wavelet_inverse(ctx, s.f64, LENGTH, w, 1));
    EXPECT(reals_are(&s, samples));
}

static void filters(tri_ctx *ctx)
{
    const double root = sqrt(3), norm = sqrt(32);
    const double h[] = {(1 + root) / norm, (3 + root) / norm, (3 - root) / norm, (1 - root) / norm};
    tri_wavelet *listed = NULL, *own = NULL, *longest = NULL;
    OK(tri_wavelet_daubechies(&listed, 2));
    OK(tri_wavelet_daubechies(&longest, TRI_DAUBECHIES_MAX_MOMENTS));
    EXPECT(tri_wavelet_new(&own, samples, 4, 1e-12) == TRI_ERR_DOMAIN);
    OK(tri_wavelet_new(&own, h, 4, 1e-12));

    EXPECT(tri_wavelet_tap_count(listed) == 4 && tri_wavelet_tap_count(longest) / 2 == TRI_DAUBECHIES_MAX_MOMENTS);
    for (unsigned j = 0; j < 4; j++)
        EXPECT(fabs(tri_wavelet_taps(listed)[j] - h[j]) < 1e-15);
    EXPECT(fabs(tri_wavelet_moment(listed, 1)) < 1e-14 && fabs(tri_wavelet_moment(listed, 2) - sqrt(1.5)) < 1e-14);
    EXPECT(tri_wavelet_max_levels(24) == 3);

    one_level(ctx, listed, h, TRI_WAVELET_GSL, 0);
    one_level(ctx, own, h, TRI_WAVELET_PYWAVELETS, 1);
    tri_wavelet_free(listed), tri_wavelet_free(own), tri_wavelet_free(longest);
}

static void haar(tri_ctx *ctx)
{
    const double by_level[] = {20, -3, 16, 15, 20, 20, -20, -21}, in_place[] = {20, 20, 16, 20, -3, -20, 15, -21};
    const tri_haar_scale plain = TRI_HAAR_UNNORMALISED;
    const tri_haar_order order = TRI_HAAR_IN_PLACE;
    signals s = signals_of(samples);
    OK(tri_haar_f64(ctx, s.f64, LENGTH, 2, TRI_HAAR_BY_LEVEL, plain));
    OK(tri_haar_f32(ctx, s.f32, LENGTH, 2, TRI_HAAR_BY_LEVEL, plain));
    OK(tri_haar_i64(ctx, s.i64, LENGTH, 2, TRI_HAAR_BY_LEVEL));
    EXPECT(all_are(&s, by_level));
    OK(tri_haar_reorder_f64(ctx, s.f64, LENGTH, 2, order));
    OK(tri_haar_reorder_f32(ctx, s.f32, LENGTH, 2, order));
    OK(tri_haar_reorder_i64(ctx, s.i64, LENGTH, 2, order));
    EXPECT(all_are(&s, in_place));
    OK(tri_haar_inverse_f64(ctx, s.f64, LENGTH, 2, order, plain));
    OK(tri_haar_inverse_f32(ctx, s.f32, LENGTH, 2, order, plain));
    OK(tri_haar_inverse_i64(ctx, s.i64, LENGTH, 2, order));
    EXPECT(all_are(&s, samples));

    double normalised[LENGTH];
    for (unsigned k = 0; k < LENGTH; k++)
        normalised[k] = by_level[k] / (k < LENGTH / 2 ? 2 : sqrt(2));
    OK(tri_haar_f64(ctx, s.f64, LENGTH, 2, TRI_HAAR_BY_LEVEL, TRI_HAAR_NORMALISED));
    OK(tri_haar_f32(ctx, s.f32, LENGTH, 2, TRI_HAAR_BY_LEVEL, TRI_HAAR_NORMALISED));
    EXPECT(reals_are(&s, normalised));
}

void use_wavelets(tri_ctx *ctx)
{
    filters(ctx);
    haar(ctx);
}
