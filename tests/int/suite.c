/* Gathers the tests of tri_int, and carries numbers between it and GMP. */
#include "suite.h"

test_pattern any_pattern(void)
{
    return (test_pattern)test_random_below(FILL_COUNT);
}

void make_natural(mpz_t z, size_t n, test_pattern pattern)
{
    tri_limb *limbs = mpz_limbs_write(z, (mp_size_t)n + 1);
    test_fill(limbs, n, pattern);
    if (n > 0 && test_random_below(2))
        limbs[n - 1] >>= test_random_below(64);
    if (n > 0 && limbs[n - 1] == 0)
        limbs[n - 1] = 1;
    mpz_limbs_finish(z, (mp_size_t)n);
}

void make_integer(mpz_t z, size_t n)
{
    make_natural(z, test_random_below(n + 1), any_pattern());
    if (test_random_below(2))
        mpz_neg(z, z);
}

void load(tri_ctx *ctx, tri_int *x, const mpz_t z)
{
    expect(tri_int_set_limbs(ctx, x, mpz_limbs_read(z), mpz_size(z)) == TRI_OK, "cannot set limbs");
    expect(mpz_sgn(z) >= 0 || tri_int_neg(ctx, x, x) == TRI_OK, "cannot negate");
}

bool same(const tri_int *x, const mpz_t z)
{
    return tri_int_sign(x) == mpz_sgn(z) && tri_int_limb_count(x) == mpz_size(z) &&
           mpn_cmp(tri_int_limbs(x), mpz_limbs_read(z), (mp_size_t)mpz_size(z)) == 0;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("int");
    add_conversion_tests(suite);
    add_arithmetic_tests(suite);
    add_short_tests(suite);
    add_bit_tests(suite);
    add_counting_tests(suite);
    add_root_tests(suite);
    add_product_tests(suite);
    add_sum_tests(suite);
    add_division_tests(suite);
    add_gcd_tests(suite);
    add_text_tests(suite);
    add_modular_tests(suite);
    add_prime_tests(suite);
    add_ring_tests(suite);
    add_failure_tests(suite);
    return suite;
}
