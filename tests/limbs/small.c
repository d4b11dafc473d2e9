/* Small products against GMP's, on every back end, with and without ADX. */
#include "limbs/mul/small.h"
#include "kernel/limbs.h"
#include "limbs/small_suite.h"
#include "support/support.h"

#include <fenv.h>
#include <gmp.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 3 * TRI_SMALL_LIMBS, CANARY = 0x5a };

/* Each array ends at an unreadable page, and operands are placed against it. */
static tri_limb *a_end, *b_end, *r_end, *wanted;

static tri_limb *guarded_end(size_t n)
{
    return (tri_limb *)test_guarded_new(n * sizeof(tri_limb)) + n;
}

static void map_arrays(void)
{
    a_end = guarded_end(LONGEST);
    b_end = guarded_end(LONGEST);
    r_end = guarded_end(2 * LONGEST + 1);
    wanted = test_limbs(2 * LONGEST, FILL_ZERO);
}

static void unmap_arrays(void)
{
    test_guarded_free(a_end - LONGEST, LONGEST * sizeof *a_end);
    test_guarded_free(b_end - LONGEST, LONGEST * sizeof *b_end);
    test_guarded_free(r_end - (2 * LONGEST + 1), (2 * LONGEST + 1) * sizeof *r_end);
    free(wanted);
}

typedef void multiplier(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);

static void by_public_entry(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const tri_status status = a == b ? tri_limbs_sqr(ctx, r, a, an) : tri_limbs_mul(ctx, r, a, an, b, bn);
    expect(status == TRI_OK, "%zu x %zu: %s", an, bn, tri_status_text(status));
}

static void by_small_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    tri_small_mul(ctx, r, a, an, b, bn);
}

static void compare(multiplier *multiply, tri_ctx *ctx, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const size_t rn = an + bn;
    tri_limb *r = r_end - rn;
    memset(r - 1, CANARY, (rn + 1) * sizeof *r);
    const tri_limb canary = r[-1];
    multiply(ctx, r, a, an, b, bn);
    if (an >= bn)
        mpn_mul((mp_ptr)wanted, (mp_srcptr)a, (mp_size_t)an, (mp_srcptr)b, (mp_size_t)bn);
    else
        mpn_mul((mp_ptr)wanted, (mp_srcptr)b, (mp_size_t)bn, (mp_srcptr)a, (mp_size_t)an);
    expect(memcmp(r, wanted, rn * sizeof *r) == 0 && r[-1] == canary, "%zu x %zu%s is wrong on %s, ADX %d", an, bn,
           a == b ? " (a square)" : "", tri_ctx_backend(ctx), ctx->adx);
}

/* Each pattern by itself, and by another. */
static void try_shape(multiplier *multiply, tri_ctx *ctx, size_t an, size_t bn)
{
    tri_limb *a = a_end - an, *b = b_end - bn;
    for (test_pattern pattern = 0; pattern < FILL_COUNT; pattern++) {
        test_fill(a, an, pattern);
        test_fill(b, bn, pattern == FILL_ZERO ? FILL_RANDOM : pattern);
        compare(multiply, ctx, a, an, b, bn);
        test_fill(b, bn, (test_pattern)test_random_below(FILL_COUNT));
        compare(multiply, ctx, a, an, b, bn);
        if (an == bn)
            compare(multiply, ctx, a, an, a, an);
    }
}

/* Runs `body` as the CPU is, and again as one without ADX if that has other kernels. */
static void with_and_without_adx(int backend, void (*body)(tri_ctx *ctx))
{
    tri_ctx *ctx = test_context(backend);
    const tri_limb_kernels *usual = tri_limb_kernels_of(ctx);
    body(ctx);
    ctx->adx = ctx->adx && ctx->backend != TRI_BACKEND_AVX2;
    if (tri_limb_kernels_of(ctx) != usual)
        body(ctx);
    tri_ctx_free(ctx);
}

static void try_every_pair(tri_ctx *ctx)
{
    for (size_t an = 1; an <= 64; an++) {
        for (size_t bn = 1; bn <= 64; bn++)
            try_shape(by_public_entry, ctx, an, bn);
    }
}

START_TEST(every_pair_of_lengths)
{
    with_and_without_adx(_i, try_every_pair);
}
END_TEST

/* Beside each length: the shapes at which Karatsuba's method gives way to pieces, and at which those change. */
static void try_around(multiplier *multiply, tri_ctx *ctx, size_t threshold)
{
    for (size_t bn = threshold - 1; bn <= tri_min(threshold + 1, TRI_SMALL_LIMBS); bn++) {
        const size_t longer[] = {bn, bn + 1, 3 * bn / 2, 3 * bn / 2 + 1, 2 * bn, 5 * bn / 2, 5 * bn / 2 + 1, LONGEST};
        for (size_t i = 0; i < COUNT_OF(longer); i++)
            try_shape(multiply, ctx, longer[i], bn);
    }
}

static void try_thresholds(tri_ctx *ctx)
{
    const tri_thresholds *from = tri_limb_kernels_of(ctx)->from;
    const size_t own[] = {from->general_lopsided, from->pairs, from->karatsuba, from->karatsuba_square,
                          2 * from->karatsuba};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        try_around(by_small_mul, ctx, own[i]);
    const size_t handing_over[] = {128, from->transform, from->transform_square, from->transform_lopsided};
    for (size_t i = 0; i < COUNT_OF(handing_over); i++)
        try_around(by_public_entry, ctx, handing_over[i]);
}

START_TEST(both_sides_of_each_threshold)
{
    with_and_without_adx(_i, try_thresholds);
}
END_TEST

START_TEST(longer_operands)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 65; n <= 300; n++)
        try_shape(by_small_mul, ctx, n, n);
    for (size_t an = 65; an <= 900; an++) /* across the ends of the kernels' windows */
        try_shape(by_small_mul, ctx, an, 1 + test_random_below(48));
    for (int i = 0; i < 30; i++) {
        const size_t bn = 1 + test_random_below(TRI_SMALL_LIMBS);
        try_shape(by_small_mul, ctx, bn + test_random_below(2 * bn), bn);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Digits of 2^47 and 1 make every low half a tie, all of one sign: the extreme of the low sums in doubles. */
START_TEST(extreme_low_halves)
{
    enum { N = 48, DIGIT_BYTES = 6 };
    tri_ctx *ctx = test_context(_i);
    const uint64_t half = UINT64_C(1) << 47, digits[] = {1, 3, half - 1, half, half + 1};
    for (size_t i = 0; i < COUNT_OF(digits) * COUNT_OF(digits); i++) {
        for (size_t at = 0; at < N * sizeof(tri_limb); at += DIGIT_BYTES) {
            memcpy((char *)(a_end - N) + at, &digits[i / COUNT_OF(digits)], DIGIT_BYTES);
            memcpy((char *)(b_end - N) + at, &digits[i % COUNT_OF(digits)], DIGIT_BYTES);
        }
        compare(by_small_mul, ctx, a_end - N, N, b_end - N, N);
        compare(by_small_mul, ctx, a_end - N, N, a_end - N, N);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(every_rounding_mode)
{
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    tri_ctx *ctx = test_context(_i);
    for (size_t m = 0; m < COUNT_OF(modes); m++) {
        ck_assert_int_eq(fesetround(modes[m]), 0);
        volatile double one = 1, ten = 10;
        const volatile double tenth = one / ten, negative = -one / ten;
        for (size_t n = 1; n <= 100; n++)
            try_shape(by_small_mul, ctx, n, n);
        ck_assert(one / ten == tenth && -one / ten == negative);
    }
    tri_ctx_free(ctx);
}
END_TEST

static void *try_largest(void *ctx)
{
    try_around(by_small_mul, ctx, TRI_SMALL_LIMBS + 1);
    return NULL;
}

/* The shapes that take the most scratch, on the least stack that the library allows its callers. */
START_TEST(largest_on_a_small_stack)
{
    tri_ctx *ctx = test_context(_i);
    pthread_attr_t attributes;
    pthread_t thread;
    ck_assert(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, 128 << 10) == 0);
    ck_assert(pthread_create(&thread, &attributes, try_largest, ctx) == 0 && pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
    ck_assert(tri_small_is_faster(ctx, TRI_MAX_LIMBS / 2, 1, false));
    ck_assert(!tri_small_is_faster(ctx, TRI_SMALL_LIMBS + 1, TRI_SMALL_LIMBS + 1, false));
    ck_assert(!tri_small_is_faster(ctx, TRI_SMALL_LIMBS + 1, TRI_SMALL_LIMBS + 1, true));
    tri_ctx_free(ctx);
}
END_TEST

/* The same array at two lengths is no square. */
START_TEST(an_operand_by_its_own_start)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t an = 2; an <= 400; an += 1 + an / 8) {
        test_fill(a_end - an, an, FILL_RANDOM);
        compare(by_small_mul, ctx, a_end - an, an, a_end - an, an - 1);
        compare(by_small_mul, ctx, a_end - an, an, a_end - an, an / 2);
    }
    tri_ctx_free(ctx);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("small");
    TCase *products = test_case(suite, "products");
    tcase_add_checked_fixture(products, map_arrays, unmap_arrays);
    test_on_each_backend(products, every_pair_of_lengths);
    test_on_each_backend(products, both_sides_of_each_threshold);
    test_on_each_backend(products, longer_operands);
    test_on_each_backend(products, extreme_low_halves);
    test_on_each_backend(products, every_rounding_mode);
    test_on_each_backend(products, largest_on_a_small_stack);
    test_on_each_backend(products, an_operand_by_its_own_start);
    add_argument_tests(suite);
    add_linear_tests(suite);
    add_long_tests(suite);
    return suite;
}
