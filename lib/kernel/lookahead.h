/* Tiles of memory that passes fetch a line at a time as they compute, ahead of their use. A burst of prefetches would
 * stall as the loads themselves do, or be dropped. */
#ifndef TRI_KERNEL_LOOKAHEAD_H
#define TRI_KERNEL_LOOKAHEAD_H

#include "core/memory.h"

typedef struct {
    const char *next, *row_end;
    size_t step; /* 0 once all is fetched */
    size_t rows_left, tiles_left;
    size_t rows, row_bytes, row_gap, tile_gap;
} tri_lookahead;

/* Each tile consists of rows of whole cache lines. Rows start `stride` words apart, and tiles `tile_stride`. */
static inline tri_lookahead tri_look_at_tiles(const uint64_t *first, size_t rows, size_t row_words, size_t stride,
                                              size_t tiles, size_t tile_stride)
{
    const size_t word = sizeof *first;
    return (tri_lookahead){.next = (const char *)first,
                           .row_end = (const char *)(first + row_words),
                           .step = TRI_LINE_BYTES,
                           .rows_left = rows,
                           .tiles_left = tiles,
                           .rows = rows,
                           .row_bytes = row_words * word,
                           .row_gap = (stride - row_words) * word,
                           .tile_gap = (tile_stride - (rows - 1) * stride - row_words) * word};
}

static inline tri_lookahead tri_look_at(const uint64_t *row, size_t words)
{
    return tri_look_at_tiles(row, 1, words, words, 1, words);
}

/* There is nothing to fetch, but a pass may try. */
static inline tri_lookahead tri_look_nowhere(void)
{
    return (tri_lookahead){.next = ""};
}

TRI_INLINE void tri_fetch_line(tri_lookahead *ahead)
{
    __builtin_prefetch(ahead->next, 0, 2);
    ahead->next += ahead->step;
    if (__builtin_expect(ahead->next != ahead->row_end, 1))
        return;
    if (--ahead->rows_left > 0) {
        ahead->next += ahead->row_gap;
    } else if (--ahead->tiles_left > 0) {
        ahead->next += ahead->tile_gap;
        ahead->rows_left = ahead->rows;
    } else {
        ahead->next -= TRI_LINE_BYTES;
        ahead->step = 0;
        return;
    }
    ahead->row_end = ahead->next + ahead->row_bytes;
}

#endif
