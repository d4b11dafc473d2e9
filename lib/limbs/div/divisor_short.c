/* Short divisions by a prepared divisor, with their shifts in line. The quotient's top limb is often 0, as it is for a
 * product of two remainders, and is then not computed. */
#include "limbs/div/divisor.h"
#include "limbs/div/schoolbook.h"
#include "mod/reciprocal.h"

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

static void divide_by_two_limbs(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_divisor *by)
{
    const tri_u128 d = tri_join(by->d[1], by->d[0]);
    const tri_limb reciprocal = by->reciprocal;
    const unsigned shift = by->shift;
    tri_u128 rest = tri_join(tri_funnel(0, a[an - 1], shift), tri_funnel(a[an - 1], a[an - 2], shift));
    size_t i = an - 1;
    if (a[an - 1] < by->d[1] >> shift) {
        i--;
        rest = tri_join((tri_limb)rest, tri_funnel(a[i], i > 0 ? a[i - 1] : 0, shift));
        if (q != NULL)
            q[i] = 0;
    }
    while (i-- > 0) {
        const tri_limb digit = tri_divide_3_by_2(&rest, tri_funnel(a[i], i > 0 ? a[i - 1] : 0, shift), d, reciprocal);
        if (q != NULL)
            q[i] = digit;
    }
    rest >>= shift % 64;
    r[0] = (tri_limb)rest;
    r[1] = (tri_limb)(rest >> 64);
}

static void divide_by_rows(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_divisor *by)
{
    const size_t n = by->n;
    TRI_ASSERT(n > 2 && an >= n);
    const unsigned shift = by->shift;
    tri_limb w[TRI_AT_ONCE_LIMBS + 1], unwanted[TRI_AT_ONCE_LIMBS], below = 0;
    for (size_t i = 0; i < an; i++) {
        const tri_limb limb = a[i];
        w[i] = tri_funnel(limb, below, shift);
        below = limb;
    }
    w[an] = tri_funnel(0, below, shift);
    q = q != NULL ? q : unwanted;
    q[an - n] = 0;
    tri_nat_divide_rows(q, an - n + (w[an] != 0 || w[an - 1] >= by->d[n - 1]), w, by->d, n, by->reciprocal);
    tri_limb above = 0;
    for (size_t i = n; i-- > 0;) {
        const tri_limb limb = w[i];
        r[i] = limb >> shift | above << 1 << (63 - shift);
        above = limb;
    }
}

void tri_nat_divide_at_once(tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_divisor *by)
{
    TRI_ASSERT(an >= by->n && tri_divides_at_once(by, an));
    (by->n == 1 ? divide_by_one_limb : by->n == 2 ? divide_by_two_limbs : divide_by_rows)(q, r, a, an, by);
}
