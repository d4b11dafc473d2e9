/* Brings fresh pages in, in pieces. */
#include "core/touch.h"

#include "core/parallel.h"

enum { PAGE_LIMBS = 512 };

typedef struct {
    tri_limb *limbs;
    size_t n;
} range;

static void touch_piece(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    const range *all = argument;
    const size_t start = index * TRI_TOUCH_LIMBS, end = tri_min(start + TRI_TOUCH_LIMBS, all->n);
    for (size_t i = start; i < end; i += PAGE_LIMBS)
        all->limbs[i] = 0;
}

tri_status tri_touch_pieces(tri_ctx *ctx, tri_limb *limbs, size_t n)
{
    range all = {.n = n};
    all.limbs = limbs;
    return tri_parallel(ctx, ctx->threads, "preparing memory", tri_ceil_div(n, TRI_TOUCH_LIMBS), touch_piece, &all);
}
