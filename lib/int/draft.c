/* All growth of a tri_int. */
#include "int/draft.h"

#include "core/memory.h"
#include "limbs/linear/linear.h"

/* With two limbs from the start, a one-word number and its sums need only one allocation. */
enum { LEAST_CAPACITY = 2 };

static tri_status use(tri_draft *draft, tri_int *target, tri_limb *limbs)
{
    draft->target = target;
    draft->limbs = limbs;
    draft->new_capacity = 0;
    return TRI_OK;
}

static tri_status use_new_block(const tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n)
{
    draft->target = target;
    draft->new_capacity = tri_max(n, LEAST_CAPACITY);
    draft->limbs = tri_alloc(ctx, draft->new_capacity * sizeof(tri_limb));
    return draft->limbs != NULL ? TRI_OK : TRI_ERR_MEMORY;
}

tri_status tri_draft_open(const tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n)
{
    if (target != NULL && n > target->capacity)
        return use_new_block(ctx, draft, target, n);
    if (n <= TRI_DRAFT_LOCAL_LIMBS)
        return use(draft, target, draft->local);
    return target != NULL && target->size == 0 ? use(draft, target, target->limbs)
                                               : use_new_block(ctx, draft, target, n);
}

tri_status tri_draft_open_in_place(const tri_ctx *ctx, tri_draft *draft, tri_int *target, size_t n)
{
    return n <= target->capacity ? use(draft, target, target->limbs) : use_new_block(ctx, draft, target, n);
}

tri_status tri_draft_close(tri_draft *draft, tri_status status, size_t n, bool negative)
{
    tri_int *r = draft->target;
    if (status != TRI_OK || r == NULL) {
        if (draft->new_capacity != 0)
            tri_free(draft->limbs);
        return status;
    }
    r->size = tri_nat_size(draft->limbs, n);
    r->negative = negative && r->size > 0;
    if (draft->new_capacity == 0) {
        tri_nat_copy(r->limbs, draft->limbs, r->size);
        return TRI_OK;
    }
    tri_free(r->limbs);
    r->limbs = draft->limbs;
    r->capacity = draft->new_capacity;
    return TRI_OK;
}
