/* The wavelet transform and its inverse.
 *
 * At odd levels the details are the upper half of the signal: pair k is samples 2k and 2k + 1, and its detail lies at
 * half + k. While k is a filter's length and a run short of `half`, the two stay clear of each other. The last few
 * pairs are therefore computed first, into a stash, and moved into place at the end.
 */
#include "core/memory.h"
#include "wavelet/filter.h"
#include "wavelet/periodic.h"
#include "wavelet/pyramid.h"

#include <string.h>

typedef struct {
    tri_filter filter;
    double *stash;
} method;

/* The pairs that need no stash: a whole number of runs. */
static size_t clear_pairs(const tri_filter *f, size_t half)
{
    const size_t margin = f->taps.count + TRI_WAVELET_RUN;
    return half > margin ? (half - margin) / TRI_WAVELET_RUN * TRI_WAVELET_RUN : 0;
}

/* The first pair whose detail lies above every sample that the pairs below `to` read. Ranges that are cut so double in
 * length on the way down, and each can run upwards, as the CPU's prefetcher likes. */
static size_t first_clear_of(const tri_filter *f, size_t to, size_t half)
{
    const size_t read = 2 * to + f->taps.count;
    return read > half ? tri_round_up(read - half, TRI_WAVELET_RUN) : 0;
}

static size_t stash_size(const tri_filter *f, size_t half)
{
    return tri_min(half, 2 * (f->taps.count + (size_t)2 * TRI_WAVELET_RUN));
}

static void forward_level(const void *self, void *signal, void *smooth, void *detail, size_t half)
{
    const method *m = self;
    double *x = signal, *s = smooth, *d = detail;
    const size_t clear = d == x + half ? clear_pairs(&m->filter, half) : half;
    tri_analyse(&m->filter, s + clear, m->stash, x, half, clear, half);
    for (size_t to = clear, from; to > 0; to = from) {
        from = d == x + half ? first_clear_of(&m->filter, to, half) : 0;
        tri_analyse(&m->filter, s + from, d + from, x, half, from, to);
    }
    memcpy(d + clear, m->stash, (half - clear) * sizeof *d);
}

static void inverse_level(const void *self, void *signal, void *smooth, void *detail, size_t half)
{
    const method *m = self;
    double *x = signal;
    const double *s = smooth, *d = detail;
    if (d == x + half && stash_size(&m->filter, half) == half) /* a short signal: the stash holds all its details */
        d = memcpy(m->stash, d, half * sizeof *d);
    const size_t clear = 2 * (d == x + half ? clear_pairs(&m->filter, half) : half);
    tri_synthesise(&m->filter, m->stash, s, d, half, clear, 2 * half);
    tri_synthesise(&m->filter, x, s, d, half, 0, clear);
    memcpy(x + clear, m->stash, (2 * half - clear) * sizeof *x);
}

static tri_status run(tri_ctx *ctx, void *x, size_t n, const tri_wavelet *w, unsigned levels, bool inverse)
{
    const tri_filter filter = {tri_wavelet_kernels_of(ctx), {w->taps, w->taps + w->count, w->count}, w->shift};
    double *work = tri_workspace(ctx, (n / 2 + stash_size(&filter, n / 2)) * sizeof *work);
    if (work == NULL)
        return TRI_ERR_MEMORY;
    const method m = {filter, work + n / 2};
    const tri_pyramid p = {x, (char *)work, n, sizeof *work, levels};
    if (inverse)
        tri_pyramid_inverse(&p, inverse_level, &m);
    else
        tri_pyramid_forward(&p, forward_level, &m);
    return TRI_OK;
}

static tri_status transform(tri_ctx *ctx, double *x, size_t n, const tri_wavelet *w, unsigned levels, bool inverse)
{
    if (w == NULL || (x == NULL && n != 0) || !tri_levels_fit(n, levels))
        return TRI_ERR_ARGUMENT;
    if (n > PTRDIFF_MAX / sizeof *x)
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK || n == 0 || levels == 0)
        return status;
    return tri_leave(ctx, run(ctx, x, n, w, levels, inverse));
}

tri_status tri_wavelet_forward(tri_ctx *ctx, double *x, size_t n, const tri_wavelet *w, unsigned levels)
{
    return transform(ctx, x, n, w, levels, false);
}

tri_status tri_wavelet_inverse(tri_ctx *ctx, double *x, size_t n, const tri_wavelet *w, unsigned levels)
{
    return transform(ctx, x, n, w, levels, true);
}
