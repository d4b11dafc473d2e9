/* What tri_limbs_mul and tri_limbs_sqr refuse, and the edges of what they accept. */
#include "limbs/small_suite.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

/* Slides r over both operands. Touching is allowed, sharing a limb is not, and a refusal writes nothing. */
static void slide_result(tri_ctx *ctx, size_t an, size_t bn, bool square)
{
    const size_t rn = an + bn, gap = rn + 1, a_at = gap, b_at = square ? a_at : a_at + an + gap, n = b_at + bn + gap;
    tri_limb *before = test_limbs(n, FILL_RANDOM), *x = test_limbs(n, FILL_ZERO);
    for (size_t r_at = 0; r_at + rn <= n; r_at++) {
        memcpy(x, before, n * sizeof *x);
        const bool overlaps = (r_at < a_at + an && a_at < r_at + rn) || (r_at < b_at + bn && b_at < r_at + rn);
        const tri_status status = square ? tri_limbs_sqr(ctx, x + r_at, x + a_at, an)
                                         : tri_limbs_mul(ctx, x + r_at, x + a_at, an, x + b_at, bn);
        expect(status == (overlaps ? TRI_ERR_ARGUMENT : TRI_OK), "%zu x %zu, r at %zu: %d", an, bn, r_at, status);
        if (!overlaps)
            memcpy(x + r_at, before + r_at, rn * sizeof *x);
        expect(memcmp(x, before, n * sizeof *x) == 0, "%zu x %zu, r at %zu: wrote outside r", an, bn, r_at);
    }
    free(before);
    free(x);
}

START_TEST(overlap_is_refused)
{
    static const size_t lengths[] = {1, 2, 9, 24, 25, 130};
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        slide_result(ctx, lengths[i], lengths[i], true);
        for (size_t j = 0; j < COUNT_OF(lengths); j++)
            slide_result(ctx, lengths[i], lengths[j], false);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* The operands are unreadable. */
START_TEST(sizes_past_the_limit_are_refused)
{
    static const size_t shapes[][2] = {{TRI_MAX_LIMBS, 1}, {1, TRI_MAX_LIMBS},    {TRI_MAX_LIMBS + 1, 0}, {SIZE_MAX, 2},
                                       {2, SIZE_MAX},      {SIZE_MAX / 8 + 2, 1}, {SIZE_MAX, SIZE_MAX}};
    tri_ctx *ctx = test_context(0);
    tri_limb *nothing = test_guarded_new(0), r[4];
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        ck_assert_int_eq(tri_limbs_mul(ctx, r, nothing, shapes[i][0], nothing, shapes[i][1]), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_limbs_sqr(ctx, r, nothing, TRI_MAX_LIMBS / 2 + 1), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_limbs_sqr(ctx, r, nothing, SIZE_MAX / 2 + 2), TRI_ERR_TOO_LARGE);
    test_guarded_free(nothing, 0);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(null_stands_only_for_an_empty_array)
{
    tri_ctx *ctx = test_context(0);
    const tri_limb a[] = {3, 4};
    tri_limb r[4] = {7, 7, 7, 7};
    ck_assert_int_eq(tri_limbs_mul(ctx, NULL, a, 2, a, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_limbs_mul(ctx, NULL, a, 2, NULL, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_limbs_mul(ctx, r, NULL, 2, a, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_limbs_mul(ctx, r, a, 2, NULL, 1), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_limbs_sqr(ctx, NULL, a, 2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_limbs_sqr(ctx, r, NULL, 2), TRI_ERR_ARGUMENT);

    ck_assert_ok(tri_limbs_mul(ctx, NULL, NULL, 0, NULL, 0));
    ck_assert_ok(tri_limbs_sqr(ctx, NULL, NULL, 0));
    ck_assert_ok(tri_limbs_mul(ctx, r, NULL, 0, a, 1));
    ck_assert(r[0] == 0 && r[1] == 7);
    ck_assert_ok(tri_limbs_mul(ctx, r, a, 2, r + 1, 0));
    ck_assert(r[0] == 0 && r[1] == 0 && r[2] == 7);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(default_and_checking_contexts_multiply)
{
    enum { LONGEST = 40 };
    tri_ctx *checking = test_context(0);
    ck_assert_ok(tri_ctx_set_check(checking, true));
    tri_ctx *const contexts[] = {NULL, checking};
    tri_limb a[LONGEST], r[2 * LONGEST], wanted[2 * LONGEST];
    for (size_t n = 1; n <= LONGEST; n++) {
        test_fill(a, n, FILL_RANDOM);
        mpn_sqr((mp_ptr)wanted, (mp_srcptr)a, (mp_size_t)n);
        for (size_t i = 0; i < 2 * COUNT_OF(contexts); i++) {
            memset(r, 0, sizeof r);
            ck_assert_ok(i % 2 ? tri_limbs_sqr(contexts[i / 2], r, a, n)
                               : tri_limbs_mul(contexts[i / 2], r, a, n, a, n));
            ck_assert_mem_eq(r, wanted, 2 * n * sizeof *r);
        }
    }
    tri_ctx_free(checking);
}
END_TEST

void add_argument_tests(Suite *suite)
{
    TCase *arguments = test_case(suite, "arguments");
    test_on_each_backend(arguments, overlap_is_refused);
    tcase_add_test(arguments, sizes_past_the_limit_are_refused);
    tcase_add_test(arguments, null_stands_only_for_an_empty_array);
    tcase_add_test(arguments, default_and_checking_contexts_multiply);
}
