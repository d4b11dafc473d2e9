/* Products of two integers, one of which may be a word or prepared. */
#include "core/memory.h"
#include "int/value.h"
#include "limbs/linear/long.h"
#include "limbs/mul/prepared.h"

struct tri_prepared {
    tri_nat_prepared magnitude;
    tri_int value; /* in `limbs` */
    tri_limb limbs[];
};

/* `prepared` is |b|, or NULL. */
static tri_status multiply(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b,
                           const tri_nat_prepared *prepared)
{
    if (a->size == 0 || b->size == 0)
        return tri_int_set_u64(ctx, r, 0);
    if (a->size > TRI_MAX_LIMBS - b->size)
        return TRI_ERR_TOO_LARGE;
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t n = a->size + b->size;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = prepared != NULL ? tri_nat_mul_prepared(ctx, draft.limbs, a->limbs, a->size, prepared)
                                  : tri_nat_mul(ctx, draft.limbs, a->limbs, a->size, b->limbs, b->size);
    return tri_leave(ctx, tri_draft_close(&draft, status, n, a->negative != b->negative));
}

tri_status tri_int_mul(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return multiply(ctx, r, a, b, NULL);
}

tri_status tri_int_sqr(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return multiply(ctx, r, a, a, NULL);
}

tri_status tri_int_mul_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b)
{
    if (a->size == 0 || (ctx != NULL && ctx->check)) {
        const tri_int word = tri_int_view(&b);
        return multiply(ctx, r, a, &word, NULL);
    }
    const size_t n = a->size;
    const bool may_carry = tri_bit_length(a->limbs[n - 1]) + tri_bit_length(b) > 64;
    if (n + may_carry > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, n + may_carry);
    if (status == TRI_OK) {
        const tri_limb carry = tri_long_mul_1(ctx, &status, draft.limbs, a->limbs, n, b);
        if (may_carry)
            draft.limbs[n] = carry;
    }
    return tri_draft_close(&draft, status, n + may_carry, a->negative);
}

static tri_status prepare(tri_ctx *ctx, tri_prepared **prepared, const tri_int *b, size_t other_size)
{
    tri_prepared *made = tri_alloc(ctx, sizeof *made + b->size * sizeof(tri_limb));
    if (made == NULL)
        return TRI_ERR_MEMORY;
    made->value = (tri_int){made->limbs, b->size, 0, b->negative};
    tri_status status = TRI_OK;
    tri_long_copy(ctx, &status, made->limbs, b->limbs, b->size);
    if (status == TRI_OK)
        status = tri_nat_prepare(ctx, &made->magnitude, made->limbs, b->size, other_size, 0);
    if (status == TRI_OK)
        *prepared = made;
    else
        tri_free(made);
    return status;
}

tri_status tri_prepared_new(tri_ctx *ctx, tri_prepared **prepared, const tri_int *b, uint64_t other_bits)
{
    const size_t other_size = tri_ceil_div(other_bits, 64);
    if (other_size > TRI_MAX_LIMBS - b->size)
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, prepare(ctx, prepared, b, other_size));
}

void tri_prepared_free(tri_prepared *prepared)
{
    if (prepared != NULL)
        tri_nat_release(&prepared->magnitude);
    tri_free(prepared);
}

tri_status tri_int_mul_prepared(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_prepared *b)
{
    return multiply(ctx, r, a, &b->value, &b->magnitude);
}
