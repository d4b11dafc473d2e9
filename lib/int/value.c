/* The life of a tri_int, its copies, words and limbs, and comparison. */
#include "int/value.h"

#include "core/memory.h"
#include "limbs/linear/linear.h"

void tri_int_init(tri_int *x)
{
    *x = (tri_int){0};
}

void tri_int_clear(tri_int *x)
{
    tri_free(x->limbs);
    tri_int_init(x);
}

void tri_int_swap(tri_int *x, tri_int *y)
{
    const tri_int old = *x;
    *x = *y;
    *y = old;
}

static tri_status assign(const tri_ctx *ctx, tri_int *r, const tri_limb *limbs, size_t n, bool negative)
{
    tri_draft draft;
    const tri_status status = tri_draft_open_in_place(ctx, &draft, r, n);
    if (status == TRI_OK)
        tri_nat_copy(draft.limbs, limbs, n);
    return tri_draft_close(&draft, status, n, negative);
}

tri_status tri_int_set(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return assign(ctx, r, a->limbs, a->size, a->negative);
}

tri_status tri_int_neg(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return assign(ctx, r, a->limbs, a->size, !a->negative);
}

tri_status tri_int_abs(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return assign(ctx, r, a->limbs, a->size, false);
}

tri_status tri_int_set_i64(tri_ctx *ctx, tri_int *r, int64_t value)
{
    const tri_limb magnitude = value < 0 ? -(tri_limb)value : (tri_limb)value;
    return assign(ctx, r, &magnitude, value != 0, value < 0);
}

tri_status tri_int_set_u64(tri_ctx *ctx, tri_int *r, uint64_t value)
{
    return assign(ctx, r, &value, value != 0, false);
}

tri_status tri_int_set_limbs(tri_ctx *ctx, tri_int *r, const tri_limb *limbs, size_t count)
{
    return count > TRI_MAX_LIMBS ? TRI_ERR_TOO_LARGE : assign(ctx, r, limbs, tri_nat_size(limbs, count), false);
}

tri_status tri_int_get_i64(int64_t *value, const tri_int *x)
{
    const tri_limb magnitude = x->size > 0 ? x->limbs[0] : 0;
    if (x->size > 1 || magnitude - x->negative > INT64_MAX)
        return TRI_ERR_TOO_LARGE;
    *value = x->negative ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
    return TRI_OK;
}

tri_status tri_int_get_u64(uint64_t *value, const tri_int *x)
{
    if (x->size > 1 || x->negative)
        return TRI_ERR_TOO_LARGE;
    *value = x->size > 0 ? x->limbs[0] : 0;
    return TRI_OK;
}

const tri_limb *tri_int_limbs(const tri_int *x)
{
    return x->limbs;
}

size_t tri_int_limb_count(const tri_int *x)
{
    return x->size;
}

uint64_t tri_int_bit_length(const tri_int *x)
{
    return tri_nat_bit_length(x->limbs, x->size);
}

int tri_int_sign(const tri_int *x)
{
    return x->negative ? -1 : x->size > 0;
}

int tri_int_cmp_abs(const tri_int *a, const tri_int *b)
{
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return tri_nat_cmp(a->limbs, b->limbs, a->size);
}

int tri_int_cmp(const tri_int *a, const tri_int *b)
{
    const int order = a->negative != b->negative ? 1 : tri_int_cmp_abs(a, b);
    return a->negative ? -order : order;
}
