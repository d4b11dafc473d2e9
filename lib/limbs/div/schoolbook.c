/* Knuth's long division, with each quotient limb estimated through a reciprocal. */
#include "limbs/div/schoolbook.h"

#include "limbs/linear/buffer.h"
#include "limbs/linear/linear.h"
#include "mod/reciprocal.h"

enum { ROWS_PER_POLL = 1 << 16 };

tri_limb tri_nat_divide_1(tri_limb *q, tri_limb high, const tri_limb *a, size_t n, tri_limb d)
{
    if (n == 0)
        return high;
    const unsigned bits = (unsigned)__builtin_clzll(d);
    d <<= bits;
    const tri_limb reciprocal = tri_reciprocal_1(d);
    tri_limb rest = tri_funnel(high, a[n - 1], bits);
    while (n-- > 0) {
        const tri_limb digit = tri_divide_2_by_1(&rest, tri_funnel(a[n], n > 0 ? a[n - 1] : 0, bits), d, reciprocal);
        if (q != NULL)
            q[n] = digit;
    }
    return rest >> bits;
}

static tri_status divide_by_limb(const tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a, tri_limb d)
{
    tri_limb rest = 0;
    for (size_t left = a.size; left > 0;) {
        const size_t count = tri_min(left, ROWS_PER_POLL);
        left -= count;
        rest = tri_nat_divide_1(q + a.shift + left, rest, a.limbs + left, count, d);
        if (left > 0 && tri_poll(ctx, "dividing", 1 - tri_fraction(left, a.size)) != TRI_OK)
            return TRI_ERR_CANCELLED;
    }
    tri_nat_zero(q, a.shift);
    rest = tri_nat_divide_1(q, rest, q, a.shift, d);
    if (r != NULL)
        *r = rest;
    return TRI_OK;
}

/* Divides the dn + 1 limbs at w, which are below B d, and leaves the remainder in their place. The top two limbs,
 * before and after, are in *top instead. The top three give a quotient that is right or, rarely, one too large. */
static inline tri_limb divide_row(tri_limb *w, tri_u128 *top, const tri_limb *d, size_t dn, tri_limb reciprocal)
{
    const tri_u128 d_top = tri_join(d[dn - 1], d[dn - 2]);
    if (__builtin_expect(*top == d_top, 0)) {
        w[dn - 1] = (tri_limb)d_top;
        tri_nat_submul_1(w, d, dn, UINT64_MAX);
        *top = tri_join(w[dn - 1], w[dn - 2]);
        return UINT64_MAX;
    }
    const tri_limb q = tri_divide_3_by_2(top, w[dn - 2], d_top, reciprocal);
    const tri_limb borrow = tri_nat_submul_1(w, d, dn - 2, q);
    const bool too_large = *top < borrow;
    *top -= borrow;
    if (__builtin_expect(!too_large, 1))
        return q;
    *top += d_top + tri_nat_add_n(w, w, d, dn - 2);
    return q - 1;
}

void tri_nat_divide_rows(tri_limb *q, size_t qn, tri_limb *w, const tri_limb *d, size_t dn, tri_limb reciprocal)
{
    tri_u128 top = tri_join(w[qn + dn - 1], w[qn + dn - 2]);
    for (size_t i = qn; i-- > 0;)
        q[i] = divide_row(w + i, &top, d, dn, reciprocal);
    w[dn - 1] = (tri_limb)(top >> 64);
    w[dn - 2] = (tri_limb)top;
}

/* w has qn + dn limbs, and d, of two or more, has its top bit set. The remainder is left in w. */
static tri_status divide_rows(const tri_ctx *ctx, tri_limb *q, size_t qn, tri_limb *w, const tri_limb *d, size_t dn)
{
    const tri_limb reciprocal = tri_reciprocal_2(tri_join(d[dn - 1], d[dn - 2]));
    tri_u128 top = tri_join(w[qn + dn - 1], w[qn + dn - 2]);
    for (size_t i = qn; i-- > 0;) {
        q[i] = divide_row(w + i, &top, d, dn, reciprocal);
        if (i % ROWS_PER_POLL == ROWS_PER_POLL - 1 && tri_poll(ctx, "dividing", 1 - tri_fraction(i, qn)) != TRI_OK)
            return TRI_ERR_CANCELLED;
    }
    w[dn - 1] = (tri_limb)(top >> 64);
    w[dn - 2] = (tri_limb)top;
    return TRI_OK;
}

tri_status tri_nat_divide_schoolbook(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a, const tri_limb *d,
                                     size_t dn)
{
    const size_t an = a.size + a.shift;
    if (dn == 1)
        return divide_by_limb(ctx, q, r, a, d[0]);
    tri_buffer buffer;
    tri_limb *w = tri_buffer_open(ctx, &buffer, an + 1 + dn);
    if (w == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *shifted_d = w + an + 1;
    const unsigned bits = (unsigned)__builtin_clzll(d[dn - 1]);
    tri_status status = tri_touch(ctx, w, an);
    if (status == TRI_OK) {
        tri_nat_lshift(shifted_d, d, dn, bits);
        tri_nat_zero(w, a.shift);
        w[an] = tri_nat_lshift(w + a.shift, a.limbs, a.size, bits);
        status = divide_rows(ctx, q, an - dn + 1, w, shifted_d, dn);
    }
    if (status == TRI_OK && r != NULL)
        tri_nat_rshift(r, w, dn, bits);
    tri_buffer_close(ctx, &buffer);
    return status;
}
