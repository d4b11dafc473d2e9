/* Makes filters, checks them, and tells their taps and moments. */
#include "wavelet/filter.h"

#include "core/memory.h"

#include <math.h>

static tri_status copy_filter(tri_wavelet **result, const double *h, size_t count)
{
    tri_wavelet *w = tri_alloc(NULL, sizeof *w + 2 * count * sizeof *h);
    if (w == NULL)
        return TRI_ERR_MEMORY;
    w->count = count;
    w->shift = 0;
    for (size_t j = 0; j < count; j++) {
        w->taps[j] = h[j];
        w->taps[count + j] = j % 2 == 0 ? h[count - 1 - j] : -h[count - 1 - j];
    }
    *result = w;
    return TRI_OK;
}

/* No tap of an orthogonal filter passes 1. Refusing those past 2 first keeps NaN and overflow out of the sums. */
static bool is_orthogonal(const double *h, size_t count, double tolerance)
{
    for (size_t j = 0; j < count; j++) {
        if (!islessequal(fabs(h[j]), 2.0))
            return false;
    }
    for (size_t lag = 0; lag < count; lag += 2) {
        long double sum = lag == 0 ? -1 : 0;
        for (size_t j = lag; j < count; j++)
            sum += (long double)h[j] * h[j - lag];
        if (fabsl(sum) > tolerance)
            return false;
    }
    return true;
}

tri_status tri_wavelet_new(tri_wavelet **w, const double *taps, size_t count, double tolerance)
{
    if (w == NULL || taps == NULL || count == 0 || count % 2 != 0 || !isgreaterequal(tolerance, 0.0) || tolerance >= 1)
        return TRI_ERR_ARGUMENT;
    if (count > PTRDIFF_MAX / (2 * sizeof *taps))
        return TRI_ERR_TOO_LARGE;
    return is_orthogonal(taps, count, tolerance) ? copy_filter(w, taps, count) : TRI_ERR_DOMAIN;
}

tri_status tri_wavelet_daubechies(tri_wavelet **w, unsigned moments)
{
    if (w == NULL || moments < 1 || moments > TRI_DAUBECHIES_MAX_MOMENTS)
        return TRI_ERR_ARGUMENT;
    return copy_filter(w, tri_daubechies_taps + moments * (moments - 1), 2 * moments);
}

void tri_wavelet_free(tri_wavelet *w)
{
    tri_free(w);
}

tri_status tri_wavelet_set_alignment(tri_wavelet *w, tri_wavelet_alignment alignment)
{
    if (w == NULL || (unsigned)alignment > TRI_WAVELET_PYWAVELETS)
        return TRI_ERR_ARGUMENT;
    w->shift = alignment == TRI_WAVELET_PYWAVELETS ? w->count / 2 - 1 : 0;
    return TRI_OK;
}

size_t tri_wavelet_tap_count(const tri_wavelet *w)
{
    return w->count;
}

const double *tri_wavelet_taps(const tri_wavelet *w)
{
    return w->taps;
}

double tri_wavelet_moment(const tri_wavelet *w, unsigned k)
{
    long double sum = 0;
    for (size_t j = 0; j < w->count; j++)
        sum += powl((long double)j, k) * (j % 2 == 0 ? w->taps[j] : -w->taps[j]);
    return (double)sum;
}
