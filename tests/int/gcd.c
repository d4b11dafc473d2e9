/* The gcd, its cofactors, the lcm and the inverse, on pairs that are built from their quotients. */
#include "suite.h"

typedef struct {
    tri_int a, b, g, s, t;
    mpz_t zg, zs, zt;
} numbers;

static void check_cofactors(tri_ctx *ctx, numbers *x, const mpz_t a, const mpz_t b)
{
    mpz_gcdext(x->zg, x->zs, x->zt, a, b);
    expect(tri_int_gcd_extended(ctx, &x->g, &x->s, &x->t, &x->a, &x->b) == TRI_OK && same(&x->g, x->zg) &&
               same(&x->s, x->zs) && same(&x->t, x->zt),
           "cofactors of %zu and %zu limbs", mpz_size(a), mpz_size(b));

    /* One cofactor, written over the operands. */
    const bool first = test_random_below(2);
    load(ctx, &x->g, a);
    load(ctx, &x->s, b);
    expect(tri_int_gcd_extended(ctx, &x->g, first ? &x->s : NULL, first ? NULL : &x->s, &x->g, &x->s) == TRI_OK &&
               same(&x->g, x->zg) && same(&x->s, first ? x->zs : x->zt),
           "one cofactor of %zu and %zu limbs", mpz_size(a), mpz_size(b));
}

static void check_pair(tri_ctx *ctx, const mpz_t a, const mpz_t b)
{
    numbers x = {0};
    mpz_inits(x.zg, x.zs, x.zt, NULL);
    load(ctx, &x.a, a);
    load(ctx, &x.b, b);
    check_cofactors(ctx, &x, a, b);
    expect(tri_int_gcd(ctx, &x.t, &x.a, &x.b) == TRI_OK && same(&x.t, x.zg), "gcd of %zu and %zu limbs", mpz_size(a),
           mpz_size(b));

    const bool exists = mpz_sgn(b) != 0 && mpz_cmp_ui(x.zg, 1) == 0;
    if (exists)
        mpz_mod(x.zs, x.zs, b);
    expect(tri_int_invert_mod(ctx, &x.t, &x.a, &x.b) == (exists ? TRI_OK : TRI_ERR_DOMAIN) &&
               same(&x.t, exists ? x.zs : x.zg),
           "inverse of %zu modulo %zu limbs", mpz_size(a), mpz_size(b));

    mpz_mul(x.zt, a, b);
    if (mpz_sgn(x.zg) != 0)
        mpz_divexact(x.zt, x.zt, x.zg);
    mpz_abs(x.zt, x.zt);
    expect(tri_int_lcm(ctx, &x.a, &x.a, &x.b) == TRI_OK && same(&x.a, x.zt), "lcm of %zu and %zu limbs", mpz_size(a),
           mpz_size(b));
    tri_int *all[] = {&x.a, &x.b, &x.g, &x.s, &x.t};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        tri_int_clear(all[i]);
    mpz_clears(x.zg, x.zs, x.zt, NULL);
}

static void check_with_any_signs(tri_ctx *ctx, mpz_t a, mpz_t b)
{
    if (test_random_below(2))
        mpz_swap(a, b);
    if (test_random_below(2))
        mpz_neg(a, a);
    if (test_random_below(2))
        mpz_neg(b, b);
    check_pair(ctx, a, b);
}

/* Every exception in the definition of the cofactors lies among small multiples of one number. */
START_TEST(small_multiples)
{
    static const size_t sizes[] = {0, 1, 2, 3, 45};
    mpz_t g, a, b;
    mpz_inits(g, a, b, NULL);
    for (size_t k = 0; k < COUNT_OF(sizes); k++) {
        make_natural(g, sizes[k], FILL_RANDOM);
        mpz_add_ui(g, g, 1);
        for (long i = -9; i <= 9; i++) {
            for (long j = -9; j <= 9; j++) {
                mpz_mul_si(a, g, i);
                mpz_mul_si(b, g, j);
                check_pair(NULL, a, b);
            }
        }
    }
    mpz_clears(g, a, b, NULL);
}

static void check_sizes(tri_ctx *ctx, size_t an, size_t bn, size_t common, test_pattern pattern)
{
    mpz_t g, a, b;
    mpz_inits(g, a, b, NULL);
    make_natural(a, an, pattern);
    make_natural(b, bn, pattern == FILL_RANDOM ? pattern : any_pattern());
    if (common > 0) {
        make_natural(g, common, pattern);
        mpz_mul(a, a, g);
        mpz_mul(b, b, g);
    }
    check_with_any_signs(ctx, a, b);
    mpz_clears(g, a, b, NULL);
}

START_TEST(every_short_pair_of_sizes)
{
    for (size_t an = 1; an <= 100; an++) {
        for (size_t bn = 1; bn <= an; bn += 1 + bn / 8)
            check_sizes(NULL, an, bn, test_random_below(3), any_pattern());
        for (size_t round = 0; round < 4 + 400 / an / an; round++)
            check_sizes(NULL, an, an, 0, round % 2 ? FILL_RUNS : FILL_RANDOM);
    }
}

START_TEST(long_pairs)
{
    tri_ctx *ctx = test_context(_i);
    check_sizes(ctx, 2500, 2500, 0, FILL_RANDOM);
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    check_sizes(ctx, 1500, 1500, 0, FILL_RUNS);
    tri_ctx_free(ctx);
}

/* All their quotients are 1. */
START_TEST(fibonacci_neighbours)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    for (unsigned long n = 1; n < 200000; n += 1 + n / 8) {
        mpz_fib2_ui(a, b, n);
        check_with_any_signs(NULL, a, b);
    }
    mpz_clears(a, b, NULL);
}

/* Runs Euclid's algorithm backwards from a gcd, with one quotient in `rarity` of up to `most_bits` bits. */
static void check_quotients(size_t limbs, uint64_t rarity, uint64_t most_bits)
{
    mpz_t a, b, q;
    mpz_inits(a, b, q, NULL);
    make_natural(a, 1 + test_random_below(2) * test_random_below(limbs / 2), any_pattern());
    while (mpz_size(a) < limbs) {
        const uint64_t bits = 1 + test_random_below(test_random_below(rarity) == 0 ? most_bits : 3);
        make_natural(q, bits / 64 + 1, any_pattern());
        mpz_tdiv_r_2exp(q, q, bits);
        mpz_add_ui(q, q, 1);
        mpz_addmul(b, a, q);
        mpz_swap(a, b);
    }
    check_with_any_signs(NULL, a, b);
    mpz_clears(a, b, q, NULL);
}

START_TEST(huge_quotients)
{
    for (size_t limbs = 2; limbs < 1000; limbs += 1 + limbs / 8) {
        check_quotients(limbs, 1, 70);
        check_quotients(limbs, 1, 30);
        check_quotients(limbs, 3, 20 * limbs);
        check_quotients(limbs, 20, 200);
        check_quotients(limbs, 10 * limbs, 64 * limbs);
    }
}

START_TEST(large_common_factors)
{
    for (size_t common = 1; common < 3000; common *= 3) {
        for (size_t n = 1; n < 1000; n *= 4)
            check_sizes(NULL, n, n, common, FILL_RANDOM);
    }
}

START_TEST(powers_of_two_in_either_operand)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    for (int round = 0; round < 1000; round++) {
        make_natural(a, 1 + test_random_below(5), any_pattern());
        make_natural(b, 1 + test_random_below(5), any_pattern());
        if (round % 2 == 0)
            mpz_mul(a, a, b);
        mpz_mul_2exp(a, a, test_random_below(300));
        mpz_mul_2exp(b, b, test_random_below(300));
        check_with_any_signs(NULL, a, b);
    }
    mpz_clears(a, b, NULL);
}

START_TEST(nearly_equal_pairs)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    for (size_t n = 1; n < 700; n += 1 + n / 2) {
        make_natural(a, 700, any_pattern());
        make_natural(b, n, any_pattern());
        mpz_add(b, b, a);
        check_with_any_signs(NULL, a, b);
    }
    for (unsigned long round = 0; round < 400; round++) {
        make_natural(a, 38 + round % 20, any_pattern());
        mpz_mul_ui(a, a, round % 3 == 0 ? 6 : 1);
        mpz_mul_2exp(b, a, round % 4 == 0 ? 70 : 0);
        mpz_add_ui(b, b, 1 + round % 7);
        check_with_any_signs(NULL, a, b);
    }
    mpz_clears(a, b, NULL);
}

START_TEST(lopsided_pairs)
{
    tri_ctx *ctx = NULL;
    ck_assert_ok(tri_ctx_new(&ctx));
    for (size_t limit = 0; limit <= 180000; limit += 180000) {
        ck_assert_ok(tri_ctx_set_memory_limit(ctx, limit));
        for (size_t bn = 1; bn < 500; bn *= 7)
            check_sizes(ctx, 20000, bn, bn % 2, FILL_RANDOM);
    }
    tri_ctx_free(ctx);
}

/* The limits that doc/integers.md gives, in lengths of an operand. */
START_TEST(stated_limits_are_enough)
{
    enum { LIMBS = 900 };
    tri_ctx *ctx = test_context(0);
    numbers x = {0};
    mpz_t a, b;
    mpz_inits(a, b, x.zg, x.zs, x.zt, NULL);
    do {
        make_natural(a, LIMBS, FILL_RANDOM);
        make_natural(b, LIMBS, FILL_RANDOM);
        mpz_gcdext(x.zg, x.zs, x.zt, a, b);
    } while (mpz_cmp_ui(x.zg, 1) != 0);
    load(ctx, &x.a, a);
    load(ctx, &x.b, b);
    const size_t bytes = LIMBS * sizeof(tri_limb);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 5 * bytes));
    ck_assert(tri_int_gcd(ctx, &x.g, &x.a, &x.b) == TRI_OK && same(&x.g, x.zg));
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 7 * bytes));
    ck_assert_ok(tri_int_lcm(ctx, &x.g, &x.a, &x.b));
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 9 * bytes));
    ck_assert(tri_int_gcd_extended(ctx, &x.g, &x.s, &x.t, &x.a, &x.b) == TRI_OK && same(&x.s, x.zs));
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 10 * bytes));
    ck_assert_ok(tri_int_invert_mod(ctx, &x.g, &x.a, &x.b));
    tri_int *all[] = {&x.a, &x.b, &x.g, &x.s, &x.t};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        tri_int_clear(all[i]);
    mpz_clears(a, b, x.zg, x.zs, x.zt, NULL);
    tri_ctx_free(ctx);
}

START_TEST(one_object_for_two_outputs_is_refused)
{
    tri_int x = {0}, y = {0};
    ck_assert_int_eq(tri_int_gcd_extended(NULL, &x, &x, NULL, &y, &y), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_int_gcd_extended(NULL, &x, NULL, &x, &y, &y), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_int_gcd_extended(NULL, &x, &y, &y, &y, &y), TRI_ERR_ARGUMENT);
}

void add_gcd_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "gcd");
    tcase_add_test(tcase, small_multiples);
    tcase_add_test(tcase, every_short_pair_of_sizes);
    test_on_each_backend(tcase, long_pairs);
    tcase_add_test(tcase, fibonacci_neighbours);
    tcase_add_test(tcase, huge_quotients);
    tcase_add_test(tcase, large_common_factors);
    tcase_add_test(tcase, powers_of_two_in_either_operand);
    tcase_add_test(tcase, nearly_equal_pairs);
    tcase_add_test(tcase, lopsided_pairs);
    tcase_add_test(tcase, stated_limits_are_enough);
    tcase_add_test(tcase, one_object_for_two_outputs_is_refused);
}
