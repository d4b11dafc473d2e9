/* Sums and differences. */
#include "int/value.h"
#include "limbs/linear/long.h"

/* r = a + |b|, or a - |b| if b_negative. */
static tri_status add_signed(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, bool b_negative)
{
    const bool subtract = a->negative != b_negative;
    const bool b_larger = subtract ? tri_int_cmp_abs(a, b) < 0 : a->size < b->size;
    const tri_int *large = b_larger ? b : a, *small = b_larger ? a : b;
    const size_t n = large->size;
    /* Room for a carry only where the top limbs allow one, so that a huge sum in place rarely moves. */
    const tri_limb small_top = small->size == n && n > 0 ? small->limbs[n - 1] : 0;
    const bool may_carry = !subtract && n > 0 && large->limbs[n - 1] >= ~small_top;
    if (n + may_carry > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, n + may_carry);
    if (status == TRI_OK && n > 0) {
        const tri_limb carry =
            subtract ? tri_long_sub(ctx, &status, draft.limbs, large->limbs, n, small->limbs, small->size)
                     : tri_long_add(ctx, &status, draft.limbs, large->limbs, n, small->limbs, small->size);
        if (may_carry)
            draft.limbs[n] = carry;
    }
    return tri_draft_close(&draft, status, n + may_carry, b_larger ? b_negative : a->negative);
}

tri_status tri_int_add(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return add_signed(ctx, r, a, b, b->negative);
}

tri_status tri_int_sub(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return add_signed(ctx, r, a, b, !b->negative);
}

tri_status tri_int_add_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b)
{
    const tri_int word = tri_int_view(&b);
    return add_signed(ctx, r, a, &word, false);
}

tri_status tri_int_sub_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b)
{
    const tri_int word = tri_int_view(&b);
    return add_signed(ctx, r, a, &word, true);
}
