/* Tasks and jobs on the pool, and the state of its workers. */
#include "core.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <time.h>

enum { THREADS = 4, MOST_TASKS = 100 };

typedef struct {
    unsigned threads;
    int runs[MOST_TASKS]; /* not atomic: the pool must order the writes before the caller's reads */
} tally;

static void count_run(void *argument, size_t index, unsigned worker)
{
    tally *t = argument;
    t->runs[index] += worker < t->threads ? 1 : 1000;
}

START_TEST(each_task_runs_once_on_an_allowed_worker)
{
    tri_ctx *ctx = test_threaded_context(0, THREADS);
    for (int round = 0; round < 300; round++) {
        tally t = {.threads = 1 + (unsigned)test_random_below(THREADS)};
        const size_t count = test_random_below(MOST_TASKS + 1);
        expect(tri_parallel(ctx, t.threads, "tally", count, count_run, &t) == TRI_OK, "round %d failed", round);
        for (size_t i = 0; i < MOST_TASKS; i++)
            expect(t.runs[i] == (i < count), "task %zu of %zu ran %d times", i, count, t.runs[i]);
        if (round % 50 == 0)
            tri_ctx_trim(ctx);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Ends only when every thread holds one task. */
static void meet(atomic_uint *arrived)
{
    for (++*arrived; *arrived < THREADS;)
        sched_yield();
}

typedef struct {
    atomic_uint arrived;
    sigset_t masks[THREADS];
    int rounding[THREADS];
} survey;

static void record_state(void *argument, size_t index, unsigned worker)
{
    (void)index;
    survey *s = argument;
    pthread_sigmask(SIG_BLOCK, NULL, &s->masks[worker]);
    s->rounding[worker] = fegetround();
    meet(&s->arrived);
}

START_TEST(workers_block_signals_and_round_to_nearest)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGALRM, SIGCHLD, SIGPIPE, SIGUSR1, SIGWINCH};
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    tri_ctx *ctx = test_threaded_context(0, THREADS);
    survey s = {0};
    fesetround(FE_UPWARD);
    const tri_status status = tri_parallel(ctx, THREADS, "survey", THREADS, record_state, &s);
    fesetround(FE_TONEAREST);
    ck_assert_ok(status);
    for (unsigned worker = 0; worker < THREADS; worker++) {
        for (size_t i = 0; i < COUNT_OF(signals); i++)
            ck_assert_int_eq(sigismember(&s.masks[worker], signals[i]), worker != 0);
        ck_assert(worker == 0 || s.rounding[worker] == FE_TONEAREST);
    }
    tri_ctx_free(ctx);
}
END_TEST

/* Job 1 fails; the others run until they are told to stop. */
static tri_status fail_or_wait(tri_ctx *local, void *arrived, size_t index)
{
    if (local->threads != 1 || !local->check || tri_workspace(local, tri_memory_room(local)) == NULL)
        return TRI_ERR_ARGUMENT;
    meet(arrived);
    tri_status status = index == 1 ? TRI_ERR_DOMAIN : TRI_OK;
    for (; status == TRI_OK; sched_yield())
        status = tri_poll(local, "waiting", 0);
    return status;
}

START_TEST(jobs_share_the_limit_and_stop_at_the_first_failure)
{
    enum { LIMIT = 1 << 20, POOL_BYTES = 1000 };
    test_ledger ledger = {0};
    tri_ctx *ctx = test_threaded_context(0, THREADS);
    test_use_ledger(ctx, &ledger);
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, LIMIT));
    atomic_uint arrived = 0;
    ck_assert_int_eq(tri_ctx_run_jobs(ctx, MOST_TASKS, fail_or_wait, &arrived), TRI_ERR_DOMAIN);
    ck_assert_uint_eq(arrived, THREADS);
    ck_assert_uint_le(ledger.peak_bytes, LIMIT + POOL_BYTES);
    tri_ctx_free(ctx);
    ck_assert_uint_eq(ledger.live_bytes, 0);
}
END_TEST

static tri_status note_threads(tri_ctx *ctx, void *threads, size_t index)
{
    ((unsigned *)threads)[index] += tri_ctx_threads(ctx);
    return TRI_OK;
}

START_TEST(each_job_runs_once_and_a_lone_one_has_every_thread)
{
    tri_ctx *ctx = test_threaded_context(0, THREADS);
    for (size_t count = 0; count <= 9; count++) {
        unsigned threads[10] = {0}, by_default[10] = {0};
        ck_assert_ok(tri_ctx_run_jobs(ctx, count, note_threads, threads));
        ck_assert_ok(tri_ctx_run_jobs(NULL, count, note_threads, by_default));
        for (size_t i = 0; i < COUNT_OF(threads); i++) {
            ck_assert_uint_eq(threads[i], i >= count ? 0 : count == 1 ? THREADS : 1);
            ck_assert_uint_eq(by_default[i], i < count);
        }
    }
    ck_assert_int_eq(tri_ctx_run_jobs(ctx, 1, NULL, NULL), TRI_ERR_ARGUMENT);
    tri_ctx_free(ctx);
}
END_TEST

typedef struct {
    tri_ctx *ctx;
    atomic_uint arrived, finished;
    bool returned;
} doomed;

/* The caller ends its task first, and so has to wait for the workers with a cancellation pending. */
static void cancel_caller(void *argument, size_t index, unsigned worker)
{
    (void)index;
    doomed *d = argument;
    meet(&d->arrived);
    if (worker == 0)
        pthread_cancel(pthread_self());
    else
        nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
    d->finished++;
}

static void *call_and_be_cancelled(void *argument)
{
    doomed *d = argument;
    const tri_status status = tri_parallel(d->ctx, THREADS, "doomed", THREADS, cancel_caller, d);
    tri_ctx_trim(d->ctx);
    d->returned = status == TRI_OK && d->finished == THREADS && tri_ctx_set_threads(d->ctx, 0) == TRI_OK;
    pthread_testcancel();
    return NULL;
}

START_TEST(pthread_cancel_waits_for_the_end_of_the_call)
{
    doomed d = {.ctx = test_threaded_context(0, THREADS)};
    pthread_t thread;
    void *result = NULL;
    ck_assert_int_eq(pthread_create(&thread, NULL, call_and_be_cancelled, &d), 0);
    ck_assert_int_eq(pthread_join(thread, &result), 0);
    ck_assert(result != NULL && d.returned);
    tri_ctx_free(d.ctx);
}
END_TEST

void add_parallel_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "threads");
    tcase_add_test(tcase, each_task_runs_once_on_an_allowed_worker);
    tcase_add_test(tcase, workers_block_signals_and_round_to_nearest);
    tcase_add_test(tcase, jobs_share_the_limit_and_stop_at_the_first_failure);
    tcase_add_test(tcase, each_job_runs_once_and_a_lone_one_has_every_thread);
    tcase_add_test(tcase, pthread_cancel_waits_for_the_end_of_the_call);
}
