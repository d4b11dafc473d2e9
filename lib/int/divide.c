/* Quotients: their signs, rounding and two outputs. */
#include "limbs/div/divide.h"

#include "int/value.h"
#include "limbs/div/exact.h"
#include "limbs/div/short.h"
#include "limbs/div/word/word.h"

/* q gets qn + 1 limbs, in room for one more, and r b's size. One may be NULL. `away` rounds |a| / |b| up. */
static tri_status divide_magnitudes(tri_ctx *ctx, tri_limb *q, size_t qn, tri_limb *r, const tri_int *a,
                                    const tri_int *b, bool away)
{
    tri_status status = TRI_OK;
    bool exact = a->size == 0;
    if (qn > 0) {
        status = away && r == NULL ? tri_nat_quotient(ctx, q, &exact, a->limbs, a->size, b->limbs, b->size)
                                   : tri_nat_divide(ctx, q, r, a->limbs, a->size, b->limbs, b->size);
    } else if (r != NULL) {
        tri_long_copy(ctx, &status, r, a->limbs, a->size);
        tri_long_zero(ctx, &status, r + a->size, b->size - a->size);
    }
    if (q != NULL)
        q[qn] = 0;
    if (status != TRI_OK || !away || (r != NULL ? tri_nat_size(r, b->size) == 0 : exact))
        return status;
    if (q != NULL)
        tri_long_add_1(ctx, &status, q, q, qn + 1, 1);
    if (r != NULL)
        tri_long_sub_n(ctx, &status, r, b->limbs, r, b->size);
    return status;
}

static __attribute__((noinline)) tri_status divide_in_drafts(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a,
                                                             const tri_int *b, bool floored)
{
    if (q == r && q != NULL)
        return TRI_ERR_ARGUMENT;
    if (b->size == 0)
        return TRI_ERR_DOMAIN;
    if (a->size < b->size && (!floored || a->negative == b->negative)) {
        const tri_status status = r != NULL ? tri_int_set(ctx, r, a) : TRI_OK;
        return status == TRI_OK && q != NULL ? tri_int_set_word(ctx, q, 0, false) : status;
    }
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const bool q_negative = a->negative != b->negative, r_negative = floored ? b->negative : a->negative;
    const bool away = floored && q_negative;
    const size_t qn = a->size >= b->size ? a->size - b->size + 1 : 0, rn = r != NULL ? b->size : 0;
    tri_draft quotient, remainder;
    status = tri_draft_open(ctx, &quotient, q, q != NULL ? qn + 2 : 0);
    if (status == TRI_OK) {
        status = tri_draft_open(ctx, &remainder, r, rn);
        if (status == TRI_OK && q != r)
            status = divide_magnitudes(ctx, q != NULL ? quotient.limbs : NULL, qn, rn > 0 ? remainder.limbs : NULL, a,
                                       b, away);
        tri_draft_close(&remainder, status, rn, r_negative);
    }
    return tri_leave(ctx, tri_draft_close(&quotient, status, qn + 1, q_negative));
}

/* q += 1, where its limbs are known to hold that. */
static inline void round_up(tri_limb *q, size_t n)
{
    if (++q[0] == 0)
        tri_nat_add_1(q + 1, q + 1, n - 1, 1);
}

/* q = |a| / b, rounded up if `away`, in its own limbs, for an a that is not zero. Returns |a| modulo b. */
TRI_INLINE tri_limb divide_straight_by_word(tri_int *q, const tri_int *a, tri_limb b, bool negative, bool away)
{
    const size_t n = a->size;
    if (n == 1) {
        const tri_limb whole = a->limbs[0] / b, rest = a->limbs[0] % b;
        q->limbs[0] = whole + (away && rest != 0);
        tri_int_settle(q, 1, negative);
        return rest;
    }
    const tri_limb rest = tri_nat_divide_1(q->limbs, 0, a->limbs, n, b);
    if (away && rest != 0)
        round_up(q->limbs, n);
    tri_int_settle_top(q, n, negative);
    return rest;
}

/* For short operands, and outputs that have room and are not b. */
static __attribute__((noinline)) tri_status divide_straight(tri_int *q, tri_int *r, const tri_int *a, const tri_int *b,
                                                            bool floored)
{
    const size_t bn = b->size, qn = a->size - bn + 1;
    const bool q_negative = a->negative != b->negative, r_negative = floored ? b->negative : a->negative;
    const bool inexact =
        tri_nat_divide_short(q != NULL ? q->limbs : NULL, r != NULL ? r->limbs : NULL, a->limbs, a->size, b->limbs, bn);
    const bool raised = floored && q_negative && inexact;
    if (q != NULL) {
        if (raised) {
            q->limbs[qn] = 0;
            round_up(q->limbs, qn + 1);
        }
        tri_int_settle(q, qn + raised, q_negative);
    }
    if (r == NULL)
        return TRI_OK;
    if (raised)
        tri_nat_sub_n(r->limbs, b->limbs, r->limbs, bn);
    return tri_int_settle(r, bn, r_negative);
}

static inline bool takes_straight(const tri_int *x, size_t n, const tri_int *b)
{
    return x == NULL || (n <= x->capacity && x->limbs != b->limbs);
}

TRI_INLINE tri_status divide(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a, const tri_int *b, bool floored)
{
    const size_t an = a->size, bn = b->size;
    if (q == r || bn - 1 >= an || !tri_division_is_short(an, bn) || !takes_straight(q, an - bn + 1 + (bn > 1), b) ||
        !takes_straight(r, bn, b))
        return divide_in_drafts(ctx, q, r, a, b, floored);
    if (bn > 1)
        return divide_straight(q, r, a, b, floored);
    const bool q_negative = a->negative != b->negative, r_negative = floored ? b->negative : a->negative;
    const bool away = floored && q_negative;
    const tri_limb d = b->limbs[0];
    const tri_limb rest = q != NULL ? divide_straight_by_word(q, a, d, q_negative, away)
                          : an == 1 ? a->limbs[0] % d
                                    : tri_nat_remainder_1(a->limbs, an, d);
    return r != NULL ? tri_int_set_word(ctx, r, away && rest != 0 ? d - rest : rest, r_negative) : TRI_OK;
}

tri_status tri_int_div_trunc(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a, const tri_int *b)
{
    return divide(ctx, q, r, a, b, false);
}

tri_status tri_int_div_floor(tri_ctx *ctx, tri_int *q, tri_int *r, const tri_int *a, const tri_int *b)
{
    return divide(ctx, q, r, a, b, true);
}

tri_status tri_int_div_exact(tri_ctx *ctx, tri_int *q, const tri_int *a, const tri_int *b)
{
    if (b->size == 0)
        return TRI_ERR_DOMAIN;
    const bool negative = a->negative != b->negative;
    if (a->size < b->size || a->size == 1)
        return tri_int_set_word(ctx, q, a->size < b->size ? 0 : a->limbs[0] / b->limbs[0], negative);
    if (b->size == 1 && a->size <= tri_min(q->capacity, TRI_LONG_LIMBS)) {
        tri_nat_divide_exactly_1(q->limbs, a->limbs, a->size, b->limbs[0]);
        return tri_int_settle(q, a->size, negative);
    }
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t qn = a->size - b->size + 1;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, q, qn + 2);
    if (status == TRI_OK)
        status = tri_nat_divide_exactly(ctx, draft.limbs, a->limbs, a->size, b->limbs, b->size);
    return tri_leave(ctx, tri_draft_close(&draft, status, qn, negative));
}

/* Sets q, unless it is NULL, and *rest = |a| modulo b. Not inlined, so that a short remainder does not pay for a draft.
 */
static __attribute__((noinline)) tri_status divide_by_word(tri_ctx *ctx, tri_int *q, tri_limb *rest, const tri_int *a,
                                                           tri_limb b)
{
    tri_status status = TRI_OK;
    if (q == NULL) {
        *rest = tri_long_divide_1(ctx, &status, NULL, a->limbs, a->size, b);
        return status;
    }
    tri_draft draft;
    status = tri_draft_open_for_passes(ctx, &draft, q, a->size);
    *rest = a->size > 0 ? tri_long_divide_1(ctx, &status, draft.limbs, a->limbs, a->size, b) : 0;
    if (a->negative && *rest != 0)
        tri_long_add_1(ctx, &status, draft.limbs, draft.limbs, a->size, 1);
    return tri_draft_close(&draft, status, a->size, a->negative);
}

tri_status tri_int_div_u64(tri_ctx *ctx, tri_int *q, uint64_t *r, const tri_int *a, uint64_t b)
{
    if (b == 0)
        return TRI_ERR_DOMAIN;
    const bool negative = a->negative;
    tri_status status = TRI_OK;
    tri_limb rest;
    if (q == NULL && a->size < TRI_LONG_LIMBS)
        rest = tri_nat_remainder_1(a->limbs, a->size, b);
    else if (q != NULL && a->size > 0 && tri_goes_straight(q, a->size))
        rest = divide_straight_by_word(q, a, b, negative, negative);
    else
        status = divide_by_word(ctx, q, &rest, a, b);
    if (status == TRI_OK && r != NULL)
        *r = negative && rest != 0 ? b - rest : rest;
    return status;
}
