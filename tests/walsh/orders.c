/* The seven orders and the three permutations, against their definitions. */
#include "walsh/cases.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ORDERS = TRI_WALSH_GRAY + 1 };

static size_t gray(size_t k)
{
    return k ^ k >> 1;
}

static size_t rev(size_t k, size_t n)
{
    size_t r = 0;
    for (; n > 1; n /= 2, k /= 2)
        r = 2 * r + k % 2;
    return r;
}

static size_t unzip_reverse(size_t k, size_t n)
{
    return 2 * k < n ? 2 * k : 2 * (n - k) - 1;
}

/* Row k of an order's matrix is `sign` times row `index` of Kronecker's. */
typedef struct {
    size_t index;
    double sign;
} row;

static row row_of(tri_walsh_order order, size_t k, size_t n)
{
    switch (order) {
    case TRI_WALSH_KRONECKER:
        return (row){k, 1};
    case TRI_WALSH_PALEY:
        return (row){rev(k, n), 1};
    case TRI_WALSH_SEQUENCY:
        return (row){rev(gray(k), n), 1};
    case TRI_WALSH_HARTLEY:
        return (row){rev(gray(unzip_reverse(k, n)), n), 1};
    case TRI_WALSH_SIGNED_SEQUENCY_1:
        return (row){rev(gray(k), n), sign_of(~k & k >> 1)};
    case TRI_WALSH_SIGNED_SEQUENCY_2:
        return (row){rev(gray(k), n), sign_of(k & k >> 1)};
    default:
        return (row){rev(gray(rev(k, n)), n), sign_of(k & k >> 1)};
    }
}

/* The values are small integers, so that every type is exact. */
static void expect_both_ways(tri_ctx *ctx, samples x, tri_walsh_order order, const double *input, const double *output)
{
    ck_assert_ok(BY_TYPE(tri_walsh, x, ctx, x.data, x.n, order));
    expect_samples(x, output, 0, "forward");
    ck_assert_ok(BY_TYPE(tri_walsh_inverse, x, ctx, x.data, x.n, order));
    expect_samples(x, input, 0, "inverse");
    samples_free(x);
}

START_TEST(each_order_is_its_matrix)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= 256; n *= 2) {
        for (tri_walsh_order order = 0; (int)order < ORDERS; order++) {
            double *input = random_values(n, 1000), *output = zeros(n);
            for (size_t k = 0; k < n; k++) {
                const row r = row_of(order, k, n);
                for (size_t j = 0; j < n; j++)
                    output[k] += r.sign * sign_of(j & r.index) * input[j];
            }
            for (sample_type type = 0; type < TYPE_COUNT; type++)
                expect_both_ways(ctx, samples_new(type, input, n), order, input, output);
            free(input);
            free(output);
        }
    }
    tri_ctx_free(ctx);
}
END_TEST

static void textbook_kronecker(double *x, size_t n)
{
    for (size_t half = 1; half < n; half *= 2) {
        for (size_t j = 0; j < n; j = (j + half + 1) & ~half) {
            const double a = x[j], b = x[j + half];
            x[j] = a + b;
            x[j + half] = a - b;
        }
    }
}

START_TEST(long_transforms_match_the_textbook)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 512; n <= 1 << 16; n *= 2) {
        double *input = random_values(n, 100), *kronecker = zeros(n), *output = zeros(n);
        textbook_kronecker(memcpy(kronecker, input, n * sizeof *input), n);
        for (tri_walsh_order order = 0; (int)order < ORDERS; order++) {
            for (size_t k = 0; k < n; k++) {
                const row r = row_of(order, k, n);
                output[k] = r.sign * kronecker[r.index];
            }
            for (sample_type type = 0; type < TYPE_COUNT; type++)
                expect_both_ways(ctx, samples_new(type, input, n), order, input, output);
        }
        free(input);
        free(kronecker);
        free(output);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(a_million_points_keep_their_energy_and_need_no_memory)
{
    const size_t n = 1 << 20;
    tri_ctx *ctx = test_context(_i);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    double *input = random_values(n, 10);
    const samples x = samples_new(F64, input, n);
    const double energy = energy_of(x);
    for (tri_walsh_order order = 0; (int)order < ORDERS; order++) {
        ck_assert_ok(tri_walsh_f64(ctx, x.data, n, order));
        ck_assert(energy_of(x) == (double)n * energy);
        ck_assert_ok(tri_walsh_inverse_f64(ctx, x.data, n, order));
        expect_samples(x, input, 0, "round trip");
    }
    ck_assert_uint_eq(ledger.calls, 0);
    samples_free(x);
    free(input);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(rows_change_sign_as_tabulated)
{
    static const size_t changes[ORDERS][16] = {
        {0, 15, 7, 8, 3, 12, 4, 11, 1, 14, 6, 9, 2, 13, 5, 10}, {0, 1, 3, 2, 7, 6, 4, 5, 15, 14, 12, 13, 8, 9, 11, 10},
        {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}, {0, 2, 4, 6, 8, 10, 12, 14, 15, 13, 11, 9, 7, 5, 3, 1},
        {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15},
        {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15},
    };
    for (tri_walsh_order order = 0; (int)order < ORDERS; order++) {
        for (size_t k = 0; k < 16; k++) {
            double basis[16] = {0};
            basis[k] = 1;
            ck_assert_ok(tri_walsh_inverse_f64(NULL, basis, 16, order));
            ck_assert_uint_eq(sign_changes(basis, 16), changes[order][k]);
        }
    }
}
END_TEST

START_TEST(a_known_sequency_transform_has_no_negative_zero)
{
    double x[] = {19, -1, 11, -9, -7, 13, -15, 5};
    const double expected[] = {16, 24, 0, 32, 0, 0, 80, 0};
    ck_assert_ok(tri_walsh_f64(NULL, x, 8, TRI_WALSH_SEQUENCY));
    for (size_t k = 0; k < 8; k++)
        ck_assert(x[k] == expected[k] && !signbit(x[k]));
}
END_TEST

START_TEST(integers_wrap_and_invert_over_their_whole_range)
{
    enum { N = 256 };
    tri_ctx *ctx = test_context(_i);
    for (tri_walsh_order order = 0; (int)order < ORDERS; order++) {
        uint64_t input[N], x[N];
        test_fill(input, N, FILL_RANDOM);
        ck_assert_ok(tri_walsh_i64(ctx, memcpy(x, input, sizeof x), N, order));
        for (size_t k = 0; k < N; k++) {
            const row r = row_of(order, k, N);
            for (size_t j = 0; j < N; j++)
                x[k] -= r.sign * sign_of(j & r.index) < 0 ? -input[j] : input[j];
            expect(x[k] == 0, "order %d, output %zu", order, k);
        }

        int64_t spike[N] = {0};
        const size_t place = test_random_below(N);
        spike[place] = INT64_MAX;
        ck_assert_ok(tri_walsh_i64(ctx, spike, N, order));
        ck_assert_ok(tri_walsh_inverse_i64(ctx, spike, N, order));
        for (size_t j = 0; j < N; j++)
            expect(spike[j] == (j == place ? INT64_MAX : 0), "order %d, value %zu", order, j);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(permutations_follow_their_definitions)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= 1 << 16; n *= 2) {
        double *indices = zeros(n), *expected = zeros(n);
        for (tri_permutation which = 0; which <= TRI_PERMUTE_UNZIP_REVERSE; which++) {
            for (size_t k = 0; k < n; k++) {
                const size_t sources[] = {rev(k, n), gray(k), unzip_reverse(k, n)};
                indices[k] = (double)k;
                expected[k] = (double)sources[which];
            }
            for (sample_type type = 0; type < TYPE_COUNT; type++) {
                const samples x = samples_new(type, indices, n);
                ck_assert_ok(BY_TYPE(tri_permute, x, ctx, x.data, n, which));
                expect_samples(x, expected, 0, "permutation");
                ck_assert_ok(BY_TYPE(tri_permute_inverse, x, ctx, x.data, n, which));
                expect_samples(x, indices, 0, "inverse permutation");
                samples_free(x);
            }
        }
        free(indices);
        free(expected);
    }
    tri_ctx_free(ctx);
}
END_TEST

void add_order_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "orders");
    test_on_each_backend(tcase, each_order_is_its_matrix);
    test_on_each_backend(tcase, long_transforms_match_the_textbook);
    test_on_each_backend(tcase, a_million_points_keep_their_energy_and_need_no_memory);
    tcase_add_test(tcase, rows_change_sign_as_tabulated);
    tcase_add_test(tcase, a_known_sequency_transform_has_no_negative_zero);
    test_on_each_backend(tcase, integers_wrap_and_invert_over_their_whole_range);
    test_on_each_backend(tcase, permutations_follow_their_definitions);
}
