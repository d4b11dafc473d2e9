/* The shape of a convolution on disk, and its memory. */
#ifndef TRI_NTT_ENGINE_DISK_SHAPE_H
#define TRI_NTT_ENGINE_DISK_SHAPE_H

#include "ntt/engine/phases.h"

typedef struct {
    tri_conv_plan conv, panel;
    tri_geometry g;   /* the panel's */
    size_t tile_rows; /* in a group */
    size_t row_stride, buffer_words;

    /* The workspace has each thread's buffer, and then either two groups, or every prime's panel, one panel of a
     * number, and `own_words` for the sink. */
    size_t own_words, words;
} tri_disk_plan;

/* For the outputs of `like`, with the largest tiles that are of use. False if none fit the memory limit. The sink gets
 * `words_a_run` for each run of a panel and each row, and two cache lines. */
bool tri_plan_disk(const tri_ctx *ctx, tri_disk_plan *plan, const tri_conv_plan *like, size_t words_a_run);

#endif
