/* One rank fails, and all must return its status. */
#include "mpi/trial.h"

static trial opened(trial t, unsigned ranks)
{
    t.variety = (unsigned)test_random_below(60);
    t.victim = (unsigned)test_random_below(ranks);
    trial_open(&t);
    return t;
}

/* Strikes later and later, until the product has ended first. */
static void sweep(trial *t, tri_status expected, size_t stride)
{
    tri_status status = expected;
    size_t failures = 0;
    for (t->fault_at = 1; status != TRI_OK; t->fault_at += 1 + test_random_below(stride)) {
        status = trial_run(t);
        expect(status == expected || status == TRI_OK, "fault %d at %zu gave %d", t->fault, t->fault_at, status);
        failures += status != TRI_OK;
    }
    ck_assert_uint_gt(failures, 0);
    trial_close(t);
}

START_TEST(out_of_memory)
{
    trial t = opened((trial){5000, 4000, .fault = FAULT_ALLOCATION}, group_join(_i));
    sweep(&t, TRI_ERR_MEMORY, 1);
}

START_TEST(cancelled)
{
    const unsigned ranks = group_join(_i);
    trial t = opened((trial){5000, 4000, .check = true, .fault = FAULT_CANCEL}, ranks);
    sweep(&t, TRI_ERR_CANCELLED, group_is_quick ? ranks * ranks / 2 + 1 : 40 * ranks);
}

START_TEST(bad_arguments)
{
    const unsigned ranks = group_join(_i);
    trial t = opened((trial){.an = 40, .bn = 30}, ranks);
    for (t.fault = ranks > 1 ? FAULT_LENGTH : FAULT_TOO_LARGE; t.fault <= FAULT_NULL; t.fault++)
        ck_assert_int_eq(trial_run(&t),
                         t.fault == FAULT_TOO_LARGE && ranks == 1 ? TRI_ERR_TOO_LARGE : TRI_ERR_ARGUMENT);
    trial_close(&t);
}

/* A flipped bit may lie in padding, and then the product is right. The first that rank 0 receives does not. */
START_TEST(wrong_product)
{
    const unsigned ranks = group_join(_i);
    trial t = opened((trial){5000, 4000, .check = true, .fault = FAULT_BIT, .fault_at = 1}, 1);
    ck_assert_int_eq(trial_run(&t), ranks > 1 ? TRI_ERR_CHECK : TRI_OK);
    for (; group_is_quick && t.fault_at < 20 * (size_t)ranks; t.fault_at += 2 * ranks + 1) {
        t.victim = (unsigned)test_random_below(ranks);
        const tri_status status = trial_run(&t);
        ck_assert(status == TRI_ERR_CHECK || status == TRI_OK);
    }
    trial_close(&t);
}

START_TEST(broken_transport)
{
    trial t = opened((trial){5000, 4000, .check = true, .fault = FAULT_TRANSPORT}, group_join(_i));
    sweep(&t, TRI_ERR_IO, 1);
}

START_TEST(memory_limit)
{
    trial t =
        opened((trial){200000, 190000, .piece_words = 4096, .fault = FAULT_LIMIT, .fault_at = 5000000}, group_join(_i));
    ck_assert_int_eq(trial_run(&t), TRI_ERR_MEMORY);
    t.fault = FAULT_DISK;
    ck_assert_ok(trial_run(&t));
    trial_close(&t);
}

void add_failures(Suite *suite)
{
    TCase *tcase = test_case(suite, "failures");
    tcase_add_loop_test(tcase, out_of_memory, 0, group_count);
    tcase_add_loop_test(tcase, cancelled, 0, group_count);
    tcase_add_loop_test(tcase, bad_arguments, 0, group_count);
    tcase_add_loop_test(tcase, wrong_product, 0, group_count);
    if (group_is_quick) {
        tcase_add_loop_test(tcase, broken_transport, 1, 3);
        tcase_add_loop_test(tcase, memory_limit, 1, 2);
    }
}
