/* What a host does to its own process: threads, fork, small stacks, floating-point settings and signals. */
#include "host.h"
#include "workloads/float_setting.h"

#include "core/context.h"
#include "core/system/process.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { RACERS = 6 };

typedef struct {
    pthread_t thread;
    pthread_barrier_t *start;
    const inputs *in;
    bool own_context;
    outcome *outcomes;
} racer;

static void *race(void *self)
{
    const racer *r = self;
    tri_ctx *ctx = NULL;
    pthread_barrier_wait(r->start);
    insist(!r->own_context || (tri_ctx_new(&ctx) == TRI_OK && tri_ctx_set_threads(ctx, 2) == TRI_OK));
    for (int i = 0; i < workload_count(); i++)
        r->outcomes[i] = run_workload(workload_at(i), ctx, r->in);
    tri_ctx_free(ctx);
    return NULL;
}

/* Each test has a fresh process, so the racers are the first to compute anything in it. */
START_TEST(threads_race_on_first_use)
{
    inputs in = inputs_new(LARGE_LIMBS);
    pthread_barrier_t start;
    ck_assert_int_eq(pthread_barrier_init(&start, NULL, RACERS), 0);
    racer racers[RACERS];
    for (int r = 0; r < RACERS; r++) {
        racers[r] = (racer){.start = &start, .in = &in, .own_context = r % 2 == 1};
        racers[r].outcomes = allocate_zeros((size_t)workload_count() * sizeof(outcome));
        ck_assert_int_eq(pthread_create(&racers[r].thread, NULL, race, &racers[r]), 0);
    }
    for (int r = 0; r < RACERS; r++)
        ck_assert_int_eq(pthread_join(racers[r].thread, NULL), 0);
    for (int i = 0; i < workload_count(); i++) {
        const uint64_t usual = usual_digest(workload_at(i), &in);
        for (int r = 0; r < RACERS; r++)
            expect(racers[r].outcomes[i].status == TRI_OK && racers[r].outcomes[i].digest == usual,
                   "%s went wrong on thread %d", workload_at(i)->name, r);
    }
    for (int r = 0; r < RACERS; r++)
        free(racers[r].outcomes);
    pthread_barrier_destroy(&start);
    inputs_free(&in);
}
END_TEST

static bool gives(uint64_t digest, const workload *w, tri_ctx *ctx, const inputs *in)
{
    const outcome result = run_workload(w, ctx, in);
    return result.status == TRI_OK && result.digest == digest;
}

/* The child computes with the context, or only frees it. Its parent's workers are still spinning at the fork. */
START_TEST(context_works_after_fork)
{
    const workload *w = workload_named("tri_int_mul");
    inputs in = inputs_new(THREADED_LIMBS);
    const uint64_t usual = usual_digest(w, &in);
    tri_ctx *ctx = test_threaded_context(0, HOST_THREADS);
    expect_digest(usual, w, NULL, &in);
    for (int round = 0; round < 4; round++) {
        expect_digest(usual, w, ctx, &in);
        expect(ctx->pool != NULL, "the product is too small for threads");
        const pid_t child = fork();
        if (child == 0) {
            const bool right = round % 2 == 1 || (gives(usual, w, ctx, &in) && gives(usual, w, NULL, &in));
            tri_ctx_free(ctx);
            _exit(right ? EXIT_SUCCESS : EXIT_FAILURE);
        }
        int status = -1;
        ck_assert_int_eq(waitpid(child, &status, 0), child);
        ck_assert_int_eq(status, 0);
    }
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

/* The child pretends to have its parent's ID, as in a new PID namespace. Each round leaves it one sign of the fork. */
START_TEST(a_fork_is_known_though_its_id_repeats)
{
    const tri_process_mark mark = tri_mark_process();
    ck_assert(tri_is_marked_process(&mark));
    const bool by_page = _i == 1 && mark.page != NULL;
    const pid_t child = by_page ? (pid_t)syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0) : fork();
    if (child == 0) {
        const tri_process_mark repeated = {getpid(), mark.forks, by_page ? mark.page : NULL};
        _exit(tri_is_marked_process(&repeated) ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    int status = -1;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    ck_assert(tri_is_marked_process(&mark));
    tri_process_mark_free(&mark);
}
END_TEST

static void *run_every_size(void *ctx)
{
    /* Stack frames that hold small operands are largest just under some threshold, so the sizes are close. */
    for (size_t n = TINY_LIMBS; n < 3 * LARGE_LIMBS; n += n / 2) {
        inputs in = inputs_new(n);
        for (int i = 0; i < workload_count(); i++)
            expect_digest(usual_digest(workload_at(i), &in), workload_at(i), ctx, &in);
        inputs_free(&in);
    }
    return NULL;
}

START_TEST(stack_of_128_kb_is_enough)
{
    tri_ctx *ctx = test_context(_i);
    pthread_attr_t small;
    pthread_t thread;
    ck_assert_int_eq(pthread_attr_init(&small), 0);
    ck_assert_int_eq(pthread_attr_setstacksize(&small, (size_t)128 << 10), 0);
    ck_assert_int_eq(pthread_attr_setguardsize(&small, (size_t)4 << 20), 0); /* no frame can step over it */
    ck_assert_int_eq(pthread_create(&thread, &small, run_every_size, ctx), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&small);
    tri_ctx_free(ctx);
}
END_TEST

/* Tables made under the setting are used again after it, and the other way round. */
static void run_under_float_settings(const workload *w, tri_ctx *ctx, const inputs *in)
{
    const uint64_t usual = usual_digest(w, in);
    for (int setting = 1; setting < FLOAT_SETTINGS; setting++) {
        if (setting % 3 != 0)
            tri_ctx_trim(ctx);
        use_float_setting(setting);
        const uint64_t before = float_setting_bits();
        const bool right = gives(usual, w, ctx, in), restored = float_setting_bits() == before;
        use_float_setting(0);
        expect(right, "%s, %zu limbs: wrong under floating-point setting %d", w->name, in->n, setting);
        expect(restored, "%s changed floating-point setting %d", w->name, setting);
    }
}

START_TEST(float_settings_change_nothing_and_are_kept)
{
    static const size_t sizes[] = {TINY_LIMBS, SMALL_LIMBS, LARGE_LIMBS};
    tri_ctx *ctx = test_context(_i);
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        inputs in = inputs_new(sizes[s]);
        for (int i = 0; i < workload_count(); i++)
            run_under_float_settings(workload_at(i), ctx, &in);
        inputs_free(&in);
    }
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(float_settings_do_not_harm_workers)
{
    tri_ctx *ctx = test_threaded_context(_i, HOST_THREADS);
    inputs in = inputs_new(THREADED_LIMBS);
    run_under_float_settings(workload_named("tri_limbs_sqr"), ctx, &in);
    inputs_free(&in);
    tri_ctx_free(ctx);
}
END_TEST

static _Thread_local bool is_host_thread;
static atomic_int signals_on_host, signals_on_workers;

static void count_signal(int number)
{
    (void)number;
    atomic_fetch_add(is_host_thread ? &signals_on_host : &signals_on_workers, 1);
}

/* Every other product runs with the signal blocked, so that a worker that could take it would. */
START_TEST(signals_interrupt_nothing_and_stay_with_the_host)
{
    const workload *w = workload_named("tri_int_mul");
    inputs in = inputs_new(THREADED_LIMBS);
    const uint64_t usual = usual_digest(w, &in);
    tri_ctx *ctx = test_threaded_context(0, HOST_THREADS);
    sigset_t alarm_only;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    is_host_thread = true;
    ck_assert_int_eq(sigaction(SIGALRM, &(struct sigaction){.sa_handler = count_signal}, NULL), 0);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 300}, {0, 300}}, NULL);
    bool right = true;
    for (int round = 0; round < 10 || signals_on_host < 20; round++) {
        pthread_sigmask(round % 2 == 0 ? SIG_UNBLOCK : SIG_BLOCK, &alarm_only, NULL);
        right &= gives(usual, w, ctx, &in);
    }
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    pthread_sigmask(SIG_UNBLOCK, &alarm_only, NULL);
    ck_assert(right && ctx->pool != NULL);
    ck_assert_int_eq(signals_on_workers, 0);
    tri_ctx_free(ctx);
    inputs_free(&in);
}
END_TEST

enum { GUARDED_BYTES = 1 << 16 }; /* a multiple of every page size */
static volatile char *guarded;

static void unprotect(int number)
{
    count_signal(number);
    mprotect((void *)guarded, GUARDED_BYTES, PROT_READ | PROT_WRITE);
}

/* The caller's job waits, so that a worker has the other. */
static tri_status fault_on_worker(tri_ctx *ctx, void *done, size_t index)
{
    (void)ctx, (void)index;
    static const int others[] = {SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    while (is_host_thread && !*(atomic_bool *)done)
        usleep(100);
    if (atomic_exchange((atomic_bool *)done, true))
        return TRI_OK;
    *guarded = 1;
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (sigismember(&blocked, others[i]))
            return TRI_ERR_CHECK;
    }
    return TRI_OK;
}

/* Some garbage collectors protect pages, and unprotect them in their handler. */
START_TEST(a_fault_on_a_worker_reaches_the_handler)
{
    guarded = mmap(NULL, GUARDED_BYTES, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert(guarded != MAP_FAILED);
    is_host_thread = true;
    ck_assert_int_eq(sigaction(SIGSEGV, &(struct sigaction){.sa_handler = unprotect}, NULL), 0);
    tri_ctx *ctx = test_threaded_context(0, 2);
    atomic_bool done = false;
    ck_assert_ok(tri_ctx_run_jobs(ctx, 2, fault_on_worker, &done));
    ck_assert(*guarded == 1 && signals_on_workers == 1);
    munmap((void *)guarded, GUARDED_BYTES);
    tri_ctx_free(ctx);
}
END_TEST

void add_process_tests(Suite *suite)
{
    test_on_each_backend(test_case(suite, "stack"), stack_of_128_kb_is_enough);
    test_on_each_backend(test_case(suite, "floating point"), float_settings_change_nothing_and_are_kept);

    TCase *bare = test_case(suite, "faults and forks");
    tcase_add_test(bare, a_fault_on_a_worker_reaches_the_handler);
    tcase_add_loop_test(bare, a_fork_is_known_though_its_id_repeats, 0, 2);

    TCase *tcase = test_case(suite, "threaded process");
    tcase_add_test(tcase, threads_race_on_first_use);
    tcase_add_test(tcase, context_works_after_fork);
    test_on_each_backend(tcase, float_settings_do_not_harm_workers);
    tcase_add_test(tcase, signals_interrupt_nothing_and_stay_with_the_host);
}
