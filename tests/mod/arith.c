/* Sums, products, powers and inverses against 128-bit arithmetic and GMP. */
#include "suite.h"

#include <fenv.h>

#define expect_for(condition) expect(condition, "%s: a %" PRIu64 ", b %" PRIu64 ", m %" PRIu64, #condition, a, b, m)

static void check_montgomery(uint64_t a, uint64_t b, uint64_t m)
{
    tri_montgomery mont;
    expect_for(tri_montgomery_init(&mont, m) == TRI_OK);
    const uint64_t form = tri_montgomery_to(&mont, a), unreduced = tri_montgomery_mul(&mont, a, b);
    expect_for(form == (uint64_t)(((tri_u128)a << 64) % m));
    expect_for(tri_montgomery_from(&mont, form) == a % m);
    expect_for(tri_montgomery_from(&mont, a) == tri_montgomery_mul(&mont, a, 1));
    expect_for(tri_montgomery_mul(&mont, form, b) == plain_mul(a, b, m));
    expect_for(unreduced < m && tri_montgomery_to(&mont, unreduced) == plain_mul(a, b, m));
}

static void check_float_trick(uint64_t a, uint64_t b, uint64_t m)
{
    tri_float_modulus modulus;
    expect_for(tri_float_modulus_init(&modulus, m) == TRI_OK);
    expect_for(tri_float_modulus_mul(&modulus, a, b) == plain_mul(a, b, m));
}

static void check_operands(uint64_t a, uint64_t b, uint64_t m)
{
    uint64_t r = 0;
    expect_for(tri_mod_add(&r, a, b, m) == TRI_OK && r == ((tri_u128)a + b) % m);
    expect_for(tri_mod_sub(&r, a, b, m) == TRI_OK && r < m && ((tri_u128)r + b) % m == a % m);
    expect_for(tri_mod_mul(&r, a, b, m) == TRI_OK && r == plain_mul(a, b, m));
    r = UNTOUCHED;
    if (plain_is_unit(a, m))
        expect_for(tri_mod_inverse(&r, a, m) == TRI_OK && r < m && plain_mul(r, a, m) == 1);
    else
        expect_for(tri_mod_inverse(&r, a, m) == TRI_ERR_DOMAIN && r == UNTOUCHED);
    if (m % 2 != 0)
        check_montgomery(a, b, m);
    if (m < tri_float_modulus_limit())
        check_float_trick(a, b, m);
}

START_TEST(small_moduli)
{
    for (uint64_t m = 2; m <= SMALL_MODULI; m++) {
        for (uint64_t a = 0; a <= m; a += m < 300 ? 1 : 1 + test_random_below(16))
            check_operands(a, test_random_below(m), m);
        const uint64_t a = test_random();
        for (uint64_t b = 0, power = 1, r = 0; b < 20; b++, power = plain_mul(power, a, m))
            expect_for(tri_mod_pow(&r, a, b, m) == TRI_OK && r == power);
    }
}

START_TEST(large_moduli)
{
    for (size_t i = 0; i < 300; i++) {
        const uint64_t m = i < EDGE_MODULI ? edge_modulus(i) : random_modulus();
        const uint64_t values[] = {0, 1, m / 2, m - 2, m - 1, m, UINT64_MAX, test_random(), test_random() % m};
        for (size_t j = 0; j < COUNT_OF(values) * COUNT_OF(values); j++) {
            const uint64_t a = values[j / COUNT_OF(values)], b = values[j % COUNT_OF(values)];
            uint64_t r = 0;
            check_operands(a, b, m);
            expect_for(tri_mod_pow(&r, a, b, m) == TRI_OK && r == plain_pow(a, b, m));
        }
    }
}

/* The estimate is worst where the quotient is nearly the limit. */
START_TEST(float_trick_in_each_rounding_mode)
{
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    const uint64_t limit = tri_float_modulus_limit();
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        ck_assert_int_eq(fesetround(modes[i]), 0);
        ck_assert_uint_eq(tri_float_modulus_limit(), limit);
        for (int round = 0; round < 50000; round++) {
            const uint64_t m = limit - 1 - test_random_below(limit >> (1 + round % 40));
            check_float_trick(m - 1 - test_random_below(m / 8), m - 1 - test_random_below(m >> round % 48), m);
        }
    }
}

START_TEST(bad_moduli)
{
    uint64_t r = UNTOUCHED;
    tri_montgomery mont = {.m = UNTOUCHED};
    tri_float_modulus modulus = {.m = UNTOUCHED};
    tri_status (*const operations[])(uint64_t *, uint64_t, uint64_t, uint64_t) = {tri_mod_add, tri_mod_sub, tri_mod_mul,
                                                                                  tri_mod_pow};
    for (uint64_t m = 0; m < 2; m++) {
        for (size_t i = 0; i < COUNT_OF(operations); i++) {
            ck_assert_int_eq(operations[i](&r, 1, 1, m), TRI_ERR_ARGUMENT);
            ck_assert_int_eq(operations[i](NULL, 1, 1, 7), TRI_ERR_ARGUMENT);
        }
        ck_assert_int_eq(tri_mod_inverse(&r, 1, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_montgomery_init(&mont, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_float_modulus_init(&modulus, m), TRI_ERR_ARGUMENT);
    }
    ck_assert_int_eq(tri_montgomery_init(&mont, 1000), TRI_ERR_DOMAIN);
    ck_assert_uint_ge(tri_float_modulus_limit(), UINT64_C(1) << 50);
    ck_assert_int_eq(tri_float_modulus_init(&modulus, tri_float_modulus_limit()), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_float_modulus_init(&modulus, UINT64_MAX), TRI_ERR_TOO_LARGE);
    ck_assert(r == UNTOUCHED && mont.m == UNTOUCHED && modulus.m == UNTOUCHED);
}

void add_arithmetic_tests(TCase *tcase)
{
    tcase_add_test(tcase, small_moduli);
    tcase_add_test(tcase, large_moduli);
    tcase_add_test(tcase, float_trick_in_each_rounding_mode);
    tcase_add_test(tcase, bad_moduli);
}
