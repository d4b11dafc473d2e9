/* Short divisions, by a prepared divisor or by any. The quotient's top limb is often 0, as it is for a product of two
 * remainders, and is then not computed. */
#include "limbs/div/short.h"

#include "limbs/div/divisor.h"
#include "limbs/div/rows.h"
#include "limbs/linear/linear.h"
#include "mod/reciprocal.h"

_Static_assert((size_t)TRI_AT_ONCE_LIMBS <= TRI_SHORT_NUMERATOR, "both share their arrays");

/* Up to so many limbs are shifted in line. */
enum { FEW_SHIFTED = 8 };

static void divide_by_one_limb(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_divisor *by)
{
    const tri_limb d = by->d[0], reciprocal = by->reciprocal;
    const unsigned shift = by->shift;
    tri_limb rest = tri_funnel(0, a[an - 1], shift);
    if (a[an - 1] < d >> shift) {
        an--;
        rest = tri_funnel(a[an], an > 0 ? a[an - 1] : 0, shift);
        if (q != NULL)
            q[an] = 0;
    }
    while (an-- > 0) {
        const tri_limb digit =
            tri_divide_2_by_1(&rest, tri_funnel(a[an], an > 0 ? a[an - 1] : 0, shift), d, reciprocal);
        if (q != NULL)
            q[an] = digit;
    }
    *r = rest >> shift;
}

/* d is the divisor times 2^shift. Returns the remainder. */
TRI_INLINE tri_halves divide_by_two_limbs(tri_limb *q, const tri_limb *a, size_t an, tri_halves d, unsigned shift,
                                          tri_limb reciprocal)
{
    const tri_limb scale = (tri_limb)1 << shift;
    const tri_halves first = tri_halves_product(a[an - 1], scale);
    size_t i = an - 2;
    tri_halves below = tri_halves_product(a[i], scale), rest = {first.low | below.high, first.high};
    bool skips = rest.high == 0 && rest.low < d.high;
    do {
        tri_limb next = below.low, digit = 0;
        if (i > 0) {
            below = tri_halves_product(a[i - 1], scale);
            next |= below.high;
        }
        if (skips)
            rest = (tri_halves){next, rest.low};
        else
            digit = tri_divide_3_by_2(&rest, next, d, reciprocal);
        if (q != NULL)
            q[i] = digit;
        skips = false;
    } while (i-- > 0);
    return tri_halves_down(rest, shift);
}

/* r = a * 2^shift in n limbs. Returns the limb above. */
static inline tri_limb scale_up(tri_limb *r, const tri_limb *a, size_t n, unsigned shift)
{
    if (n > FEW_SHIFTED)
        return tri_nat_lshift(r, a, n, shift);
    tri_limb carry = 0;
    for (size_t i = 0; i < n; i++) {
        const tri_halves x = tri_halves_product(a[i], (tri_limb)1 << shift);
        r[i] = x.low | carry;
        carry = x.high;
    }
    return carry;
}

static inline void scale_down(tri_limb *r, const tri_limb *a, size_t n, unsigned shift)
{
    if (n > FEW_SHIFTED) {
        tri_nat_rshift(r, a, n, shift);
        return;
    }
    tri_limb above = 0;
    for (size_t i = n; i-- > 0;) {
        r[i] = a[i] >> shift | above << 1 << (63 - shift);
        above = a[i];
    }
}

/* The quotient limbs to compute, for a scaled numerator of an + 1 limbs. */
static inline size_t row_count(const tri_limb *w, size_t an, const tri_limb *d, size_t dn)
{
    return an - dn + (w[an] != 0 || w[an - 1] >= d[dn - 1]);
}

/* d is the divisor times 2^shift. Returns whether there is a remainder. */
static inline bool divide_by_rows(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *d, size_t dn,
                                  unsigned shift, tri_limb reciprocal)
{
    tri_limb w[TRI_SHORT_NUMERATOR + 1];
    w[an] = scale_up(w, a, an, shift);
    if (q != NULL)
        q[an - dn] = 0;
    tri_nat_divide_rows(q, row_count(w, an, d, dn), w, d, dn, reciprocal);
    if (r != NULL)
        scale_down(r, w, dn, shift);
    return tri_nat_size(w, dn) > 0;
}

void tri_nat_divide_at_once(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_divisor *by)
{
    TRI_ASSERT(an >= by->n && tri_divides_at_once(by, an));
    if (by->n == 1) {
        divide_by_one_limb(q, r, a, an, by);
    } else if (by->n == 2) {
        const tri_halves rest = divide_by_two_limbs(q, a, an, tri_top_two(by->d, 2), by->shift, by->reciprocal);
        r[0] = rest.low;
        r[1] = rest.high;
    } else {
        divide_by_rows(q, r, a, an, by->d, by->n, by->shift, by->reciprocal);
    }
}

/* For operands of one length. Their top limbs give the quotient or up to 2 more, and nothing else is scaled. */
static __attribute__((noinline)) bool divide_like_lengths(tri_limb *q, tri_limb *r, const tri_limb *a,
                                                          const tri_limb *d, size_t n)
{
    tri_limb digit = 0, w[TRI_SHORT_NUMERATOR];
    bool inexact = a[n - 1] != 0;
    if (a[n - 1] >= d[n - 1]) {
        const unsigned shift = (unsigned)__builtin_clzll(d[n - 1]);
        tri_limb rest = tri_funnel(0, a[n - 1], shift);
        digit = tri_divide_halves(&rest, tri_funnel(a[n - 1], a[n - 2], shift), tri_funnel(d[n - 1], d[n - 2], shift));
        inexact = rest > digit;
    }
    if (r != NULL || !inexact) {
        r = r != NULL ? r : w;
        tri_few_copy(r, a, n);
        for (tri_limb borrow = digit != 0 ? tri_nat_submul_1(r, d, n, digit) : 0; borrow != 0; digit--)
            borrow -= tri_nat_add_n(r, r, d, n);
        inexact = tri_nat_size(r, n) > 0;
    }
    if (q != NULL)
        *q = digit;
    return inexact;
}

static __attribute__((noinline)) bool divide_by_pair(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                                     const tri_limb *d)
{
    const unsigned shift = (unsigned)__builtin_clzll(d[1]);
    const tri_halves scaled = {d[0] << shift, tri_funnel(d[1], d[0], shift)};
    const tri_halves rest = divide_by_two_limbs(q, a, an, scaled, shift, tri_reciprocal_2(scaled));
    if (r != NULL) {
        r[0] = rest.low;
        r[1] = rest.high;
    }
    return (rest.low | rest.high) != 0;
}

/* The top `used` limbs of a * 2^shift, without the limb above them, which it returns. */
static inline tri_limb scale_top(tri_limb *r, const tri_limb *a, size_t n, size_t used, unsigned shift)
{
    TRI_ASSERT(used >= 2);
    const tri_limb above = scale_up(r, a + n - used, used, shift);
    if (used < n)
        r[0] |= tri_funnel(0, a[n - used - 1], shift);
    return above;
}

/* The quotient alone, from the top limbs of both operands. False, with q untouched, where they leave it in doubt. */
static __attribute__((noinline)) bool divide_by_top(tri_limb *q, const tri_limb *a, size_t an, const tri_limb *d,
                                                    size_t dn)
{
    TRI_ASSERT(dn > 2 && an > dn && an <= TRI_SHORT_NUMERATOR);
    const unsigned shift = (unsigned)__builtin_clzll(d[dn - 1]);
    const size_t qn = an - dn + 1, used = tri_min(dn, qn + 1), wn = qn + used - 1;
    tri_limb top[TRI_SHORT_NUMERATOR], w[TRI_SHORT_NUMERATOR + 1], digits[TRI_SHORT_NUMERATOR];
    scale_top(top, d, dn, used, shift);
    const tri_limb reciprocal = tri_reciprocal_2(tri_top_two(top, used));
    w[wn] = scale_top(w + used - 2, a, an, qn + 1, shift);
    digits[qn - 1] = 0;
    if (!tri_nat_divide_by_top(digits, row_count(w, wn, top, used), w, top, used, reciprocal))
        return false;
    tri_few_copy(q, digits, qn);
    return true;
}

static __attribute__((noinline)) bool divide_by_all(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                                    const tri_limb *d, size_t dn)
{
    TRI_ASSERT(dn > 2 && an > dn && an <= TRI_SHORT_NUMERATOR);
    const unsigned shift = (unsigned)__builtin_clzll(d[dn - 1]);
    tri_limb scaled[TRI_SHORT_NUMERATOR];
    scale_up(scaled, d, dn, shift);
    return divide_by_rows(q, r, a, an, scaled, dn, shift, tri_reciprocal_2(tri_top_two(scaled, dn)));
}

bool tri_nat_divide_short(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *d, size_t dn)
{
    TRI_ASSERT(dn >= 2 && an >= dn && an <= TRI_SHORT_NUMERATOR);
    if (an == dn)
        return divide_like_lengths(q, r, a, d, dn);
    if (dn == 2)
        return divide_by_pair(q, r, a, an, d);
    return (r == NULL && q != NULL && divide_by_top(q, a, an, d, dn)) || divide_by_all(q, r, a, an, d, dn);
}
