/* Convolutions against their definition: in full where they are short, and else at random points. */
#include "suite.h"

#include "ntt/sequence/sequence.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TERMS_IN_FULL = 4000, SAMPLES = 3 };

#define expect_for(condition) expect(condition, "%s: %zu x %zu, m %" PRIu64, #condition, an, bn, m)

static uint64_t plain_sum(const uint64_t *a, size_t an, const uint64_t *b, size_t bn, size_t k, uint64_t m)
{
    uint64_t sum = 0;
    for (size_t j = k < an ? 0 : k - an + 1; j < bn && j <= k; j++)
        sum = plain_mul_add(a[k - j], b[j], sum, m);
    return sum;
}

/* Modulo a tiny m a point proves little, so the samples count too. */
static void check_linear(tri_ctx *ctx, const uint64_t *a, size_t an, const uint64_t *b, size_t bn, uint64_t m)
{
    const size_t n = an + bn - 1;
    uint64_t *r = test_limbs(n + 1, FILL_ONES);
    expect_for((a == b && an == bn ? tri_convolve_self_mod(ctx, r, a, an, m)
                                   : tri_convolve_mod(ctx, r, a, an, b, bn, m)) == TRI_OK);
    for (size_t k = 0; k <= n; k++)
        expect_for(k < n ? r[k] < m : r[k] == UINT64_MAX);
    const bool in_full = an * bn <= MOST_TERMS_IN_FULL;
    for (size_t i = 0; i < (in_full ? n : SAMPLES); i++) {
        const size_t k = in_full ? i : test_random_below(n);
        expect_for(r[k] == plain_sum(a, an, b, bn, k, m));
    }
    const uint64_t x = test_random() | 1;
    expect_for(evaluate(r, n, x, m) == plain_mul(evaluate(a, an, x, m), evaluate(b, bn, x, m), m));
    free(r);
}

static void check_cyclic(tri_ctx *ctx, const uint64_t *a, const uint64_t *b, size_t n, uint64_t m)
{
    const size_t an = n, bn = n;
    uint64_t *r = test_limbs(n + 1, FILL_ONES), *linear = test_limbs(2 * n, FILL_ZERO);
    expect_for(tri_convolve_cyclic_mod(ctx, r, a, b, n, m) == TRI_OK && r[n] == UINT64_MAX);
    expect_for(tri_convolve_mod(ctx, linear, a, n, b, n, m) == TRI_OK);
    for (size_t k = 0; k < n; k++)
        expect_for(r[k] == plain_mul_add(linear[k], 1, linear[n + k], m));
    free(r), free(linear);
}

/* Operands of one length are also convolved with themselves, and cyclically. */
static void check_shape(tri_ctx *ctx, size_t an, size_t bn, uint64_t m, values_kind kind)
{
    uint64_t *a = new_values(an, m, kind), *b = new_values(bn, m, kind);
    for (size_t i = 0; i < bn && kind == VALUES_HALF; i++)
        b[i] += m % 2; /* the most negative residue, so that centred sums reach both their bounds */
    check_linear(ctx, a, an, b, bn, m);
    if (an == bn) {
        check_linear(ctx, a, an, a, an, m);
        check_cyclic(ctx, a, kind % 2 != 0 ? a : b, an, m);
    }
    free(a), free(b);
}

static values_kind random_kind(void)
{
    return (values_kind)test_random_below(VALUES_KINDS);
}

START_TEST(every_small_modulus)
{
    tri_ctx *ctx = test_context(_i);
    for (uint64_t m = 2; m <= SMALL_MODULI; m++) {
        const size_t n = 1 + test_random_below(12);
        check_shape(ctx, n, m % 2 != 0 ? n : 1 + test_random_below(40), m, random_kind());
        check_shape(ctx, 64 + test_random_below(3), 64, m, random_kind());
    }
    tri_ctx_free(ctx);
}

START_TEST(every_small_shape)
{
    const uint64_t moduli[] = {2, 998244353, 1000000007, UINT64_C(1) << 40, UINT64_MAX - 58};
    tri_ctx *ctx = test_context(_i);
    for (size_t an = 1; an <= 70; an++) {
        for (size_t bn = 1; bn <= 70; bn += an < 20 || bn == an - 1 ? 1 : 1 + test_random_below(4))
            check_shape(ctx, an, bn, moduli[test_random_below(COUNT_OF(moduli))], random_kind());
    }
    tri_ctx_free(ctx);
}

START_TEST(moduli_at_the_edges)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < 2 * (size_t)EDGE_MODULI; i++) {
        const uint64_t m = i < EDGE_MODULI ? edge_modulus(i) : random_modulus();
        for (values_kind kind = 0; kind < VALUES_KINDS; kind++) {
            check_shape(ctx, 256, 256, m, kind);
            check_shape(ctx, 1 + test_random_below(2000), 1 + test_random_below(150), m, kind);
        }
    }
    tri_ctx_free(ctx);
}

static tri_basis basis_for(size_t n, uint64_t m)
{
    return tri_basis_for_reduced(&(tri_sequences){.an = n, .bn = n, .m = m});
}

/* The largest m for which so many primes hold n terms, centred or not. */
static uint64_t last_modulus(size_t n, unsigned primes, bool centred)
{
    uint64_t m = 0;
    for (uint64_t bit = UINT64_C(1) << 63; bit != 0; bit >>= 1) {
        const tri_basis basis = basis_for(n, m | bit);
        m |= basis.prime_count < primes + (centred || !basis.is_signed) ? bit : 0;
    }
    return m;
}

START_TEST(sums_that_just_fit)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 128; n < 2000; n = 2 * n + n / 128 - 1) {
        for (unsigned primes = 1; primes <= 2; primes++) {
            for (uint64_t past = 0; past < 3; past++) {
                check_shape(ctx, n, n, last_modulus(n, primes, false) - 1 + past, VALUES_LARGEST);
                check_shape(ctx, n, n, last_modulus(n, primes, true) - 1 + past, VALUES_HALF);
            }
        }
    }
    tri_ctx_free(ctx);
}

START_TEST(no_more_primes_than_needed)
{
    ck_assert_uint_eq(basis_for(1 << 19, 251).prime_count, 1);
    ck_assert_uint_eq(basis_for(1 << 19, 1000000007).prime_count, 2);
    ck_assert_uint_eq(basis_for(1 << 19, UINT64_MAX - 58).prime_count, 3);
    ck_assert_uint_eq(basis_for(1 << 20, UINT64_MAX - 58).prime_count, 4);
    tri_ctx *ctx = test_context(0);
    tri_basis basis;
    ck_assert(tri_basis_of_own_prime(ctx, &basis, 998244353, 1 << 23) && basis.prime_count == 1);
    ck_assert(!tri_basis_of_own_prime(ctx, &basis, 998244353, 1 << 27));
    for (int call = 0; call < 3; call++)
        ck_assert(tri_basis_of_own_prime(ctx, &basis, 12289, 256) == (call > 0));
    const uint64_t small[] = {1, 2, 3};
    ck_assert_ok(tri_basis_for_operands(ctx, &basis, &(tri_sequences){.a = small, .b = small, .an = 3, .bn = 3}));
    ck_assert_uint_eq(basis.prime_count, 1);
    tri_ctx_free(ctx);
}

/* One context goes from modulus to modulus and from length to length. The last two have too few roots, though many
 * twos divide m - 1. */
START_TEST(moduli_with_roots)
{
    const uint64_t moduli[] = {17,
                               257,
                               12289,
                               998244353,
                               UINT64_C(12289) * 40961,
                               0x1ff5000000001,
                               0x3fdc000000000001,
                               0xffffffff00000001,
                               4097,
                               (UINT64_C(1) << 32) + 1};
    const size_t lengths[] = {64, 1000, 128, 4096, 100};
    tri_ctx *ctx = test_context(_i);
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        for (size_t j = 0; j < COUNT_OF(lengths); j++)
            check_shape(ctx, lengths[j], lengths[j], moduli[i], random_kind());
        check_shape(ctx, 100, 5000, moduli[i], VALUES_ANY);
        ck_assert_ok(tri_ctx_set_backend(ctx, "portable"));
        check_shape(ctx, 128, 128, moduli[i], VALUES_LARGEST);
        ck_assert_ok(tri_ctx_set_backend(ctx, tri_backend_name((unsigned)_i)));
    }
    tri_ctx_free(ctx);
}

START_TEST(long_operands)
{
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_ctx_set_threads(ctx, 3));
    check_shape(ctx, 140000, 130000, 998244353, VALUES_ANY);
    check_shape(ctx, 140000, 130000, 0xffffffff00000001, VALUES_REDUCED);
    check_shape(ctx, 1 << 16, 1 << 16, 1000000007, VALUES_ANY);
    check_shape(ctx, 40000, 41000, 100000, VALUES_REDUCED);
    check_shape(ctx, 100000, 3, UINT64_MAX, VALUES_LARGEST);
    check_shape(ctx, 300, 100000, UINT64_MAX - 58, VALUES_REDUCED);
    check_shape(ctx, 400000, 15000, 65521, VALUES_REDUCED);
    tri_ctx_free(ctx);
}

/* Equal values make each sum a multiple of one product. These lengths reach the end of three primes, and four. */
START_TEST(longest_sums)
{
    const uint64_t m = UINT64_MAX - 58;
    const size_t an = (size_t)1 << (19 + _i), bn = an;
    uint64_t *a = new_values(an, m, VALUES_HALF), *r = test_limbs(an, FILL_ZERO);
    a[0]++;
    ck_assert_ok(tri_convolve_cyclic_mod(NULL, r, a, a, an, m));
    const uint64_t square = plain_mul(m / 2, m / 2, m);
    for (size_t k = 0; k < an; k++)
        expect_for(r[k] == plain_mul(square, k == 0 ? an : an - 4, m));
    free(a), free(r);
}

START_TEST(bad_arguments)
{
    uint64_t x[] = {1, 2, 3, 4, 5, 6, 7, 8}, r[] = {UNTOUCHED, UNTOUCHED, UNTOUCHED};
    for (uint64_t m = 0; m < 2; m++) {
        ck_assert_int_eq(tri_convolve_mod(NULL, r, x, 2, x, 2, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_convolve_self_mod(NULL, r, x, 2, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_convolve_cyclic_mod(NULL, r, x, x, 2, m), TRI_ERR_ARGUMENT);
    }
    ck_assert_int_eq(tri_convolve_mod(NULL, r, NULL, 2, x, 2, 7), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_convolve_mod(NULL, x, x + 2, 2, x + 4, 2, 7), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_convolve_cyclic_mod(NULL, x, x + 4, x, 2, 7), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_convolve_u64(NULL, x, x + 7, 1, x + 5, 2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_convolve_mod(NULL, r, x, TRI_MAX_LIMBS, x, 2, 7), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_convolve_mod(NULL, r, x, SIZE_MAX, x, 3, 7), TRI_ERR_TOO_LARGE);
    ck_assert_ok(tri_convolve_mod(NULL, r, NULL, 0, x, 3, 7));
    ck_assert_ok(tri_convolve_cyclic_mod(NULL, NULL, NULL, NULL, 0, 7));
    for (size_t i = 0; i < COUNT_OF(x); i++)
        ck_assert(x[i] == i + 1 && r[i % 3] == UNTOUCHED);
}

/* Each allocation fails in turn. The context then meets a cancellation and a memory limit, and still works. */
START_TEST(no_memory_or_cancelled)
{
    const size_t n = 1100;
    const uint64_t m = _i == 0 ? 998244353 : 1000003;
    uint64_t *a = new_values(n, m, VALUES_ANY), *r = test_limbs(n, FILL_ONES);
    tri_status status = TRI_ERR_MEMORY;
    for (size_t fail_at = 1; status != TRI_OK; fail_at++) {
        tri_ctx *ctx = test_context(0);
        test_ledger ledger = {.fail_at = fail_at};
        test_use_ledger(ctx, &ledger);
        status = tri_convolve_cyclic_mod(ctx, r, a, a, n, m);
        ck_assert_int_eq(status, ledger.calls < fail_at ? TRI_OK : TRI_ERR_MEMORY);
        ck_assert(status == TRI_OK || (r[0] == UINT64_MAX && memcmp(r, r + 1, (n - 1) * sizeof *r) == 0));
        ledger.fail_at = 0;
        int calls = (int)fail_at % 2;
        ck_assert_ok(tri_ctx_set_progress(ctx, cancel_after, &calls));
        ck_assert_int_eq(tri_convolve_cyclic_mod(ctx, r, a, a, n, m), TRI_ERR_CANCELLED);
        ck_assert_ok(tri_ctx_set_progress(ctx, NULL, NULL));
        ck_assert_ok(tri_ctx_set_memory_limit(ctx, n));
        ck_assert_int_eq(tri_convolve_cyclic_mod(ctx, r, a, a, n, m), TRI_ERR_MEMORY);
        ck_assert_ok(tri_ctx_set_memory_limit(ctx, 100 * n));
        check_cyclic(ctx, a, a, n, m);
        tri_ctx_free(ctx);
        ck_assert_uint_eq(ledger.live_bytes, 0);
    }
    free(a), free(r);
}

void add_convolution_tests(TCase *tcase)
{
    test_on_each_backend(tcase, every_small_modulus);
    test_on_each_backend(tcase, every_small_shape);
    test_on_each_backend(tcase, moduli_at_the_edges);
    test_on_each_backend(tcase, sums_that_just_fit);
    test_on_each_backend(tcase, moduli_with_roots);
    test_on_each_backend(tcase, long_operands);
    tcase_add_loop_test(tcase, longest_sums, 0, 2);
    tcase_add_test(tcase, no_more_primes_than_needed);
    tcase_add_test(tcase, bad_arguments);
    tcase_add_loop_test(tcase, no_memory_or_cancelled, 0, 2);
}
