/* The inequalities of doc/exactness.md for a convolution's coefficients and their sum. */
#include "kernel/bounds.h"
#include "kernel/ranges.h"
#include "limbs/mul/mul.h"
#include "limbs/sums/shared.h"

#include <gmp.h>
#include <string.h>

static void init_product_of_primes(mpz_t primes)
{
    mpz_init_set_ui(primes, 1);
    for (int i = 0; i < 3; i++)
        mpz_mul_ui(primes, primes, tri_engine_seeds[i].p);
}

/* Whether every sum of so many products of two coefficients is below the product of the primes. */
static bool sum_is_exact(size_t terms, unsigned width)
{
    mpz_t primes, sum;
    init_product_of_primes(primes);
    mpz_init_set_ui(sum, UINT64_MAX >> (64 - width));
    mpz_mul(sum, sum, sum);
    mpz_mul_ui(sum, sum, terms);
    const bool exact = mpz_cmp(sum, primes) < 0;
    mpz_clears(primes, sum, NULL);
    return exact;
}

/* A wrapping product has the width of the full one. */
START_TEST(full_and_wrapping_products)
{
    for (unsigned width = TRI_MIN_WIDTH; width <= 64; width++) {
        const size_t most_limbs = tri_most_terms(width) * width / 64;
        ck_assert(sum_is_exact(tri_most_terms(width), width));
        ck_assert_uint_eq(tri_width_for(most_limbs), width);
        if (width > TRI_MIN_WIDTH)
            ck_assert_uint_eq(tri_width_for(most_limbs + 1), width - 1);
    }
    ck_assert_uint_eq(tri_most_terms(64), 521221);
    ck_assert_uint_eq(tri_width_for(TRI_MAX_LIMBS / 2), TRI_MIN_WIDTH);
    ck_assert_uint_le(TRI_MAX_LIMBS * 64 / TRI_MIN_WIDTH, tri_most_terms(TRI_MIN_WIDTH));
    ck_assert_uint_le(TRI_MAX_LIMBS * 64 / TRI_MIN_WIDTH, UINT64_C(1) << TRI_MAX_LEVELS);
}

/* Walks through every size of a cyclic convolution up to the limit. */
START_TEST(cyclic_products)
{
    tri_ctx *ctx = test_context(0);
    size_t largest = 0;
    for (;;) {
        const size_t length = tri_plan_cyclic_product(ctx, largest + 1).conv.length;
        const unsigned width = tri_plan_cyclic_product(ctx, largest + 1).width;
        if (length / 64 * width > TRI_MAX_LIMBS)
            break;
        ck_assert(sum_is_exact(length, width));
        ck_assert(width >= TRI_MIN_WIDTH && length % 64 == 0 && length <= UINT64_C(1) << TRI_MAX_LEVELS);
        ck_assert_uint_gt(length / 64 * width, largest);
        largest = length / 64 * width;
    }
    ck_assert_uint_eq(largest, TRI_MAX_LIMBS / 64 * TRI_MIN_WIDTH);
    tri_ctx_free(ctx);
}

/* A wrapping product tells a positive multiple of B^n - 1 from zero by this. */
START_TEST(a_cyclic_product_is_zero_only_if_the_product_is)
{
    enum { N = 2048 };
    static tri_limb ones[N], zeros[N], r[N];
    memset(ones, 0xff, sizeof ones);
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_nat_mul_cyclic(ctx, r, N, ones, N, ones, N / 2));
    ck_assert(memcmp(r, ones, sizeof r) == 0);
    ck_assert_ok(tri_nat_mul_cyclic(ctx, r, N, ones, N, zeros, N / 2));
    ck_assert(memcmp(r, zeros, sizeof r) == 0);
    tri_ctx_free(ctx);
}

/* The bias for so many subtracted products lifts the least coefficient to 0, keeps the greatest below the product of
 * the primes, and is cancelled by its carry. */
static void check_bias(size_t added, size_t subtracted, unsigned width)
{
    const tri_bias bias = tri_bias_for(subtracted, width);
    mpz_t primes, lift, term, x;
    init_product_of_primes(primes);
    mpz_inits(lift, term, x, NULL);
    mpz_setbit(term, 2 * (mp_bitcnt_t)width);
    mpz_set_ui(lift, bias.top);
    mpz_mul_ui(lift, lift, tri_engine_seeds[1].p);
    mpz_mul_ui(lift, lift, tri_engine_seeds[0].p);
    mpz_mul_ui(x, term, subtracted);
    ck_assert(mpz_cmp(x, lift) <= 0);
    mpz_set(x, lift);
    mpz_addmul_ui(x, term, added);
    ck_assert(mpz_cmp(x, primes) < 0);

    ck_assert(bias.low <= UINT64_MAX >> (64 - width));
    mpz_add_ui(lift, lift, bias.low);
    mpz_import(x, 2, -1, sizeof(uint64_t), 0, 0, (uint64_t[]){(uint64_t)bias.carry, (uint64_t)(bias.carry >> 64)});
    ck_assert(mpz_cmp(x, term) < 0);
    mpz_mul_ui(x, x, UINT64_MAX >> (64 - width));
    ck_assert(mpz_cmp(x, lift) == 0);
    mpz_clears(primes, lift, term, x, NULL);
}

START_TEST(sums_and_differences_of_products)
{
    for (unsigned width = TRI_MIN_WIDTH; width <= 64; width++) {
        const size_t room = tri_most_terms(width) - 1;
        check_bias(room - 1, 1, width);
        check_bias(room / 2, room - room / 2, width);
        check_bias(0, room, width);

        /* Each term may have a partial coefficient, and is counted so among the added and among the subtracted. */
        const size_t coefficients = room - 2 * (size_t)TRI_MOST_TERMS;
        ck_assert_uint_eq(tri_width_for_sum(coefficients * width / 64), width);
        ck_assert_uint_lt(tri_width_for_sum((coefficients + 1) * width / 64 + 1), width);
    }
}

/* The lower digits may take up to TRI_TOP_SLACK from the top one, or give it 2. */
START_TEST(every_width_leaves_room_for_the_top_digits_slack)
{
    mpz_t primes, most, slack;
    init_product_of_primes(primes);
    mpz_inits(most, slack, NULL);
    mpz_divexact_ui(slack, primes, tri_engine_seeds[2].p);
    mpz_mul_ui(slack, slack, TRI_TOP_SLACK + 2);
    for (unsigned width = TRI_MIN_WIDTH; width <= 64; width++) {
        mpz_set_ui(most, tri_most_terms(width));
        mpz_mul_2exp(most, most, 2 * (mp_bitcnt_t)width);
        mpz_add(most, most, slack);
        ck_assert(mpz_cmp(most, primes) < 0);
    }
    ck_assert_uint_le(mpz_sizeinbase(primes, 2) + 1 - TRI_MIN_WIDTH, 128); /* a run's carry */
    mpz_clears(primes, most, slack, NULL);
}

void add_coefficient_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "coefficients");
    tcase_add_test(tcase, full_and_wrapping_products);
    tcase_add_test(tcase, cyclic_products);
    test_on_each_backend(tcase, a_cyclic_product_is_zero_only_if_the_product_is);
    tcase_add_test(tcase, sums_and_differences_of_products);
    tcase_add_test(tcase, every_width_leaves_room_for_the_top_digits_slack);
}
