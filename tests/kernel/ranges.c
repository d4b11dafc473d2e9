/* The inequalities of doc/exactness.md for the transforms' ranges, with the constants that the kernels use. */
#include "kernel/ranges.h"

#include "kernel/bounds.h"
#include "kernel/ntt_rows.h"
#include "ntt/tree/primes.h"

#include <string.h>

#define U ((tri_u128)1 << TRI_FIELD_BITS)
#define LANE ((tri_u128)1 << 52)

/* The most values in the inverse range that a butterfly of odd radix adds up at once. */
enum { ODD_TERMS = TRI_MAX_RADIX / 2 + 1 };

/* After the engine's primes come the extremes among other moduli: the largest, the one whose M is least, the
 * largest whose M is 2p, and a small one. */
enum { MODULI = TRI_MAX_PRIMES + 4 };

static tri_u128 modulus(int index)
{
    const tri_u128 others[MODULI - TRI_MAX_PRIMES] = {U - 1, U / 2 + 1, U / 2 - 1, 257};
    return index < TRI_MAX_PRIMES ? tri_engine_seeds[index].p : others[index - TRI_MAX_PRIMES];
}

/* An integer back end, by the bounds that its values stay below. `word` bounds what can be reduced or multiplied. */
typedef struct {
    tri_u128 p, inverse, offset, word;
} integer_bounds;

static void check_sum(integer_bounds b, tri_u128 sum)
{
    ck_assert(sum <= b.word);
}

static void check_difference(integer_bounds b, tri_u128 minuend, tri_u128 subtrahend)
{
    ck_assert(subtrahend <= b.offset && minuend + b.offset <= b.word);
}

static void check_integer_inverse(integer_bounds b)
{
    const tri_u128 product = 2 * b.p;
    ck_assert(product <= b.inverse);

    /* Radix 4 */
    check_sum(b, 4 * b.inverse);
    check_difference(b, 2 * b.inverse, 2 * b.inverse);

    /* The tail passes: right, left, and both zero and join */
    check_difference(b, b.inverse, product);
    check_sum(b, b.inverse + product);
    check_sum(b, 2 * b.inverse);
    check_difference(b, b.inverse, b.inverse);

    /* Radix 3, 5 and 7 */
    check_sum(b, ODD_TERMS * b.inverse);

    /* Garner's steps subtract a digit of another prime, which may be the larger. */
    for (int i = 0; i < TRI_MAX_PRIMES; i++) {
        ck_assert(tri_engine_seeds[i].p < U);
        check_difference(b, product, tri_engine_seeds[i].p);
    }
}

START_TEST(ifma_passes)
{
    const tri_u128 p = modulus(_i), m = U / p * p, inverse = TRI_IFMA_INVERSE_BOUND * m, center = TRI_IFMA_CENTER * m;
    ck_assert(UINT64_MAX / m < 1 << 16);
    ck_assert(center >= m + 2 * p && center + p + LANE / 8 + 2 * p <= LANE - m);
    ck_assert(center + m + ((tri_u128)1 << 64) % m + (1 << 12) + 2 * p <= LANE - m); /* the first pass */
    ck_assert(p + LANE / 16 <= inverse);
    ck_assert(2 * (2 * p) <= LANE / 2); /* what `settle` takes */
    check_integer_inverse((integer_bounds){p, inverse, TRI_IFMA_OFFSET * m, LANE});
}

/* Montgomery's reduction of a sum of products. */
static tri_u128 ifma_leaf_result(tri_u128 p, tri_u128 sum)
{
    return sum / LANE + p + TRI_MAX_LEAF + 1;
}

START_TEST(ifma_leaves)
{
    const tri_u128 p = modulus(_i), m = U / p * p;
    const tri_u128 reduced = p + LANE / 16, either = reduced > 2 * p ? reduced : 2 * p; /* reduced or wrapped */
    const tri_u128 result = ifma_leaf_result(p, TRI_MAX_LEAF * (LANE - m) * (LANE - m));
    ck_assert(result >> 4 < LANE && result * m + ((tri_u128)16 << 56) < m << 56); /* Barrett's step leaves under 2M */

    /* A square's factors may be doubled, and its terms count as many times in all as a product's. */
    ck_assert(2 * either <= LANE && either <= LANE - m);
}

START_TEST(fields_of_the_engine)
{
    tri_ctx *ctx = test_context(0);
    const tri_prime *primes = tri_engine_primes(ctx, TRI_MAX_PRIMES, 1);
    ck_assert_ptr_nonnull(primes);
    const tri_field f = primes[_i].field;
    tri_ctx_free(ctx);
    const uint64_t p = f.p, m = f.multiple;
    ck_assert(m == U / p * p);
    for (uint64_t top = 0; top < 16 && strcmp(tri_backend_name(0), "avx512ifma") == 0; top++) {
        const uint64_t low = top << 48, high = low + (UINT64_C(1) << 48) - 1;
        ck_assert(low + f.to_inverse[top] < p && high + f.to_inverse[top] < TRI_IFMA_INVERSE_BOUND * m);
        const uint64_t centered = (top / 2 << 49) + f.to_center[top / 2];
        ck_assert(centered >= TRI_IFMA_CENTER * m && centered < TRI_IFMA_CENTER * m + p);
        ck_assert((int64_t)f.to_inverse[top] % (int64_t)p == 0 && (int64_t)f.to_center[top / 2] % (int64_t)p == 0);
    }
}

START_TEST(portable_ranges)
{
    const tri_u128 p = modulus(_i), m = U / p * p;
    const tri_u128 forward = TRI_PORTABLE_FORWARD_BOUND * p, inverse = TRI_PORTABLE_INVERSE_BOUND * m;
    ck_assert(2 * p * (TRI_MAX_LEVELS + 1) <= forward);
    ck_assert(tri_ntt_portable.leaf * forward * forward < p << 64);
    ck_assert(2 * (2 * p) <= inverse); /* a sum of two products is not reduced */
    check_integer_inverse((integer_bounds){p, inverse, TRI_PORTABLE_OFFSET * m, (tri_u128)1 << 64});
}

/* The most that a product with a twiddle can be, by the float trick. The quotient x / 2 must be one that the rounder
 * leaves between 2^52 and 2^53. */
static double product_bound(double p, double x)
{
    ck_assert(TRI_FLOAT_ROUNDER - x / 2 > 0x1p52 && TRI_FLOAT_ROUNDER + x / 2 < 0x1p53);
    return (0.5 + x * 0x1p-53) * p;
}

START_TEST(float_passes)
{
    const double p = (double)modulus(_i), forward = TRI_FLOAT_FORWARD_BOUND, range = TRI_FLOAT_INVERSE_BOUND;
    const double reduced = (p + 1) / 2, spread = product_bound(p, forward), product = product_bound(p, range);
    ck_assert(reduced + spread + product_bound(p, forward + spread) <= forward);

    /* Entry, and the first pass */
    const double entered = TRI_FLOAT_ENTERED_BOUND;
    ck_assert((0.5 + 0x1p-30) * (double)U + 0x1p32 <= entered);
    ck_assert(3 * entered <= forward && 2 * entered + product_bound(p, 2 * entered) <= forward);
    ck_assert(entered + spread + product_bound(p, entered + spread) <= forward);

    /* Radix 4 */
    ck_assert(product_bound(p, 4 * range) < p && p <= range);
    ck_assert(2 * product_bound(p, 2 * range) <= range);

    /* The tail passes: right and left, then zero and join */
    ck_assert(product_bound(p, range + product) <= range);
    ck_assert(product_bound(p, 2 * range) <= range);

    /* Radix 3, 5 and 7 */
    ck_assert(product_bound(p, ODD_TERMS * range) <= range);

    /* Garner's steps */
    ck_assert(product_bound(p, p + (double)U) < p);
}

/* The longest leaf has the largest sums. A square's factors are smaller than a product's. */
START_TEST(float_leaves)
{
    const double p = (double)modulus(_i), reduced = (p + 1) / 2, wrapped = product_bound(p, reduced);
    ck_assert(3 * product_bound(p, TRI_FLOAT_FORWARD_BOUND) <= (TRI_MAX_LEAF - 1) * wrapped); /* a leaf of four */
    const double sum = (reduced + (TRI_MAX_LEAF - 1) * wrapped) * TRI_FLOAT_FORWARD_BOUND, quotient = sum / p;
    const double errors = TRI_MAX_LEAF * 0x1p49;
    ck_assert(TRI_FLOAT_LEAF_BIAS - sum - errors >= 0x1p102 && TRI_FLOAT_LEAF_BIAS + sum + errors <= 0x1p103);
    ck_assert(TRI_FLOAT_LEAF_ROUNDER - quotient >= 0x1p52 && TRI_FLOAT_LEAF_ROUNDER + quotient <= 0x1p54);
    const double remainder = (1 + 2.01 * quotient * 0x1p-53) * p;
    ck_assert(remainder <= TRI_FLOAT_INVERSE_BOUND && remainder + errors <= 0x1p53);
}

/* The most that v0 + p0 * v1 can be, in units of p0 * p1, and the sum that makes the top digit, in units of U. */
static void check_digits(double second, double top, double most_top)
{
    ck_assert(second + 0x1p-40 < TRI_TOP_SLACK && top < most_top);
}

/* The primes are all but U, and a product's error grows with its operand. */
START_TEST(digits_of_a_product)
{
    const double u = (double)U;
    const double ifma_second = 2 + (1 + 2 * u / (double)LANE);
    check_digits(ifma_second, 1 + ifma_second + (1 + ifma_second * u / (double)LANE), (double)LANE / u);
    const double first = product_bound(1, 4 * TRI_FLOAT_INVERSE_BOUND), second = first + product_bound(1, first * u);
    check_digits(second, 1 + second + product_bound(1, second * u), 8);
    check_digits(2 + 2, 1 + 2 + 2 + 2, 0x1p64 / u);

    for (unsigned width = TRI_MIN_WIDTH; width <= 64; width++) {
        const tri_u128 place = (tri_u128)tri_engine_seeds[0].p * tri_engine_seeds[1].p;
        const double low = (double)(place % ((tri_u128)1 << width)), high = (double)(place >> width);
        const double loan = (double)((tri_u128)1 << TRI_PLACE_LOAN_BITS),
                     small = 0x1p66; /* v0, the slack and the repayment */
        ck_assert(low < 0x1p50 && high < 0x1p42);
        ck_assert(loan - second * u * u - small > 0);
        ck_assert(loan + (1 + second) * u * u + (low + high) * u + small < TRI_FLOAT_PLACE_BIAS);
    }
    const double unit = (double)((tri_u128)1 << TRI_FLOAT_SPLIT), moves = first * u + 3 * unit / 2;
    ck_assert(TRI_FLOAT_PLACE_BIAS == 0x1p52 * unit);
    ck_assert(TRI_PLACE_ROOM * unit >= moves && (TRI_PLACE_ROOM + 1) * unit + moves <= 0x1p52);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("exactness");
    TCase *tcase = test_case(suite, "ranges");
    tcase_add_loop_test(tcase, fields_of_the_engine, 0, TRI_MAX_PRIMES);
    tcase_add_loop_test(tcase, ifma_passes, 0, MODULI);
    tcase_add_loop_test(tcase, ifma_leaves, 0, MODULI);
    tcase_add_loop_test(tcase, portable_ranges, 0, MODULI);
    tcase_add_loop_test(tcase, float_passes, 0, MODULI);
    tcase_add_loop_test(tcase, float_leaves, 0, MODULI);
    tcase_add_test(tcase, digits_of_a_product);
    add_coefficient_tests(suite);
    add_small_product_tests(suite);
    add_form_tests(suite);
    return suite;
}
