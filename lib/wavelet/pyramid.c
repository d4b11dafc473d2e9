/* See wavelet/pyramid.h. */
#include "wavelet/pyramid.h"

#include <string.h>
#include <triprime/wavelet.h>

static void run_level(const tri_pyramid *p, unsigned number, tri_level *level, const void *method)
{
    const size_t half = p->n >> number;
    const bool odd = number % 2 != 0;
    level(method, odd ? p->x : p->buffer, odd ? p->buffer : p->x, p->x + half * p->element_bytes, half);
}

void tri_pyramid_forward(const tri_pyramid *p, tri_level *level, const void *method)
{
    for (unsigned number = 1; number <= p->levels; number++)
        run_level(p, number, level, method);
    if (p->levels % 2 != 0)
        memcpy(p->x, p->buffer, (p->n >> p->levels) * p->element_bytes);
}

void tri_pyramid_inverse(const tri_pyramid *p, tri_level *level, const void *method)
{
    if (p->levels % 2 != 0)
        memcpy(p->buffer, p->x, (p->n >> p->levels) * p->element_bytes);
    for (unsigned number = p->levels; number >= 1; number--)
        run_level(p, number, level, method);
}

unsigned tri_wavelet_max_levels(size_t n)
{
    return n == 0 ? 0 : (unsigned)__builtin_ctzll(n);
}

bool tri_levels_fit(size_t n, unsigned levels)
{
    return n == 0 || levels <= tri_wavelet_max_levels(n);
}
