/* From the exponent's low bit up, the squares do not wait for the other products, so those run beside them. B is 2^64.
 */
#include "limbs/modular/words.h"

#include "limbs/div/word/limb.h"
#include "mod/arith.h"
#include "mod/reciprocal.h"

enum { LIMBS_PER_POLL = 1 << 10 };

static inline bool is_cancelled(const tri_ctx *ctx, size_t done, size_t en)
{
    return done % LIMBS_PER_POLL == LIMBS_PER_POLL - 1 && tri_poll(ctx, "power", tri_fraction(done, en)) != TRI_OK;
}

/* The powers modulo m's odd part and modulo B are found side by side, with no branch on the exponent's bits. */
tri_status tri_pow_mod_word(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *e, size_t en,
                            const tri_limb *m)
{
    const unsigned twos = (unsigned)__builtin_ctzll(*m);
    const tri_mont mont = tri_mont_make(*m >> twos);
    tri_limb low_square = an > 1 ? tri_nat_divide_1(NULL, 0, a, an, *m) : an > 0 ? a[0] : 0;
    tri_limb square = tri_mont_to(&mont, low_square), odd = mont.m > 1, low = 1;
    for (size_t done = 0; done < en; done++) {
        if (is_cancelled(ctx, done, en))
            return TRI_ERR_CANCELLED;
        tri_limb bits = e[done];
        for (unsigned i = done + 1 < en ? 64 : tri_bit_length(bits); i > 0; i--, bits >>= 1) {
            const tri_limb taken = -(bits & 1);
            odd = tri_mont_mul(&mont, odd, mont.one ^ ((mont.one ^ square) & taken));
            low *= 1 ^ ((1 ^ low_square) & taken);
            square = tri_mont_mul(&mont, square, square);
            low_square *= low_square;
        }
    }
    *r = odd + mont.m * ((low - odd) * mont.inverse & (((tri_limb)1 << twos) - 1));
    return TRI_OK;
}

/* a b + x + y, which cannot overflow. */
TRI_INLINE tri_halves mul_add(tri_limb a, tri_limb b, tri_limb x, tri_limb y)
{
    const tri_u128 product = (tri_u128)a * b;
    tri_halves p = {(tri_limb)product, (tri_limb)(product >> 64)};
    p.high += __builtin_add_overflow(p.low, x, &p.low);
    p.high += __builtin_add_overflow(p.low, y, &p.low);
    return p;
}

/* Returns the high half of a b, and stores the low one. */
TRI_INLINE tri_halves mul_pairs(tri_halves *low, tri_halves a, tri_halves b)
{
    const tri_halves first = mul_add(a.low, b.low, 0, 0), second = mul_add(a.high, b.low, first.high, 0);
    const tri_halves third = mul_add(a.low, b.high, second.low, 0);
    *low = (tri_halves){first.low, third.low};
    return mul_add(a.high, b.high, second.high, third.high);
}

/* a b / B^2 modulo m, for a, b < m, as tri_mont_mul does it. `inverse` is 1 / m modulo B^2. */
TRI_INLINE tri_halves mul_forms(tri_halves a, tri_halves b, tri_halves m, tri_halves inverse)
{
    tri_halves low;
    const tri_halves x = mul_pairs(&low, a, b);
    const tri_halves q = mul_add(low.low, inverse.low, 0, 0);
    const tri_halves y =
        mul_pairs(&low, (tri_halves){q.low, q.high + low.low * inverse.high + low.high * inverse.low}, m);
    tri_halves r;
    const tri_limb borrow = __builtin_sub_overflow(x.low, y.low, &r.low);
    const tri_limb first = __builtin_sub_overflow(x.high, y.high, &r.high);
    const tri_limb negative = -(first | __builtin_sub_overflow(r.high, borrow, &r.high));
    r.high += (m.high & negative) + __builtin_add_overflow(r.low, m.low & negative, &r.low);
    return r;
}

/* Returns a B^2 modulo m, and stores a modulo m. */
static inline tri_halves form_of(tri_halves *plain, const tri_limb *a, size_t an, const tri_limb *m)
{
    const unsigned shift = (unsigned)__builtin_clzll(m[1]);
    const tri_halves d = {m[0] << shift, tri_funnel(m[1], m[0], shift)};
    const tri_limb reciprocal = tri_reciprocal_2(d);
    tri_halves rest = {0, 0};
    if (an == 1 || (an == 2 && a[1] < m[1])) {
        rest = (tri_halves){a[0] << shift, tri_funnel(an == 2 ? a[1] : 0, a[0], shift)};
    } else {
        for (size_t i = an + 1; i-- > 0;)
            tri_divide_3_by_2(&rest, tri_funnel(i < an ? a[i] : 0, i > 0 ? a[i - 1] : 0, shift), d, reciprocal);
    }
    *plain = tri_halves_down(rest, shift);
    tri_divide_3_by_2(&rest, 0, d, reciprocal);
    tri_divide_3_by_2(&rest, 0, d, reciprocal);
    return tri_halves_down(rest, shift);
}

/* The power is a plain number, since that times a form is plain. */
tri_status tri_pow_mod_pair(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *e, size_t en,
                            const tri_limb *m)
{
    const tri_limb word = tri_word_inverse(m[0]);
    const tri_halves modulus = {m[0], m[1]}, inverse = {word, -word * (tri_mul_high(word, m[0]) + word * m[1])};
    tri_halves power, square = form_of(&power, a, an, m);
    if (e[0] % 2 == 0)
        power = (tri_halves){1, 0};
    for (size_t done = 0; done < en; done++) {
        if (is_cancelled(ctx, done, en))
            return TRI_ERR_CANCELLED;
        const unsigned end = done + 1 < en ? 64 : tri_bit_length(e[done]);
        for (unsigned i = done == 0; i < end; i++) {
            square = mul_forms(square, square, modulus, inverse);
            if (e[done] >> i & 1)
                power = mul_forms(power, square, modulus, inverse);
        }
    }
    r[0] = power.low;
    r[1] = power.high;
    return TRI_OK;
}
