/* Each quotient limb comes from the divisor's reciprocal. */
#include "limbs/div/word/limb.h"

#include "mod/reciprocal.h"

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
