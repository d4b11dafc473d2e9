/* Transforms against their definitions. */
#include "suite.h"

#include <fenv.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { FLAG_SETS = 8, LONGEST_IN_FULL = 64, SAMPLES = 4 };

#define expect_for(condition) expect(condition, "%s: n %zu, m %" PRIu64, #condition, n, m)

static bool is_smooth(size_t n)
{
    for (size_t f = 2; f <= 7; f++) {
        while (n % f == 0)
            n /= f;
    }
    return n == 1;
}

/* The prime nearest the bound that has a transform of length n. */
static uint64_t prime_for(size_t n, uint64_t bound, bool above)
{
    uint64_t p = 0;
    size_t count = 0;
    expect(tri_fft_primes(&p, &count, 1, bound, above ? UINT64_MAX : 0, n) == TRI_OK && count == 1, "no prime");
    return p;
}

static size_t plain_index_at(size_t position, size_t n)
{
    size_t index = 0, place = 1;
    for (size_t f = 7; f >= 2; f -= f > 3 ? 2 : 1) {
        for (; n % f == 0; place *= f) {
            n /= f;
            index += position / n * place;
            position %= n;
        }
    }
    return index;
}

/* Whether y is x modulo m, where y may be in the reversed order. */
static bool same(const uint64_t *y, bool y_reversed, const uint64_t *x, const tri_ntt *ntt)
{
    const size_t n = tri_ntt_length(ntt);
    const uint64_t m = tri_ntt_modulus(ntt);
    for (size_t i = 0; i < n; i++) {
        const uint64_t value = x[y_reversed ? tri_ntt_index_at(ntt, i) : i];
        if (y[i] != (value < m ? value : value % m))
            return false;
    }
    return true;
}

/* Either direction takes `from` to `to`, with these flags. */
static void check_flags(tri_ctx *ctx, const tri_ntt *ntt, uint64_t *work, const uint64_t *from, const uint64_t *to,
                        unsigned flags, bool inverse)
{
    const size_t n = tri_ntt_length(ntt);
    const bool reversed = (flags & TRI_NTT_REVERSED) != 0, in_time = (flags & TRI_NTT_DIT) != 0;
    for (size_t i = 0; i < n; i++)
        work[i] = from[reversed && in_time ? tri_ntt_index_at(ntt, i) : i];
    const tri_status status = (inverse ? tri_ntt_inverse : tri_ntt_forward)(ctx, work, ntt, flags);
    expect(status == TRI_OK && same(work, reversed && !in_time, to, ntt), "n %zu, m %" PRIu64 ", flags %u, inverse %d",
           n, tri_ntt_modulus(ntt), flags, inverse);
}

/* The plain forward transform is held to the definition, in full or by samples; the inverse, which spreads any other
 * error over all of x, and the other flags are held to that. */
static void check_ntt(tri_ctx *ctx, const tri_ntt *ntt, values_kind kind, unsigned flag_step)
{
    const size_t n = tri_ntt_length(ntt);
    const uint64_t m = tri_ntt_modulus(ntt), root = tri_ntt_root(ntt);
    uint64_t *x = new_values(n, m, kind), *spectrum = test_limbs(n, FILL_ZERO), *work = malloc(n * sizeof *x);
    memcpy(spectrum, x, n * sizeof *x);
    expect_for(work != NULL && tri_ntt_forward(ctx, spectrum, ntt, 0) == TRI_OK);
    for (size_t i = 0; i < (n <= LONGEST_IN_FULL ? n : SAMPLES); i++) {
        const size_t k = n <= LONGEST_IN_FULL ? i : test_random_below(n);
        expect_for(spectrum[k] == evaluate(x, n, plain_pow(root, k, m), m));
        expect_for(tri_ntt_index_at(ntt, k) == plain_index_at(k, n));
    }
    for (unsigned flags = (unsigned)test_random_below(flag_step); flags < FLAG_SETS; flags += flag_step) {
        check_flags(ctx, ntt, work, x, spectrum, flags, false);
        check_flags(ctx, ntt, work, spectrum, x, flags ^ TRI_NTT_DIT, true);
    }
    free(x), free(spectrum), free(work);
}

static void check_length(tri_ctx *ctx, size_t n, uint64_t m, values_kind kind, unsigned flag_step)
{
    tri_ntt *ntt = NULL;
    expect_for(tri_ntt_new(ctx, &ntt, n, m, 0) == TRI_OK);
    expect_for(tri_ntt_length(ntt) == n && tri_ntt_modulus(ntt) == m);
    check_ntt(ctx, ntt, kind, flag_step);
    tri_ntt_free(ntt);
}

START_TEST(every_small_modulus)
{
    tri_ctx *ctx = test_context(_i);
    for (uint64_t m = 2; m <= SMALL_MODULI; m++) {
        for (size_t n = 1; n < m; n++) {
            uint64_t root = 0;
            if ((m - 1) % n == 0 && is_smooth(n) && tri_mod_ntt_root(&root, n, m) == TRI_OK)
                check_length(ctx, n, m, (values_kind)test_random_below(VALUES_KINDS), 3);
        }
    }
    tri_ctx_free(ctx);
}

START_TEST(every_small_length)
{
    const unsigned powers[] = {32, 49, 50, 62, 63};
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1, turn = 0; n <= 1300; n++) {
        if (!is_smooth(n))
            continue;
        check_length(ctx, n, prime_for(n, UINT64_C(1) << 49, false), VALUES_LARGEST, 3);
        check_length(ctx, n, prime_for(n, UINT64_C(1) << 49, false), VALUES_ANY, 1);
        check_length(ctx, n, prime_for(n, UINT64_MAX, false), (values_kind)(turn % VALUES_KINDS), 3);
        check_length(ctx, n, prime_for(n, UINT64_C(1) << powers[turn % 5], turn % 2 != 0), VALUES_ANY, 3);
        turn++;
    }
    for (size_t i = 0; i < EDGE_MODULI; i++)
        check_length(ctx, edge_modulus(i) % 2 + 1, edge_modulus(i), VALUES_ANY, 1);
    tri_ctx_free(ctx);
}

START_TEST(long_transforms)
{
    const size_t lengths[] = {1 << 12, 1 << 13, 19683, 15625, 16807, 3 << 12, 1575 * 16, 1 << 17};
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_ctx_set_threads(ctx, 3));
    ck_assert_int_eq(fesetround(FE_UPWARD), 0);
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        check_length(ctx, lengths[i], prime_for(lengths[i], UINT64_C(1) << 49, false), VALUES_ANY, 3);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    ck_assert_int_eq(fesetround(FE_TONEAREST), 0);
    check_length(ctx, 1 << 14, 998244353, VALUES_LARGEST, 1);
    check_length(ctx, 1 << 12, UINT64_C(12289) * 40961, VALUES_REDUCED, 3);
    check_length(ctx, 1 << 12, UINT64_C(12289) * 12289 * 65537 * 40961, VALUES_REDUCED, 3);
    check_length(ctx, 1575 * 8, 0x3f40f80000000001, VALUES_REDUCED, 3);
    check_length(ctx, 1 << 13, (UINT64_C(27) << 59) + 1, VALUES_ANY, 3);
    tri_ctx_free(ctx);
}

/* Exactly the roots of order n modulo each prime are taken. */
START_TEST(roots_of_the_caller)
{
    const size_t n = 12;
    const uint64_t m = UINT64_C(13) * 37;
    size_t taken = 0;
    for (uint64_t root = 1; root <= m; root++) {
        tri_ntt *ntt = NULL;
        const tri_status status = tri_ntt_new(NULL, &ntt, n, m, root + m);
        expect_for(status == TRI_OK || (status == TRI_ERR_DOMAIN && ntt == NULL));
        if (status == TRI_OK) {
            expect_for(tri_ntt_root(ntt) == root);
            check_ntt(NULL, ntt, VALUES_REDUCED, 1);
            taken++;
        }
        tri_ntt_free(ntt);
    }
    ck_assert_uint_eq(taken, 4 * 4);
}

static uint64_t plain_hartley(const uint64_t *x, size_t k, size_t n, uint64_t root, uint64_t m)
{
    uint64_t over_2i = 0;
    expect_for(tri_mod_inverse(&over_2i, plain_mul(2, plain_pow(root, n / 4, m), m), m) == TRI_OK);
    const uint64_t up = evaluate(x, n, plain_pow(root, k, m), m), down = evaluate(x, n, plain_pow(root, n - k, m), m);
    const uint64_t cosines = plain_mul(plain_mul_add(up, 1, down, m), m / 2 + 1, m);
    return plain_mul_add(plain_mul_add(down, m - 1, up, m), over_2i, cosines, m);
}

static void check_hartley(tri_ctx *ctx, size_t n, uint64_t m)
{
    tri_ntt *ntt = NULL;
    uint64_t *x = new_values(n, m, VALUES_ANY), *h = test_limbs(n, FILL_ZERO);
    memcpy(h, x, n * sizeof *x);
    expect_for(tri_ntt_new(ctx, &ntt, n, m, 0) == TRI_OK && tri_ntt_hartley(ctx, h, ntt) == TRI_OK);
    for (size_t k = 0; k < n; k += n <= LONGEST_IN_FULL ? 1 : 1 + test_random_below(n))
        expect_for(h[k] == plain_hartley(x, k, n, tri_ntt_root(ntt), m));
    expect_for(tri_ntt_hartley(ctx, h, ntt) == TRI_OK);
    for (size_t k = 0; k < n; k++)
        expect_for(h[k] == plain_mul(x[k], n, m));
    tri_ntt_free(ntt);
    free(x), free(h);
}

START_TEST(hartley)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 4; n <= 256; n += 4) {
        if (is_smooth(n)) {
            check_hartley(ctx, n, prime_for(n, 2, true));
            check_hartley(ctx, n, prime_for(n, UINT64_MAX, false));
        }
    }
    check_hartley(ctx, 4, 65);
    check_hartley(ctx, 7 << 15, 998244353);
    tri_ctx_free(ctx);
}

static void check_convolution(tri_ctx *ctx, size_t n, uint64_t m)
{
    tri_ntt *ntt = NULL;
    uint64_t *a = new_values(n, m, VALUES_ANY), *b = new_values(n, m, VALUES_ANY);
    uint64_t *r = test_guarded_new(n * sizeof *r);
    expect_for(tri_ntt_new(ctx, &ntt, n, m, 0) == TRI_OK && tri_ntt_multiply(ctx, r, a, b, ntt) == TRI_OK);
    const size_t k = test_random_below(n);
    uint64_t wanted = 0;
    for (size_t i = 0; i < n; i++) {
        expect_for(r[i] == plain_mul(a[i], b[i], m));
        wanted = plain_mul_add(a[i], b[(k + n - i) % n], wanted, m);
    }
    memcpy(r, a, n * sizeof *r);
    expect_for(tri_ntt_forward(ctx, r, ntt, TRI_NTT_DIF | TRI_NTT_REVERSED) == TRI_OK);
    expect_for(tri_ntt_forward(ctx, b, ntt, TRI_NTT_DIF | TRI_NTT_REVERSED) == TRI_OK);
    expect_for(tri_ntt_multiply(ctx, r, r, b, ntt) == TRI_OK);
    expect_for(tri_ntt_inverse(ctx, r, ntt, TRI_NTT_DIT | TRI_NTT_REVERSED) == TRI_OK && r[k] == wanted);
    tri_ntt_free(ntt);
    test_guarded_free(r, n * sizeof *r);
    free(a), free(b);
}

START_TEST(convolution_without_permutation)
{
    const size_t lengths[] = {1, 2, 3, 7, 8, 45, 64, 210, 2048, 3 * 3 * 3 * 3 * 5 * 5 * 5 * 7};
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        check_convolution(ctx, lengths[i], prime_for(lengths[i], 2, true));
        check_convolution(ctx, lengths[i], prime_for(lengths[i], UINT64_C(1) << 49, false));
        check_convolution(ctx, lengths[i], prime_for(lengths[i], UINT64_MAX, false));
    }
    tri_ctx_free(ctx);
}

enum { SHARED_LENGTH = 3 << 10, SHARERS = 3 };

/* Returns the ntt if all is well. */
static void *there_and_back(void *ntt)
{
    uint64_t x[SHARED_LENGTH];
    for (size_t i = 0; i < SHARED_LENGTH; i++)
        x[i] = i;
    bool right = true;
    for (unsigned round = 0; round < 50; round++)
        right &= tri_ntt_forward(NULL, x, ntt, round % 4) == TRI_OK && tri_ntt_inverse(NULL, x, ntt, 0) == TRI_OK;
    for (size_t i = 0; i < SHARED_LENGTH; i++)
        right &= x[i] == i;
    return right ? ntt : NULL;
}

START_TEST(threads_share_a_ntt_that_outlives_its_context)
{
    tri_ctx *ctx = test_context(_i);
    tri_ntt *ntt = NULL;
    ck_assert_ok(tri_ntt_new(ctx, &ntt, SHARED_LENGTH, 12289, 0));
    tri_ctx_free(ctx);
    pthread_t threads[SHARERS];
    for (size_t i = 0; i < SHARERS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, there_and_back, ntt), 0);
    for (size_t i = 0; i < SHARERS; i++) {
        void *result = NULL;
        ck_assert(pthread_join(threads[i], &result) == 0 && result == ntt);
    }
    tri_ntt_free(ntt);
}

START_TEST(bad_arguments)
{
    tri_ntt *ntt = NULL;
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 1, 1, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 0, 17, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 11, 23, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 11, 17, 0), TRI_ERR_ARGUMENT); /* which has no such root either */
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 32, 17, 0), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 4, 15, 0), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 4, 15, 2), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 2, 16, 15), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_ntt_new(NULL, &ntt, 2 * TRI_MAX_LIMBS, 0x3fdc000000000001, 0), TRI_ERR_TOO_LARGE);
    ck_assert_ptr_null(ntt);

    uint64_t x[] = {20, 21, 22, 23, 24, 25, 26};
    ck_assert_ok(tri_ntt_new(NULL, &ntt, 6, 13, 0));
    ck_assert_int_eq(tri_ntt_hartley(NULL, x, ntt), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_ntt_forward(NULL, x, ntt, FLAG_SETS), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ntt_inverse(NULL, x, NULL, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_ntt_multiply(NULL, x, x, x + 1, ntt), TRI_ERR_ARGUMENT);
    for (size_t i = 0; i < COUNT_OF(x); i++)
        ck_assert_uint_eq(x[i], 20 + i);
    tri_ntt_free(ntt);
}

START_TEST(no_memory_or_cancelled)
{
    const size_t n = 1 << 13;
    tri_ctx *ctx = test_context(0);
    tri_ntt *ntt = NULL;
    test_ledger ledger = {.fail_at = 1};
    test_use_ledger(ctx, &ledger);
    int calls = 1;
    ck_assert_int_eq(tri_ntt_new(ctx, &ntt, n, 998244353, 0), TRI_ERR_MEMORY);
    ck_assert_ok(tri_ctx_set_progress(ctx, cancel_after, &calls));
    ck_assert_int_eq(tri_ntt_new(ctx, &ntt, n, 998244353, 0), TRI_ERR_CANCELLED);
    ck_assert(ntt == NULL && ledger.live_bytes == 0);

    uint64_t *x = test_limbs(n, FILL_ONES);
    ck_assert_ok(tri_ntt_new(NULL, &ntt, n, 998244353, 0));
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, n * sizeof *x / 2));
    ck_assert_int_eq(tri_ntt_forward(ctx, x, ntt, 0), TRI_ERR_MEMORY);
    ck_assert(x[0] == UINT64_MAX && memcmp(x, x + 1, (n - 1) * sizeof *x) == 0);
    ck_assert_ok(tri_ctx_set_memory_limit(ctx, 0));
    ck_assert_int_eq(tri_ntt_forward(ctx, x, ntt, 0), TRI_ERR_CANCELLED);
    ck_assert_ok(tri_ctx_set_progress(ctx, NULL, NULL));
    check_ntt(ctx, ntt, VALUES_ANY, 3);
    tri_ntt_free(ntt);
    tri_ctx_free(ctx);
    free(x);
}

void add_ntt_tests(TCase *tcase)
{
    test_on_each_backend(tcase, every_small_modulus);
    test_on_each_backend(tcase, every_small_length);
    test_on_each_backend(tcase, long_transforms);
    test_on_each_backend(tcase, hartley);
    test_on_each_backend(tcase, convolution_without_permutation);
    test_on_each_backend(tcase, threads_share_a_ntt_that_outlives_its_context);
    tcase_add_test(tcase, roots_of_the_caller);
    tcase_add_test(tcase, bad_arguments);
    tcase_add_test(tcase, no_memory_or_cancelled);
}
