/* Greatest common divisors of numbers of one or two limbs, none of them zero. */
#ifndef TRI_LIMBS_GCD_WORDS_H
#define TRI_LIMBS_GCD_WORDS_H

#include "mod/reciprocal.h"

/* Stein's binary method. A difference has the same zeros as its negative, so they are counted while its sign is found.
 */
static inline tri_limb tri_gcd_of_odd_words(tri_limb a, tri_limb b)
{
    while (a != b) {
        const int zeros = __builtin_ctzll(a - b);
        const tri_limb lesser = a < b ? a : b, greater = a < b ? b : a;
        a = (greater - lesser) >> zeros;
        b = lesser;
    }
    return a;
}

static inline tri_limb tri_gcd_of_words(tri_limb a, tri_limb b)
{
    const int twos = __builtin_ctzll(a | b);
    a >>= __builtin_ctzll(a);
    b >>= __builtin_ctzll(b);
    /* One division does the work of as many binary steps as the lengths differ by. */
    const tri_limb lesser = a < b ? a : b;
    tri_limb other = a < b ? b : a;
    TRI_ASSERT(lesser != 0);
    if (other >> 8 > lesser) {
        if ((other %= lesser) == 0)
            return lesser << twos;
        other >>= __builtin_ctzll(other);
    }
    return tri_gcd_of_odd_words(lesser, other) << twos;
}

static inline unsigned tri_wide_zeros(tri_u128 x)
{
    return (unsigned)((tri_limb)x != 0 ? __builtin_ctzll((tri_limb)x) : 64 + __builtin_ctzll((tri_limb)(x >> 64)));
}

/* The same method on two limbs, until one is enough. It is written on halves, so that no step has a branch. */
static inline tri_u128 tri_gcd_of_odd_double_words(tri_u128 a, tri_u128 b)
{
    tri_limb a_low = (tri_limb)a, a_high = (tri_limb)(a >> 64), b_low = (tri_limb)b, b_high = (tri_limb)(b >> 64);
    while ((a_high | b_high) != 0) {
        const tri_limb low = a_low - b_low, high = a_high - b_high - (a_low < b_low);
        if (__builtin_expect(low == 0, 0)) {
            if (high == 0)
                return tri_join(a_high, a_low);
            const tri_limb difference = a_high < b_high ? -high : high;
            b_high = tri_min(a_high, b_high);
            a_low = difference >> __builtin_ctzll(difference);
            a_high = 0;
            continue;
        }
        /* The low limbs differ, so the top limb of a negated difference is its complement. */
        const tri_limb less = -(tri_limb)(tri_join(a_high, a_low) < tri_join(b_high, b_low));
        const unsigned zeros = (unsigned)__builtin_ctzll(low);
        b_low += low & less;
        b_high ^= (a_high ^ b_high) & less;
        a_low = ((low ^ less) - less) >> zeros | (high ^ less) << (64 - zeros);
        a_high = (high ^ less) >> zeros;
    }
    return tri_gcd_of_odd_words(a_low, b_low);
}

/* g = u a - v b, or its negative. */
typedef struct {
    tri_limb g, u, v;
    bool negative;
} tri_word_bezout;

/* Euclid's own cofactors, which are the least. Here a may be zero. Throughout, a = u_a a0 - v_a b0 and b = v_b b0 - u_b
 * a0. */
static inline tri_word_bezout tri_bezout_of_words(tri_limb a, tri_limb b)
{
    tri_limb u_a = 1, v_a = 0, u_b = 0, v_b = 1;
    for (;;) {
        tri_limb q = a / b;
        if ((a %= b) == 0)
            return (tri_word_bezout){b, u_b, v_b, true};
        u_a += q * u_b;
        v_a += q * v_b;
        q = b / a;
        if ((b %= a) == 0)
            return (tri_word_bezout){a, u_a, v_a, false};
        u_b += q * u_a;
        v_b += q * v_a;
    }
}

#endif
