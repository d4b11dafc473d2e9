/* Depth first, so that a block is finished while it is in cache, whatever the cache's size. */
#include "walsh/levels.h"

/* A block this small stays in the first-level cache. */
enum { SMALL_BLOCK_BYTES = 32 << 10 };

/* How many of a block's levels its first pass takes. The short pass comes last, where it costs no cache misses. */
static unsigned first_levels(const tri_walsh_kernels *kernels, size_t size)
{
    return (unsigned)tri_min(tri_ceil_log2(size) - tri_ceil_log2(kernels->leaf), TRI_WALSH_MOST_LEVELS);
}

void tri_walsh_levels(tri_array x, tri_walsh_flavour flavour)
{
    const tri_walsh_kernels *kernels = x.kernels;
    if (tri_array_bytes(x) > SMALL_BLOCK_BYTES) {
        const size_t width = x.n >> TRI_WALSH_MOST_LEVELS;
        kernels->columns(x.data, x.n, x.n, TRI_WALSH_MOST_LEVELS, flavour);
        for (size_t first = 0; first < x.n; first += width)
            tri_walsh_levels(tri_array_part(x, first, width), flavour);
        return;
    }
    for (size_t size = x.n; size > kernels->leaf; size >>= first_levels(kernels, size))
        kernels->columns(x.data, x.n, size, first_levels(kernels, size), flavour);
    kernels->leaves(x.data, x.n, flavour);
}
