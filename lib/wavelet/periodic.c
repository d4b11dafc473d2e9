/* The kernels read the signal where it lies. A run that is cut short, or whose window wraps, works on a copy. */
#include "wavelet/periodic.h"

#include <string.h>

/* A copied window serves this many taps; a longer filter is summed piece by piece. */
enum { RUN = TRI_WAVELET_RUN, PIECE = 128 };

/* count values of the periodic x, from any index. */
static void copy_window(double *window, size_t count, const double *x, size_t period, ptrdiff_t first)
{
    const ptrdiff_t rest = first % (ptrdiff_t)period;
    const size_t start = (size_t)(rest < 0 ? rest + (ptrdiff_t)period : rest);
    const size_t before_wrap = tri_min(count, period - start);
    size_t done = tri_min(count, period);
    memcpy(window, x + start, before_wrap * sizeof *x);
    memcpy(window + before_wrap, x, (done - before_wrap) * sizeof *x);
    for (; done < count; done *= 2)
        memcpy(window + done, window, tri_min(done, count - done) * sizeof *x);
}

static bool lies_within(ptrdiff_t first, size_t count, size_t period)
{
    return first >= 0 && (size_t)first + count <= period;
}

static tri_taps piece_of(const tri_taps *taps, size_t first)
{
    return (tri_taps){taps->h + first, taps->g + first, tri_min(PIECE, taps->count - first)};
}

static void accumulate(double *sums, const double *terms, size_t count, bool first)
{
    if (first)
        memcpy(sums, terms, count * sizeof *sums);
    for (size_t i = 0; i < count && !first; i++)
        sums[i] += terms[i];
}

static size_t samples_read(const tri_taps *taps)
{
    return 2 * (RUN - 1) + taps->count;
}

static size_t values_read(const tri_taps *taps)
{
    return RUN - 1 + taps->count / 2;
}

/* The first `count` outputs of the run whose window starts at x[first]. */
static void analyse_copy(const tri_filter *f, double *s, double *d, size_t count, const double *x, size_t n,
                         ptrdiff_t first)
{
    double window[2 * RUN + PIECE], smooth[RUN], detail[RUN];
    for (size_t j = 0; j < f->taps.count; j += PIECE) {
        const tri_taps piece = piece_of(&f->taps, j);
        copy_window(window, samples_read(&piece), x, n, first + (ptrdiff_t)j);
        f->kernels->analyse(smooth, detail, window, &piece);
        accumulate(s, smooth, count, j == 0);
        accumulate(d, detail, count, j == 0);
    }
}

void tri_analyse(const tri_filter *f, double *s, double *d, const double *x, size_t half, size_t from, size_t to)
{
    for (size_t k = from; k < to; k += RUN) {
        const ptrdiff_t first = (ptrdiff_t)(2 * k) - (ptrdiff_t)f->shift;
        if (to - k >= RUN && lies_within(first, samples_read(&f->taps), 2 * half))
            f->kernels->analyse(s + (k - from), d + (k - from), x + first, &f->taps);
        else
            analyse_copy(f, s + (k - from), d + (k - from), tri_min(RUN, to - k), x, 2 * half, first);
    }
}

/* `count` samples, after the first `skipped`, of the run whose first pair reads s and d from index `newest` down. */
static void synthesise_copy(const tri_filter *f, double *x, size_t skipped, size_t count, const double *s,
                            const double *d, size_t half, size_t newest)
{
    double smooth[RUN + PIECE / 2], detail[RUN + PIECE / 2], samples[2 * RUN];
    for (size_t j = 0; j < f->taps.count; j += PIECE) {
        const tri_taps piece = piece_of(&f->taps, j);
        const ptrdiff_t first = (ptrdiff_t)(newest + 1) - (ptrdiff_t)((j + piece.count) / 2);
        copy_window(smooth, values_read(&piece), s, half, first);
        copy_window(detail, values_read(&piece), d, half, first);
        f->kernels->synthesise(samples, smooth, detail, &piece);
        accumulate(x, samples + skipped, count, j == 0);
    }
}

void tri_synthesise(const tri_filter *f, double *x, const double *s, const double *d, size_t half, size_t from,
                    size_t to)
{
    for (size_t m = from; m < to;) {
        const size_t newest = (m + f->shift) / 2, skipped = (m + f->shift) % 2;
        const size_t count = tri_min((size_t)2 * RUN - skipped, to - m);
        const ptrdiff_t first = (ptrdiff_t)(newest + 1) - (ptrdiff_t)(f->taps.count / 2);
        if (count == (size_t)2 * RUN && lies_within(first, values_read(&f->taps), half))
            f->kernels->synthesise(x + (m - from), s + first, d + first, &f->taps);
        else
            synthesise_copy(f, x + (m - from), skipped, count, s, d, half, newest);
        m += count;
    }
}
