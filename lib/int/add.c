/* Sums and differences. Each function here sets r = a + |b|, or a - |b| if b_negative. */
#include "int/value.h"

/* Whether the top limbs allow a sum a carry. It gets room for one only then, so that a huge sum in place rarely moves.
 */
static inline bool may_carry(const tri_int *large, const tri_int *small)
{
    const size_t n = large->size;
    return n > 0 && large->limbs[n - 1] >= ~(small->size == n ? small->limbs[n - 1] : 0);
}

static __attribute__((noinline)) tri_status add_in_draft(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b,
                                                         bool b_negative)
{
    const bool subtract = a->negative != b_negative;
    const bool b_larger = subtract ? tri_int_cmp_abs(a, b) < 0 : a->size < b->size;
    const tri_int *large = b_larger ? b : a, *small = b_larger ? a : b;
    const size_t n = large->size, room = n + (!subtract && may_carry(large, small));
    if (room > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, room);
    if (status == TRI_OK && n > 0) {
        const tri_limb carry =
            subtract ? tri_long_sub(ctx, &status, draft.limbs, large->limbs, n, small->limbs, small->size)
                     : tri_long_add(ctx, &status, draft.limbs, large->limbs, n, small->limbs, small->size);
        if (room > n)
            draft.limbs[n] = carry;
    }
    return tri_draft_close(&draft, status, room, b_larger ? b_negative : a->negative);
}

/* r has room for two limbs. */
static inline tri_status add_words(tri_int *r, tri_limb a, bool a_negative, tri_limb b, bool b_negative)
{
    if (a_negative == b_negative)
        return tri_int_put_two(r, a + b < a, a + b, a_negative);
    return tri_int_put_two(r, 0, a < b ? b - a : a - b, a_negative != (a < b));
}

/* r has room for the sum. */
static inline tri_status add_like_lengths(tri_int *r, const tri_limb *a, const tri_limb *b, size_t n, bool negative)
{
    r->negative = negative;
    r->size = n;
    const tri_limb carry = tri_nat_add_n(r->limbs, a, b, n);
    if (r->size < r->capacity)
        r->limbs[r->size] = carry;
    r->size += carry;
    return TRI_OK;
}

/* r = a + b or a - b, or its negative, for an > bn, where r has room for it. The carry rarely passes limb bn. */
TRI_INLINE tri_status add_shorter(tri_int *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn, bool subtract,
                                  bool negative)
{
    tri_limb *to = r->limbs + bn;
    const tri_limb next = a[bn];
    r->size = an;
    r->negative = negative;
    tri_few_copy(to + 1, a + bn + 1, r->limbs == a ? 0 : an - bn - 1);
    const tri_limb carry = subtract ? tri_nat_sub_n(to - bn, a, b, bn) : tri_nat_add_n(to - bn, a, b, bn);
    *to = subtract ? next - carry : next + carry;
    if (__builtin_expect(*to + 1 > 1, 1))
        return TRI_OK;
    *to = next;
    if (subtract) {
        tri_nat_sub_1(to, to, an - bn, carry);
        return tri_int_settle(r, an, negative);
    }
    if (tri_nat_add_1(to, to, an - bn, carry) != 0)
        r->limbs[r->size++] = 1;
    return TRI_OK;
}

/* r = a - b, or its negative, where r has room for n limbs. */
static inline tri_status subtract_like_lengths(tri_int *r, const tri_limb *a, const tri_limb *b, size_t n,
                                               bool negative)
{
    while (n > 0 && a[n - 1] == b[n - 1])
        n--;
    const bool less = n > 0 && a[n - 1] < b[n - 1];
    tri_nat_sub_n(r->limbs, less ? b : a, less ? a : b, n);
    return tri_int_settle(r, n, negative != less);
}

static inline bool has_room(const tri_int *r, const tri_int *large, const tri_int *small, bool subtract)
{
    return tri_goes_straight(r, large->size) && (large->size < r->capacity || subtract || !may_carry(large, small));
}

static __attribute__((noinline)) tri_status add_unlike_lengths(tri_ctx *ctx, tri_int *r, const tri_int *a,
                                                               const tri_int *b, bool b_negative)
{
    const bool subtract = a->negative != b_negative, b_longer = a->size < b->size;
    const tri_int *large = b_longer ? b : a, *small = b_longer ? a : b;
    if (!has_room(r, large, small, subtract))
        return add_in_draft(ctx, r, a, b, b_negative);
    return add_shorter(r, large->limbs, large->size, small->limbs, small->size, subtract,
                       b_longer ? b_negative : a->negative);
}

TRI_INLINE tri_status add_signed(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, bool b_negative)
{
    const size_t n = a->size;
    if (n != b->size)
        return add_unlike_lengths(ctx, r, a, b, b_negative);
    if (n == 1 && r->capacity >= 2)
        return add_words(r, a->limbs[0], a->negative, b->limbs[0], b_negative);
    const bool subtract = a->negative != b_negative;
    if (n == 0 || !has_room(r, a, b, subtract))
        return add_in_draft(ctx, r, a, b, b_negative);
    return subtract ? subtract_like_lengths(r, a->limbs, b->limbs, n, a->negative)
                    : add_like_lengths(r, a->limbs, b->limbs, n, a->negative);
}

tri_status tri_int_add(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return add_signed(ctx, r, a, b, b->negative);
}

tri_status tri_int_sub(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return add_signed(ctx, r, a, b, !b->negative);
}

static __attribute__((noinline)) tri_status add_as_number(tri_ctx *ctx, tri_int *r, const tri_int *a, tri_limb b,
                                                          bool b_negative)
{
    const tri_int word = tri_int_view(&b);
    return add_signed(ctx, r, a, &word, b_negative);
}

/* A carry or a borrow rarely passes the second limb, or empties it. */
TRI_INLINE tri_status add_word(tri_ctx *ctx, tri_int *r, const tri_int *a, tri_limb b, bool b_negative)
{
    const size_t n = a->size;
    const tri_limb *from = a->limbs;
    if (n == 1 && r->capacity >= 2)
        return add_words(r, from[0], a->negative, b, b_negative);
    if (n < 2 || !tri_goes_straight(r, n))
        return add_as_number(ctx, r, a, b, b_negative);
    const bool subtract = a->negative != b_negative;
    const tri_limb low = subtract ? from[0] - b : from[0] + b;
    const tri_limb second = subtract ? from[1] - (from[0] < b) : from[1] + (low < b);
    if (second + 1 <= 1)
        return add_as_number(ctx, r, a, b, b_negative);
    tri_limb *to = r->limbs;
    r->size = n;
    r->negative = a->negative;
    to[0] = low;
    to[1] = second;
    tri_few_copy(to + 2, from + 2, n - 2);
    return TRI_OK;
}

tri_status tri_int_add_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b)
{
    return add_word(ctx, r, a, b, false);
}

tri_status tri_int_sub_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b)
{
    return add_word(ctx, r, a, b, true);
}
