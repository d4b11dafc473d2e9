/* Powers, arrays, prepared operands and products modulo 2^N - 1. */
#include "suite.h"

#include <stdlib.h>

START_TEST(powers)
{
    mpz_t a, expected;
    mpz_inits(a, expected, NULL);
    tri_int x = {0};
    for (int round = 0; round < 3000; round++) {
        make_integer(a, 3);
        if (round % 2)
            mpz_set_si(a, (long)test_random_below(41) - 20);
        const uint64_t exponent = test_random_below(round % 100 == 1 ? 100000 : 70);
        tri_int_clear(&x);
        load(NULL, &x, a);
        mpz_pow_ui(expected, a, exponent);
        expect(tri_int_pow(NULL, &x, &x, exponent) == TRI_OK && same(&x, expected), "power %zu", (size_t)exponent);
    }
    for (long base = -1; base <= 1; base++) {
        mpz_set_si(a, base);
        load(NULL, &x, a);
        ck_assert(tri_int_pow(NULL, &x, &x, UINT64_MAX) == TRI_OK && same(&x, a));
    }
    tri_int_clear(&x);
    mpz_clears(a, expected, NULL);
}
END_TEST

/* Loads `count` factors of 1 to `limbs` limbs, and sets their product. */
static void make_factors(mpz_t product, tri_int *factors, size_t count, size_t limbs)
{
    mpz_t other;
    mpz_init_set_si(other, count == 1 && test_random_below(2) ? -1 : 1);
    make_natural(product, 1 + test_random_below(limbs), any_pattern());
    if (count > 1) {
        make_factors(product, factors, count / 2, limbs);
        make_factors(other, factors + count / 2, count - count / 2, limbs);
    }
    mpz_mul(product, product, other);
    if (count == 1)
        load(NULL, factors, product);
    mpz_clear(other);
}

static void check_array(tri_ctx *ctx, size_t count, size_t limbs)
{
    tri_int *factors = calloc(count, sizeof *factors);
    mpz_t expected;
    mpz_init(expected);
    make_factors(expected, factors, count, limbs);
    tri_int *r = &factors[test_random_below(count)];
    expect(tri_int_product(ctx, r, factors, count) == TRI_OK && same(r, expected), "%zu factors", count);
    tri_int_clear(&factors[test_random_below(count)]);
    expect(tri_int_product(ctx, r, factors, count) == TRI_OK && tri_int_sign(r) == 0, "a zero factor");
    mpz_set_ui(expected, 1);
    expect(tri_int_product(ctx, r, NULL, 0) == TRI_OK && same(r, expected), "no factors");
    for (size_t i = 0; i < count; i++)
        tri_int_clear(&factors[i]);
    free(factors);
    mpz_clear(expected);
}

START_TEST(arrays)
{
    tri_ctx *ctx = test_context(0);
    ck_assert_ok(tri_ctx_set_threads(ctx, (unsigned)_i));
    for (size_t count = 1; count < 70; count++) {
        check_array(ctx, count, 1);
        check_array(ctx, count, 20);
    }
    check_array(ctx, 30000, 1);
    check_array(ctx, 100, 700);
    tri_ctx_free(ctx);
}
END_TEST

/* It outlives its operand and its context, and serves any size on another back end. */
START_TEST(prepared_operand)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    tri_int x = {0};
    tri_ctx *ctx = test_context(_i);
    make_natural(b, 1500, FILL_RANDOM);
    mpz_neg(b, b);
    load(ctx, &x, b);
    tri_prepared *prepared = NULL;
    ck_assert_ok(tri_prepared_new(ctx, &prepared, &x, 64 * 2000));
    tri_ctx_free(ctx);
    ctx = test_context(_i);
    static const size_t sizes[] = {0, 1, 100, 1999, 2000, 2001, 7000};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        make_natural(a, sizes[i / 2], any_pattern());
        load(ctx, &x, a);
        mpz_mul(a, a, b);
        ck_assert(tri_int_mul_prepared(i % 2 ? ctx : NULL, &x, &x, prepared) == TRI_OK && same(&x, a));
    }
    tri_prepared_free(prepared);
    tri_ctx_free(ctx);
    tri_int_clear(&x);
    mpz_clears(a, b, NULL);
}
END_TEST

static void check_cyclic(tri_ctx *ctx, uint64_t bits, size_t limbs)
{
    mpz_t a, b, modulus;
    mpz_inits(a, b, modulus, NULL);
    mpz_setbit(modulus, bits);
    mpz_sub_ui(modulus, modulus, 1);
    make_integer(a, limbs);
    make_integer(b, limbs);
    if (test_random_below(4) == 0)
        mpz_sub_ui(a, modulus, test_random_below(2));
    tri_int x = {0}, y = {0};
    load(ctx, &x, a);
    load(ctx, &y, b);
    mpz_mul(a, a, b);
    mpz_mod(a, a, modulus);
    expect(tri_int_mul_cyclic(ctx, &x, &x, &y, bits) == TRI_OK && same(&x, a), "modulo 2^%zu - 1", (size_t)bits);
    tri_int_clear(&x);
    tri_int_clear(&y);
    mpz_clears(a, b, modulus, NULL);
}

START_TEST(cyclic_products)
{
    tri_ctx *ctx = test_context(_i);
    for (uint64_t round = 0; round < 2600; round++)
        check_cyclic(ctx, round % 260 + 1, round % 11);
    for (uint64_t least = 0, bits = 0; least < 200000; least = 2 * bits + 1) {
        ck_assert_ok(tri_int_cyclic_bits(ctx, &bits, least));
        ck_assert(bits >= least && bits <= 2 * least + 64);
        for (uint64_t round = 0; round < 6; round++)
            check_cyclic(ctx, bits + round / 5, bits / 32);
    }
    tri_ctx_free(ctx);
}
END_TEST

void add_product_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "products");
    tcase_add_test(tcase, powers);
    tcase_add_loop_test(tcase, arrays, 1, 3);
    test_on_each_backend(tcase, prepared_operand);
    test_on_each_backend(tcase, cyclic_products);
}
