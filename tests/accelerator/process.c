/* Threads, forks and signals. Where a test is a loop, _i + 1 is the number of threads in the pool. */
#include "suite.h"

#include <dirent.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static int count_threads(void)
{
    DIR *folder = opendir("/proc/self/task");
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
        count += entry->d_name[0] != '.';
    closedir(folder);
    return count;
}

/* (2^bits - 1)^2 = 2^(2 bits) - 2^(bits + 1) + 1, and its root is exact. This is long enough for the pool. */
static bool computes_rightly(void)
{
    const unsigned long bits = 64UL * 40000;
    mpz_t a, square, root;
    mpz_inits(a, square, root, NULL);
    mpz_setbit(a, bits);
    mpz_sub_ui(a, a, 1);
    mpz_mul(square, a, a);
    mpz_sqrt(root, square);
    const bool right = mpz_popcount(square) == bits && mpz_scan1(square, 1) == bits + 1 && mpz_cmp(root, a) == 0;
    mpz_clears(a, square, root, NULL);
    return right;
}

enum { HOST_THREADS = 6 };
static pthread_barrier_t computed, counted;

static void *host_thread(void *right)
{
    *(bool *)right = computes_rightly();
    pthread_barrier_wait(&computed);
    pthread_barrier_wait(&counted);
    return NULL;
}

START_TEST(threads_share_one_pool)
{
    settings.threads = (unsigned)_i + 1;
    take_from(1);
    pthread_barrier_init(&computed, NULL, HOST_THREADS + 1);
    pthread_barrier_init(&counted, NULL, HOST_THREADS + 1);
    pthread_t threads[HOST_THREADS];
    bool right[HOST_THREADS];
    for (int i = 0; i < HOST_THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, host_thread, &right[i]), 0);
    pthread_barrier_wait(&computed);
    const int during = count_threads();
    pthread_barrier_wait(&counted);
    for (int i = 0; i < HOST_THREADS; i++)
        ck_assert(pthread_join(threads[i], NULL) == 0 && right[i]);
    ck_assert_uint_eq(all_calls_taken(), 2 * HOST_THREADS);
#ifdef TRI_SANITIZED
    ck_assert_int_le(during, 3 + HOST_THREADS + _i); /* A sanitizer may have two threads of its own. */
#else
    ck_assert_int_eq(during, 1 + HOST_THREADS + _i);
#endif
}
END_TEST

static atomic_bool stop;

static void *keep_computing(void *unused)
{
    while (!stop)
        (void)computes_rightly();
    return unused;
}

static void assert_child_computes(void)
{
    const pid_t child = fork();
    if (child == 0)
        _exit(computes_rightly() && all_calls_taken() > 0 ? 0 : 1);
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
}

START_TEST(forks)
{
    settings.threads = (unsigned)_i + 1;
    take_from(1);
    ck_assert(computes_rightly());
    assert_child_computes();
#ifndef TRI_SANITIZED /* A sanitizer's malloc may be locked in the child. */
    pthread_t other;
    ck_assert_int_eq(pthread_create(&other, NULL, keep_computing, NULL), 0);
    for (int i = 0; i < 4; i++)
        assert_child_computes();
    stop = true;
    pthread_join(other, NULL);
#else
    (void)keep_computing;
#endif
    ck_assert(computes_rightly());
}
END_TEST

static sigjmp_buf interrupted;
static volatile sig_atomic_t handled, wrong_in_handler;

static void jump(int signal)
{
    siglongjmp(interrupted, signal);
}

static void count(int signal)
{
    (void)signal;
    handled++;
}

static void compute_meanwhile(int signal)
{
    count(signal);
    wrong_in_handler |= !computes_rightly();
}

/* The timer counts the process's CPU time, so a busy machine does not move the signal out of the call. */
static void signal_after(long first, long then, void (*handler)(int))
{
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){{0, then}, {0, first}}, NULL);
}

static void spoil_stack(void)
{
    volatile char bytes[1 << 16];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)0xa5;
}

/* After the jump the host's arrays are unreadable, so a worker that still used them would fault. */
START_TEST(jump_out_of_a_product)
{
    const size_t n = 3000000, bytes = 4 * n * sizeof(mp_limb_t);
    settings.threads = (unsigned)_i + 1;
    take_from(1);
    mp_limb_t *a = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert_ptr_ne(a, MAP_FAILED);
    if (sigsetjmp(interrupted, 1) == 0) {
        signal_after(5000, 0, jump);
        mpn_mul_n(a + 2 * n, a, a + n, (mp_size_t)n);
        ck_abort_msg("the product was not interrupted");
    }
    ck_assert_int_eq(mprotect(a, bytes, PROT_NONE), 0);
    spoil_stack();
    usleep(50000);
    ck_assert(computes_rightly());
    munmap(a, bytes);
}
END_TEST

/* This power would take days. */
static void interrupt_power(mpz_t a, const mpz_t m, long microseconds)
{
    if (sigsetjmp(interrupted, 1) == 0) {
        signal_after(microseconds, 0, jump);
        mpz_powm(a, a, m, m);
    }
    spoil_stack();
}

START_TEST(jump_out_of_a_long_call)
{
    settings.threads = (unsigned)_i + 1;
    take_from(1);
    mpz_t a, m, copy;
    mpz_inits(a, m, NULL);
    make_random(a, 70000), make_random(m, 70000);
    mpz_init_set(copy, a);
    for (long microseconds = 5000; microseconds < 50000; microseconds *= 3)
        interrupt_power(a, m, microseconds);
    ck_assert_int_eq(mpz_cmp(a, copy), 0);
    mpz_clears(a, m, copy, NULL);
    ck_assert(computes_rightly());
    ck_assert_uint_eq(all_calls_taken(), 2);
}
END_TEST

/* Raises 2 to a multiple of the modulus's length in bits, plus 5. */
static void assert_long_power_is_right(void)
{
    const unsigned long bits = 64UL * 2100 - 1;
    mpz_t a, e, m;
    mpz_inits(a, e, m, NULL);
    mpz_setbit(m, bits), mpz_sub_ui(m, m, 1);
    mpz_set_ui(a, 2);
    make_random(e, 10), mpz_mul_ui(e, e, bits), mpz_add_ui(e, e, 5);
    mpz_powm(a, a, e, m);
    signal_after(0, 0, SIG_IGN);
    ck_assert_int_eq(mpz_cmp_ui(a, 32), 0);
    mpz_clears(a, e, m, NULL);
}

START_TEST(a_handler_that_returns_loses_no_work)
{
    settings.threads = (unsigned)_i + 1;
    take_from(1000);
    signal_after(2000, 2000, count);
    assert_long_power_is_right();
    ck_assert_int_gt(handled, 0);
    ck_assert_uint_eq(calls_taken(KIND_MODULAR_POWER), 1);
}
END_TEST

/* PARI/GP runs its break loop inside the handler. */
START_TEST(a_handler_may_compute)
{
    settings.threads = (unsigned)_i + 1;
    take_from(1000);
    signal_after(5000, 0, compute_meanwhile);
    assert_long_power_is_right();
    ck_assert(handled == 1 && !wrong_in_handler);
}
END_TEST

void add_process_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "threads and forks");
    tcase_add_loop_test(tcase, threads_share_one_pool, 0, 3);
    tcase_add_loop_test(tcase, forks, 0, 2);
    tcase = test_case(suite, "signals");
    tcase_add_loop_test(tcase, jump_out_of_a_product, 0, 2);
    tcase_add_loop_test(tcase, jump_out_of_a_long_call, 0, 2);
    tcase_add_loop_test(tcase, a_handler_that_returns_loses_no_work, 0, 2);
    tcase_add_loop_test(tcase, a_handler_may_compute, 1, 2);
}
