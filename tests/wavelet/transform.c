/* The wavelet transform against its definition, and against GSL. */
#include "wavelet/cases.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_GSL
#include <gsl/gsl_wavelet.h>
#endif

static void direct_level(double *x, size_t n, const double *h, size_t taps, size_t shift)
{
    double *out = zeros(n);
    for (size_t k = 0; k < n / 2; k++) {
        for (size_t j = 0, at = (2 * k + taps * n - shift) % n; j < taps; j++, at = at + 1 < n ? at + 1 : 0) {
            out[k] += h[j] * x[at];
            out[n / 2 + k] += (j % 2 == 0 ? 1 : -1) * h[taps - 1 - j] * x[at];
        }
    }
    memcpy(x, out, n * sizeof *x);
    free(out);
}

static void expect_definition(tri_ctx *ctx, tri_wavelet *w, size_t n, unsigned levels)
{
    const size_t taps = tri_wavelet_tap_count(w);
    for (tri_wavelet_alignment alignment = 0; alignment <= TRI_WAVELET_PYWAVELETS; alignment++) {
        double *input = random_values(n, 100), *output = memcpy(zeros(n), input, n * sizeof *input);
        for (unsigned level = 0; level < levels; level++)
            direct_level(output, n >> level, tri_wavelet_taps(w), taps, alignment == 0 ? 0 : taps / 2 - 1);
        const samples x = samples_new(F64, input, n);
        expect(tri_wavelet_set_alignment(w, alignment) == TRI_OK, "alignment");
        expect(tri_wavelet_forward(ctx, x.data, n, w, levels) == TRI_OK, "forward");
        expect_samples(x, output, 1e-11, "forward");
        expect(tri_wavelet_inverse(ctx, x.data, n, w, levels) == TRI_OK, "inverse");
        expect_samples(x, input, 1e-11, "inverse");
        samples_free(x);
        free(input);
        free(output);
    }
}

START_TEST(every_filter_follows_the_definition)
{
    tri_ctx *ctx = test_context(_i);
    for (unsigned moments = 1; moments <= TRI_DAUBECHIES_MAX_MOMENTS; moments++) {
        tri_wavelet *w = daubechies(moments);
        for (unsigned levels = 0; levels <= 11; levels++)
            expect_definition(ctx, w, (size_t)1 << levels, levels);
        tri_wavelet_free(w);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(every_length_follows_the_definition)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= 1200; n += n < 256 ? 1 : 2) {
        tri_wavelet *w = daubechies(1 + (unsigned)test_random_below(n % 3 == 0 ? TRI_DAUBECHIES_MAX_MOMENTS : 5));
        const unsigned most = tri_wavelet_max_levels(n);
        ck_assert((n >> most) % 2 == 1 && n >> most << most == n);
        expect_definition(ctx, w, n, most == 0 ? 0 : 1 + (unsigned)test_random_below(most));
        tri_wavelet_free(w);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Any product of rotations and delays of the even and odd taps is orthogonal. */
static tri_wavelet *random_filter(size_t taps)
{
    double *h = zeros(taps);
    h[0] = 1;
    for (size_t length = 2; length <= taps; length += 2) {
        const double angle = (double)test_random_below(1000);
        for (size_t j = length; j > 0; j -= 2) {
            const double even = h[j - 2], odd = j > 2 ? h[j - 3] : 0;
            h[j - 2] = cos(angle) * even - sin(angle) * odd;
            h[j - 1] = sin(angle) * even + cos(angle) * odd;
        }
    }
    tri_wavelet *w = NULL;
    ck_assert_ok(tri_wavelet_new(&w, h, taps, 1e-13));
    free(h);
    return w;
}

START_TEST(a_users_filter_of_any_length_follows_the_definition)
{
    tri_ctx *ctx = test_context(_i);
    const size_t taps[] = {2, 6, 128, 130, 256, 392}, lengths[] = {8, 104, 648, 4000};
    for (size_t i = 0; i < COUNT_OF(taps); i++) {
        tri_wavelet *w = random_filter(taps[i]);
        for (size_t j = 0; j < COUNT_OF(lengths); j++)
            expect_definition(ctx, w, lengths[j], 3);
        tri_wavelet_free(w);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(a_long_signal_keeps_its_energy_in_little_memory)
{
    const size_t n = 3 << 18;
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, n / 2 * sizeof(double) + 4096));
    tri_wavelet *w = daubechies(10);
    double *input = random_values(n, 100);
    const samples x = samples_new(F64, input, n);
    const double energy = energy_of(x);
    ck_assert_ok(tri_wavelet_forward(ctx, x.data, n, w, 18));
    ck_assert_double_eq_tol(energy_of(x) / energy, 1, 1e-13);
    ck_assert_ok(tri_wavelet_inverse(ctx, x.data, n, w, 18));
    expect_samples(x, input, 1e-12, "round trip");
    samples_free(x);
    free(input);
    tri_wavelet_free(w);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(bad_input_leaves_the_data_untouched)
{
    tri_ctx *ctx = test_context(0);
    tri_wavelet *w = daubechies(4);
    double *input = random_values(24, 100);
    const samples x = samples_new(F64, input, 24);
    test_ledger ledger = {.fail_at = 1};
    test_use_ledger(ctx, &ledger);
    ck_assert_int_eq(tri_wavelet_forward(ctx, x.data, 24, w, 3), TRI_ERR_MEMORY);
    ck_assert_int_eq(tri_wavelet_forward(ctx, x.data, 24, w, 4), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_wavelet_inverse(ctx, x.data, 23, w, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_wavelet_inverse(ctx, x.data, 24, w, 64), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_wavelet_forward(ctx, x.data, 24, NULL, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_wavelet_forward(ctx, NULL, 24, w, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_wavelet_forward(ctx, x.data, (size_t)1 << 63, w, 1), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_wavelet_set_alignment(w, (tri_wavelet_alignment)2), TRI_ERR_ARGUMENT);
    ck_assert_ok(tri_wavelet_forward(ctx, NULL, 0, w, 100));
    expect_samples(x, input, 0, "after failures");
    ck_assert_ok(tri_wavelet_forward(ctx, x.data, 24, w, 3));
    samples_free(x);
    free(input);
    tri_wavelet_free(w);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(nan_and_infinity_reach_only_their_windows)
{
    enum { N = 512 };
    tri_ctx *ctx = test_context(_i);
    tri_wavelet *w = daubechies(2);
    double x[N] = {[0] = INFINITY, [201] = NAN};
    ck_assert_ok(tri_wavelet_forward(ctx, x, N, w, 1));
    for (size_t i = 0; i < N; i++) {
        const size_t k = i % (N / 2);
        expect(k == 0 || k == N / 2 - 1 ? isinf(x[i]) : k == 99 || k == 100 ? isnan(x[i]) : x[i] == 0, "output %zu", i);
    }
    tri_wavelet_free(w);
    tri_ctx_free(ctx);
}
END_TEST

#ifdef HAVE_GSL
START_TEST(gsl_agrees)
{
    tri_ctx *ctx = test_context(_i);
    for (unsigned moments = 2; moments <= 10; moments++) {
        tri_wavelet *w = daubechies(moments);
        gsl_wavelet *theirs = gsl_wavelet_alloc(gsl_wavelet_daubechies, 2 * moments);
        for (size_t n = 2; n <= 4096; n *= 2) {
            gsl_wavelet_workspace *work = gsl_wavelet_workspace_alloc(n);
            double *values = random_values(n, 100);
            const samples x = samples_new(F64, values, n);
            ck_assert_ok(tri_wavelet_forward(ctx, x.data, n, w, tri_wavelet_max_levels(n)));
            ck_assert_int_eq(gsl_wavelet_transform_forward(theirs, values, 1, n, work), 0);
            expect_samples(x, values, 1e-11, "beside GSL");
            samples_free(x);
            free(values);
            gsl_wavelet_workspace_free(work);
        }
        gsl_wavelet_free(theirs);
        tri_wavelet_free(w);
    }
    tri_ctx_free(ctx);
}
END_TEST
#endif

void add_transform_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "transform");
    test_on_each_backend(tcase, every_filter_follows_the_definition);
    test_on_each_backend(tcase, every_length_follows_the_definition);
    test_on_each_backend(tcase, a_users_filter_of_any_length_follows_the_definition);
    test_on_each_backend(tcase, a_long_signal_keeps_its_energy_in_little_memory);
    tcase_add_test(tcase, bad_input_leaves_the_data_untouched);
    test_on_each_backend(tcase, nan_and_infinity_reach_only_their_windows);
#ifdef HAVE_GSL
    test_on_each_backend(tcase, gsl_agrees);
#endif
}
