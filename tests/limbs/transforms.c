/* Products by transforms: every layout, length and width, sweeps, threads and memory limits. */
#include "limbs/linear/linear.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/small.h"
#include "limbs/mul/ways/ways.h"
#include "products.h"

#include <stdlib.h>

static void check_public(tri_ctx *ctx, size_t an, size_t bn, test_pattern pattern)
{
    product_case c = product_case_new(an, bn, 0, pattern);
    ck_assert_ok(tri_limbs_mul(ctx, c.r, c.a, c.an, c.b, c.bn));
    product_case_verify(&c, "product");
    product_case_free(&c);
}

/* One convolution, whatever would be quicker. */
static void check_at_once(tri_ctx *ctx, size_t an, size_t bn, unsigned width, test_pattern pattern)
{
    product_case c = product_case_new(an, bn, 0, pattern);
    tri_product_plan plan = tri_plan_product(ctx, c.rn, width, ctx->threads);
    expect(tri_mul_at_once(ctx, &(tri_mul_task){c.r, c.a, c.b, c.an, c.bn}, &plan, c.rn) == TRI_OK, "failed");
    product_case_verify(&c, "one convolution");
    product_case_free(&c);
}

START_TEST(every_truncation_of_short_transforms)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t rn = 2; rn <= 2200; rn += rn < 140 ? 1 : 16) {
        const size_t bn = 1 + test_random_below(rn - 1);
        check_at_once(ctx, rn - bn, bn, 64, (test_pattern)test_random_below(FILL_COUNT));
        check_at_once(ctx, rn / 2, 0, 64, any_dense_pattern());
    }
    tri_ctx_free(ctx);
}

START_TEST(both_sides_of_every_length)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 128; n <= 1 << 18; n *= 2) {
        check_public(ctx, n, n, n > 1 << 16 ? FILL_RUNS : FILL_ONES);
        check_public(ctx, n + 1, n > 1 << 16 ? 0 : n, FILL_RANDOM);
        if (n < 1 << 16) {
            check_public(ctx, n - 1, 0, FILL_ONES);
            check_public(ctx, n + test_random_below(n), n + test_random_below(n), FILL_RUNS);
            check_public(ctx, n, n + 1, FILL_ONE_BIT);
        }
    }
    tri_ctx_free(ctx);
}

START_TEST(both_sides_of_the_end_of_wrapping)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t length = 512; length <= 8192; length *= 2) {
        const size_t last = length + length / (length < 2048 ? 6 : 8);
        for (size_t rn = last; rn <= last + 1; rn++) {
            for (int pattern = 0; pattern < FILL_COUNT; pattern++) {
                check_public(ctx, rn / 2, rn - rn / 2, (test_pattern)pattern);
                check_public(ctx, length, rn - length, (test_pattern)pattern);
            }
        }
    }
    tri_ctx_free(ctx);
}

START_TEST(every_width)
{
    tri_ctx *ctx = test_context(_i);
    for (unsigned width = TRI_MIN_WIDTH; width < 64; width++) {
        for (size_t n = width - 1; n <= width + 1; n++)
            check_at_once(ctx, n, 2 * n, width, FILL_ONES);
        for (int round = 0; round < 12; round++)
            check_at_once(ctx, 1 + test_random_below(1500), test_random_below(1500), width, any_dense_pattern());
        ck_assert_ok(tri_ctx_set_threads(ctx, 2 + width % 3));
        check_at_once(ctx, width % 4 != 0 ? 66000 + test_random_below(9000) : 33000, width % 4 * 700, width,
                      any_dense_pattern());
    }
    tri_ctx_free(ctx);
}

/* (B^n - 1)^2 = B^2n - 2 B^n + 1 has the largest coefficients that there are. */
static void check_square_of_ones(tri_ctx *ctx, size_t n, bool as_product)
{
    tri_limb *a = test_limbs(n + 1, FILL_ONES), *r = test_limbs(2 * n, FILL_ZERO);
    ck_assert_ok(tri_limbs_mul(ctx, r, a, n, a + as_product, n));
    for (size_t i = 0; i < 2 * n; i++)
        expect(r[i] == (i < n ? i == 0 : UINT64_MAX - (i == n)), "limb %zu of %zu ones squared", i, n);
    free(a);
    free(r);
}

static size_t longest_at(unsigned width)
{
    const size_t n = tri_most_terms(width) * width / 64;
    ck_assert_uint_eq(tri_width_for(n), width);
    ck_assert_uint_eq(tri_width_for(n + 1), width - 1);
    return n;
}

START_TEST(both_sides_of_a_change_of_width)
{
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_ctx_set_threads(ctx, 2));
    for (unsigned width = 64; width >= (_i == 0 ? 63 : 64); width--) {
        check_square_of_ones(ctx, longest_at(width), true);
        check_square_of_ones(ctx, longest_at(width) + 1, false);
    }
    if (_i == 0)
        check_square_of_ones(ctx, 4165940, true); /* past what 150 bits hold of whole limbs */
    tri_ctx_free(ctx);
}

START_TEST(lopsided_products)
{
    static const size_t shapes[][2] = {{40000, 1},    {70001, 37},    {1100000, 3}, {50000, 300},   {9000, 1025},
                                       {90000, 1500}, {200000, 7000}, {4099, 1024}, {290000, 27000}};
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        product_case c = product_case_new(shapes[i][0], shapes[i][1], 0, any_dense_pattern());
        for (unsigned threads = 1; threads <= 3; threads += 2) {
            ck_assert_ok(tri_ctx_set_threads(ctx, threads));
            ck_assert_ok(tri_limbs_mul(ctx, c.r, c.b, c.bn, c.a, c.an));
            product_case_verify(&c, "lopsided");
        }
        product_case_free(&c);
    }
    tri_ctx_free(ctx);
}

START_TEST(sweeps_with_any_last_piece)
{
    tri_ctx *ctx = test_context(_i);
    for (int round = 0; round < 40; round++) {
        const size_t length = round == 0 ? 1 << 17 : (size_t)256 << test_random_below(4);
        const size_t bn = 1 + test_random_below(length / 3), piece = length - bn;
        const size_t an = piece * (2 + test_random_below(round % 4 == 1 ? 200 : 2)) + test_random_below(3) * bn / 2;
        product_case c = product_case_new(an + test_random_below(2), bn, 0, any_dense_pattern());
        ck_assert_ok(tri_ctx_set_threads(ctx, 1 + (unsigned)test_random_below(4)));
        ck_assert_ok(tri_mul_by_sweep(ctx, &(tri_mul_task){c.r, c.a, c.b, c.an, c.bn}, length));
        product_case_verify(&c, "sweep");
        product_case_free(&c);
    }
    tri_ctx_free(ctx);
}

START_TEST(threads_share_a_product)
{
    static const unsigned counts[] = {2, 3, 64};
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 30000; n < 300000; n = 2 * n + test_random_below(n / 2)) {
        product_case c = product_case_new(n, n - test_random_below(n / 2), 0, any_dense_pattern());
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            ck_assert_ok(tri_ctx_set_threads(ctx, counts[i]));
            ck_assert_ok(tri_limbs_mul(ctx, c.r, c.a, c.an, c.b, c.bn));
            product_case_verify(&c, "threads");
        }
        product_case_free(&c);
    }
    tri_ctx_free(ctx);
}

/* Full, wrapping, square and cyclic. A limit that is just enough for one thread must still be kept. */
START_TEST(two_threads_share_a_lone_short_product)
{
    static const size_t shapes[][3] = {{9000, 8999, 0},  {16384, 0, 0},     {17000, 16500, 0},
                                       {21000, 9000, 0}, {30000, 20000, 0}, {32768, 30000, 32768}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        product_case c = product_case_new(shapes[i][0], shapes[i][1], shapes[i][2], any_dense_pattern());
        size_t alone = 0;
        for (unsigned round = 0; round < 3; round++) {
            test_ledger ledger = {0};
            tri_ctx *ctx = test_context(_i);
            test_use_ledger(ctx, &ledger);
            ck_assert_ok(tri_ctx_set_threads(ctx, 1 + round));
            ck_assert_ok(tri_ctx_set_memory_limit(ctx, round == 2 ? alone : 0));
            ck_assert_ok(shapes[i][2] != 0 ? tri_nat_mul_cyclic(ctx, c.r, c.rn, c.a, c.an, c.b, c.bn)
                                           : tri_limbs_mul(ctx, c.r, c.a, c.an, c.b, c.bn));
            product_case_verify(&c, "a pair of threads");
            ck_assert(round != 1 || c.rn < 40000 || ctx->pool != NULL);
            ck_assert(round != 2 || ledger.peak_bytes <= alone);
            alone = round == 0 ? ledger.peak_bytes : alone;
            tri_ctx_free(ctx);
        }
        product_case_free(&c);
    }
}

START_TEST(a_limit_of_the_products_size_is_enough)
{
    static const size_t shapes[][2] = {{700, 700}, {1025, 0}, {5000, 4000}, {60000, 1100}, {50000, 50}, {100000, 0}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        product_case c = product_case_new(shapes[i][0], shapes[i][1], 0, any_dense_pattern());
        for (size_t times = 1; times <= 3; times += 2) {
            test_ledger ledger = {0};
            tri_ctx *ctx = test_context(_i);
            test_use_ledger(ctx, &ledger);
            ck_assert_ok(tri_ctx_set_memory_limit(ctx, times * c.rn * sizeof *c.r));
            ck_assert_ok(tri_limbs_mul(ctx, c.r, c.a, c.an, c.b, c.bn));
            product_case_verify(&c, "under a limit");
            ck_assert_uint_le(ledger.peak_bytes, times * c.rn * sizeof *c.r);
            tri_ctx_free(ctx);
        }
        product_case_free(&c);
    }
}

START_TEST(a_hopeless_limit_is_refused)
{
    tri_ctx *ctx = test_context(0);
    product_case c = product_case_new(200000, 0, 0, FILL_RANDOM);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 5000));
    ck_assert_int_eq(tri_limbs_sqr(ctx, c.r, c.a, c.an), TRI_ERR_MEMORY);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 0));
    ck_assert_ok(tri_limbs_sqr(ctx, c.r, c.a, c.an));
    product_case_verify(&c, "after a refusal");
    product_case_free(&c);
    tri_ctx_free(ctx);
}

/* Operands past the modulus are refused as well, unless one folds to a short number. */
START_TEST(a_hopeless_cyclic_product_is_refused)
{
    enum { N = 8000 };
    tri_ctx *ctx = test_context(0);
    product_case c = product_case_new((size_t)2 * N, (size_t)2 * N + 1, 0, FILL_RANDOM);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 1000));
    ck_assert_int_eq(tri_nat_mul_wrapped(ctx, c.r, (uint64_t)64 * N, c.a, c.an, c.b, c.bn), TRI_ERR_MEMORY);
    ck_assert_int_eq(tri_nat_mul_wrapped(ctx, c.r, (uint64_t)64 * N - 5, c.a, c.an, c.b, N - 1), TRI_ERR_MEMORY);
    c.a[0] = 0;
    tri_nat_complement(c.a + N, c.a, N);
    c.a[0] = 1; /* the halves add up to B^N, which is 1 */
    ck_assert_ok(tri_nat_mul_wrapped(ctx, c.r, (uint64_t)64 * N, c.a, c.an, c.b, N));
    ck_assert_mem_eq(c.r, c.b, N * sizeof *c.r);
    product_case_free(&c);
    tri_ctx_free(ctx);
}

static size_t scratch_words(tri_product_plan plan, size_t rn)
{
    plan.conv.spare_words = rn;
    return tri_product_words(&plan, true) + tri_engine_primes_bytes(3, plan.conv.nodes) / 8;
}

static const unsigned thread_counts[] = {1, 2, 3, 4, 8, 64, 1024};

START_TEST(scratch_is_within_its_bound_at_every_large_size)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 50000; n <= TRI_MAX_LIMBS / 2; n += n / 200) {
        for (size_t i = 0; i < COUNT_OF(thread_counts); i++) {
            const tri_product_plan plan = tri_plan_product(ctx, 2 * n, tri_width_for(n), thread_counts[i]);
            const size_t words = scratch_words(plan, 2 * n),
                         most = n >= 1000000 && thread_counts[i] <= 2 && plan.width >= 58 ? 7 * n : 9 * n;
            expect(plan.conv.length <= (size_t)1 << TRI_MAX_LEVELS, "no root of unity for %zu limbs", n);
            expect(words < most, "%zu words for %zu limbs on %u threads", words, n, thread_counts[i]);
        }
    }
    tri_ctx_free(ctx);
}

/* These lie on both sides of the changes of layout, and in the ranges of wrapping. The last are sweeps of few pieces.
 */
START_TEST(a_product_allocates_under_four_and_a_half_times_its_size)
{
    static const size_t sizes[][2] = {{50000, 50000},  {55000, 55000}, {65536, 65536}, {66000, 66000},
                                      {73000, 73000},  {80000, 80000}, {96000, 96000}, {131100, 131100},
                                      {127689, 12768}, {100000, 6000}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        product_case c = product_case_new(sizes[i][0], sizes[i][1], 0, any_dense_pattern());
        for (unsigned threads = 1; threads <= 8; threads *= 8) {
            test_ledger ledger = {0};
            tri_ctx *ctx = test_context(_i);
            test_use_ledger(ctx, &ledger);
            ck_assert_ok(tri_ctx_set_threads(ctx, threads));
            ck_assert_ok(tri_limbs_mul(ctx, c.r, c.a, c.an, c.b, c.bn));
            product_case_verify(&c, "counted");
            expect(ledger.peak_bytes < 9 * c.rn * sizeof *c.r / 2, "%zu bytes for %zu limbs", (size_t)ledger.peak_bytes,
                   c.an);
            tri_ctx_free(ctx);
        }
        product_case_free(&c);
    }
}

START_TEST(long_sweeps_are_frugal_on_any_threads)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < COUNT_OF(thread_counts); i++) {
        ck_assert_ok(tri_ctx_set_threads(ctx, thread_counts[i]));
        for (size_t bn = 100; bn < 10000000; bn += bn / 10) {
            const tri_mul_task x = {.an = 1000 * bn, .bn = bn};
            const size_t length = tri_sweep_length(x.an, bn);
            expect(length != 0 && tri_sweep_fits(ctx, &x, length), "%zu limbs on %u threads", bn, thread_counts[i]);
        }
    }
    tri_ctx_free(ctx);
}

/* A sweep's last piece runs in the memory and on the tables that were acquired for a whole one. */
START_TEST(a_shortened_plan_needs_no_more)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t rn = 1000; rn <= (size_t)1 << 26; rn += rn / 3) {
        for (size_t i = 0; i < COUNT_OF(thread_counts); i++) {
            const tri_product_plan full = tri_plan_product(ctx, rn, 64, thread_counts[i]);
            for (size_t n = rn; n > 0; n -= n / 9 + 1) {
                const tri_product_plan part = tri_product_shorten(&full, n, full.conv.threads);
                expect(part.conv.nodes <= full.conv.nodes &&
                           tri_product_words(&part, false) <= tri_product_words(&full, false),
                       "%zu of %zu limbs on %u threads", n, rn, thread_counts[i]);
            }
        }
    }
    tri_ctx_free(ctx);
}

/* The context is new, so its tables are no larger than a whole piece needs. */
START_TEST(a_long_sweep_with_a_short_last_piece)
{
    enum { LENGTH = 1 << 19, SHORTER = 70000 };
    tri_ctx *ctx = test_context(_i);
    product_case c = product_case_new(LENGTH - SHORTER + 10, SHORTER, 0, FILL_RANDOM);
    ck_assert_ok(tri_mul_by_sweep(ctx, &(tri_mul_task){c.r, c.a, c.b, c.an, c.bn}, LENGTH));
    product_case_verify(&c, "sweep");
    product_case_free(&c);
    tri_ctx_free(ctx);
}

void add_transform_tests(Suite *suite)
{
    TCase *sizes = test_case(suite, "sizes"), *threads = test_case(suite, "threads");
    TCase *memory = test_case(suite, "memory");
    test_on_each_backend(sizes, every_truncation_of_short_transforms);
    test_on_each_backend(sizes, both_sides_of_every_length);
    test_on_each_backend(sizes, both_sides_of_the_end_of_wrapping);
    test_on_each_backend(sizes, every_width);
    test_on_each_backend(sizes, both_sides_of_a_change_of_width);
    test_on_each_backend(threads, lopsided_products);
    test_on_each_backend(threads, sweeps_with_any_last_piece);
    test_on_each_backend(threads, threads_share_a_product);
    test_on_each_backend(threads, two_threads_share_a_lone_short_product);
    test_on_each_backend(memory, a_limit_of_the_products_size_is_enough);
    test_on_each_backend(memory, scratch_is_within_its_bound_at_every_large_size);
    test_on_each_backend(memory, a_product_allocates_under_four_and_a_half_times_its_size);
    test_on_each_backend(memory, long_sweeps_are_frugal_on_any_threads);
    test_on_each_backend(memory, a_shortened_plan_needs_no_more);
    test_on_each_backend(sizes, a_long_sweep_with_a_short_last_piece);
    tcase_add_test(memory, a_hopeless_limit_is_refused);
    tcase_add_test(memory, a_hopeless_cyclic_product_is_refused);
}
