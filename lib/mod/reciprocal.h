/* Division by one or two limbs through a reciprocal, by the method of Moller and Granlund, "Improved division by
 * invariant integers". Divisors have their top bit set. B is 2^64. */
#ifndef TRI_MOD_RECIPROCAL_H
#define TRI_MOD_RECIPROCAL_H

#include "mod/halves.h"

/* The top limb of (high, low) << bits, for bits in [0, 64). */
static inline tri_limb tri_funnel(tri_limb high, tri_limb low, unsigned bits)
{
    return high << bits | low >> 1 >> (63 - bits);
}

/* floor((B^2 - 1) / d) - B. */
static inline tri_limb tri_reciprocal_1(tri_limb d)
{
    tri_limb rest = ~d;
    return tri_divide_halves(&rest, UINT64_MAX, d);
}

/* floor((B^3 - 1) / d) - B: the top limb's reciprocal, less the at most four steps that the low limb costs. */
static inline tri_limb tri_reciprocal_2(tri_halves d)
{
    tri_limb rest = ~d.high, v = tri_divide_halves(&rest, UINT64_MAX, d.high);
    /* B^3 - 1 - (B + v) d is (rest - d.low) B + (B - 1 - v d.low). Where either subtraction borrows, one step or two
     * repay it. */
    const tri_limb borrow = rest < d.low;
    rest -= d.low;
    const tri_limb repaid = rest + (d.high & -borrow), again = borrow & (repaid >= rest);
    v -= borrow + again;
    const tri_halves cost = tri_halves_product(v, d.low);
    rest = repaid + (d.high & -again);
    if (rest >= cost.high)
        return v;
    const tri_halves slack = {~cost.low, rest - cost.high};
    tri_limb carry = 0;
    tri_halves_add_carrying(&carry, slack, d);
    return v - 2 + carry;
}

/* Divides (*rest, next) by d, for *rest < d. Returns the quotient and leaves the remainder in *rest. */
static inline tri_limb tri_divide_2_by_1(tri_limb *rest, tri_limb next, tri_limb d, tri_limb reciprocal)
{
    const tri_halves estimate = tri_halves_add(tri_halves_product(*rest, reciprocal), (tri_halves){next, *rest + 1});
    tri_limb r = next - estimate.high * d, q = estimate.high - (r > estimate.low);
    r = tri_choose_above(r, estimate.low, r + d, r);
    if (__builtin_expect_with_probability(r >= d, 0, 1.0)) {
        q++;
        r -= d;
    }
    *rest = r;
    return q;
}

/* The same for two limbs. */
static inline tri_limb tri_divide_3_by_2(tri_halves *rest, tri_limb next, tri_halves d, tri_limb reciprocal)
{
    const tri_halves estimate = tri_halves_add(tri_halves_product(rest->high, reciprocal), *rest);
    tri_limb q = estimate.high;
    tri_halves r = tri_halves_sub((tri_halves){next, rest->low}, d);
    r.high -= q * d.high;
    r = tri_halves_sub(r, tri_halves_product(q, d.low));
    const tri_limb under = r.high < estimate.low, over = under - 1;
    q += under;
    r = tri_halves_add(r, (tri_halves){over & d.low, over & d.high});
    if (__builtin_expect(r.high >= d.high, 0) && !tri_halves_less(r, d)) {
        q++;
        r = tri_halves_sub(r, d);
    }
    *rest = r;
    return q;
}

/* The top two of n >= 2 limbs. */
static inline tri_halves tri_top_two(const tri_limb *a, size_t n)
{
    return (tri_halves){a[n - 2], a[n - 1]};
}

#endif
