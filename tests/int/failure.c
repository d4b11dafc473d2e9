/* Failed allocation, cancellation and limits: the right status, outputs as they were, and nothing leaked. */
#include "suite.h"

typedef struct {
    tri_ctx *ctx;
    test_ledger ledger;
    size_t polls, cancel_at;
    tri_int x, y, a, b;
    mpz_t old, first, second;
} trial;

static bool go_on(void *user, const char *phase, double done)
{
    trial *t = user;
    expect(phase != NULL && done >= 0 && done <= 1, "a bad report of progress");
    return ++t->polls != t->cancel_at;
}

static void begin(trial *t, operation op, size_t an, size_t bn)
{
    *t = (trial){.ctx = test_context(0)};
    test_use_ledger(t->ctx, &t->ledger);
    ck_assert_ok(tri_ctx_set_progress(t->ctx, go_on, t));
    mpz_t a, b;
    mpz_inits(a, b, t->old, t->first, t->second, NULL);
    make_natural(a, an, FILL_RANDOM);
    make_natural(b, bn, FILL_RANDOM);
    mpz_limbs_modify(b, 1)[0] = 5;
    mpz_neg(b, b);
    mpz_set_si(t->old, -77);
    load(NULL, &t->a, a);
    load(NULL, &t->b, b);
    ck_assert(run_theirs(op, t->first, t->second, a, b));
    mpz_clears(a, b, NULL);
}

static void end(trial *t)
{
    tri_ctx_free(t->ctx);
    tri_int_clear(&t->a);
    tri_int_clear(&t->b);
    mpz_clears(t->old, t->first, t->second, NULL);
}

/* Runs the operation, which either succeeds or fails with `failure`. */
static tri_status attempt(trial *t, operation op, tri_status failure)
{
    load(NULL, &t->x, t->old);
    load(NULL, &t->y, t->old);
    t->polls = 0;
    t->ledger.calls = 0;
    const tri_status status = run_ours(op, t->ctx, &t->x, &t->y, &t->a, &t->b);
    expect(status == TRI_OK || status == failure, "operation %d gave status %d", op, status);
    expect(same(&t->x, status == TRI_OK ? t->first : t->old), "operation %d: first output", op);
    expect(same(&t->y, status == TRI_OK && op >= OP_DIV_TRUNC ? t->second : t->old), "operation %d: second", op);
    tri_int_clear(&t->x);
    tri_int_clear(&t->y);
    tri_ctx_trim(t->ctx);
    expect(t->ledger.live_bytes == 0, "operation %d leaks", op);
    return status;
}

START_TEST(each_allocation_fails)
{
    trial t;
    begin(&t, (operation)_i, 2500, 1100);
    ck_assert_ok(attempt(&t, (operation)_i, TRI_OK));
    ck_assert_uint_gt(t.ledger.calls, 0);
    for (t.ledger.fail_at = t.ledger.calls; t.ledger.fail_at > 0; t.ledger.fail_at--)
        attempt(&t, (operation)_i, TRI_ERR_MEMORY);
    ck_assert_ok(attempt(&t, (operation)_i, TRI_OK));
    end(&t);
}
END_TEST

static const struct {
    operation op;
    size_t an, bn;
} long_work[] = {{OP_DIV_FLOOR, 40000, 20000}, {OP_DIV_TRUNC, 40000, 300}, {OP_DIV_TRUNC, 80000, 3},
                 {OP_DIV_TRUNC, 80000, 1},     {OP_SQRT, 70000, 1},        {OP_TEXT, 20000, 1},
                 {OP_PRODUCT, 9000, 9000}};

START_TEST(cancelled_early_or_late)
{
    const operation op = long_work[_i].op;
    trial t;
    begin(&t, op, long_work[_i].an, long_work[_i].bn);
    ck_assert_ok(attempt(&t, op, TRI_OK));
    const size_t polls = t.polls;
    ck_assert_uint_gt(polls, 0);
    for (size_t part = 0; part <= 6; part++) {
        t.cancel_at = 1 + (polls - 1) * part / 6;
        ck_assert_int_eq(attempt(&t, op, TRI_ERR_CANCELLED), TRI_ERR_CANCELLED);
        ck_assert_uint_eq(t.polls, t.cancel_at);
    }
    end(&t);
}
END_TEST

START_TEST(under_a_memory_limit)
{
    const operation op = long_work[_i].op;
    trial t;
    begin(&t, op, 6000, 2500);
    const size_t result_bytes = 8 * (3 * 6000 + 2 * 2500);
    tri_status status = TRI_ERR_MEMORY;
    for (size_t limit = 1000; limit < 2000000; limit *= 3) {
        ck_assert_ok(tri_ctx_set_memory_limit(t.ctx, limit));
        t.ledger.peak_bytes = 0;
        status = attempt(&t, op, TRI_ERR_MEMORY);
        ck_assert_uint_le(t.ledger.peak_bytes, limit + result_bytes + 1000);
    }
    ck_assert_ok(status);
    end(&t);
}
END_TEST

START_TEST(past_the_limit_nothing_is_read_or_allocated)
{
    const uint64_t most_bits = 64 * (uint64_t)TRI_MAX_LIMBS;
    trial t;
    begin(&t, OP_SET, 1, 1);
    load(NULL, &t.x, t.old);
    ck_assert_ok(tri_int_set_u64(NULL, &t.a, 2));
    ck_assert_ok(tri_int_set_u64(NULL, &t.b, 3));
    char *unreadable = (char *)test_guarded_new(8) + 8;
    tri_limb *limbs = (tri_limb *)(void *)unreadable;
    const tri_int half = {limbs, TRI_MAX_LIMBS / 2 + 1, 0, false};
    tri_prepared *prepared = NULL;
    uint64_t bits = 0;
    const tri_status statuses[] = {
        tri_int_pow(t.ctx, &t.x, &t.a, 7625597484987), /* 2^(3^27) */
        tri_int_pow(t.ctx, &t.x, &t.b, most_bits / 3 * 2),
        tri_int_pow(t.ctx, &t.x, &t.x, UINT64_MAX),
        tri_int_shift_left(t.ctx, &t.x, &t.a, most_bits - 1),
        tri_int_shift_left(t.ctx, &t.x, &t.a, UINT64_MAX),
        tri_int_mul(t.ctx, &t.x, &half, &half),
        tri_int_sqr(t.ctx, &t.x, &half),
        tri_int_mul_cyclic(t.ctx, &t.x, &t.a, &t.b, most_bits + 1),
        tri_int_cyclic_bits(t.ctx, &bits, most_bits + 1),
        tri_prepared_new(t.ctx, &prepared, &t.a, UINT64_MAX),
        tri_int_set_limbs(t.ctx, &t.x, limbs, TRI_MAX_LIMBS + 1),
        tri_int_set_bytes(t.ctx, &t.x, unreadable, SIZE_MAX, TRI_BIG_ENDIAN),
        tri_int_set_text(t.ctx, &t.x, unreadable, most_bits / 3, 10),
        tri_int_set_text(t.ctx, &t.x, unreadable, SIZE_MAX, 16),
        tri_int_get_fraction_digits(t.ctx, unreadable, SIZE_MAX, &t.a, 5, 10),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        ck_assert_msg(statuses[i] == TRI_ERR_TOO_LARGE, "call %zu", i);
    ck_assert_int_eq(tri_int_mul_cyclic(t.ctx, &t.x, &t.a, &t.b, 0), TRI_ERR_DOMAIN);
    ck_assert(t.ledger.calls == 0 && same(&t.x, t.old));
    t.ledger.fail_at = 1;
    ck_assert_int_eq(tri_int_shift_left(t.ctx, &t.x, &t.a, most_bits - 2), TRI_ERR_MEMORY);
    ck_assert_ok(tri_int_shift_right(t.ctx, &t.x, &t.a, UINT64_MAX));
    ck_assert(tri_int_shift_left(t.ctx, &t.x, &t.x, UINT64_MAX) == TRI_OK && tri_int_sign(&t.x) == 0);
    test_guarded_free(unreadable - 8, 8);
    tri_int_clear(&t.x);
    end(&t);
}
END_TEST

void add_failure_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "failure");
    tcase_add_loop_test(tcase, each_allocation_fails, 0, OP_COUNT);
    tcase_add_loop_test(tcase, cancelled_early_or_late, 0, COUNT_OF(long_work));
    tcase_add_loop_test(tcase, under_a_memory_limit, 0, COUNT_OF(long_work));
    tcase_add_test(tcase, past_the_limit_nothing_is_read_or_allocated);
}
