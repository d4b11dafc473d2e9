/* A tile of memory that passes fetch a line at a time as they compute, ahead of its use. A burst of prefetches would
 * stall as the loads themselves do. */
#ifndef TRI_KERNEL_LOOKAHEAD_H
#define TRI_KERNEL_LOOKAHEAD_H

#include "core/memory.h"

typedef struct {
    const char *tile;
    size_t at, row_end, end; /* offsets in bytes */
    size_t stride, gap;
} tri_lookahead;

/* The tile consists of rows of whole cache lines, which start `stride` words apart. */
static inline tri_lookahead tri_look_at(const uint64_t *tile, size_t rows, size_t row_words, size_t stride)
{
    const size_t word = sizeof *tile;
    return (tri_lookahead){.tile = (const char *)tile,
                           .row_end = row_words * word,
                           .end = rows * stride * word,
                           .stride = stride * word,
                           .gap = (stride - row_words) * word};
}

TRI_INLINE void tri_fetch_line(tri_lookahead *ahead)
{
    if (ahead->at >= ahead->end)
        return;
    __builtin_prefetch(ahead->tile + ahead->at, 0, 2);
    ahead->at += TRI_LINE_BYTES;
    if (ahead->at == ahead->row_end) {
        ahead->at += ahead->gap;
        ahead->row_end += ahead->stride;
    }
}

#endif
