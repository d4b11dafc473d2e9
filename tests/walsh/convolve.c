/* Dyadic convolutions against their sums. */
#include "walsh/cases.h"

#include <stdlib.h>
#include <string.h>

static size_t target(size_t i, size_t j, size_t n, bool acyclic)
{
    return (acyclic && i >= n / 2 ? i + n / 2 : i) ^ j;
}

static double *direct(const double *a, const double *b, size_t n, bool acyclic)
{
    double *r = zeros(2 * n);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            r[target(i, j, n, acyclic)] += a[i] * b[j];
    }
    return r;
}

START_TEST(both_forms_equal_their_sums)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= 512; n *= 2) {
        double *u = random_values(2 * n, 9), *v = random_values(n, 9);
        double *cyclic = direct(u, v, n, false), *acyclic = direct(u, v, n, true);
        for (sample_type type = 0; type < TYPE_COUNT; type++) {
            const samples a = samples_new(type, u, n), b = samples_new(type, v, n);
            const samples r = samples_new(type, u, n), long_r = samples_new(type, u, 2 * n);
            ck_assert_ok(BY_TYPE(tri_dyadic_convolve, r, ctx, r.data, a.data, b.data, n));
            ck_assert_ok(BY_TYPE(tri_dyadic_acyclic, r, ctx, long_r.data, a.data, b.data, n));
            expect_samples(r, cyclic, 0, "cyclic");
            expect_samples(long_r, acyclic, 0, "acyclic");
            expect_samples(a, u, 0, "first operand");
            expect_samples(b, v, 0, "second operand");
            const samples all[] = {a, b, r, long_r};
            for (size_t i = 0; i < COUNT_OF(all); i++)
                samples_free(all[i]);
        }
        free(u);
        free(v);
        free(cyclic);
        free(acyclic);
    }
    tri_ctx_free(ctx);
}
END_TEST

enum { LONGEST = 128 };

static void expect_exact(const int64_t *r, const int64_t *a, const int64_t *b, size_t n, bool acyclic)
{
    uint64_t sums[2 * LONGEST] = {0};
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            sums[target(i, j, n, acyclic)] += (uint64_t)a[i] * (uint64_t)b[j];
    }
    expect(memcmp(r, sums, (acyclic ? 2 * n : n) * sizeof *r) == 0, "n = %zu, a[0] = %jd", n, (intmax_t)a[0]);
}

static void expect_exact_with_any_aliasing(tri_ctx *ctx, const int64_t *a, const int64_t *b, size_t n)
{
    int64_t r[2 * LONGEST];
    ck_assert_ok(tri_dyadic_acyclic_i64(ctx, r, a, b, n));
    expect_exact(r, a, b, n, true);
    ck_assert_ok(tri_dyadic_convolve_i64(ctx, r, memcpy(r, a, n * sizeof *r), b, n));
    expect_exact(r, a, b, n, false);
    ck_assert_ok(tri_dyadic_convolve_i64(ctx, r, a, memcpy(r, b, n * sizeof *r), n));
    expect_exact(r, a, b, n, false);
    ck_assert_ok(tri_dyadic_convolve_i64(ctx, r, memcpy(r, a, n * sizeof *r), r, n));
    expect_exact(r, a, a, n, false);
}

/* Constant operands reach the bound at which the spectra's product stops fitting; random ones stay far below it. */
START_TEST(integers_of_every_size_are_exact)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= LONGEST; n *= 2) {
        for (int bits = 0; bits < 64; bits++) {
            int64_t a[LONGEST], b[LONGEST], first[LONGEST], second[LONGEST];
            for (size_t i = 0; i < n; i++) {
                a[i] = (int64_t)test_random() >> bits;
                b[i] = (int64_t)test_random() >> bits;
                first[i] = INT64_MIN >> bits;
                second[i] = -1;
            }
            expect_exact_with_any_aliasing(ctx, a, b, n);
            expect_exact_with_any_aliasing(ctx, first, second, n);
        }
    }
    tri_ctx_free(ctx);
}
END_TEST

void add_convolution_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "convolution");
    test_on_each_backend(tcase, both_forms_equal_their_sums);
    test_on_each_backend(tcase, integers_of_every_size_are_exact);
}
