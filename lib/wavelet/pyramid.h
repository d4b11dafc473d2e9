/* Runs the levels of a transform, whose smooth values go back and forth between x and a buffer of n/2:
 *
 *     level 1   x[0, n)        -> buffer[0, n/2), x[n/2, n)
 *     level 2   buffer[0, n/2) -> x[0, n/4),      x[n/4, n/2)
 *     level 3   x[0, n/4)      -> buffer[0, n/8), x[n/8, n/4)
 *
 * So details are written once, where they stay. At odd levels they replace the upper half of the level's own input.
 */
#ifndef TRI_WAVELET_PYRAMID_H
#define TRI_WAVELET_PYRAMID_H

#include "core/base.h"

/* One level, in either direction, between 2 * half samples and `half` smooth values and details. */
typedef void tri_level(const void *method, void *signal, void *smooth, void *detail, size_t half);

typedef struct {
    char *x, *buffer;
    size_t n, element_bytes;
    unsigned levels;
} tri_pyramid;

void tri_pyramid_forward(const tri_pyramid *p, tri_level *level, const void *method);
void tri_pyramid_inverse(const tri_pyramid *p, tri_level *level, const void *method);

/* Whether 2^levels divides n. */
bool tri_levels_fit(size_t n, unsigned levels);

#endif
