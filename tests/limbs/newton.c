/* The bounds that division, roots and radix conversion rest on, which their corrections would otherwise hide. */
#include "limbs/div/newton.h"
#include "limbs/div/divide.h"
#include "limbs/div/invert.h"
#include "limbs/div/remainder.h"
#include "limbs/div/schoolbook.h"
#include "limbs/linear/linear.h"
#include "limbs/radix/radix.h"
#include "mod/arith.h"
#include "mod/reciprocal.h"
#include "support/support.h"

#include <fenv.h>
#include <gmp.h>
#include <stdlib.h>

static tri_limb *any_limbs(size_t n)
{
    return test_limbs(n, (test_pattern)test_random_below(FILL_COUNT));
}

static tri_limb *any_divisor(size_t n)
{
    tri_limb *d = any_limbs(n);
    d[n - 1] = tri_max(d[n - 1] >> (test_random_below(2) ? 0 : 63), 1);
    return d;
}

static void set_limbs(mpz_t z, const tri_limb *a, size_t n, size_t shift)
{
    mpz_import(z, n, -1, sizeof *a, 0, 0, a);
    mpz_mul_2exp(z, z, 64 * shift);
}

/* Whether a / d - q lies strictly between the two bounds. */
static bool error_is_within(tri_shifted a, const tri_limb *d, size_t dn, const tri_limb *q, size_t qn, long least,
                            long most)
{
    mpz_t rest, divisor, x;
    mpz_inits(rest, divisor, x, NULL);
    set_limbs(rest, a.limbs, a.size, a.shift);
    set_limbs(divisor, d, dn, 0);
    set_limbs(x, q, qn, 0);
    mpz_submul(rest, x, divisor);
    mpz_mul_si(x, divisor, least);
    mpz_mul_si(divisor, divisor, most);
    const bool within = mpz_cmp(x, rest) < 0 && mpz_cmp(rest, divisor) < 0;
    mpz_clears(rest, divisor, x, NULL);
    return within;
}

START_TEST(reciprocals_of_two_limbs)
{
    const tri_limb ones[3] = {UINT64_MAX, UINT64_MAX, UINT64_MAX};
    for (int round = 0; round < 100000; round++) {
        tri_limb d[2], q[2], r[2];
        test_fill(d, 2, (test_pattern)(round % FILL_COUNT));
        d[1] |= (tri_limb)1 << 63;
        mpn_tdiv_qr(q, r, 0, ones, 3, d, 2);
        expect(tri_reciprocal_2(tri_top_two(d, 2)) == q[0], "reciprocal in round %d", round);
    }
}
END_TEST

START_TEST(inverse_is_a_little_short)
{
    tri_ctx *ctx = test_context(_i);
    const tri_limb one = 1;
    for (size_t round = 0; round < 500; round++) {
        const size_t n = round < 480 ? round / 4 + 1 : test_random_below(3000) + 1,
                     dn = 1 + test_random_below(2 * n + 4);
        tri_limb *d = any_divisor(dn), *x = test_limbs(n + 2, FILL_ONES);
        expect(tri_nat_invert(ctx, x, n, d, dn) == TRI_OK &&
                   error_is_within((tri_shifted){&one, 1, dn + n}, d, dn, x, n + 1, 0, 4),
               "%zu limbs of the inverse of %zu", n, dn);
        free(d);
        free(x);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(rough_quotient_is_near)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t round = 0; round < 300; round++) {
        const size_t most = round < 290 ? 4 * tri_newton_from(ctx).divide : 3000;
        const size_t qn = 1 + test_random_below(most), dn = 1 + test_random_below(most);
        const size_t shift = test_random_below(qn + dn - 1), an = qn + dn - 1 - shift;
        tri_limb *a = any_limbs(an), *d = any_divisor(dn), *q = test_limbs(qn + 1, FILL_ONES);
        const tri_shifted numerator = {a, an, shift};
        expect(tri_nat_divide_roughly(ctx, q, numerator, d, dn) == TRI_OK &&
                   error_is_within(numerator, d, dn, q, qn + 1, -1, TRI_QUOTIENT_ERROR),
               "%zu limbs of a quotient by %zu", qn, dn);
        free(a);
        free(d);
        free(q);
    }
    tri_ctx_free(ctx);
}
END_TEST

static void check_remainder(tri_ctx *ctx, size_t n, size_t an, size_t bn)
{
    tri_limb *b = any_limbs(bn), *c = test_limbs(an + bn + n + 1, FILL_ZERO);
    tri_limb *scratch = test_limbs(tri_remainder_limbs(n, an, bn), FILL_ONES);
    tri_remainder remainder;
    expect(tri_remainder_start(ctx, &remainder, scratch, n, b, bn, an, 100) == TRI_OK, "cannot start");
    for (int use = 0; use < 2; use++) {
        tri_limb *a = any_limbs(an), *difference = any_limbs(n);
        difference[n - 1] >>= 1;
        tri_nat_zero(c, an + bn + n + 1);
        mpn_mul(c, an < bn ? b : a, (mp_size_t)tri_max(an, bn), an < bn ? a : b, (mp_size_t)tri_min(an, bn));
        mpn_add(c, c, (mp_size_t)(an + bn + n + 1), difference, (mp_size_t)n);
        const size_t cn = tri_nat_size(c, an + bn + n + 1);
        size_t shift = 0;
        while (shift < cn && c[shift] == 0)
            shift++;
        expect(tri_remainder_find(ctx, &remainder, (tri_shifted){c + shift, cn - shift, shift}, a, an) == TRI_OK &&
                   tri_nat_cmp(remainder.value, difference, n) == 0,
               "remainder of %zu limbs from %zu x %zu", n, an, bn);
        free(a);
        free(difference);
    }
    tri_nat_release(&remainder.by);
    free(scratch);
    free(b);
    free(c);
}

START_TEST(remainder_by_every_modulus)
{
    tri_ctx *ctx = test_context(_i);
    const size_t cyclic = tri_nat_cyclic_size(ctx, 2000);
    for (size_t round = 0; round < 60; round++) {
        const size_t n = round < 20   ? round + 1
                         : round < 40 ? cyclic + round % 4 - 1
                                      : cyclic + test_random_below(cyclic);
        check_remainder(ctx, n, 1 + test_random_below(2 * n), 1 + test_random_below(2 * n));
    }
    tri_ctx_free(ctx);
}
END_TEST

/* log2(base) to 64 bits after the point, rounded down but for an error far below them: each squaring gives a bit. */
static tri_u128 exact_log(unsigned base)
{
    enum { POINT = 256 };
    tri_u128 log = tri_bit_length(base) - 1;
    mpz_t x;
    mpz_init_set_ui(x, base);
    mpz_mul_2exp(x, x, POINT - (unsigned)log);
    for (int i = 0; i < 64; i++) {
        mpz_mul(x, x, x);
        const unsigned bit = (unsigned)mpz_tstbit(x, 2 * POINT + 1);
        mpz_fdiv_q_2exp(x, x, POINT + bit);
        log = 2 * log + bit;
    }
    mpz_clear(x);
    return log;
}

START_TEST(sizes_are_bounds_in_every_rounding_mode)
{
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (unsigned base = 2; base <= 36; base++) {
        fesetround(modes[_i]);
        const tri_radix radix = *tri_radix_of(base);
        fesetround(FE_TONEAREST);
        const tri_u128 chunk = tri_powmod(base, radix.chunk_digits, UINT64_MAX);
        ck_assert(radix.base == base && radix.odd % 2 == 1 && radix.odd << radix.twos == base);
        ck_assert(radix.chunk_base == chunk && (radix.odd == 1 || chunk * base > UINT64_MAX));
        const tri_u128 log = exact_log(base), unit = (tri_u128)1 << 64;
        for (int round = 0; round < 2000; round++) {
            const uint64_t bits = 1 + (test_random_below(64 * TRI_MAX_LIMBS) >> round % 40);
            const size_t digits = tri_radix_digits(&radix, bits);
            expect(digits * log >= bits * unit && (digits < 2 || (digits - 2) * log <= (bits - 1) * unit),
                   "digits for %zu bits in base %u", (size_t)bits, base);
            const tri_u128 bound = tri_radix_bits(&radix, digits) * unit;
            expect(bound >= digits * log && bound - digits * log < unit + unit / 10, "bits for %zu digits in base %u",
                   digits, base);
        }
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("newton");
    TCase *tcase = test_case(suite, "bounds");
    tcase_add_test(tcase, reciprocals_of_two_limbs);
    test_on_each_backend(tcase, inverse_is_a_little_short);
    test_on_each_backend(tcase, rough_quotient_is_near);
    test_on_each_backend(tcase, remainder_by_every_modulus);
    tcase_add_loop_test(tcase, sizes_are_bounds_in_every_rounding_mode, 0, 4);
    return suite;
}
