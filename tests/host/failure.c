/* Calls that cannot finish: an allocation fails, or the callback cancels. Each must return
 * a status, keep its integer outputs, leak nothing, and leave a context that still works. */
#include "host.h"

#include <pthread.h>

typedef struct {
    const workload *w;
    inputs in;
    uint64_t inputs_digest, usual;
    tri_ctx *ctx;
    test_ledger ledger;
} scene;

static void open_scene(scene *s, const workload *w, size_t n, tri_ctx *ctx)
{
    *s = (scene){.w = w, .in = inputs_new(n), .ctx = ctx};
    s->inputs_digest = inputs_digest(&s->in);
    s->usual = usual_digest(w, &s->in);
    test_use_ledger(ctx, &s->ledger);
}

/* Also empties the context, so that the next call has to allocate everything again. */
static void expect_no_leak(scene *s)
{
    tri_ctx_trim(s->ctx);
    expect(s->ledger.live_bytes == 0, "%s, %zu limbs: %zu bytes leaked", s->w->name, s->in.n,
           (size_t)s->ledger.live_bytes);
    s->ledger.calls = 0;
}

static void close_scene(scene *s)
{
    expect_no_leak(s);
    expect(inputs_digest(&s->in) == s->inputs_digest, "%s changed its inputs", s->w->name);
    tri_ctx_free(s->ctx);
    inputs_free(&s->in);
}

/* A call may get by without what it was denied; then its result must be right. */
static void expect_right_or(tri_status failure, const scene *s, outcome result, size_t detail)
{
    expect(result.status == TRI_OK ? result.digest == s->usual : result.status == failure && result.integers_kept,
           "%s, %zu limbs, %s, at %zu: %s, but the outputs are wrong or the status is", s->w->name, s->in.n,
           tri_ctx_backend(s->ctx), detail, tri_status_text(result.status));
}

/* Fails allocation k, for every k up to `every_until` and for ever sparser ones after it. */
static void fail_allocations(const workload *w, size_t n, tri_ctx *ctx, size_t every_until)
{
    scene s;
    open_scene(&s, w, n, ctx);
    for (size_t k = 1;; k += k < every_until ? 1 : 1 + test_random_below(2 * k)) {
        s.ledger.fail_at = k;
        const outcome result = run_workload(w, ctx, &s.in);
        expect_right_or(TRI_ERR_MEMORY, &s, result, k);
        if (s.ledger.calls < k) {
            expect(result.status == TRI_OK, "%s failed, though no allocation did", w->name);
            break;
        }
        s.ledger.fail_at = 0;
        expect_digest(s.usual, w, ctx, &s.in);
        expect_no_leak(&s);
    }
    close_scene(&s);
}

START_TEST(each_allocation_may_fail)
{
    for (int i = 0; i < workload_count(); i++) {
        fail_allocations(workload_at(i), TINY_LIMBS, test_context(_i), SIZE_MAX);
        fail_allocations(workload_at(i), SMALL_LIMBS, test_context(_i), SIZE_MAX);
        fail_allocations(workload_at(i), LARGE_LIMBS, test_context(_i), _i == 0 ? SIZE_MAX : 4);
    }
}
END_TEST

START_TEST(allocation_may_fail_on_any_thread)
{
    tri_ctx *ctx = test_threaded_context(0, HOST_THREADS);
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    fail_allocations(workload_at(_i), THREADED_LIMBS, ctx, 4);
}
END_TEST

typedef struct {
    pthread_t caller;
    size_t calls, cancel_at;
} watcher;

/* Says no once only, so a cancellation that the library drops is not made good by the next. */
static bool watch(void *user, const char *phase, double done)
{
    watcher *w = user;
    expect(pthread_equal(pthread_self(), w->caller), "progress was reported on a worker");
    expect(phase != NULL && *phase != '\0' && done >= 0 && done <= 1, "progress of %g has no phase, or no sense", done);
    return ++w->calls != w->cancel_at;
}

/* Returns how often an undisturbed call reports. */
static size_t cancel_here_and_there(const workload *w, unsigned threads)
{
    enum { TRIES = 3 };
    scene s;
    open_scene(&s, w, THREADED_LIMBS, test_threaded_context(0, threads));
    watcher seen = {.caller = pthread_self()};
    ck_assert_ok(tri_ctx_set_progress(s.ctx, watch, &seen));
    expect_digest(s.usual, w, s.ctx, &s.in);
    const size_t reports = seen.calls;
    for (int i = 0; i < TRIES && reports > 0; i++) {
        seen.calls = 0;
        seen.cancel_at = i == 0 ? reports : 1 + test_random_below(reports);
        const outcome result = run_workload(w, s.ctx, &s.in);
        expect_right_or(TRI_ERR_CANCELLED, &s, result, seen.cancel_at);
        expect((result.status == TRI_OK) == (seen.calls < seen.cancel_at), "%s ignored a cancellation", w->name);
    }
    seen.cancel_at = 0;
    expect_digest(s.usual, w, s.ctx, &s.in);
    close_scene(&s);
    return reports;
}

START_TEST(callback_may_cancel)
{
    size_t reports = 0;
    for (int i = 0; i < workload_count(); i++)
        reports += cancel_here_and_there(workload_at(i), (unsigned)_i);
    ck_assert_uint_gt(reports, 0);
}
END_TEST

void add_failure_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "failure");
    test_on_each_backend(tcase, each_allocation_may_fail);
    tcase_add_loop_test(tcase, callback_may_cancel, 1, 2);

    tcase = test_case(suite, "threaded failure");
    tcase_add_loop_test(tcase, allocation_may_fail_on_any_thread, 0, workload_count());
    tcase_add_loop_test(tcase, callback_may_cancel, HOST_THREADS, HOST_THREADS + 1);
}
