/* The first touch of a large array, shared among threads and open to cancellation. */
#ifndef TRI_CORE_TOUCH_H
#define TRI_CORE_TOUCH_H

#include "core/context.h"

enum { TRI_TOUCH_LIMBS = 1 << 19 };

TRI_NODISCARD tri_status tri_touch_pieces(tri_ctx *ctx, tri_limb *limbs, size_t n);

/* Spoils limbs that one pass is about to fill. On fresh pages that pass would take seconds a gigabyte, on one thread
 * and deaf to cancellation. */
TRI_NODISCARD static inline tri_status tri_touch(tri_ctx *ctx, tri_limb *limbs, size_t n)
{
    return n <= TRI_TOUCH_LIMBS || limbs == NULL ? TRI_OK : tri_touch_pieces(ctx, limbs, n);
}

#endif
