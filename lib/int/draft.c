/* All growth of a tri_int. */
#include "int/draft.h"

#include "core/memory.h"
#include "limbs/linear/long.h"

/* With two limbs from the start, a one-word number and its sums need only one allocation. */
enum { LEAST_CAPACITY = 2 };

/* The slowest pass, a division by one limb, takes about a fifth of a second over so many limbs. */
enum { LONGEST_UNPOLLED = 1 << 25 };

static tri_status use(tri_draft *draft, tri_int *target, tri_limb *limbs)
{
    draft->target = target;
    draft->limbs = limbs;
    draft->new_capacity = 0;
    draft->ctx = NULL;
    return TRI_OK;
}

static tri_status use_new_block(tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n)
{
    draft->target = target;
    draft->ctx = NULL;
    draft->new_capacity = tri_max(n, LEAST_CAPACITY);
    draft->limbs = tri_alloc(ctx, draft->new_capacity * sizeof(tri_limb));
    return draft->limbs != NULL ? TRI_OK : tri_true_cause(ctx, TRI_ERR_MEMORY);
}

static tri_status use_scratch(tri_ctx *ctx, tri_draft *draft, size_t n)
{
    use(draft, NULL, tri_scratch_new(ctx, n * sizeof(tri_limb)));
    draft->ctx = ctx;
    return draft->limbs != NULL ? TRI_OK : tri_true_cause(ctx, TRI_ERR_MEMORY);
}

tri_status tri_first_block(tri_ctx *ctx, tri_int *x, size_t n)
{
    const size_t capacity = tri_max(n, LEAST_CAPACITY);
    x->limbs = tri_alloc(ctx, capacity * sizeof(tri_limb));
    if (x->limbs == NULL)
        return tri_true_cause(ctx, TRI_ERR_MEMORY);
    x->capacity = capacity;
    return TRI_OK;
}

tri_status tri_draft_open(tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n)
{
    draft->worker = ctx;
    if (target != NULL && n > target->capacity)
        return use_new_block(ctx, draft, target, n);
    if (n <= TRI_DRAFT_LOCAL_LIMBS)
        return use(draft, target, draft->local);
    if (target == NULL && ctx != NULL)
        return use_scratch(ctx, draft, n);
    return target != NULL && target->size == 0 ? use(draft, target, target->limbs)
                                               : use_new_block(ctx, draft, target, n);
}

tri_status tri_draft_open_in_place(tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n)
{
    draft->worker = ctx;
    return n <= target->capacity ? use(draft, target, target->limbs) : use_new_block(ctx, draft, target, n);
}

tri_status tri_draft_open_for_passes(tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n)
{
    if (n < TRI_LONG_LIMBS || ctx == NULL || ctx->progress == NULL || n > target->capacity || target->size == 0)
        return tri_draft_open_in_place(ctx, draft, target, n);
    draft->worker = ctx;
    if (n > LONGEST_UNPOLLED)
        return use_new_block(ctx, draft, target, n);
    use(draft, target, target->limbs);
    draft->ctx = ctx;
    draft->progress = ctx->progress;
    ctx->progress = NULL;
    return TRI_OK;
}

tri_status tri_draft_close(tri_draft *draft, tri_status status, size_t n, bool negative)
{
    tri_int *r = draft->target;
    if (draft->ctx != NULL && r == NULL)
        tri_scratch_free(draft->ctx, draft->limbs);
    else if (draft->ctx != NULL)
        draft->ctx->progress = draft->progress;
    const bool changed = status == TRI_OK && r != NULL && draft->limbs == r->limbs && r->size != 0;
    status = tri_confirmed(draft->worker, status);
    if ((status != TRI_OK && !changed) || r == NULL) {
        if (draft->new_capacity != 0)
            tri_free(draft->limbs);
        return status;
    }
    r->size = tri_nat_size(draft->limbs, n);
    r->negative = negative && r->size > 0;
    if (draft->new_capacity == 0) {
        tri_nat_copy(r->limbs, draft->limbs, r->size);
        return status;
    }
    tri_free(r->limbs);
    r->limbs = draft->limbs;
    r->capacity = draft->new_capacity;
    return TRI_OK;
}
