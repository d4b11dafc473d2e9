/* The inequalities of doc/exactness.md, for the primes in use. */
#include "limbs/mul/transformed.h"
#include "support/support.h"

#include <gmp.h>
#include <string.h>

START_TEST(coefficients_stay_below_the_product_of_the_primes)
{
    mpz_t primes, bound;
    mpz_init_set_ui(primes, 1);
    mpz_init(bound);
    for (int i = 0; i < 3; i++)
        mpz_mul_ui(primes, primes, tri_engine_seeds[i].p);
    for (unsigned width = TRI_MIN_WIDTH; width <= 64; width++) {
        mpz_set_ui(bound, UINT64_MAX >> (64 - width));
        mpz_mul(bound, bound, bound);
        mpz_mul_ui(bound, bound, tri_most_terms(width));
        ck_assert_int_lt(mpz_cmp(bound, primes), 0);
    }
    ck_assert_uint_eq(tri_most_terms(64), 521221);
    ck_assert_uint_eq(tri_width_for(TRI_MAX_LIMBS / 2), TRI_MIN_WIDTH);
    ck_assert_uint_le(TRI_MAX_LIMBS * 64 / TRI_MIN_WIDTH, tri_most_terms(TRI_MIN_WIDTH));
    ck_assert_uint_le(TRI_MAX_LIMBS * 64 / TRI_MIN_WIDTH, UINT64_C(1) << TRI_MAX_LEVELS);
    mpz_clears(primes, bound, NULL);
}

static tri_prime engine_prime(unsigned index)
{
    tri_ctx *ctx = test_context(0);
    const tri_prime *primes = tri_engine_primes(ctx, TRI_MAX_PRIMES, 1);
    ck_assert_ptr_nonnull(primes);
    const tri_prime prime = primes[index];
    tri_ctx_free(ctx);
    return prime;
}

START_TEST(integer_ranges)
{
    const tri_field f = engine_prime((unsigned)_i).field;
    const tri_u128 p = f.p, m = f.multiple, lane = (tri_u128)1 << 52;
    ck_assert(m % p == 0 && 8 * m <= lane && 16 * m > lane);

    /* IFMA */
    ck_assert(p + lane / 16 <= 2 * m);
    ck_assert(3 * m + p + lane / 8 + 2 * p <= lane - m);
    ck_assert(8 * (2 * m * (lane - m) / lane + 1) + 9 + p < 8 * m + lane);
    ck_assert((7 * 2 * p + p + lane / 16) * (p + lane / 16) / lane + 9 + p < lane / 2);
    ck_assert(UINT64_MAX / m < 1 << 16);
    for (uint64_t top = 0; top < 16 && strcmp(tri_backend_name(0), "avx512ifma") == 0; top++) {
        const uint64_t low = top << 48, high = low + (UINT64_C(1) << 48) - 1;
        ck_assert(low + f.to_inverse[top] < p && high + f.to_inverse[top] < 2 * m);
        const uint64_t centered = (top / 2 << 49) + f.to_center[top / 2];
        ck_assert(centered >= 3 * m && centered < 3 * m + p);
        ck_assert((int64_t)f.to_inverse[top] % (int64_t)p == 0 && (int64_t)f.to_center[top / 2] % (int64_t)p == 0);
    }

    /* Portable */
    const tri_u128 forward = 2 * p * (TRI_MAX_LEVELS + 1);
    ck_assert(4 * forward * forward < p << 64);
    ck_assert(16 * m <= UINT64_MAX);
}

/* In units of 2^49. */
static double product_bound(double p, double x)
{
    ck_assert(x < 8);
    return (0.5 + x / 16) * p;
}

START_TEST(float_ranges)
{
    const double p = (double)tri_engine_seeds[_i].p / 0x1p49, range = 1.8, reduced = p / 2 + 0x1p-49;
    ck_assert(p < 1);

    const double first = product_bound(p, range), second = product_bound(p, range + first);
    ck_assert(reduced + first + second <= range);

    ck_assert(product_bound(p, 4 * range) < p);
    ck_assert(2 * product_bound(p, 2 * range) <= range);

    const double leaf_sum = (reduced + 3 * product_bound(p, range)) * range; /* in units of 2^98 */
    ck_assert(leaf_sum < 8 && leaf_sum / p < 6);
    ck_assert((1 + 2.01 * leaf_sum / p / 16) * p <= range);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("exactness");
    TCase *tcase = test_case(suite, "inequalities");
    tcase_add_test(tcase, coefficients_stay_below_the_product_of_the_primes);
    tcase_add_loop_test(tcase, integer_ranges, 0, TRI_MAX_PRIMES);
    tcase_add_loop_test(tcase, float_ranges, 0, TRI_MAX_PRIMES);
    return suite;
}
