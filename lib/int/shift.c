/* Products and floored quotients by powers of two. */
#include "int/draft.h"
#include "limbs/linear/long.h"

tri_status tri_int_shift_left(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t bits)
{
    if (a->size == 0)
        return tri_int_set_u64(ctx, r, 0);
    if (bits > TRI_MAX_BITS - tri_int_bit_length(a))
        return TRI_ERR_TOO_LARGE;
    const size_t zeros = bits / 64, n = tri_ceil_div(tri_int_bit_length(a) + bits, 64);
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, n);
    if (status == TRI_OK) {
        const tri_limb top = tri_long_lshift(ctx, &status, draft.limbs + zeros, a->limbs, a->size, bits % 64);
        if (top != 0)
            draft.limbs[n - 1] = top;
        tri_long_zero(ctx, &status, draft.limbs, zeros);
    }
    return tri_draft_close(&draft, status, n, a->negative);
}

tri_status tri_int_shift_right(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t bits)
{
    if (bits >= tri_int_bit_length(a))
        return tri_int_set_i64(ctx, r, a->negative ? -1 : 0);
    const size_t dropped = bits / 64, n = a->size - dropped;
    const bool round =
        a->negative && (tri_nat_size(a->limbs, dropped) > 0 || a->limbs[dropped] << 1 << (63 - bits % 64) != 0);
    const bool may_carry = round && bits % 64 == 0;
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, n + may_carry);
    if (status == TRI_OK) {
        tri_long_rshift(ctx, &status, draft.limbs, a->limbs + dropped, n, bits % 64);
        const tri_limb carry = tri_long_add_1(ctx, &status, draft.limbs, draft.limbs, n, round);
        if (may_carry)
            draft.limbs[n] = carry;
    }
    return tri_draft_close(&draft, status, n + may_carry, a->negative);
}
