/* Each quotient limb comes from the divisor's reciprocal, unless they are too few to repay finding it. */
#include "limbs/div/word/limb.h"

#include "mod/reciprocal.h"

enum { LEAST_BY_RECIPROCAL = 5 };

/* A product by a power of two shifts a limb both ways at once. q moves on by `step` limbs, which is 0 or 1. */
static __attribute__((noinline)) tri_limb by_reciprocal(tri_limb *q, size_t step, tri_limb high, const tri_limb *a,
                                                        size_t n, tri_limb d)
{
    const unsigned bits = (unsigned)__builtin_clzll(d);
    const tri_limb scale = (tri_limb)1 << bits, reciprocal = tri_reciprocal_1(d <<= bits);
    tri_limb rest = tri_funnel(high, a[n - 1], bits), next = a[n - 1] << bits;
    for (q += step * (n - 1); --n > 0; q -= step) {
        const tri_halves below = tri_halves_product(a[n - 1], scale);
        *q = tri_divide_2_by_1(&rest, next | below.high, d, reciprocal);
        next = below.low;
    }
    *q = tri_divide_2_by_1(&rest, next, d, reciprocal);
    return rest >> bits;
}

tri_limb tri_nat_divide_1(tri_limb *q, tri_limb high, const tri_limb *a, size_t n, tri_limb d)
{
    if (n >= LEAST_BY_RECIPROCAL) {
        tri_limb unwanted;
        return by_reciprocal(q != NULL ? q : &unwanted, q != NULL, high, a, n, d);
    }
    while (n-- > 0) {
        const tri_limb digit = tri_divide_halves(&high, a[n], d);
        if (q != NULL)
            q[n] = digit;
    }
    return high;
}
