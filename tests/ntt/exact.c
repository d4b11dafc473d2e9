/* Exact convolutions against GMP. */
#include "suite.h"

#include <stdlib.h>

enum { MOST_TERMS_IN_FULL = 3000, SAMPLES = 4 };

typedef enum { RANDOM, HIGHEST, LOWEST, PATTERNS } pattern;

/* Integers of so many bits, the sign's included. */
static uint64_t *new_integers(size_t n, unsigned bits, bool is_signed, pattern kind)
{
    uint64_t *x = test_limbs(n, kind == RANDOM ? FILL_RANDOM : kind == LOWEST && is_signed ? FILL_ZERO : FILL_ONES);
    for (size_t i = 0; i < n; i++)
        x[i] = (x[i] >> (64 - bits)) - (is_signed ? UINT64_C(1) << (bits - 1) : 0);
    return x;
}

static void set_word(mpz_t z, uint64_t x, bool is_signed)
{
    if (is_signed)
        mpz_set_si(z, (long)x);
    else
        mpz_set_ui(z, x);
}

static void check_shape(tri_ctx *ctx, size_t an, size_t bn, unsigned bits, bool is_signed, pattern first,
                        pattern second)
{
    const size_t n = an + bn - 1;
    uint64_t *a = new_integers(an, bits, is_signed, first), *other = new_integers(bn, bits, is_signed, second);
    const uint64_t *b = an == bn && first == second ? a : other;
    tri_limb *r = test_guarded_new(3 * n * sizeof *r);
    const tri_status status = is_signed ? tri_convolve_i64(ctx, r, (const int64_t *)a, an, (const int64_t *)b, bn)
                                        : tri_convolve_u64(ctx, r, a, an, b, bn);
    mpz_t sum, x, y, got;
    mpz_inits(sum, x, y, NULL);
    const bool in_full = an * bn <= MOST_TERMS_IN_FULL;
    for (size_t i = 0; i < (in_full ? n : SAMPLES); i++) {
        const size_t k = in_full ? i : i == 0 ? n / 2 : test_random_below(n);
        mpz_set_ui(sum, 0);
        for (size_t j = k < an ? 0 : k - an + 1; j < bn && j <= k; j++) {
            set_word(x, a[k - j], is_signed);
            set_word(y, b[j], is_signed);
            mpz_addmul(sum, x, y);
        }
        mpz_fdiv_r_2exp(sum, sum, 192);
        expect(status == TRI_OK && mpz_cmp(sum, mpz_roinit_n(got, (const mp_limb_t *)r + 3 * k, 3)) == 0,
               "sum %zu of %zu x %zu, %u bits, signed %d", k, an, bn, bits, is_signed);
    }
    mpz_clears(sum, x, y, NULL);
    test_guarded_free(r, 3 * n * sizeof *r);
    free(a), free(other);
}

START_TEST(every_width)
{
    tri_ctx *ctx = test_context(_i);
    for (unsigned bits = 1; bits <= 64; bits++) {
        for (unsigned i = 0; i < 2 * PATTERNS; i++) {
            const bool is_signed = i % 2 != 0;
            const pattern first = (pattern)(i / 2), second = (pattern)test_random_below(PATTERNS);
            check_shape(ctx, 1 + test_random_below(40), 1 + test_random_below(40), bits, is_signed, first, second);
            check_shape(ctx, 127 + bits % 3, 127 + bits % 3, bits, is_signed, first, second);
            check_shape(ctx, 255 + i % 3, 1000 + test_random_below(2000), bits, is_signed, first, second);
        }
    }
    tri_ctx_free(ctx);
}

/* These need the fourth prime. */
START_TEST(longest_sums)
{
    tri_ctx *ctx = test_context(0);
    ck_assert_ok(tri_ctx_set_threads(ctx, 2));
    check_shape(ctx, 1 << 19, 1 << 19, 64, false, HIGHEST, HIGHEST);
    check_shape(ctx, 1 << 20, 1 << 20, 64, true, LOWEST, HIGHEST);
    tri_ctx_free(ctx);
}

void add_exact_tests(TCase *tcase)
{
    test_on_each_backend(tcase, every_width);
    tcase_add_test(tcase, longest_sums);
}
