/* Scratch limbs, which live on the stack when they are few. */
#ifndef TRI_LIMBS_LINEAR_BUFFER_H
#define TRI_LIMBS_LINEAR_BUFFER_H

#include "core/memory.h"
#include "core/touch.h"

enum { TRI_BUFFER_LIMBS = 256 };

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

#endif
