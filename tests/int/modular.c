/* Prepared divisors, modular products and modular powers, on both sides of every change of method. */
#include "suite.h"

/* Exactly n limbs, and either sign. */
static void make_modulus(mpz_t m, size_t n)
{
    make_natural(m, n, any_pattern());
    if (test_random_below(4) == 0)
        mpz_neg(m, m);
}

/* Any number of up to `most` limbs, or a neighbour of a multiple of m. */
static void make_operand(mpz_t a, const mpz_t m, size_t most)
{
    make_integer(a, most);
    if (test_random_below(3) == 0) {
        mpz_sub(a, a, m);
        mpz_tdiv_q(a, a, m);
        mpz_mul(a, a, m);
        mpz_add_ui(a, a, test_random_below(3));
        mpz_sub_ui(a, a, 1);
    }
}

static void check_uses(tri_ctx *ctx, const tri_divisor *divisor, const mpz_t m)
{
    const size_t n = mpz_size(m);
    mpz_t a, b, q, r;
    mpz_inits(a, b, q, r, NULL);
    tri_int x = {0}, y = {0};
    make_operand(a, m, test_random_below(4) == 0 ? 4 * n + 40 : 2 * n + 1);
    mpz_fdiv_qr(q, r, a, m);
    load(ctx, &x, a);
    expect(tri_int_div_prepared(ctx, NULL, &y, &x, divisor) == TRI_OK && same(&y, r), "remainder by %zu limbs", n);
    expect(tri_int_div_prepared(ctx, &y, NULL, &x, divisor) == TRI_OK && same(&y, q), "quotient by %zu limbs", n);
    expect(tri_int_div_prepared(ctx, &y, &x, &x, divisor) == TRI_OK && same(&y, q) && same(&x, r), "%zu limbs", n);

    load(ctx, &x, a);
    expect(tri_int_div_prepared(ctx, &x, &y, &x, divisor) == TRI_OK && same(&x, q) && same(&y, r), "%zu limbs", n);

    const bool square = test_random_below(3) == 0;
    make_operand(a, m, test_random_below(4) == 0 ? 3 * n : n);
    if (test_random_below(2))
        make_natural(b, n, any_pattern());
    else
        make_operand(b, m, 2 * n);
    load(ctx, &x, a);
    load(ctx, &y, b);
    mpz_mul(r, square ? b : a, b);
    mpz_mod(r, r, m);
    expect(tri_int_mul_mod(ctx, &y, square ? &y : &x, &y, divisor) == TRI_OK && same(&y, r), "product, %zu limbs", n);
    tri_int_clear(&x);
    tri_int_clear(&y);
    mpz_clears(a, b, q, r, NULL);
}

/* The divisor is a copy, so its source is gone before it is used. */
static tri_divisor *new_divisor(tri_ctx *ctx, mpz_t m, size_t n)
{
    tri_int ours = {0};
    tri_divisor *divisor = NULL;
    make_modulus(m, n);
    load(ctx, &ours, m);
    expect(tri_divisor_new(ctx, &divisor, &ours) == TRI_OK, "cannot prepare %zu limbs", n);
    tri_int_clear(&ours);
    return divisor;
}

static void check_divisor(tri_ctx *maker, tri_ctx *user, size_t n)
{
    mpz_t m;
    mpz_init(m);
    tri_divisor *divisor = new_divisor(maker, m, n);
    for (int use = 0; use < 3; use++)
        check_uses(user, divisor, m);
    tri_divisor_free(divisor);
    mpz_clear(m);
}

START_TEST(divisors_match_gmp)
{
    tri_ctx *ctx = test_context(_i), *other = test_context(0);
    ck_assert_ok(tri_ctx_set_check(other, true));
    for (size_t round = 0; round < 2000; round++)
        check_divisor(ctx, round % 8 == 0 ? other : ctx, 1 + test_random_below(round % 2 ? 6 : 70));
    static const size_t sizes[] = {127, 128, 255, 256, 257, 300, 511, 512, 513, 540, 700, 1023, 1024, 1025, 2048, 2100};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        check_divisor(ctx, ctx, sizes[i]);
        check_divisor(i % 2 ? ctx : other, i % 2 ? other : ctx, sizes[i]);
    }
    tri_ctx_free(other);
    tri_ctx_free(ctx);
}
END_TEST

typedef struct {
    const tri_divisor *divisor;
    tri_int results[8];
} shared_divisor;

static tri_status square_often(tri_ctx *ctx, void *user, size_t index)
{
    shared_divisor *shared = user;
    tri_int *x = &shared->results[index];
    tri_status status = tri_int_set_u64(ctx, x, index + 2);
    for (int i = 0; i < 24 && status == TRI_OK; i++)
        status = tri_int_mul_mod(ctx, x, x, x, shared->divisor);
    return status;
}

START_TEST(threads_share_a_divisor)
{
    tri_ctx *ctx = test_threaded_context(0, 4);
    mpz_t m, r;
    mpz_inits(m, r, NULL);
    tri_divisor *divisor = new_divisor(ctx, m, 520);
    shared_divisor shared = {.divisor = divisor};
    ck_assert_ok(tri_ctx_run_jobs(ctx, COUNT_OF(shared.results), square_often, &shared));
    for (size_t i = 0; i < COUNT_OF(shared.results); i++) {
        mpz_set_ui(r, i + 2);
        mpz_powm_ui(r, r, 1 << 24, m);
        ck_assert(same(&shared.results[i], r));
        tri_int_clear(&shared.results[i]);
    }
    tri_divisor_free(divisor);
    mpz_clears(m, r, NULL);
    tri_ctx_free(ctx);
}
END_TEST

/* The result goes to a fresh number, or over one of the operands. */
static void check_power_of(tri_ctx *ctx, const mpz_t a, const mpz_t e, const mpz_t m)
{
    mpz_t r;
    mpz_init(r);
    tri_int x[4] = {{0}}, *out = &x[test_random_below(4)];
    load(ctx, &x[0], a);
    load(ctx, &x[1], e);
    load(ctx, &x[2], m);
    const tri_status status = tri_int_pow_mod(ctx, out, &x[0], &x[1], &x[2]);
    if (mpz_sgn(e) < 0 && !mpz_invert(r, a, m)) {
        expect(status == TRI_ERR_DOMAIN && same(&x[0], a) && same(&x[1], e) && same(&x[2], m), "no inverse");
    } else {
        mpz_powm(r, a, e, m);
        expect(status == TRI_OK && same(out, r), "%zu bits to a power of %zu modulo %zu", mpz_sizeinbase(a, 2),
               mpz_sizeinbase(e, 2), mpz_sizeinbase(m, 2));
    }
    for (size_t i = 0; i < COUNT_OF(x); i++)
        tri_int_clear(&x[i]);
    mpz_clear(r);
}

static void check_power(tri_ctx *ctx, size_t n, size_t exponent_limbs)
{
    mpz_t a, e, m;
    mpz_inits(a, e, m, NULL);
    make_modulus(m, n);
    if (test_random_below(2))
        mpz_setbit(m, 0);
    else if (test_random_below(2))
        mpz_mul_2exp(m, m, test_random_below(200));
    make_operand(a, m, test_random_below(4) == 0 ? 3 * n : n);
    make_natural(e, 1 + test_random_below(exponent_limbs), any_pattern());
    if (test_random_below(8) == 0)
        mpz_set_ui(e, test_random_below(70));
    if (test_random_below(4) == 0)
        mpz_neg(e, e);
    check_power_of(ctx, a, e, m);
    mpz_clears(a, e, m, NULL);
}

START_TEST(powers_match_gmp)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t round = 0; round < 3000; round++) {
        ck_assert_ok(tri_ctx_set_check(ctx, round % 16 == 1));
        check_power(ctx, 1 + test_random_below(round % 4 ? 8 : 40), round % 64 ? 3 : 20);
    }
    for (size_t n = 40; n < 600; n += 1 + n / 8)
        check_power(ctx, n, 1);
    check_power(ctx, 1024, 1);
    check_power(ctx, 2, 600);
    check_power(ctx, 1, 1100);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    tri_int zero = {0}, x = {0};
    tri_divisor *divisor = NULL;
    ck_assert_ok(tri_int_set_u64(NULL, &x, 7));
    ck_assert_int_eq(tri_divisor_new(NULL, &divisor, &zero), TRI_ERR_DOMAIN);
    ck_assert_ptr_null(divisor);
    ck_assert_int_eq(tri_int_pow_mod(NULL, &x, &x, &x, &zero), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_int_pow_mod(NULL, &x, &x, &zero, &zero), TRI_ERR_DOMAIN);
    const tri_int huge = {x.limbs, TRI_MAX_LIMBS / 2, 0, false};
    bool prime;
    ck_assert_int_eq(tri_divisor_new(NULL, &divisor, &huge), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_int_pow_mod(NULL, &x, &x, &x, &huge), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_int_is_probable_prime(NULL, &prime, &huge), TRI_ERR_TOO_LARGE);
    ck_assert_ok(tri_divisor_new(NULL, &divisor, &x));
    ck_assert_int_eq(tri_int_div_prepared(NULL, &x, &x, &x, divisor), TRI_ERR_ARGUMENT);
    ck_assert_uint_eq(tri_int_limbs(&x)[0], 7);
    tri_divisor_free(divisor);
    tri_divisor_free(NULL);
    tri_int_clear(&x);
}
END_TEST

void add_modular_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "modular");
    test_on_each_backend(tcase, divisors_match_gmp);
    test_on_each_backend(tcase, powers_match_gmp);
    tcase_add_test(tcase, bad_arguments_are_refused);
    tcase_add_test(test_case(suite, "threaded divisor"), threads_share_a_divisor);
}
