/* One convolution with its matrices on disk, by the phases of ntt/engine/phases.h on one slab at a time.
 *
 *     tri_disk_convolve    each source's words -> tiles;  columns, by panels;  rows, by groups
 *     tri_disk_recombine   a panel of every prime -> the sink -> `panel_words`
 *     tri_disk_put         `panel_words` -> tiles
 *     tri_disk_gather      tiles -> the result's words, by groups
 *
 * So the sources and the result are only ever passed over in order, and may lie in file mappings.
 */
#ifndef TRI_NTT_ENGINE_DISK_PASSES_H
#define TRI_NTT_ENGINE_DISK_PASSES_H

#include "ntt/engine/disk/shape.h"
#include "ntt/engine/disk/tiles.h"

/* Stands in for the context's callback, which should hear of whole passes and not of each slab's steps. */
typedef struct {
    tri_progress callback;
    void *user;
    const char *pass;
    double done;
} tri_disk_progress;

typedef struct {
    tri_disk_plan plan;
    unsigned width;                    /* of a coefficient in the sources' and the result's words, in bits */
    uint64_t *panel_words, *own_words; /* a panel of a source or the result, without gaps; and the sink's memory */

    /* Private. The first source, and later the result, lie in the tiles of the first prime's matrix. */
    uint64_t *slabs;
    tri_tiles matrices[TRI_MAX_PRIMES], second_matrix, second_source;
    tri_disk_progress progress;
} tri_disk_conv;

/* Takes the context's workspace, after `plan` and `width` have been set in a zeroed struct. It must be closed. */
TRI_NODISCARD tri_status tri_disk_open(tri_ctx *ctx, tri_disk_conv *d);
void tri_disk_close(tri_ctx *ctx, tri_disk_conv *d);

/* How so many words of a source or the result lie in tiles. */
tri_tiling tri_disk_tiling(const tri_disk_conv *d, size_t words);

typedef struct {
    const uint64_t *words;
    size_t count;
    const tri_source *panel; /* over the rows that it has in `panel_words` */
} tri_disk_source;

/* b is NULL for a square. It takes all the disk that is needed, at its start. */
TRI_NODISCARD tri_status tri_disk_convolve(tri_ctx *ctx, tri_disk_conv *d, const tri_disk_source *a,
                                           const tri_disk_source *b);

/* The sink gets the coefficients as those of the panel's plan. */
TRI_NODISCARD tri_status tri_disk_recombine(tri_ctx *ctx, tri_disk_conv *d, const tri_sink *sink, size_t panel);

/* For a result of `count` words. */
TRI_NODISCARD tri_status tri_disk_put(tri_ctx *ctx, const tri_disk_conv *d, size_t count, size_t panel);
TRI_NODISCARD tri_status tri_disk_gather(tri_ctx *ctx, tri_disk_conv *d, uint64_t *words, size_t count, size_t group);

#endif
