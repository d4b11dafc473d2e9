/* Higher roots and squares, on exact powers and their neighbours, and exact quotients. */
#include "mod/logarithm.h"
#include "suite.h"

#include <math.h>

static void check_root(tri_ctx *ctx, const mpz_t a, uint64_t k)
{
    mpz_t root, rest;
    mpz_inits(root, rest, NULL);
    mpz_rootrem(root, rest, a, k);
    tri_int x = {0}, s = {0}, r = {0};
    load(ctx, &x, a);
    expect(tri_int_root(ctx, &s, NULL, &x, k) == TRI_OK && same(&s, root), "root %ju of %zu limbs", (uintmax_t)k,
           mpz_size(a));
    const uint64_t kind = test_random_below(4);
    tri_int *whole = kind == 0 ? NULL : kind == 1 ? &x : &s, *left = kind == 2 ? &x : &r;
    expect(tri_int_root(ctx, whole, left, &x, k) == TRI_OK && (whole == NULL || same(whole, root)) && same(left, rest),
           "root %ju of %zu limbs, with its remainder", (uintmax_t)k, mpz_size(a));
    tri_int_clear(&x);
    tri_int_clear(&s);
    tri_int_clear(&r);
    mpz_clears(root, rest, NULL);
}

/* A power of about n limbs, its neighbours, and any number of that length. */
static void check_around_power(tri_ctx *ctx, size_t n, uint64_t k)
{
    mpz_t a;
    mpz_init(a);
    make_natural(a, n / k + 1, any_pattern());
    mpz_tdiv_q_2exp(a, a, 64 - n % k * 64 / k);
    mpz_add_ui(a, a, 1 + test_random_below(2));
    mpz_pow_ui(a, a, k);
    if (k % 2 == 1 && test_random_below(2))
        mpz_neg(a, a);
    mpz_sub_ui(a, a, 1);
    for (int i = 0; i < 3; i++, mpz_add_ui(a, a, 1))
        check_root(ctx, a, k);
    make_natural(a, n, any_pattern());
    check_root(ctx, a, k);
    mpz_clear(a);
}

START_TEST(roots_match_gmp)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < 3000; i++) {
        const size_t n = 1 + test_random_below(i % 64 == 0 ? 3000 : i % 2 ? 60 : 6);
        check_around_power(ctx, n, 1 + test_random_below(i % 3 == 0 ? 64 * n + 3 : i % 3 == 1 ? 40 : 5));
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(long_roots_are_shared)
{
    tri_ctx *ctx = test_threaded_context(0, 3);
    check_around_power(ctx, 30000, 3);
    for (uint64_t k = 3; k < 10; k++)
        check_around_power(ctx, k * (700 + test_random_below(1500)), k);
    check_around_power(ctx, 20000, 100003);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(roots_at_the_edges)
{
    mpz_t a;
    mpz_init(a);
    for (int i = 0; i < 100; i++) {
        make_integer(a, 3);
        check_root(NULL, a, UINT64_MAX);
        mpz_abs(a, a);
        check_root(NULL, a, UINT64_C(1) << (i % 64));
    }
    tri_int x = {0}, r = {0};
    ck_assert_int_eq(tri_int_root(NULL, &r, NULL, &x, 0), TRI_ERR_DOMAIN);
    ck_assert_ok(tri_int_set_i64(NULL, &x, -16));
    ck_assert_int_eq(tri_int_root(NULL, &r, NULL, &x, 4), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_int_root(NULL, &r, &r, &x, 3), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_int_div_exact(NULL, &r, &x, &r), TRI_ERR_DOMAIN);
    tri_int_clear(&x);
    mpz_clear(a);
}
END_TEST

/* The first estimate of a root rests on these bounds. The slack of 4 is for libm's own rounding. */
START_TEST(fixed_point_errs_downwards)
{
    for (int i = 0; i < 20000; i++) {
        const unsigned bits = 8 + (unsigned)test_random_below(53);
        const uint64_t x = i % 2 ? ~(test_random() >> (1 + test_random_below(63))) : test_random() | UINT64_C(1) << 63;
        const long double log_error = log2l(x * 0x1p-63L) * 0x1p64L - tri_log2_fraction(x, bits);
        const long double exp_error = exp2l(2 * x * 0x1p-64L) * 0x1p63L - tri_exp2_fraction(2 * x, bits - 2);
        expect(log_error > -4 && log_error < ldexpl(1, 64 - (int)bits), "the logarithm to %u bits", bits);
        expect(exp_error > -4 && exp_error < ldexpl(1, 65 - (int)bits), "the power to %u bits", bits - 2);
    }
}
END_TEST

static void check_square(tri_ctx *ctx, const mpz_t a)
{
    tri_int x = {0};
    load(ctx, &x, a);
    bool square = !mpz_perfect_square_p(a);
    expect(tri_int_is_square(ctx, &square, &x) == TRI_OK && square == (mpz_perfect_square_p(a) != 0), "%zu limbs",
           mpz_size(a));
    tri_int_clear(&x);
}

START_TEST(squares_match_gmp)
{
    tri_ctx *ctx = test_threaded_context(0, 2);
    mpz_t a;
    mpz_init(a);
    for (int i = -10; i < 10000; i++) {
        mpz_set_si(a, i);
        check_square(ctx, a);
        make_natural(a, i == 0 ? 110000 : test_random_below(i % 2 ? 3 : 40), i == 0 ? FILL_RANDOM : any_pattern());
        mpz_mul(a, a, a);
        check_square(ctx, a);
        /* This keeps every residue that the test looks at, so that only the root can tell. */
        mpz_add_ui(a, a, ((UINT64_C(1) << 48) - 1) << 16);
        check_square(ctx, a);
    }
    mpz_clear(a);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(exact_quotients_undo_products)
{
    tri_ctx *ctx = test_context(_i);
    mpz_t a, b, q;
    mpz_inits(a, b, q, NULL);
    tri_int x = {0}, y = {0}, r = {0};
    for (int i = 0; i < 6000; i++) {
        make_integer(q, i % 8 == 0 ? 900 : i % 2 ? 4 : 40);
        make_integer(b, i % 7 == 0 ? 600 : i % 3 ? 3 : 40);
        if (mpz_sgn(b) == 0)
            continue;
        mpz_mul(a, q, b);
        load(ctx, &x, a);
        load(ctx, &y, b);
        tri_int *out = (tri_int *[]){&r, &x, &y}[test_random_below(3)];
        expect(tri_int_div_exact(ctx, out, &x, &y) == TRI_OK && same(out, q), "%zu by %zu limbs", mpz_size(a),
               mpz_size(b));
        /* A quotient that is not exact means nothing, but is a number in its proper form. */
        load(ctx, &x, q);
        load(ctx, &y, b);
        expect(tri_int_div_exact(ctx, &r, &x, &y) == TRI_OK && (r.size > 0 ? r.limbs[r.size - 1] != 0 : !r.negative),
               "inexact");
    }
    tri_int_clear(&x);
    tri_int_clear(&y);
    tri_int_clear(&r);
    mpz_clears(a, b, q, NULL);
    tri_ctx_free(ctx);
}
END_TEST

void add_root_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "higher roots");
    test_on_each_backend(tcase, roots_match_gmp);
    tcase_add_test(tcase, roots_at_the_edges);
    tcase_add_test(tcase, fixed_point_errs_downwards);
    test_on_each_backend(tcase, exact_quotients_undo_products);
    tcase = test_case(suite, "threaded higher roots");
    tcase_add_test(tcase, long_roots_are_shared);
    tcase_add_test(tcase, squares_match_gmp);
}
