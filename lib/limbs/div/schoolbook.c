/* Knuth's long division, with each quotient limb estimated through a reciprocal. */
#include "limbs/div/schoolbook.h"

#include "limbs/div/word.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/linear.h"
#include "mod/reciprocal.h"

enum { ROWS_PER_POLL = 1 << 14, LEAST_ROWS = 32 };

static tri_status divide_by_limb(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a, tri_limb d)
{
    TRI_ASSERT(q != NULL || a.shift == 0);
    tri_status status = TRI_OK;
    tri_limb rest = tri_long_divide_1(ctx, &status, q != NULL ? q + a.shift : NULL, a.limbs, a.size, d);
    for (size_t left = a.shift, count; left > 0 && status == TRI_OK;) {
        left -= count = tri_min(left, ROWS_PER_POLL);
        tri_nat_zero(q + left, count);
        rest = tri_nat_divide_1(q + left, rest, q + left, count, d);
        if (left > 0)
            status = tri_poll(ctx, "dividing", 1 - tri_fraction(left, a.size + a.shift));
    }
    if (r != NULL)
        *r = rest;
    return status;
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

/* w has qn + dn limbs, and d, of two or more, has its top bit set. The remainder is left in w. q may be NULL. */
static void divide_rows(tri_limb *q, size_t qn, tri_limb *w, const tri_limb *d, size_t dn, tri_limb reciprocal)
{
    tri_u128 top = tri_join(w[qn + dn - 1], w[qn + dn - 2]);
    for (size_t i = qn; i-- > 0;) {
        const tri_limb digit = divide_row(w + i, &top, d, dn, reciprocal);
        if (q != NULL)
            q[i] = digit;
    }
    w[dn - 1] = (tri_limb)(top >> 64);
    w[dn - 2] = (tri_limb)top;
}

/* w = `count` limbs of a << bits, from limb `from` on. Returns the bits pushed out of them. */
static inline tri_limb read_shifted(tri_limb *w, tri_shifted a, size_t from, size_t count, unsigned bits)
{
    const size_t zeros = from < a.shift ? tri_min(a.shift - from, count) : 0;
    tri_nat_zero(w, zeros);
    if (zeros == count)
        return 0;
    const tri_limb *first = a.limbs + (from + zeros - a.shift);
    const tri_limb out = tri_nat_lshift(w + zeros, first, count - zeros, bits);
    if (first > a.limbs)
        w[0] |= tri_funnel(0, first[-1], bits);
    return out;
}

/* The numerator passes through a window, which lies on the stack for any divisor that suits this method. */
tri_status tri_nat_divide_schoolbook(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a, const tri_limb *d,
                                     size_t dn)
{
    if (dn == 1)
        return divide_by_limb(ctx, q, r, a, d[0]);
    const size_t qn = a.size + a.shift - dn + 1;
    size_t rows = tri_min(qn, tri_max(TRI_BUFFER_LIMBS, 2 * dn + LEAST_ROWS) - 2 * dn), left = qn - rows;
    tri_buffer buffer;
    tri_limb *shifted_d = tri_buffer_open(ctx, &buffer, 2 * dn + rows);
    if (shifted_d == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *w = shifted_d + dn;
    const unsigned bits = (unsigned)__builtin_clzll(d[dn - 1]);
    tri_nat_lshift(shifted_d, d, dn, bits);
    const tri_limb reciprocal = tri_reciprocal_2(tri_join(shifted_d[dn - 1], shifted_d[dn - 2]));
    w[rows + dn - 1] = read_shifted(w, a, left, rows + dn - 1, bits);
    tri_status status = TRI_OK;
    while (status == TRI_OK) {
        divide_rows(q != NULL ? q + left : NULL, rows, w, shifted_d, dn, reciprocal);
        if (left == 0)
            break;
        rows = tri_min(rows, left);
        left -= rows;
        tri_nat_copy(w + rows, w, dn);
        read_shifted(w, a, left, rows, bits);
        if (left % ROWS_PER_POLL + rows >= ROWS_PER_POLL)
            status = tri_poll(ctx, "dividing", 1 - tri_fraction(left, qn));
    }
    if (status == TRI_OK && r != NULL)
        tri_nat_rshift(r, w, dn, bits);
    tri_buffer_close(ctx, &buffer);
    return status;
}
