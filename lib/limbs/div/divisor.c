/* Barrett's division by a prepared divisor, n quotient limbs a step. doc/algorithms.md has the error bound. */
#include "limbs/div/divisor.h"

#include "limbs/div/invert.h"
#include "limbs/div/newton.h"
#include "limbs/div/rows.h"
#include "limbs/linear/long.h"
#include "limbs/mul/small.h"
#include "mod/reciprocal.h"

enum {
    LEAST_BLOCK = 16, /* quotient limbs a step, where the divisor is too short for an inverse */
    LEAST_INVERTED = TRI_AT_ONCE_DIVISOR_LIMBS + 1, /* no back end gains from the inverse of a shorter divisor */
    LEAST_ESTIMATED = 4,                            /* fewer quotient limbs are found one at a time */
    USES_FOR_INVERSE = 3,                           /* where the divisor is short enough for the schoolbook method */
    LIMBS_PER_POLL = 1 << 14
};

static size_t block_limbs(size_t n)
{
    return n < LEAST_INVERTED ? LEAST_BLOCK : n;
}

/* A step's numerator with a limb to spare, and its quotient. Then the estimate's product, or the remainder's scratch.
 */
size_t tri_divisor_scratch_limbs(size_t n)
{
    return 2 * block_limbs(n) + n + 1 + tri_remainder_limbs(n + 1, n, n);
}

static tri_status prepare(tri_ctx *ctx, tri_nat_prepared *prepared, const tri_limb *b, size_t bn, size_t cyclic,
                          size_t uses)
{
    return uses == TRI_LASTING ? tri_nat_prepare(ctx, prepared, b, bn, bn, cyclic)
                               : tri_nat_prepare_for_uses(ctx, prepared, b, bn, bn, cyclic, uses);
}

/* A remainder may fold d into its scratch. The fold moves to `room`, so that the scratch need not last. */
static tri_status prepare_remainder(tri_ctx *ctx, tri_nat_divisor *by, tri_limb *room, size_t uses)
{
    const size_t n = by->n;
    tri_remainder *remainder = &by->remainder;
    by->folded_at = 0;
    tri_buffer buffer;
    tri_limb *scratch = tri_buffer_open(ctx, &buffer, tri_remainder_limbs(n + 1, n, n));
    tri_status status =
        scratch != NULL ? tri_remainder_start(ctx, remainder, scratch, n + 1, by->d, n, n, 1) : TRI_ERR_MEMORY;
    const tri_nat_prepared once = remainder->by;
    if (once.b != by->d)
        tri_long_copy(ctx, &status, room, once.b, once.bn);
    if (status == TRI_OK && once.cyclic != 0)
        by->folded_at = (size_t)(remainder->folded_a - scratch);
    remainder->value = remainder->folded_a = NULL;
    tri_buffer_close(ctx, &buffer);
    return status == TRI_OK ? prepare(ctx, &remainder->by, once.b != by->d ? room : by->d, once.bn, once.cyclic, uses)
                            : status;
}

tri_status tri_nat_divisor_start(tri_ctx *ctx, tri_nat_divisor *divisor, tri_limb *room, const tri_limb *d, size_t n,
                                 size_t uses)
{
    divisor->d = room;
    divisor->n = n;
    divisor->shift = (unsigned)__builtin_clzll(d[n - 1]);
    divisor->inverse = divisor->remainder.by = (tri_nat_prepared){0};
    tri_status status = TRI_OK;
    tri_long_lshift(ctx, &status, room, d, n, divisor->shift);
    if (status != TRI_OK)
        return status;
    divisor->reciprocal = n == 1 ? tri_reciprocal_1(room[0]) : tri_reciprocal_2(tri_top_two(room, n));
    if (n < LEAST_INVERTED || (uses < USES_FOR_INVERSE && n < tri_newton_from(ctx).divide))
        return TRI_OK;
    /* The inverse is found with a guard limb below, and its top limb is 1. */
    tri_limb *inverse = room + n;
    status = tri_nat_invert(ctx, inverse, n + 1, room, n);
    if (status == TRI_OK)
        status = prepare_remainder(ctx, divisor, inverse + n + 3, uses);
    return status == TRI_OK ? prepare(ctx, &divisor->inverse, inverse + 1, n, 0, uses) : status;
}

void tri_nat_divisor_release(tri_nat_divisor *divisor)
{
    if (divisor->inverse.transform != NULL)
        tri_nat_release(&divisor->inverse);
    if (divisor->remainder.by.transform != NULL)
        tri_nat_release(&divisor->remainder.by);
}

/* q, of `count` limbs, is short of w / d by less than 6. A short quotient needs only the top of the inverse. */
static tri_status estimate(tri_ctx *ctx, const tri_nat_divisor *by, tri_limb *q, size_t count, const tri_limb *top,
                           tri_limb *product)
{
    const size_t n = by->n, used = count < n - n / 4 ? count + 1 : n;
    tri_status status = used == n ? tri_nat_mul_prepared(ctx, product, top, count, &by->inverse)
                                  : tri_nat_mul(ctx, product, top, count, by->inverse.b + n - used, used);
    tri_long_add_n(ctx, &status, q, top, product + used, count);
    return status;
}

/* r = x modulo d in n limbs, and *q = x / d, for an x of n + 1 limbs that is below 6d. The top limbs give the quotient
 * or, rarely, one less. */
static tri_status finish(tri_ctx *ctx, const tri_nat_divisor *by, tri_limb *q, tri_limb *r, tri_limb *x)
{
    const size_t n = by->n;
    tri_status status = TRI_OK;
    *q = (x[n] << 32 | x[n - 1] >> 32) / ((by->d[n - 1] >> 32) + 1);
    if (*q == 1)
        x[n] -= tri_long_sub_n(ctx, &status, x, x, by->d, n);
    else if (*q > 1)
        x[n] -= tri_long_submul_1(ctx, &status, x, by->d, n, *q);
    if (x[n] != 0 || tri_nat_cmp(x, by->d, n) >= 0) {
        tri_long_sub_n(ctx, &status, x, x, by->d, n);
        ++*q;
    }
    tri_long_copy(ctx, &status, r, x, n);
    return status;
}

static tri_status divide_by_inverse(tri_ctx *ctx, const tri_nat_divisor *by, tri_limb *q, size_t count, tri_limb *w,
                                    tri_limb *scratch)
{
    const size_t n = by->n;
    tri_remainder remainder = by->remainder;
    remainder.value = scratch;
    remainder.folded_a = scratch + by->folded_at;
    tri_status status = estimate(ctx, by, q, count, w + n, scratch);
    if (status == TRI_OK)
        status = tri_remainder_find(ctx, &remainder, (tri_shifted){w, n + count, 0}, q, count);
    if (status != TRI_OK)
        return status;
    tri_limb missed;
    status = finish(ctx, by, &missed, w, scratch);
    tri_long_add_1(ctx, &status, q, q, count, missed);
    return status;
}

/* Divides the n + count limbs of w, which are below d B^count, and leaves the remainder in their place. */
static inline tri_status divide_block(tri_ctx *ctx, const tri_nat_divisor *by, tri_limb *q, size_t count, tri_limb *w,
                                      tri_limb *scratch)
{
    const size_t n = by->n;
    if (by->inverse.bn != 0 && count >= (n < TRI_LONG_LIMBS ? LEAST_ESTIMATED : 1) && n >= tri_newton_from(ctx).divisor)
        return divide_by_inverse(ctx, by, q, count, w, scratch);
    if (n > 1) {
        tri_nat_divide_rows(q, count, w, by->d, n, by->reciprocal);
        return TRI_OK;
    }
    tri_limb rest = w[count];
    for (size_t i = count; i-- > 0;)
        q[i] = tri_divide_2_by_1(&rest, w[i], by->d[0], by->reciprocal);
    w[0] = rest;
    return TRI_OK;
}

/* r = limbs `from` to from + count - 1 of a << shift. Returns the bits that are pushed out of the last. */
static inline tri_limb read_shifted(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t from,
                                    size_t count, unsigned shift)
{
    const tri_limb out = tri_long_lshift(ctx, status, r, a + from, count, shift);
    if (from > 0 && *status == TRI_OK)
        r[0] |= tri_funnel(0, a[from - 1], shift);
    return out;
}

/* Divides the `count` + n + 1 limbs of w, whose top n are below d. The top quotient limb is often 0, and is found on
 * its own, so that a product of two remainders takes one step. */
static inline tri_status divide_first_block(tri_ctx *ctx, const tri_nat_divisor *by, tri_limb *q, tri_limb *top_q,
                                            size_t count, tri_limb *w, tri_limb *scratch)
{
    const size_t n = by->n;
    *top_q = 0;
    const tri_status status = w[count + n] != 0 || w[count + n - 1] >= by->d[n - 1]
                                  ? divide_block(ctx, by, top_q, 1, w + count, scratch)
                                  : TRI_OK;
    return status == TRI_OK ? divide_block(ctx, by, q, count, w, scratch) : status;
}

tri_status tri_nat_divide_prepared(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                   const tri_nat_divisor *by, tri_limb *scratch)
{
    if (tri_divides_at_once(by, an)) {
        tri_nat_divide_at_once(q, r, a, an, by);
        return TRI_OK;
    }
    const size_t n = by->n, block = block_limbs(n), all = an - n;
    const size_t first = all <= block ? all : (all - 1) % block + 1;
    tri_limb *w = scratch, *unwanted = w + block + n + 1, *rest = unwanted + block, top_q;
    size_t left = all - first;
    tri_status status = TRI_OK;
    w[first + n] = read_shifted(ctx, &status, w, a, left, first + n, by->shift);
    if (status != TRI_OK)
        return status;
    status = divide_first_block(ctx, by, q != NULL ? q + left : unwanted, &top_q, first, w, rest);
    if (q != NULL)
        q[all] = top_q;
    while (left > 0 && status == TRI_OK) {
        left -= block;
        tri_long_copy(ctx, &status, w + block, w, n);
        read_shifted(ctx, &status, w, a, left, block, by->shift);
        if (status == TRI_OK)
            status = divide_block(ctx, by, q != NULL ? q + left : unwanted, block, w, rest);
        if (status == TRI_OK && left % LIMBS_PER_POLL + block >= LIMBS_PER_POLL)
            status = tri_poll(ctx, "dividing", 1 - tri_fraction(left, all));
    }
    tri_long_rshift(ctx, &status, r, w, n, by->shift);
    return status;
}

tri_status tri_nat_mul_mod(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn,
                           const tri_nat_divisor *by, tri_limb *scratch)
{
    const size_t n = by->n, block = block_limbs(n), wn = tri_max(an + bn, n);
    tri_limb *w = scratch, *q = w + block + n + 1, top_q;
    if (n < LEAST_INVERTED && an == n && bn == n && !ctx->check) {
        tri_quick_mul(ctx, w, a, n, b, n);
        tri_nat_divide_at_once(NULL, r, w, 2 * n, by);
        return TRI_OK;
    }
    tri_status status = tri_nat_mul(ctx, w, a, an, b, bn);
    tri_long_zero(ctx, &status, w + an + bn, wn - an - bn);
    w[wn] = tri_long_lshift(ctx, &status, w, w, wn, by->shift);
    if (status == TRI_OK)
        status = divide_first_block(ctx, by, q, &top_q, wn - n, w, q + block);
    tri_long_rshift(ctx, &status, r, w, n, by->shift);
    return status;
}
