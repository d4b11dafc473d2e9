/* Sums of products: every shape of sharing, sign and aliasing, in each layout of the engine. */
#include "suite.h"

#include <string.h>

enum { NUMBERS = 12 };

/* A term, by the indices of its numbers. */
typedef struct {
    size_t sum, a, b;
    bool subtract;
} indexed_term;

static void check_terms(tri_ctx *ctx, mpz_t *z, const indexed_term *indexed, size_t count)
{
    tri_int x[NUMBERS];
    mpz_t expected[NUMBERS];
    tri_term terms[TRI_MAX_TERMS];
    for (size_t i = 0; i < NUMBERS; i++) {
        tri_int_init(&x[i]);
        load(ctx, &x[i], z[i]);
        mpz_init_set(expected[i], z[i]);
    }
    for (size_t i = 0; i < count; i++)
        mpz_set_ui(expected[indexed[i].sum], 0);
    for (size_t i = 0; i < count; i++) {
        const indexed_term t = indexed[i];
        terms[i] = (tri_term){&x[t.sum], &x[t.a], &x[t.b], t.subtract};
        (t.subtract ? mpz_submul : mpz_addmul)(expected[t.sum], z[t.a], z[t.b]);
    }
    expect(tri_int_sum_products(ctx, terms, count) == TRI_OK, "%zu terms fail", count);
    for (size_t i = 0; i < NUMBERS; i++) {
        expect(same(&x[i], expected[i]), "number %zu is wrong, of %zu limbs", i, mpz_size(expected[i]));
        tri_int_clear(&x[i]);
        mpz_clear(expected[i]);
    }
}

static void check_random_terms(tri_ctx *ctx, size_t n, size_t count)
{
    mpz_t z[NUMBERS];
    const bool alike = test_random_below(2);
    for (size_t i = 0; i < NUMBERS; i++) {
        mpz_init(z[i]);
        make_integer(z[i], n);
        if (alike)
            make_natural(z[i], n - test_random_below(n / 2), any_pattern());
    }
    indexed_term terms[TRI_MAX_TERMS];
    const size_t sums = 1 + test_random_below(NUMBERS), inputs = 1 + test_random_below(NUMBERS);
    for (size_t i = 0; i < count; i++)
        terms[i] = (indexed_term){test_random_below(sums), test_random_below(inputs), test_random_below(inputs),
                                  test_random_below(2)};
    check_terms(ctx, z, terms, count);
    for (size_t i = 0; i < NUMBERS; i++)
        mpz_clear(z[i]);
}

START_TEST(random_terms)
{
    tri_ctx *ctx = test_context(_i);
    for (int round = 0; round < 60; round++) {
        ck_assert_ok(tri_ctx_set_check(ctx, round % 2 == 0));
        check_random_terms(ctx, (size_t)2 << test_random_below(10), test_random_below(TRI_MAX_TERMS + 1));
    }
    tri_ctx_free(ctx);
}

START_TEST(one_short_sum)
{
    mpz_t z[NUMBERS];
    for (size_t i = 0; i < NUMBERS; i++)
        mpz_init(z[i]);
    for (size_t round = 0; round < 3000; round++) {
        const test_pattern pattern = any_pattern();
        for (size_t i = 0; i < 3; i++) {
            make_natural(z[i], 1 + test_random_below(round % 4 == 0 ? 26 : 3), pattern);
            mpz_mul_si(z[i], z[i], test_random_below(4) == 0 ? -1 : 1);
        }
        indexed_term terms[TRI_MAX_TERMS];
        const size_t count = 1 + test_random_below(round % 8 == 0 ? TRI_MAX_TERMS : 3), sum = test_random_below(4);
        for (size_t i = 0; i < count; i++)
            terms[i] = (indexed_term){sum, test_random_below(3), test_random_below(3), test_random_below(3) == 0};
        check_terms(NULL, z, terms, count);
    }
    for (size_t i = 0; i < NUMBERS; i++)
        mpz_clear(z[i]);
}

/* Numbers of the form 2^k - 1 give the largest coefficients, and their sums are known without a product. The sums are
 * x0 x1 + x0 x1, x2 x1 - x0 x1 and x3 x3, so that they differ in sign and in length. */
static void check_ones(tri_ctx *ctx, size_t n)
{
    const uint64_t bits[] = {64 * n, 64 * n - 1, 32 * n, 24 * n};
    const indexed_term indexed[] = {
        {0, 0, 1, false}, {0, 0, 1, false}, {1, 2, 1, false}, {1, 0, 1, true}, {2, 3, 3, false}};
    tri_int x[4];
    mpz_t z[4], expected[3], product;
    mpz_inits(z[0], z[1], z[2], z[3], expected[0], expected[1], expected[2], product, NULL);
    for (size_t i = 0; i < 4; i++) {
        mpz_setbit(z[i], bits[i]);
        mpz_sub_ui(z[i], z[i], 1);
        tri_int_init(&x[i]);
        load(ctx, &x[i], z[i]);
    }
    tri_term terms[COUNT_OF(indexed)];
    for (size_t i = 0; i < COUNT_OF(indexed); i++) {
        const indexed_term t = indexed[i];
        terms[i] = (tri_term){&x[t.sum], &x[t.a], &x[t.b], t.subtract};
        mpz_mul_2exp(product, z[t.a], bits[t.b]);
        mpz_sub(product, product, z[t.a]);
        (t.subtract ? mpz_sub : mpz_add)(expected[t.sum], expected[t.sum], product);
    }
    ck_assert_ok(tri_int_sum_products(ctx, terms, COUNT_OF(terms)));
    for (size_t i = 0; i < 4; i++) {
        ck_assert(same(&x[i], i < 3 ? expected[i] : z[i]));
        tri_int_clear(&x[i]);
    }
    mpz_clears(z[0], z[1], z[2], z[3], expected[0], expected[1], expected[2], product, NULL);
}

/* The last two sizes are on either side of where coefficients of 64 bits stop being exact. */
START_TEST(largest_coefficients)
{
    tri_ctx *ctx = test_context(_i);
    const size_t sizes[] = {1023, 1024, 260570, 260620};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        check_ones(ctx, sizes[i]);
    tri_ctx_free(ctx);
}

START_TEST(threads_share_both_layouts)
{
    tri_ctx *ctx = NULL;
    ck_assert_ok(tri_ctx_new(&ctx));
    ck_assert_ok(tri_ctx_set_threads(ctx, 3));
    check_ones(ctx, 20000);
    check_ones(ctx, 70000);
    check_random_terms(ctx, 20000, 6);
    check_random_terms(ctx, 50000, 6);
    tri_ctx_free(ctx);
}

START_TEST(a_limit_takes_the_products_one_by_one)
{
    tri_ctx *ctx = NULL;
    ck_assert_ok(tri_ctx_new(&ctx));
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 1 << 20));
    check_ones(ctx, 20000);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 100000));
    check_random_terms(ctx, 5000, 8);
    tri_ctx_free(ctx);
}

typedef struct {
    tri_limb *limb;
    int carries;
} saboteur;

/* Changes an input after its transform, as a fault of the memory would, and counts the products or sums that end. */
static bool flip_a_bit(void *user, const char *phase, double done)
{
    (void)done;
    saboteur *s = user;
    if (strcmp(phase, "carry") == 0 && s->carries++ == 0 && s->limb != NULL)
        *s->limb ^= 1;
    return true;
}

START_TEST(terms_share_one_transform_back_and_are_checked)
{
    tri_ctx *ctx = test_context(_i);
    tri_int x[2] = {{0}}, r = {0};
    mpz_t z;
    mpz_init(z);
    for (size_t i = 0; i < 2; i++) {
        make_natural(z, 2000, FILL_RANDOM);
        load(ctx, &x[i], z);
    }
    const tri_term terms[] = {{&r, &x[0], &x[1], false}, {&r, &x[0], &x[0], true}};
    saboteur s = {x[1].limbs, 0};
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    ck_assert_ok(tri_ctx_set_progress(ctx, flip_a_bit, &s));
    ck_assert_int_eq(tri_int_sum_products(ctx, terms, 2), TRI_ERR_CHECK);
    ck_assert_int_eq(tri_int_sign(&r), 0);
    s = (saboteur){NULL, 0};
    ck_assert_ok(tri_int_sum_products(ctx, terms, 2));
    ck_assert_int_eq(s.carries, 1);
    tri_int_clear(&x[0]);
    tri_int_clear(&x[1]);
    tri_int_clear(&r);
    mpz_clear(z);
    tri_ctx_free(ctx);
}

START_TEST(too_many_terms_are_refused)
{
    tri_int x;
    tri_int_init(&x);
    ck_assert_ok(tri_int_set_u64(NULL, &x, 3));
    tri_term terms[TRI_MAX_TERMS + 1];
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        terms[i] = (tri_term){&x, &x, &x, false};
    uint64_t value = 0;
    ck_assert_int_eq(tri_int_sum_products(NULL, terms, TRI_MAX_TERMS + 1), TRI_ERR_ARGUMENT);
    ck_assert_ok(tri_int_sum_products(NULL, NULL, 0));
    ck_assert_ok(tri_int_sum_products(NULL, terms, TRI_MAX_TERMS));
    ck_assert_ok(tri_int_get_u64(&value, &x));
    ck_assert_uint_eq(value, 9 * (uint64_t)TRI_MAX_TERMS);
    tri_int_clear(&x);
}

void add_sum_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "sums");
    test_on_each_backend(tcase, random_terms);
    tcase_add_test(tcase, one_short_sum);
    test_on_each_backend(tcase, largest_coefficients);
    test_on_each_backend(tcase, terms_share_one_transform_back_and_are_checked);
    tcase_add_test(tcase, a_limit_takes_the_products_one_by_one);
    tcase_add_test(tcase, too_many_terms_are_refused);
    tcase_add_test(test_case(suite, "threaded sums"), threads_share_both_layouts);
}
