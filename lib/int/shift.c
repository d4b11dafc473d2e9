/* Products and floored quotients by powers of two. */
#include "int/value.h"
#include "mod/reciprocal.h"

/* r has n limbs. */
static __attribute__((noinline)) tri_status shift_left_in_draft(tri_ctx *ctx, tri_int *r, const tri_int *a,
                                                                uint64_t bits, size_t n)
{
    if (n > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    const size_t zeros = bits / 64;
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

tri_status tri_int_shift_left(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t bits)
{
    const size_t an = a->size, zeros = bits / 64;
    if (an == 0)
        return tri_int_set_word(ctx, r, 0, false);
    const tri_limb *from = a->limbs, last = from[an - 1], top = tri_funnel(0, last, bits % 64);
    const size_t n = zeros + an + (top != 0);
    if (!tri_goes_straight(r, n))
        return shift_left_in_draft(ctx, r, a, bits, n);
    tri_limb *to = r->limbs;
    r->size = n;
    r->negative = a->negative;
    if (top != 0)
        to[n - 1] = top;
    if (an == 1)
        to[zeros] = last << bits % 64;
    else
        tri_nat_lshift(to + zeros, from, an, bits % 64);
    tri_few_zero(to, zeros);
    return TRI_OK;
}

/* `round` adds 1 to the magnitude, and `room` is for its carry too. */
static __attribute__((noinline)) tri_status shift_right_in_draft(tri_ctx *ctx, tri_int *r, const tri_int *a,
                                                                 uint64_t bits, bool round, size_t room)
{
    const size_t dropped = bits / 64, n = a->size - dropped;
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, room);
    if (status == TRI_OK) {
        tri_long_rshift(ctx, &status, draft.limbs, a->limbs + dropped, n, bits % 64);
        const tri_limb carry = tri_long_add_1(ctx, &status, draft.limbs, draft.limbs, n, round);
        if (room > n)
            draft.limbs[n] = carry;
    }
    return tri_draft_close(&draft, status, room, a->negative);
}

tri_status tri_int_shift_right(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t bits)
{
    const size_t dropped = bits / 64, n = a->size - dropped;
    const bool negative = a->negative;
    if (dropped >= a->size)
        return tri_int_set_word(ctx, r, negative, negative);
    const tri_limb *from = a->limbs + dropped;
    const bool round = negative && (from[0] << 1 << (63 - bits % 64) != 0 || tri_nat_size(a->limbs, dropped) > 0);
    const size_t room = n + (round && bits % 64 == 0 && from[n - 1] == UINT64_MAX);
    if (room == 1)
        return tri_int_set_word(ctx, r, (from[0] >> bits % 64) + round, negative);
    if (room > n || !tri_goes_straight(r, n))
        return shift_right_in_draft(ctx, r, a, bits, round, room);
    tri_limb *to = r->limbs;
    tri_nat_rshift(to, from, n, bits % 64);
    if (__builtin_add_overflow(to[0], (tri_limb)round, to))
        tri_nat_add_1(to + 1, to + 1, n - 1, 1);
    return tri_int_settle_top(r, n, negative);
}
