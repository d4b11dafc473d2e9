/* The slant transform against its matrix. */
#include "walsh/cases.h"

#include <math.h>
#include <stdlib.h>

static double *kronecker_matrix(size_t n)
{
    double *matrix = zeros(n * n);
    for (size_t i = 0; i < n * n; i++)
        matrix[i] = sign_of(i / n & i % n) / sqrt((double)n);
    for (size_t m = 1; m <= n / 4; m *= 2) {
        const double size = 2 * (double)m, below = 4 * size * size - 1;
        const double a = sqrt(3 * size * size / below), b = sqrt((size * size - 1) / below);
        for (size_t j = m; j < n; j += 4 * m) {
            for (size_t i = j * n; i < (j + 1) * n; i++) {
                const double u = matrix[i], v = matrix[i + m * n];
                matrix[i] = a * u - b * v;
                matrix[i + m * n] = b * u + a * v;
            }
        }
    }
    return matrix;
}

static void expect_both_ways(tri_ctx *ctx, size_t n, tri_walsh_order order, const double *input, const double *output,
                             double magnitude)
{
    for (sample_type type = F64; type <= F32; type++) {
        const samples x = samples_new(type, input, n);
        ck_assert_ok(BY_REAL_TYPE(tri_slant, x, ctx, x.data, n, order));
        expect_samples(x, output, magnitude * rounding_of(type), "slant");
        ck_assert_ok(BY_REAL_TYPE(tri_slant_inverse, x, ctx, x.data, n, order));
        expect_samples(x, input, magnitude * rounding_of(type), "inverse slant");
        samples_free(x);
    }
}

START_TEST(both_orders_are_their_matrices)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= 256; n *= 2) {
        double *matrix = kronecker_matrix(n), *input = random_values(n, 100), *output = zeros(n), *sorted = zeros(n);
        for (size_t k = 0; k < n; k++) {
            for (size_t j = 0; j < n; j++)
                output[k] += matrix[k * n + j] * input[j];
            sorted[sign_changes(matrix + k * n, n)] = output[k];
        }
        expect_both_ways(ctx, n, TRI_WALSH_KRONECKER, input, output, 100);
        expect_both_ways(ctx, n, TRI_WALSH_SEQUENCY, input, sorted, 100);
        free(matrix);
        free(input);
        free(output);
        free(sorted);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Row 1 is n - 1, n - 3, ..., 1 - n over its norm: for n = 8, sqrt(168). */
START_TEST(a_ramp_has_two_outputs)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 2; n <= 1 << 16; n *= 2) {
        const double size = (double)n;
        double *ramp = zeros(n), *output = zeros(n);
        for (size_t j = 0; j < n; j++)
            ramp[j] = 5 + (size - 1 - 2 * (double)j);
        output[0] = 5 * sqrt(size);
        output[1] = sqrt(size * (size * size - 1) / 3);
        expect_both_ways(ctx, n, TRI_WALSH_SEQUENCY, ramp, output, output[0] + output[1]);
        free(ramp);
        free(output);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(a_long_signal_keeps_its_energy)
{
    const size_t n = 1 << 18;
    tri_ctx *ctx = test_context(_i);
    double *input = random_values(n, 100);
    const samples x = samples_new(F64, input, n);
    const double energy = energy_of(x);
    ck_assert_ok(tri_slant_f64(ctx, x.data, n, TRI_WALSH_SEQUENCY));
    ck_assert_double_eq_tol(energy_of(x) / energy, 1, 1e-13);
    ck_assert_ok(tri_slant_inverse_f64(ctx, x.data, n, TRI_WALSH_SEQUENCY));
    expect_samples(x, input, 1e-12, "round trip");
    samples_free(x);
    free(input);
    tri_ctx_free(ctx);
}
END_TEST

void add_slant_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "slant");
    test_on_each_backend(tcase, both_orders_are_their_matrices);
    test_on_each_backend(tcase, a_ramp_has_two_outputs);
    test_on_each_backend(tcase, a_long_signal_keeps_its_energy);
}
