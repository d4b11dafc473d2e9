/* The check of products: its residues against GMP, and products that are corrupted in each way. */
#include "suite.h"

#include "kernel/residue.h"
#include "limbs/mul/check.h"

#include <stdlib.h>
#include <string.h>

START_TEST(the_prime_is_as_described)
{
    uint64_t order = 0;
    ck_assert(tri_is_prime(TRI_CHECK_PRIME));
    ck_assert_uint_eq(plain_pow(2, 512, TRI_CHECK_PRIME), 3);
    ck_assert_ok(tri_mod_order(&order, 2, TRI_CHECK_PRIME));
    ck_assert_uint_eq(order, (TRI_CHECK_PRIME - 1) / 2);
}

START_TEST(residues)
{
    tri_ctx *ctx = test_context(_i);
    for (size_t n = 1; n < 700; n++) {
        tri_limb *x = test_guarded_new(n * sizeof *x);
        for (test_pattern pattern = 0; pattern < FILL_COUNT; pattern++) {
            test_fill(x, n, pattern);
            const uint64_t wanted = mpn_mod_1((const mp_limb_t *)x, (mp_size_t)n, TRI_CHECK_PRIME);
            expect(tri_residue_for(ctx)(x, n) == wanted, "%zu limbs of pattern %d", n, pattern);
        }
        test_guarded_free(x, n * sizeof *x);
    }
    tri_ctx_free(ctx);
}

static void swap(tri_limb *x, size_t i, size_t j)
{
    const tri_limb kept = x[i];
    x[i] = x[j];
    x[j] = kept;
}

static void check_corruptions(tri_ctx *ctx, size_t an, size_t bn)
{
    const size_t n = an + bn;
    tri_limb *a = test_limbs(an, FILL_RANDOM), *b = test_limbs(bn, FILL_RANDOM), *r = test_limbs(n, FILL_ZERO);
    const tri_limb *second = an == bn ? a : b;
    mpn_mul((mp_limb_t *)r, (const mp_limb_t *)a, (mp_size_t)an, (const mp_limb_t *)second, (mp_size_t)bn);
    for (size_t distance = 1; distance < n; distance *= 2) {
        const size_t i = test_random_below(n - distance);
        const tri_limb bit = (tri_limb)1 << test_random_below(64);
        r[i] ^= bit;
        ck_assert_int_eq(tri_nat_check_product(ctx, r, a, an, second, bn), TRI_ERR_CHECK);
        r[i] ^= bit;
        swap(r, i, i + distance);
        ck_assert_int_eq(tri_nat_check_product(ctx, r, a, an, second, bn), TRI_ERR_CHECK);
        swap(r, i, i + distance);
    }
    ck_assert_ok(tri_nat_check_product(ctx, r, a, an, second, bn));
    const tri_limb lowest = r[0];
    memmove(r, r + 1, (n - 1) * sizeof *r);
    r[n - 1] = lowest;
    ck_assert_int_eq(tri_nat_check_product(ctx, r, a, an, second, bn), TRI_ERR_CHECK);
    free(a), free(b), free(r);
}

START_TEST(corrupted_products)
{
    tri_ctx *ctx = test_context(_i);
    ck_assert_ok(tri_ctx_set_threads(ctx, 3));
    check_corruptions(ctx, 1, 1);
    check_corruptions(ctx, 9, 4);
    check_corruptions(ctx, 777, 777);
    check_corruptions(ctx, 400001, 5);
    const tri_limb zero = 0, one = 1;
    ck_assert_ok(tri_nat_check_product(ctx, &zero, &one, 1, NULL, 0));
    ck_assert_int_eq(tri_nat_check_product(ctx, &one, &one, 1, NULL, 0), TRI_ERR_CHECK);
    tri_ctx_free(ctx);
}

void add_check_tests(TCase *tcase)
{
    tcase_add_test(tcase, the_prime_is_as_described);
    test_on_each_backend(tcase, residues);
    test_on_each_backend(tcase, corrupted_products);
}
