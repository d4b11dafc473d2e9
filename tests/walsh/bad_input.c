/* What is refused leaves the data as they were; what is not finite passes through. */
#include "walsh/cases.h"

#include <math.h>
#include <stdlib.h>

#define ck_assert_refused(call) ck_assert_int_eq((call), TRI_ERR_ARGUMENT)

enum { N = 64 };

START_TEST(bad_lengths_and_orders_are_refused)
{
    double *values = random_values(N, 100);
    const samples x = samples_new((sample_type)_i, values, N), y = samples_new((sample_type)_i, values, N);
    const size_t lengths[] = {0, 3, 6, 24, 31, SIZE_MAX};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        const size_t n = lengths[i];
        ck_assert_refused(BY_TYPE(tri_walsh, x, NULL, x.data, n, TRI_WALSH_KRONECKER));
        ck_assert_refused(BY_TYPE(tri_walsh_inverse, x, NULL, x.data, n, TRI_WALSH_GRAY));
        ck_assert_refused(BY_TYPE(tri_permute, x, NULL, x.data, n, TRI_PERMUTE_GRAY));
        ck_assert_refused(BY_TYPE(tri_dyadic_convolve, x, NULL, x.data, y.data, y.data, n));
        ck_assert_refused(BY_TYPE(tri_dyadic_acyclic, x, NULL, x.data, y.data, y.data, n));
        ck_assert_refused(BY_REAL_TYPE(tri_slant, x, NULL, x.data, n, TRI_WALSH_SEQUENCY));
    }
    ck_assert_refused(BY_TYPE(tri_walsh, x, NULL, x.data, N, (tri_walsh_order)7));
    ck_assert_refused(BY_TYPE(tri_walsh, x, NULL, x.data, N, (tri_walsh_order)-1));
    ck_assert_refused(BY_TYPE(tri_permute_inverse, x, NULL, x.data, N, (tri_permutation)3));
    ck_assert_refused(BY_REAL_TYPE(tri_slant_inverse, x, NULL, x.data, N, TRI_WALSH_PALEY));
    ck_assert_refused(BY_TYPE(tri_walsh, x, NULL, NULL, N, TRI_WALSH_KRONECKER));
    ck_assert_refused(BY_TYPE(tri_dyadic_convolve, x, NULL, x.data, NULL, y.data, N));
    ck_assert_int_eq(BY_TYPE(tri_walsh, x, NULL, x.data, (size_t)1 << 63, TRI_WALSH_PALEY), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(BY_TYPE(tri_dyadic_convolve, x, NULL, x.data, y.data, y.data, (size_t)1 << 32), TRI_ERR_TOO_LARGE);
    expect_samples(x, values, 0, "after refusals");
    samples_free(x);
    samples_free(y);
    free(values);
}
END_TEST

START_TEST(convolutions_refuse_overlap_and_survive_a_lack_of_memory)
{
    double *values = random_values(4 * N, 100);
    const samples all = samples_new(F64, values, 4 * N);
    double *x = all.data;
    ck_assert_refused(tri_dyadic_convolve_f64(NULL, x, x + 1, x + 2 * N, N));
    ck_assert_refused(tri_dyadic_convolve_f64(NULL, x + N - 1, x + 2 * N, x, N));
    ck_assert_refused(tri_dyadic_acyclic_f64(NULL, x, x, x + 2 * N, N));
    ck_assert_refused(tri_dyadic_acyclic_f64(NULL, x, x + 2 * N, x + N, N));

    tri_ctx *ctx = test_context(0);
    test_ledger ledger = {.fail_at = 1};
    test_use_ledger(ctx, &ledger);
    ck_assert_int_eq(tri_dyadic_convolve_f64(ctx, x, x, x + N, N), TRI_ERR_MEMORY);
    expect_samples(all, values, 0, "after failures");
    ck_assert_ok(tri_dyadic_convolve_f64(ctx, x, x, x + N, N));
    tri_ctx_free(ctx);
    ck_assert_uint_eq(ledger.live_bytes, 0);
    samples_free(all);
    free(values);
}
END_TEST

START_TEST(nan_and_infinity_reach_every_output)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= 1024; n *= 4) {
        for (tri_walsh_order order = 0; order <= TRI_WALSH_GRAY; order++) {
            float with_nan[1024] = {0};
            double with_infinity[1024] = {0};
            with_nan[n / 3] = NAN;
            with_infinity[n / 3] = INFINITY;
            ck_assert_ok(tri_walsh_inverse_f32(ctx, with_nan, n, order));
            ck_assert_ok(tri_walsh_f64(ctx, with_infinity, n, order));
            for (size_t k = 0; k < n; k++)
                expect(isnan(with_nan[k]) && isinf(with_infinity[k]), "order %d, output %zu of %zu", order, k, n);
        }
    }
    tri_ctx_free(ctx);
}
END_TEST

void add_bad_input_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "bad input");
    tcase_add_loop_test(tcase, bad_lengths_and_orders_are_refused, 0, TYPE_COUNT);
    tcase_add_test(tcase, convolutions_refuse_overlap_and_survive_a_lack_of_memory);
    test_on_each_backend(tcase, nan_and_infinity_reach_every_output);
}
