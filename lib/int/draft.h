/* Room for a result that becomes a tri_int's value only once the work has succeeded. Until then the tri_int is
 * untouched, so it may also be an input.
 *
 *     tri_draft draft;
 *     tri_status status = tri_draft_open(ctx, &draft, r, n);
 *     if (status == TRI_OK)
 *         status = work(ctx, draft.limbs, ...);
 *     return tri_draft_close(&draft, status, n, negative);
 */
#ifndef TRI_INT_DRAFT_H
#define TRI_INT_DRAFT_H

#include "core/context.h"

#include <triprime/int.h>

#define TRI_MAX_BITS (64 * (uint64_t)TRI_MAX_LIMBS)

enum { TRI_DRAFT_LOCAL_LIMBS = 128 };

typedef struct {
    tri_int *target;     /* NULL for a result that nobody wants */
    tri_limb *limbs;     /* the target's own, `local`, or a new block */
    size_t new_capacity; /* 0 unless it is a new block */
    tri_ctx *worker;     /* the context that it was opened with */
    tri_ctx *ctx;        /* if a new block is its scratch, or its callback is set aside; else NULL */
    tri_progress progress;
    tri_limb local[TRI_DRAFT_LOCAL_LIMBS];
} tri_draft;

/* Room for n limbs that overlaps no value. The draft may be closed even after a failure. With no target the room is
 * scratch, under the memory limit. */
TRI_NODISCARD tri_status tri_draft_open(tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n);

/* For work that cannot fail and allows its output to be an input: the target's own limbs, if there are enough.
 * The context may be NULL. */
TRI_NODISCARD tri_status tri_draft_open_in_place(tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n);

/* The same for the passes of limbs/linear/long.h. Cancelling one in place would lose the target's value: so the
 * context's callback is set aside until the draft is closed or, where that would be for too long, the room is new. */
TRI_NODISCARD tri_status tri_draft_open_for_passes(tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n);

/* Gives room for n limbs to an x that has none, and so has no value to lose. */
TRI_NODISCARD tri_status tri_first_block(tri_ctx *ctx, tri_int *x, size_t n);

/* If status is TRI_OK, the target takes n limbs, which may have leading zeros. Returns status, or TRI_ERR_IO
 * if the scratch folder has lost a write: work in place has then changed the target all the same. */
tri_status tri_draft_close(tri_draft *draft, tri_status status, size_t n, bool negative);

#endif
