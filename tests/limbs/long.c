/* Long passes in pieces, against the same operations in one. */
#include "limbs/linear/long.h"
#include "limbs/small_suite.h"

#include <stdlib.h>

enum { ROOM = 8 * TRI_LONG_LIMBS };

static bool go_on(void *polls_left, const char *phase, double done)
{
    (void)phase, (void)done;
    return --*(size_t *)polls_left > 0;
}

/* How far a shift moves its limbs: not at all, within a piece, or by several. */
static size_t distance(tri_pass_kind kind)
{
    static const size_t bounds[] = {1, 3, ROOM / 2};
    return kind == TRI_PASS_LSHIFT || kind == TRI_PASS_RSHIFT ? test_random_below(bounds[test_random_below(3)]) : 0;
}

START_TEST(pieces_join_up)
{
    tri_ctx *ctx = test_threaded_context(0, (unsigned)_i);
    size_t polls_left = SIZE_MAX;
    ck_assert_ok(tri_ctx_set_progress(ctx, go_on, &polls_left));
    tri_limb *ours = test_limbs(ROOM, FILL_ZERO), *wanted = test_limbs(ROOM, FILL_ZERO);
    tri_limb *b = test_limbs(ROOM, FILL_ZERO);
    for (unsigned trial = 0; trial < 20 * (TRI_PASS_SUBMUL_1 + 1); trial++) {
        const tri_pass_kind kind = trial % (TRI_PASS_SUBMUL_1 + 1);
        const size_t apart = distance(kind), n = TRI_LONG_LIMBS + test_random_below(ROOM - TRI_LONG_LIMBS - apart);
        const size_t to = kind == TRI_PASS_LSHIFT ? apart : 0, from = apart - to;
        const tri_limb any = test_random_below(2) == 0 ? UINT64_MAX : test_random();
        const tri_limb word = kind <= TRI_PASS_RSHIFT ? any % 64 * (trial % 4 != 0) : any;
        test_fill(ours, ROOM, (test_pattern)test_random_below(FILL_COUNT));
        test_fill(b, n, (test_pattern)test_random_below(FILL_COUNT));
        tri_nat_copy(wanted, ours, ROOM);
        const bool from_b = kind >= TRI_PASS_MUL_1;
        tri_status status = TRI_OK;
        const tri_limb out = tri_pass_run(ctx, &status, kind, ours + to, from_b ? b : ours + from, b, n, word);
        expect(out == tri_pass_at_once((tri_pass){kind, wanted + to, from_b ? b : wanted + from, b, n, word}) &&
                   status == TRI_OK && tri_nat_cmp(ours, wanted, ROOM) == 0,
               "pass %d over %zu limbs, %zu apart, is wrong", kind, n, apart);
    }
    free(ours), free(wanted), free(b);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(carries_run_through_and_may_be_cancelled)
{
    tri_ctx *ctx = test_threaded_context(0, (unsigned)_i);
    tri_limb *a = test_limbs(ROOM, FILL_ONES), *r = test_limbs(ROOM, FILL_RANDOM);
    tri_status status = TRI_OK;
    ck_assert(tri_long_add_1(ctx, &status, r, a, ROOM, 1) == 1 && tri_nat_size(r, ROOM) == 0);
    ck_assert(tri_long_negate(ctx, &status, r, r, ROOM) == 0 && tri_nat_size(r, ROOM) == 0);
    ck_assert(tri_long_sub_1(ctx, &status, r, r, ROOM, 1) == 1 && tri_nat_cmp(r, a, ROOM) == 0);
    a[ROOM / 3] = 6;
    ck_assert(tri_long_add_1(ctx, &status, r, a, ROOM, 1) == 0 && r[ROOM / 3] == 7 && r[ROOM - 1] == UINT64_MAX);
    ck_assert_ok(status);

    size_t polls_left = 2;
    ck_assert_ok(tri_ctx_set_progress(ctx, go_on, &polls_left));
    tri_long_zero(ctx, &status, r, ROOM);
    if (status == TRI_OK) /* the workers had done the pass before the second poll */
        tri_long_zero(ctx, &status, r, ROOM);
    tri_long_zero(ctx, &status, a, ROOM);
    ck_assert(status == TRI_ERR_CANCELLED && a[0] == UINT64_MAX);
    free(a), free(r);
    tri_ctx_free(ctx);
}
END_TEST

void add_long_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "threaded passes");
    tcase_add_loop_test(tcase, pieces_join_up, 1, 4);
    tcase_add_loop_test(tcase, carries_run_through_and_may_be_cancelled, 1, 3);
}
