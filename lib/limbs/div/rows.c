/* One row of long division, and the loops over it. */
#include "limbs/div/rows.h"

#include "limbs/linear/linear.h"
#include "mod/reciprocal.h"

/* Up to so many limbs of a row are subtracted in line. */
enum { FEW_IN_ROW = 4 };

TRI_INLINE tri_limb subtract_multiple(tri_limb *w, const tri_limb *d, size_t n, tri_limb q)
{
    if (n > FEW_IN_ROW)
        return tri_nat_submul_1(w, d, n, q);
    tri_limb borrow = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < FEW_IN_ROW; i++) {
        if (i == n)
            break;
        const tri_halves owed = tri_halves_add(tri_halves_product(d[i], q), (tri_halves){borrow, 0});
        borrow = owed.high + (w[i] < owed.low);
        w[i] -= owed.low;
    }
    return borrow;
}

/* Divides the dn + 1 limbs at w, whose top two are below d's, and leaves the remainder in their place. The top two
 * limbs, before and after, are in *top instead. The top three give a quotient that is right or, rarely, one too large.
 */
TRI_INLINE tri_limb divide_row(tri_limb *w, tri_halves *top, const tri_limb *d, size_t dn, tri_halves d_top,
                               tri_limb reciprocal)
{
    const tri_limb q = tri_divide_3_by_2(top, w[dn - 2], d_top, reciprocal);
    const tri_halves borrow = {subtract_multiple(w, d, dn - 2, q), 0};
    const bool too_large = __builtin_expect(top->high == 0, 0) && top->low < borrow.low;
    *top = tri_halves_sub(*top, borrow);
    if (!too_large)
        return q;
    *top = tri_halves_add(tri_halves_add(*top, d_top), (tri_halves){tri_nat_add_n(w, w, d, dn - 2), 0});
    return q - 1;
}

void tri_nat_divide_rows(tri_limb *q, size_t qn, tri_limb *w, const tri_limb *d, size_t dn, tri_limb reciprocal)
{
    const tri_halves d_top = tri_top_two(d, dn);
    tri_halves top = tri_top_two(w, qn + dn);
    for (size_t i = qn; i-- > 0;) {
        tri_limb digit = UINT64_MAX;
        if (__builtin_expect(tri_halves_less(top, d_top), 1)) {
            digit = divide_row(w + i, &top, d, dn, d_top, reciprocal);
        } else {
            w[i + dn - 1] = d_top.low;
            tri_nat_submul_1(w + i, d, dn, digit);
            top = tri_top_two(w + i, dn);
        }
        if (q != NULL)
            q[i] = digit;
    }
    w[dn - 1] = top.high;
    w[dn - 2] = top.low;
}

/* What a row leaves out is less than one unit of the remainder's top limb. */
bool tri_nat_divide_by_top(tri_limb *q, size_t qn, tri_limb *w, const tri_limb *d, size_t dn, tri_limb reciprocal)
{
    const tri_halves d_top = tri_top_two(d, dn);
    tri_halves top = tri_top_two(w, qn + dn);
    for (size_t i = qn; i-- > 0;) {
        const size_t used = tri_min(dn, i + 2), cut = dn - used;
        if (!tri_halves_less(top, d_top))
            return false;
        q[i] = divide_row(w + i + cut, &top, d + cut, used, d_top, reciprocal);
    }
    return top.high > qn;
}
