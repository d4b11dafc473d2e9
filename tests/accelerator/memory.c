/* The host's allocator, a shortage of memory, and what is kept between calls. */
#include "suite.h"

#include <errno.h>
#include <malloc.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* A host's allocator, whose blocks are not malloc's and must come back with their sizes. */
enum { HEADER = 16 };
static size_t live_blocks;
static bool host_jumps;
static jmp_buf out_of_memory;

static void *host_allocate(size_t bytes)
{
    if (host_jumps)
        longjmp(out_of_memory, 1);
    char *block = malloc(HEADER + bytes);
    memcpy(block, &bytes, sizeof bytes);
    live_blocks++;
    return block + HEADER;
}

static void host_free(void *block, size_t bytes)
{
    expect(memcmp((char *)block - HEADER, &bytes, sizeof bytes) == 0, "a block came back with the wrong size");
    free((char *)block - HEADER);
    live_blocks--;
}

static void *host_reallocate(void *old, size_t old_bytes, size_t bytes)
{
    void *block = memcpy(host_allocate(bytes), old, old_bytes < bytes ? old_bytes : bytes);
    host_free(old, old_bytes);
    return block;
}

START_TEST(results_grow_by_the_hosts_allocator)
{
    mp_set_memory_functions(host_allocate, host_reallocate, host_free);
    mpz_t a, b, q, r;
    mpz_inits(a, b, q, r, NULL);
    make_random(a, 3000), make_random(b, 40);
    take_from(1);
    errno = EDOM;
    mpz_mul(r, a, b);
    mpz_mul(b, b, b);
    mpz_mul(r, r, a);
    mpz_tdiv_qr(q, b, r, a);
    char *text = mpz_get_str(NULL, 10, q);
    const int error = errno;
    ck_assert_int_eq(error, EDOM);
    ck_assert_uint_eq(all_calls_taken(), 5);
    ck_assert_int_eq(mpz_sgn(b), 0);
    host_free(text, strlen(text) + 1);
    mpz_clears(a, b, q, r, NULL);
    ck_assert_uint_eq(live_blocks, 0);
}
END_TEST

START_TEST(the_hosts_allocator_may_jump)
{
    static mpz_t a, root;
    mp_set_memory_functions(host_allocate, host_reallocate, host_free);
    mpz_inits(a, root, NULL);
    mpz_setbit(a, 400000);
    take_from(1);
    host_jumps = true;
    if (setjmp(out_of_memory) == 0) {
        mpz_sqrt(root, a);
        ck_abort_msg("the allocator was not called");
    }
    host_jumps = false;
    sigset_t mask;
    sigprocmask(SIG_BLOCK, NULL, &mask);
    ck_assert(!sigismember(&mask, SIGINT));
    mpz_sqrt(root, a);
    ck_assert(mpz_popcount(root) == 1 && mpz_scan1(root, 0) == 200000);
    ck_assert_uint_eq(all_calls_taken(), 1);
    mpz_clears(a, root, NULL);
}
END_TEST

#ifdef WRAPS_MALLOC
/* This stands in for malloc in the accelerator and the library, but not in GMP. */
static size_t mallocs_left = SIZE_MAX;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__real_malloc(size_t bytes);
void *__wrap_malloc(size_t bytes);

void *__wrap_malloc(size_t bytes)
{
    if (mallocs_left == 0)
        return NULL;
    if (mallocs_left != SIZE_MAX)
        mallocs_left--;
    return __real_malloc(bytes);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Each result replaces an operand, so GMP would notice any damage. */
static void compute_in_place(int which, mpz_t a, mpz_t b)
{
    if (which == 0)
        mpz_mul(a, a, b);
    if (which == 1)
        mpz_fdiv_qr(b, a, a, b);
    if (which == 2)
        mpz_sqrtrem(a, b, a);
    if (which == 3) {
        char *text = mpz_get_str(NULL, 10, a);
        mpz_set_str(a, text, 11);
        free(text);
    }
}

START_TEST(a_shortage_goes_to_gmp)
{
    mpz_t a, b, expected[2], got[2];
    mpz_inits(a, b, expected[0], expected[1], got[0], got[1], NULL);
    make_random(a, 2400), make_random(b, 1100);
    mpz_set(expected[0], a), mpz_set(expected[1], b);
    take_from(NEVER);
    compute_in_place(_i, expected[0], expected[1]);
    take_from(1000);
    bool enough = false;
    for (size_t allowed = 0; !enough; allowed++) {
        mpz_set(got[0], a), mpz_set(got[1], b);
        mallocs_left = allowed;
        compute_in_place(_i, got[0], got[1]);
        enough = mallocs_left > 0;
        mallocs_left = SIZE_MAX;
        expect(mpz_cmp(got[0], expected[0]) == 0 && mpz_cmp(got[1], expected[1]) == 0, "wrong with %zu blocks",
               allowed);
        expect(allowed > 0 || all_calls_taken() == 0, "a call was taken with no memory");
    }
    ck_assert_uint_gt(all_calls_taken(), 0);
    mpz_clears(a, b, expected[0], expected[1], got[0], got[1], NULL);
}
END_TEST
#endif

#if !defined(TRI_SANITIZED) && __GLIBC_PREREQ(2, 33)
#define MEASURES_HEAP

static size_t heap_bytes(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

START_TEST(little_is_kept)
{
    const size_t before = heap_bytes();
    mpz_t a;
    mpz_init(a);
    make_random(a, 2500000);
    take_from(1);
    mpz_mul(a, a, a);
    mpz_clear(a);
    ck_assert_uint_eq(all_calls_taken(), 1);
    ck_assert_uint_lt(heap_bytes(), before + ((size_t)65 << 20));
}
END_TEST
#endif

void add_memory_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "memory");
    tcase_add_test(tcase, results_grow_by_the_hosts_allocator);
    tcase_add_test(tcase, the_hosts_allocator_may_jump);
#ifdef WRAPS_MALLOC
    tcase_add_loop_test(tcase, a_shortage_goes_to_gmp, 0, 4);
#endif
#ifdef MEASURES_HEAP
    tcase_add_test(tcase, little_is_kept);
#endif
}
