/* Greatest common divisors of two words, neither of them zero. */
#ifndef TRI_LIMBS_GCD_WORDS_H
#define TRI_LIMBS_GCD_WORDS_H

#include "core/base.h"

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
    /* One division does the work of as many binary steps as the lengths differ by. */
    const tri_limb lesser = a < b ? a : b;
    tri_limb other = a < b ? b : a;
    if (other >> 8 > lesser && (other %= lesser) == 0)
        return lesser;
    return tri_gcd_of_odd_words(lesser >> __builtin_ctzll(lesser), other >> __builtin_ctzll(other))
           << __builtin_ctzll(a | b);
}

/* g = u a - v b, or its negative. */
typedef struct {
    tri_limb g, u, v;
    bool negative;
} tri_word_bezout;

/* Euclid's own cofactors, which are the least. Throughout, a = u_a a0 - v_a b0 and b = v_b b0 - u_b a0. */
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
