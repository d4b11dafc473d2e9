/* All the library's memory, of three kinds:
 *
 *     results   tri_alloc        outlive the call and the context; not under the memory limit
 *     scratch   tri_scratch_new  lives within one call, in any nesting; under the limit
 *     kept      tri_keep         stays with the context, as fresh pages cost more than a transform; under the limit
 *
 * With a scratch folder (tri_has_disk), results have a limit of their own, and scratch may take a third of the other.
 * What passes either lies in a file mapping. Kept blocks are always in memory.
 *
 * Every function returns NULL where it cannot allocate. tri_true_cause then tells a full disk from a full memory.
 */
#ifndef TRI_CORE_MEMORY_H
#define TRI_CORE_MEMORY_H

#include "core/block.h"

/* Under a memory limit this may drop the kept blocks to make room: take scratch first, kept blocks after.
 * tri_scratch_free ignores NULL. */
void *tri_scratch_new(tri_ctx *ctx, size_t bytes);
void tri_scratch_free(tri_ctx *ctx, void *block);

/* The slot's block, of at least `bytes`. Its contents survive unless it has to grow. The other slots are untouched. */
void *tri_keep(tri_ctx *ctx, tri_kept_slot slot, size_t bytes);

/* The kept block for work that needs no other: it is void once anything else has used the context's memory. */
void *tri_workspace(tri_ctx *ctx, size_t bytes);

/* `to` drops its own kept blocks, and takes those of `from`. */
void tri_move_kept(tri_ctx *to, tri_ctx *from);

void tri_drop_kept(tri_ctx *ctx);

/* What the limit leaves for kept blocks and further scratch, after a few blocks' overhead. SIZE_MAX without a limit. */
size_t tri_memory_room(const tri_ctx *ctx);

/* The same for scratch that is only passed over, and so may as well lie in a file. */
static inline size_t tri_scratch_room(const tri_ctx *ctx)
{
    return tri_has_disk(ctx) ? SIZE_MAX : tri_memory_room(ctx);
}

#endif
