/* Logarithms, roots and fractions that are made without floating point. */
#include "core.h"

#include "core/context.h"
#include "core/estimate.h"
#include "limbs/radix/radix.h"

#include <gmp.h>
#include <math.h>

static void check_root(tri_u128 a)
{
    if (a >> 126 == 0)
        return;
    const tri_u128 root = tri_wide_sqrt(a);
    expect(root * root <= a && a - root * root <= 2 * root, "a wrong root of %#lx B + %#lx", (unsigned long)(a >> 64),
           (unsigned long)a);
}

START_TEST(roots_are_exact_around_squares)
{
    for (uint64_t i = 0; i < 300000; i++) {
        const uint64_t top = UINT64_C(1) << 63, root = i < 100 ? top + i : i < 200 ? 99 - i : test_random() | top;
        const tri_u128 square = (tri_u128)root * root;
        check_root(square - 1);
        check_root(square);
        check_root(square + 2 * (tri_u128)root);
        check_root(square + test_random());
        const uint64_t half = root >> (32 + i % 32);
        expect(tri_word_sqrt(half * half) == half && tri_word_sqrt(half * half - 1) == half - 1, "a wrong short root");
    }
    ck_assert_uint_eq(tri_word_sqrt(UINT64_MAX), UINT32_MAX);
}
END_TEST

/* x^(2^places) has floor(log2(x) 2^places) + 1 bits. */
START_TEST(logarithms_bound_the_length_of_a_power)
{
    mpz_t power;
    mpz_init(power);
    for (unsigned i = 0; i < 2000; i++) {
        const uint64_t x = i < 300 ? i + 1 : (i % 2 == 0 ? test_random() : UINT64_MAX) >> test_random_below(62) | 1;
        const unsigned places = i % 9;
        mpz_ui_pow_ui(power, x, 1UL << places);
        const uint64_t excess = tri_log2_above(x, places) - (mpz_sizeinbase(power, 2) - 1);
        expect(tri_is_power_of_two(x) ? excess == 0 : excess == 1 || excess == 2, "log2(%lu)", (unsigned long)x);
    }
    mpz_clear(power);
}
END_TEST

START_TEST(each_base_has_its_logarithm)
{
    for (unsigned base = 2; base <= 36; base++) {
        const uint64_t above = tri_log2_above(base, TRI_MOST_LOG_PLACES) << (TRI_LOG_POINT - TRI_MOST_LOG_PLACES);
        const uint64_t log = tri_radix_of(base)->log;
        ck_assert(log >= above && log - (log >> 44) < above - 4);
        ck_assert_double_eq_tol(ldexp((double)above, -TRI_LOG_POINT), log2(base), 0x1p-49);
    }
}
END_TEST

START_TEST(fractions_are_close)
{
    for (int i = 0; i < 1000; i++) {
        const uint64_t total = test_random() >> test_random_below(64) | 1, done = test_random_below(total);
        ck_assert_double_eq_tol(tri_fraction(done, total), (double)done / (double)total, 0x1p-19);
        ck_assert(tri_fraction(total, total) == 1);
    }
    ck_assert(tri_fraction(0, 0) == 0);
}
END_TEST

void add_estimate_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "estimate");
    tcase_add_test(tcase, roots_are_exact_around_squares);
    tcase_add_test(tcase, logarithms_bound_the_length_of_a_power);
    tcase_add_test(tcase, each_base_has_its_logarithm);
    tcase_add_test(tcase, fractions_are_close);
}
