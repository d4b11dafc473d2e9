/* The Haar transform against its basis functions. */
#include "wavelet/cases.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    tri_ctx *ctx;
    unsigned levels;
    tri_haar_order order;
    tri_haar_scale scale;
} form;

static tri_status haar(form f, samples x, bool inverse)
{
    if (x.type == I64)
        return (inverse ? tri_haar_inverse_i64 : tri_haar_i64)(f.ctx, x.data, x.n, f.levels, f.order);
    return inverse ? BY_REAL_TYPE(tri_haar_inverse, x, f.ctx, x.data, x.n, f.levels, f.order, f.scale)
                   : BY_REAL_TYPE(tri_haar, x, f.ctx, x.data, x.n, f.levels, f.order, f.scale);
}

/* Each output as its block's sum, or as the difference of its halves' sums. */
static double *direct(form f, const double *x, size_t n)
{
    double *out = zeros(n);
    for (size_t size = 1; size <= (size_t)1 << f.levels; size *= 2) {
        const double factor = f.scale == TRI_HAAR_NORMALISED ? 1 / sqrt((double)size) : 1;
        for (size_t j = 0; j < n; j += size) {
            double halves[2] = {0, 0};
            for (size_t i = 0; i < size; i++)
                halves[2 * i >= size] += x[j + i];
            if (size > 1)
                out[f.order == TRI_HAAR_IN_PLACE ? j + size / 2 : (n + j) / size] = factor * (halves[0] - halves[1]);
            if (size == (size_t)1 << f.levels)
                out[f.order == TRI_HAAR_IN_PLACE ? j : j / size] = factor * (halves[0] + halves[1]);
        }
    }
    return out;
}

static void expect_form(form f, const double *input, size_t n)
{
    const tri_haar_order other = f.order == TRI_HAAR_IN_PLACE ? TRI_HAAR_BY_LEVEL : TRI_HAAR_IN_PLACE;
    double *output = direct(f, input, n), *reordered = direct((form){f.ctx, f.levels, other, f.scale}, input, n);
    for (sample_type type = 0; type < (f.scale == TRI_HAAR_NORMALISED ? I64 : TYPE_COUNT); type++) {
        const double tolerance = f.scale == TRI_HAAR_NORMALISED ? 10 * rounding_of(type) : 0;
        const samples x = samples_new(type, input, n);
        expect(haar(f, x, false) == TRI_OK, "forward");
        expect_samples(x, output, tolerance, "forward");
        expect(BY_TYPE(tri_haar_reorder, x, f.ctx, x.data, n, f.levels, other) == TRI_OK, "reorder");
        expect_samples(x, reordered, tolerance, "reordered");
        expect(BY_TYPE(tri_haar_reorder, x, f.ctx, x.data, n, f.levels, f.order) == TRI_OK, "reorder");
        expect(haar(f, x, true) == TRI_OK, "inverse");
        expect_samples(x, input, tolerance, "inverse");
        samples_free(x);
    }
    free(output);
    free(reordered);
}

static void expect_every_form(tri_ctx *ctx, size_t n, unsigned levels)
{
    double *input = random_values(n, 10);
    for (tri_haar_order order = 0; order <= TRI_HAAR_IN_PLACE; order++) {
        for (tri_haar_scale scale = 0; scale <= TRI_HAAR_UNNORMALISED; scale++)
            expect_form((form){ctx, levels, order, scale}, input, n);
    }
    free(input);
}

START_TEST(every_form_follows_its_basis)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n <= 256; n++) {
        for (unsigned levels = n > 2; levels <= tri_wavelet_max_levels(n); levels++)
            expect_every_form(ctx, n, levels);
    }
    expect_every_form(ctx, 2050, 1);
    expect_every_form(ctx, 9 << 8, 8);
    expect_every_form(ctx, 5 << 10, 9);
    expect_every_form(ctx, 1 << 17, 17);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(in_place_needs_no_memory)
{
    const size_t n = 3 << 18;
    tri_ctx *ctx = test_context(_i);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    const form f = {ctx, 18, TRI_HAAR_IN_PLACE, TRI_HAAR_UNNORMALISED};
    double *input = random_values(n, 1000), *output = direct(f, input, n);
    const samples x = samples_new(I64, input, n);
    ck_assert_ok(haar(f, x, false));
    expect_samples(x, output, 0, "forward");
    ck_assert_ok(haar(f, x, true));
    expect_samples(x, input, 0, "inverse");
    ck_assert_uint_eq(ledger.calls, 0);
    samples_free(x);
    free(input);
    free(output);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(integers_wrap_and_invert_over_their_whole_range)
{
    tri_ctx *ctx = test_context(_i);
    int64_t wrapping[] = {INT64_MAX, 1}, largest[] = {INT64_MAX, 0, 0, 0};
    ck_assert_ok(tri_haar_i64(ctx, wrapping, 2, 1, TRI_HAAR_BY_LEVEL));
    ck_assert(wrapping[0] == INT64_MIN && wrapping[1] == INT64_MAX - 1);
    ck_assert_ok(tri_haar_i64(ctx, largest, 4, 2, TRI_HAAR_IN_PLACE));
    ck_assert_ok(tri_haar_inverse_i64(ctx, largest, 4, 2, TRI_HAAR_IN_PLACE));
    ck_assert(largest[0] == INT64_MAX && (largest[1] | largest[2] | largest[3]) == 0);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(bad_input_leaves_the_data_untouched)
{
    tri_ctx *ctx = test_context(0);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 1));
    double *input = random_values(24, 100);
    const samples x = samples_new((sample_type)_i, input, 24);
    for (int inverse = 0; inverse < 2; inverse++) {
        ck_assert_int_eq(haar((form){ctx, 3, TRI_HAAR_BY_LEVEL, 0}, x, inverse), TRI_ERR_MEMORY);
        ck_assert_int_eq(haar((form){ctx, 4, TRI_HAAR_IN_PLACE, 0}, x, inverse), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(haar((form){ctx, 3, (tri_haar_order)2, 0}, x, inverse), TRI_ERR_ARGUMENT);
    }
    ck_assert_int_eq(tri_haar_f32(ctx, x.data, 24, 1, TRI_HAAR_IN_PLACE, (tri_haar_scale)2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(BY_TYPE(tri_haar_reorder, x, ctx, x.data, 24, 4, TRI_HAAR_IN_PLACE), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(BY_TYPE(tri_haar_reorder, x, ctx, x.data, 24, 1, (tri_haar_order)2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(BY_TYPE(tri_haar_reorder, x, ctx, NULL, 24, 1, TRI_HAAR_IN_PLACE), TRI_ERR_ARGUMENT);
    ck_assert_ok(BY_TYPE(tri_haar_reorder, x, ctx, NULL, 0, 100, TRI_HAAR_IN_PLACE));
    expect_samples(x, input, 0, "after failures");
    samples_free(x);
    free(input);
    tri_ctx_free(ctx);
}
END_TEST

void add_haar_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "haar");
    test_on_each_backend(tcase, every_form_follows_its_basis);
    test_on_each_backend(tcase, in_place_needs_no_memory);
    test_on_each_backend(tcase, integers_wrap_and_invert_over_their_whole_range);
    tcase_add_loop_test(tcase, bad_input_leaves_the_data_untouched, 0, TYPE_COUNT);
}
