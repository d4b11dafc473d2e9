/* Division by one or two limbs through a reciprocal, by the method of Moller and Granlund, "Improved division by
 * invariant integers". Divisors have their top bit set. B is 2^64. */
#ifndef TRI_MOD_RECIPROCAL_H
#define TRI_MOD_RECIPROCAL_H

#include "core/base.h"

static inline tri_u128 tri_join(tri_limb high, tri_limb low)
{
    return (tri_u128)high << 64 | low;
}

/* The top limb of (high, low) << bits, for bits in [0, 64). */
static inline tri_limb tri_funnel(tri_limb high, tri_limb low, unsigned bits)
{
    return high << bits | low >> 1 >> (63 - bits);
}

/* floor((B^2 - 1) / d) - B. */
static inline tri_limb tri_reciprocal_1(tri_limb d)
{
    return (tri_limb)(tri_join(~d, UINT64_MAX) / d);
}

/* floor((B^3 - 1) / d) - B: the top limb's reciprocal, less the at most four steps that the low limb costs. */
static inline tri_limb tri_reciprocal_2(tri_u128 d)
{
    const tri_limb high = (tri_limb)(d >> 64), low = (tri_limb)d;
    tri_limb v = tri_reciprocal_1(high);
    /* floor((B^3 - 1 - (B + v) d) / B), where the top limb's remainder is ~(v * high). */
    tri_i128 slack = (tri_i128)(tri_limb) ~(v * high) - low - (tri_limb)((tri_u128)v * low >> 64);
    tri_limb slack_low = ~(v * low);
    for (; slack < 0; v--) {
        slack_low += low;
        slack += (tri_i128)high + (slack_low < low);
    }
    return v;
}

/* Divides (*rest, next) by d, for *rest < d. Returns the quotient and leaves the remainder in *rest. */
static inline tri_limb tri_divide_2_by_1(tri_limb *rest, tri_limb next, tri_limb d, tri_limb reciprocal)
{
    const tri_u128 estimate = (tri_u128)reciprocal * *rest + tri_join(*rest + 1, next);
    tri_limb q = (tri_limb)(estimate >> 64), r = next - q * d;
    const tri_limb over = -(tri_limb)(r > (tri_limb)estimate);
    q += over;
    r += over & d;
    if (__builtin_expect(r >= d, 0)) {
        q++;
        r -= d;
    }
    *rest = r;
    return q;
}

/* The same for two limbs. */
static inline tri_limb tri_divide_3_by_2(tri_u128 *rest, tri_limb next, tri_u128 d, tri_limb reciprocal)
{
    const tri_u128 estimate = (tri_u128)reciprocal * (tri_limb)(*rest >> 64) + *rest;
    tri_limb q = (tri_limb)(estimate >> 64);
    tri_u128 r = tri_join((tri_limb)*rest - q * (tri_limb)(d >> 64), next) - (tri_u128)q * (tri_limb)d - d;
    const tri_limb over = -(tri_limb)((tri_limb)(r >> 64) >= (tri_limb)estimate);
    q += 1 + over;
    r += tri_join(over & (tri_limb)(d >> 64), over & (tri_limb)d);
    if (__builtin_expect(r >= d, 0)) {
        q++;
        r -= d;
    }
    *rest = r;
    return q;
}

#endif
