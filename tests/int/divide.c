/* Quotients and roots, on both sides of every threshold, at the values where an estimate is most in doubt. */
#include "core/touch.h"
#include "limbs/div/newton.h"

#include "limbs/mul/mul.h"
#include "suite.h"

/* With both outputs, and with each alone. */
static void check_outputs(tri_ctx *ctx, operation op, const mpz_t a, const mpz_t b)
{
    mpz_t first, second;
    mpz_inits(first, second, NULL);
    tri_int x = {0}, y = {0}, ours_a = {0}, ours_b = {0};
    load(ctx, &ours_a, a);
    load(ctx, &ours_b, b);
    expect(run_theirs(op, first, second, a, b), "no answer");
    expect(run_ours(op, ctx, &x, &y, &ours_a, &ours_b) == TRI_OK && same(&x, first) && same(&y, second),
           "operation %d on %zu and %zu limbs", op, mpz_size(a), mpz_size(b));
    tri_int_clear(&x);
    tri_int_clear(&y);
    expect(run_ours(op, ctx, &x, NULL, &ours_a, &ours_b) == TRI_OK && same(&x, first),
           "operation %d on %zu and %zu limbs, with no remainder", op, mpz_size(a), mpz_size(b));
    if (test_random_below(8) == 0 || mpz_size(a) > 300)
        expect(run_ours(op, ctx, NULL, &y, &ours_a, &ours_b) == TRI_OK && same(&y, second), "the remainder alone");
    tri_int_clear(&x);
    tri_int_clear(&y);
    tri_int_clear(&ours_a);
    tri_int_clear(&ours_b);
    mpz_clears(first, second, NULL);
}

/* Any numerator, an exact multiple, or a neighbour of one. */
static void check_division(tri_ctx *ctx, size_t qn, size_t dn)
{
    mpz_t a, d;
    mpz_inits(a, d, NULL);
    make_natural(d, dn, any_pattern());
    const uint64_t kind = test_random_below(4);
    make_natural(a, kind == 3 ? qn + dn - 1 : qn, any_pattern());
    if (kind < 3) {
        mpz_mul(a, a, d);
        mpz_add_ui(a, a, kind);
        mpz_sub_ui(a, a, 1);
    }
    const bool floored = test_random_below(4) == 0;
    if (floored)
        mpz_neg(a, a);
    check_outputs(ctx, floored ? OP_DIV_FLOOR : OP_DIV_TRUNC, a, d);
    mpz_clears(a, d, NULL);
}

/* Any number, a perfect square, or a neighbour of one. */
static void check_root(tri_ctx *ctx, size_t n)
{
    mpz_t a;
    mpz_init(a);
    const uint64_t kind = test_random_below(5);
    make_natural(a, kind >= 3 ? 2 * n + 3 - kind : n, any_pattern());
    if (kind < 3) {
        mpz_mul(a, a, a);
        mpz_add_ui(a, a, kind);
        mpz_sub_ui(a, a, 1);
    }
    check_outputs(ctx, OP_SQRT, a, a);
    mpz_clear(a);
}

START_TEST(short_operands)
{
    for (size_t round = 0; round < 30000; round++) {
        check_division(NULL, round % 7 + 1, round / 7 % 7 + 1);
        check_root(NULL, round % 6 + 1);
    }
}
END_TEST

START_TEST(around_the_thresholds)
{
    tri_ctx *ctx = test_context(_i);
    const tri_newton_thresholds from = tri_newton_from(ctx);
    const size_t edges[] = {from.divisor, from.divide, 2 * from.divide};
    for (size_t i = 0; i < 3 * COUNT_OF(edges); i++) {
        const size_t n = edges[i / 3] + i % 3 - 1;
        for (size_t other = 1; other < 5 * from.divide; other += other < from.divide + 4 ? 1 : 3) {
            check_division(ctx, other, n);
            check_division(ctx, n, other);
        }
    }
    for (size_t n = 1; n < 2 * from.root + 8; n++) {
        for (size_t round = 0; round < (n + 3 - from.root < 6 ? 40 : 2); round++)
            check_root(ctx, n);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Just under a cyclic size, just over, and where a low product completes it. */
START_TEST(around_the_cyclic_sizes)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t size = 200; size < 5000; size += size / 2) {
        size = tri_nat_cyclic_size(ctx, size);
        const size_t sizes[] = {size - 2, size - 1, size, size + 1, size + size / 8, size + size / 2};
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            check_division(ctx, sizes[i], sizes[i]);
            check_division(ctx, 1 + test_random_below(sizes[i]), sizes[i]);
            check_division(ctx, sizes[i] + test_random_below(2 * size), sizes[i]);
            check_root(ctx, sizes[i]);
        }
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(large_on_threads)
{
    tri_ctx *ctx = test_context(0);
    ck_assert_ok(tri_ctx_set_threads(ctx, 3));
    check_division(ctx, 40000, 35000);
    check_division(ctx, 70000, 3);
    check_division(ctx, 5, TRI_TOUCH_LIMBS + 1000);
    check_division(ctx, TRI_TOUCH_LIMBS + 1000, 5);
    check_root(ctx, 40000);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(remainder_by_a_word)
{
    mpz_t a;
    mpz_init(a);
    tri_int x = {0};
    for (int round = 0; round < 20000; round++) {
        make_natural(a, 1, any_pattern());
        const uint64_t d = mpz_get_ui(a);
        make_integer(a, 5);
        load(NULL, &x, a);
        uint64_t alone = 0, with_quotient = 0;
        expect(tri_int_div_u64(NULL, NULL, &alone, &x, d) == TRI_OK && alone == mpz_fdiv_q_ui(a, a, d), "remainder");
        expect(tri_int_div_u64(NULL, &x, &with_quotient, &x, d) == TRI_OK && with_quotient == alone && same(&x, a),
               "quotient");
    }
    tri_int_clear(&x);
    mpz_clear(a);
}
END_TEST

START_TEST(long_remainder_by_a_word)
{
    tri_ctx *ctx = test_threaded_context(0, 2);
    mpz_t a, d;
    mpz_inits(a, d, NULL);
    tri_int x = {0};
    for (size_t round = 0; round < 3000; round++) {
        make_natural(d, 1, any_pattern());
        make_natural(a, round < 2990 ? round / 5 + 1 : 70000 + test_random_below(70000), any_pattern());
        load(ctx, &x, a);
        uint64_t alone = 0, with_quotient = 0;
        const uint64_t word = mpz_get_ui(d), wanted = mpz_fdiv_q_ui(a, a, word);
        expect(tri_int_div_u64(ctx, NULL, &alone, &x, word) == TRI_OK && alone == wanted, "remainder");
        expect(tri_int_div_u64(ctx, &x, &with_quotient, &x, word) == TRI_OK && with_quotient == wanted && same(&x, a),
               "quotient");
    }
    tri_int_clear(&x);
    mpz_clears(a, d, NULL);
    tri_ctx_free(ctx);
}
END_TEST

/* Threads take such a quotient in blocks that are longer than the divisor. */
START_TEST(long_quotient_on_threads)
{
    tri_ctx *ctx = test_threaded_context(0, _i == 0 ? 2 : 32);
    check_division(ctx, 530000 + test_random_below(100000), (_i == 0 ? 512 : 33) + test_random_below(100));
    tri_ctx_free(ctx);
}
END_TEST

/* Threads take such a quotient in pieces of 2^15 limbs, and one thread a remainder. */
START_TEST(long_quotient_by_a_few_limbs)
{
    static const size_t sizes[] = {2, 3, 9, 31, 32, 33};
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        ck_assert_ok(tri_ctx_set_threads(ctx, i == 1 ? 1 : 8));
        check_division(ctx, ((size_t)4 << 15) + (i % 2 == 0 ? test_random_below(2) : test_random_below(40000)),
                       sizes[i]);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* The limit shortens the blocks, and leaves no room for a cyclic remainder. */
START_TEST(under_a_tight_limit)
{
    tri_ctx *ctx = test_context(0);
    for (size_t round = 0; round < 60; round++) {
        const size_t n = 300 + test_random_below(2000), qn = 1 + test_random_below(2 * n);
        ck_assert_ok(tri_ctx_set_memory_limit(ctx, (4 * n + qn + 200) * sizeof(tri_limb)));
        check_division(ctx, qn, n);
        check_root(ctx, n);
    }
    tri_ctx_free(ctx);
}
END_TEST

void add_division_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "division");
    tcase_add_test(tcase, short_operands);
    test_on_each_backend(tcase, around_the_thresholds);
    test_on_each_backend(tcase, around_the_cyclic_sizes);
    tcase_add_test(tcase, large_on_threads);
    tcase_add_test(tcase, remainder_by_a_word);
    tcase_add_test(tcase, long_remainder_by_a_word);
    tcase_add_test(tcase, under_a_tight_limit);
    tcase_add_loop_test(tcase, long_quotient_on_threads, 0, 2);
    test_on_each_backend(tcase, long_quotient_by_a_few_limbs);
}
