/* Scratch limbs, which live on the stack when they are few, and are touched in pieces when they are very many. */
#ifndef TRI_LIMBS_BUFFER_H
#define TRI_LIMBS_BUFFER_H

#include "core/memory.h"

enum { TRI_BUFFER_LIMBS = 256, TRI_TOUCH_LIMBS = 1 << 19 };

typedef struct {
    tri_limb *block; /* NULL while `local` serves */
    tri_limb local[TRI_BUFFER_LIMBS];
} tri_buffer;

/* NULL if there is no memory. Either way, the buffer may be closed. */
static inline tri_limb *tri_buffer_open(tri_ctx *ctx, tri_buffer *buffer, size_t n)
{
    buffer->block = n > TRI_BUFFER_LIMBS ? tri_scratch_new(ctx, n * sizeof(tri_limb)) : NULL;
    return n > TRI_BUFFER_LIMBS ? buffer->block : buffer->local;
}

static inline void tri_buffer_close(tri_ctx *ctx, tri_buffer *buffer)
{
    if (buffer->block != NULL)
        tri_scratch_free(ctx, buffer->block);
}

TRI_NODISCARD tri_status tri_touch_pieces(tri_ctx *ctx, tri_limb *limbs, size_t n);

/* Spoils limbs that one pass is about to fill. On fresh pages that pass would take seconds a gigabyte, on one thread
 * and deaf to cancellation. */
TRI_NODISCARD static inline tri_status tri_touch(tri_ctx *ctx, tri_limb *limbs, size_t n)
{
    return n <= TRI_TOUCH_LIMBS || limbs == NULL ? TRI_OK : tri_touch_pieces(ctx, limbs, n);
}

#endif
