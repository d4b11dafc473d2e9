/* A matrix of words on disk, cut into tiles that are each in one piece. It moves to and from memory by slabs:
 *
 *                panel 0   panel 1   panel 2
 *     group 0  [  tile  ] [  tile  ] [  tile  ]       a slab is one group of whole rows,
 *     group 1  [  tile  ] [  tile  ] [  tile  ]       or one panel of whole columns
 *
 * Slabs are taken in order. The system reads the next one ahead, and writes the last one behind, during the arithmetic
 * on this one. Neighbouring tiles lie in different files, since a file takes one writer at a time.
 */
#ifndef TRI_NTT_ENGINE_DISK_TILES_H
#define TRI_NTT_ENGINE_DISK_TILES_H

#include "core/context.h"
#include "core/disk/file.h"

enum { TRI_MOST_TILE_FILES = 8 };

/* `panels` is a power of two. A tile has `tile_rows` rows, or fewer in the last group, of `tile_words` words. */
typedef struct {
    size_t rows, panels, tile_rows, tile_words;
} tri_tiling;

static inline size_t tri_groups(const tri_tiling *shape)
{
    return tri_ceil_div(shape->rows, shape->tile_rows);
}

typedef struct {
    size_t file_count, groups;
    uint64_t tile_bytes;
    tri_file files[TRI_MOST_TILE_FILES];
} tri_tiles;

/* All zeros. Zeroed tiles may be closed, and so may those that have failed to open. */
TRI_NODISCARD tri_status tri_tiles_open(tri_ctx *ctx, tri_tiles *tiles, const tri_tiling *shape, unsigned threads);
void tri_tiles_close(tri_tiles *tiles);

typedef struct {
    const tri_tiles *tiles;
    tri_tiling shape; /* of what they hold now, which may have fewer rows and words than they were opened for */
    bool is_panel;
    size_t index;
    uint64_t *memory;
    size_t stride; /* between its rows there */
    size_t end;    /* words from here on in `memory` are left out; SIZE_MAX for none */
} tri_slab;

/* The threads share the tiles. A failure is TRI_ERR_IO, with its cause in the context. */
TRI_NODISCARD tri_status tri_slab_load(tri_ctx *ctx, unsigned threads, const tri_slab *slab);
TRI_NODISCARD tri_status tri_slab_store(tri_ctx *ctx, unsigned threads, const tri_slab *slab);

#endif
