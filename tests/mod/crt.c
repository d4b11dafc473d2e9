/* The Chinese remainder theorem against GMP. */
#include "suite.h"

#include <string.h>

enum { MOST = 200 };

static void pick_coprime(uint64_t *moduli, mpz_t product, size_t count, bool near_the_top)
{
    mpz_set_ui(product, 1);
    for (size_t i = 0; i < count; i++) {
        moduli[i] = near_the_top ? UINT64_MAX - test_random_below(100000) : random_modulus();
        while (mpz_gcd_ui(NULL, product, moduli[i]) != 1)
            moduli[i] = moduli[i] == UINT64_MAX ? 2 : moduli[i] + 1;
        mpz_mul_ui(product, product, moduli[i]);
    }
}

static void check_residues(const tri_crt *crt, const uint64_t *moduli, mpz_t product, size_t count, bool largest)
{
    uint64_t residues[MOST];
    tri_limb x[MOST];
    for (size_t i = 0; i < count; i++)
        residues[i] = largest ? moduli[i] - 1 : test_random();
    ck_assert_ok(tri_crt_combine(x, residues, crt));
    mpz_t z;
    ck_assert(mpz_cmp(mpz_roinit_n(z, (const mp_limb_t *)x, (mp_size_t)count), product) < 0);
    for (size_t i = 0; i < count; i++)
        expect(mpz_fdiv_ui(z, moduli[i]) == residues[i] % moduli[i], "residue %zu of %zu", i, count);
    ck_assert_ok(tri_crt_combine(residues, residues, crt));
    ck_assert(memcmp(residues, x, count * sizeof *x) == 0);
}

START_TEST(any_number_of_moduli)
{
    mpz_t product;
    mpz_init(product);
    for (size_t round = 0; round < 100; round++) {
        const size_t count = round < 90 ? 1 + round / 6 : MOST - round;
        uint64_t moduli[MOST];
        pick_coprime(moduli, product, count, round % 2 != 0);
        tri_crt *crt = NULL;
        ck_assert_ok(tri_crt_new(NULL, &crt, moduli, count));
        check_residues(crt, moduli, product, count, false);
        check_residues(crt, moduli, product, count, true);
        tri_crt_free(crt);
    }
    mpz_clear(product);
}

START_TEST(bad_moduli)
{
    tri_ctx *ctx = test_context(0);
    test_ledger ledger = {0};
    test_use_ledger(ctx, &ledger);
    tri_crt *crt = NULL;
    ck_assert_int_eq(tri_crt_new(ctx, &crt, (const uint64_t[]){15, 7, 11, 25}, 4), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_crt_new(ctx, &crt, (const uint64_t[]){7, 7}, 2), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_crt_new(ctx, &crt, (const uint64_t[]){7, 1}, 2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_crt_new(ctx, &crt, (const uint64_t[]){0, 7}, 2), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_crt_new(ctx, &crt, (const uint64_t[]){7}, 0), TRI_ERR_ARGUMENT);
    ledger.fail_at = ledger.calls + 1;
    ck_assert_int_eq(tri_crt_new(ctx, &crt, (const uint64_t[]){7, 9}, 2), TRI_ERR_MEMORY);
    ck_assert(crt == NULL && ledger.live_bytes == 0);

    uint64_t words[] = {1, 2, 3};
    ck_assert_ok(tri_crt_new(ctx, &crt, (const uint64_t[]){7, 9}, 2));
    ck_assert_int_eq(tri_crt_combine(words + 1, words, crt), TRI_ERR_ARGUMENT);
    ck_assert(words[1] == 2 && words[2] == 3);
    tri_crt_free(crt);
    tri_ctx_free(ctx);
}

void add_crt_tests(TCase *tcase)
{
    tcase_add_test(tcase, any_number_of_moduli);
    tcase_add_test(tcase, bad_moduli);
}
