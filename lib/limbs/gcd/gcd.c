/* The gcd alone: one remainder, the half-gcd all the way down, and the binary method on the last limb. */
#include "limbs/gcd/gcd.h"

#include "limbs/div/divide.h"
#include "limbs/div/word/word.h"
#include "limbs/gcd/reduce.h"
#include "limbs/gcd/words.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "mod/arith.h"

/* -a / B^n modulo an odd d, from 0 to d. It has the remainder's factors in common with d, and needs no division. */
static tri_u128 scaled_remainder(const tri_limb *a, size_t n, tri_u128 d)
{
    const tri_limb inverse = tri_word_inverse((tri_limb)d);
    tri_u128 rest = 0;
    for (size_t i = 0; i < n; i++) {
        const tri_limb multiple = (a[i] - (tri_limb)rest) * inverse;
        rest = (tri_u128)multiple * (tri_limb)(d >> 64) + tri_mul_high(multiple, (tri_limb)d) + (rest >> 64) +
               (a[i] < (tri_limb)rest);
    }
    return rest;
}

tri_limb tri_gcd_with_word(const tri_limb *a, size_t an, tri_limb b)
{
    if (tri_is_power_of_two(b))
        return (a[0] | b) & -(a[0] | b);
    const tri_limb rest = tri_nat_remainder_1(a, an, b);
    return rest != 0 ? tri_gcd_of_words(rest, b) : b;
}

/* A factor of B in a changes nothing in its gcd with an odd number. */
static tri_u128 gcd_with_odd(const tri_limb *a, size_t an, tri_u128 odd)
{
    if (odd == 1)
        return 1;
    for (; a[0] == 0; an--)
        a++;
    if (odd >> 64 == 0)
        return tri_gcd_with_word(a, an, (tri_limb)odd);
    const tri_u128 rest = an > 2 ? scaled_remainder(a, an, odd) : tri_join(an == 2 ? a[1] : 0, a[0]);
    if (rest == 0)
        return odd;
    const tri_u128 other = rest >> tri_wide_zeros(rest);
    if (other >> 64 == 0)
        return tri_gcd_with_word((tri_limb[]){(tri_limb)odd, (tri_limb)(odd >> 64)}, 2, (tri_limb)other);
    return tri_gcd_of_odd_double_words(other, odd);
}

static void gcd_with_two_limbs(tri_limb *g, const tri_limb *a, size_t an, tri_u128 b)
{
    const tri_u128 found = gcd_with_odd(a, an, b >> tri_wide_zeros(b)) << tri_wide_zeros(tri_join(a[1], a[0]) | b);
    g[0] = (tri_limb)found;
    g[1] = (tri_limb)(found >> 64);
}

/* For where an operand ends in zero limbs, such as a binary fraction's denominator. Dropping them changes only the
 * gcd's power of two, which is then put right. */
static tri_status without_zero_limbs(tri_ctx *ctx, tri_limb *g, const tri_limb *a, size_t an, const tri_limb *b,
                                     size_t bn)
{
    const uint64_t a_twos = tri_nat_twos(a), b_twos = tri_nat_twos(b), twos = tri_min(a_twos, b_twos);
    const tri_span x = {a + a_twos / 64, an - a_twos / 64}, y = {b + b_twos / 64, bn - b_twos / 64};
    const size_t n = tri_min(x.size, y.size), low = twos / 64;
    tri_limb *top = g + low;
    tri_status status = x.size >= y.size ? tri_nat_gcd(ctx, top, x.limbs, x.size, y.limbs, y.size)
                                         : tri_nat_gcd(ctx, top, y.limbs, y.size, x.limbs, x.size);
    if (status != TRI_OK)
        return status;
    const unsigned missing = (unsigned)(twos % 64 - tri_nat_twos(top));
    tri_long_zero(ctx, &status, g, low);
    tri_long_zero(ctx, &status, top + n, bn - low - n);
    tri_long_lshift(ctx, &status, top, top, tri_min(n + 1, bn - low), missing);
    return status;
}

tri_status tri_nat_gcd(tri_ctx *ctx, tri_limb *g, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (bn == 1 && (an < TRI_LONG_LIMBS || tri_is_power_of_two(b[0]))) {
        g[0] = tri_gcd_with_word(a, an, b[0]);
        return TRI_OK;
    }
    if (bn == 2 && an < TRI_LONG_LIMBS) {
        gcd_with_two_limbs(g, a, an, tri_join(b[1], b[0]));
        return TRI_OK;
    }
    if (a[0] == 0 || b[0] == 0)
        return without_zero_limbs(ctx, g, a, an, b, bn);
    tri_buffer buffer;
    tri_pair x = {tri_buffer_open(ctx, &buffer, bn), g, bn};
    if (x.a == NULL)
        return TRI_ERR_MEMORY;
    tri_status status = TRI_OK;
    if (an > bn)
        status = tri_nat_divide(ctx, NULL, x.a, a, an, b, bn);
    else if (!tri_are_close(a, b, bn))
        tri_long_copy(ctx, &status, x.a, a, bn);
    else if (tri_long_sub_n(ctx, &status, x.a, a, b, bn) != 0)
        tri_long_negate(ctx, &status, x.a, x.a, bn);
    const size_t size = status == TRI_OK ? tri_nat_size(x.a, bn) : 0;
    if (size > 0 && tri_is_lopsided_pair(bn, size)) {
        status = tri_nat_gcd(ctx, g, b, bn, x.a, size);
        tri_long_zero(ctx, &status, g + size, bn - size);
        tri_buffer_close(ctx, &buffer);
        return status;
    }
    tri_long_copy(ctx, &status, g, b, bn);
    if (status == TRI_OK && size > 0) {
        status = tri_reduce(ctx, &x, 0, NULL);
        if (status == TRI_OK && x.n == 1)
            g[0] = tri_gcd_of_words(x.a[0], g[0]);
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}
