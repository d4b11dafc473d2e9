/* The accounts of the memory limit. */
#include "core/memory.h"

#include "core/system/pool.h"

static void drop(tri_kept *kept)
{
    tri_free(kept->data);
    *kept = (tri_kept){0};
}

void tri_drop_kept(tri_ctx *ctx)
{
    for (int slot = 0; slot < TRI_KEPT_COUNT; slot++)
        drop(&ctx->kept[slot]);
}

void tri_move_kept(tri_ctx *to, tri_ctx *from)
{
    tri_drop_kept(to);
    for (int slot = 0; slot < TRI_KEPT_COUNT; slot++) {
        to->kept[slot] = from->kept[slot];
        from->kept[slot] = (tri_kept){0};
    }
}

static bool fits_beside(const tri_ctx *ctx, size_t bytes, size_t pool_bytes)
{
    const size_t used = ctx->scratch_bytes + tri_kept_bytes(ctx) + pool_bytes + TRI_BLOCK_OVERHEAD;
    return ctx->memory_limit == 0 || (used <= ctx->memory_limit && bytes <= ctx->memory_limit - used);
}

/* The pool gives way to a block that fits only without it: the work then goes on with no threads. */
static bool make_room(tri_ctx *ctx, size_t bytes)
{
    if (fits_beside(ctx, bytes, ctx->pool_bytes))
        return true;
    if (!fits_beside(ctx, bytes, 0))
        return false;
    tri_pool_stop(ctx);
    return true;
}

size_t tri_memory_room(const tri_ctx *ctx)
{
    if (ctx->memory_limit == 0)
        return SIZE_MAX;
    const size_t used = ctx->scratch_bytes + (TRI_KEPT_COUNT + 2) * TRI_BLOCK_OVERHEAD;
    return used < ctx->memory_limit ? ctx->memory_limit - used : 0;
}

static bool scratch_stays(const tri_ctx *ctx, size_t bytes)
{
    const size_t share = ctx->memory_limit / 3, used = ctx->scratch_bytes + TRI_BLOCK_OVERHEAD;
    return !tri_has_disk(ctx) || (used <= share && bytes <= share - used);
}

void *tri_scratch_new(tri_ctx *ctx, size_t bytes)
{
    if (!scratch_stays(ctx, bytes))
        return tri_lines_in_file(ctx, bytes);
    if (!fits_beside(ctx, bytes, ctx->pool_bytes))
        tri_drop_kept(ctx);
    void *block = make_room(ctx, bytes) ? tri_lines_in_memory(ctx, bytes) : NULL;
    if (block != NULL)
        ctx->scratch_bytes += tri_resident_bytes(block);
    return block;
}

void tri_scratch_free(tri_ctx *ctx, void *block)
{
    if (block != NULL)
        ctx->scratch_bytes -= tri_resident_bytes(block);
    tri_free(block);
}

void *tri_keep(tri_ctx *ctx, tri_kept_slot slot, size_t bytes)
{
    tri_kept *kept = &ctx->kept[slot];
    if (kept->data != NULL && kept->bytes >= bytes)
        return kept->data;
    drop(kept);
    void *block = make_room(ctx, bytes) ? tri_lines_in_memory(ctx, bytes) : NULL;
    if (block != NULL)
        *kept = (tri_kept){block, bytes};
    return block;
}

void *tri_workspace(tri_ctx *ctx, size_t bytes)
{
    void *block = tri_keep(ctx, TRI_KEPT_WORKSPACE, bytes);
    if (block != NULL || ctx->memory_limit == 0)
        return block;
    tri_drop_kept(ctx);
    return tri_keep(ctx, TRI_KEPT_WORKSPACE, bytes);
}
