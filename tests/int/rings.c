/* Each kind of ring at the edges of its ranges, and the rare cases of the product modulo a Fermat number. */
#include "limbs/modular/ring.h"

#include "suite.h"

#include <stdlib.h>

enum { MANY_PRODUCTS = 1000 };

static void expect_element(tri_ring *ring, const uint64_t *x, const mpz_t expected)
{
    tri_limb *r = test_limbs(ring->n, FILL_RANDOM);
    mpz_t view;
    expect(tri_ring_leave(ring, r, x) == TRI_OK && mpz_cmp(mpz_roinit_n(view, r, (mp_size_t)ring->n), expected) == 0,
           "a ring of kind %d and %zu limbs", ring->kind, ring->n);
    free(r);
}

/* Products of sums, which are the largest operands that a kernel may get, from numbers near 0 and near m. */
static tri_ring_kind check_ring(tri_ctx *ctx, const mpz_t m, test_pattern pattern)
{
    const size_t n = mpz_size(m);
    tri_ring ring;
    tri_ring_plan(ctx, &ring, mpz_limbs_read(m), n, MANY_PRODUCTS);
    expect(tri_ring_open(&ring, 2, MANY_PRODUCTS) == TRI_OK, "cannot open a ring");
    uint64_t *x = tri_ring_element(&ring, 0), *y = tri_ring_element(&ring, 1);
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    test_fill(mpz_limbs_write(a, (mp_size_t)n + 1), n + 1, pattern);
    mpz_limbs_finish(a, (mp_size_t)n + 1);
    mpz_sub_ui(b, m, 1);
    expect(tri_ring_enter(&ring, x, mpz_limbs_read(a), mpz_size(a)) == TRI_OK, "cannot enter");
    expect(tri_ring_enter(&ring, y, mpz_limbs_read(b), mpz_size(b)) == TRI_OK, "cannot enter");
    for (int round = 0; round < 3; round++) {
        expect(tri_ring_add(&ring, x, x, y) == TRI_OK && tri_ring_add(&ring, y, y, y) == TRI_OK, "cannot add");
        expect(tri_ring_mul(&ring, x, x, y) == TRI_OK && tri_ring_mul(&ring, y, y, y) == TRI_OK, "cannot multiply");
        mpz_add(a, a, b);
        mpz_add(b, b, b);
        mpz_mul(a, a, b);
        mpz_mul(b, b, b);
        mpz_mod(a, a, m);
        mpz_mod(b, b, m);
        expect_element(&ring, x, a);
        expect_element(&ring, y, b);
    }
    mpz_clears(a, b, NULL);
    tri_ring_close(&ring);
    return ring.kind;
}

/* An odd number of exactly so many bits. */
static void make_odd(mpz_t m, size_t bits, test_pattern pattern)
{
    const size_t n = bits / 64 + 1;
    test_fill(mpz_limbs_write(m, (mp_size_t)n), n, pattern);
    mpz_limbs_finish(m, (mp_size_t)n);
    mpz_tdiv_r_2exp(m, m, bits);
    mpz_setbit(m, bits - 1);
    mpz_setbit(m, 0);
}

/* The longest modulus for each count of IFMA's vectors, at both widths of digit, and the next. */
START_TEST(forms_hold_at_their_bounds)
{
    tri_ctx *ctx = test_context(_i);
    mpz_t m;
    mpz_init(m);
    for (size_t vectors = 1; vectors <= (_i == 0 ? 53 : 9); vectors++) {
        for (size_t i = 0; i < 4 * FILL_COUNT; i++) {
            make_odd(m, vectors * 8 * (51 + i % 2) - 4 + i / 2 % 2, (test_pattern)(i / 4));
            check_ring(ctx, m, (test_pattern)test_random_below(FILL_COUNT));
        }
    }
    mpz_clear(m);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(long_rings_match_gmp)
{
    static const size_t sizes[] = {230, 255, 256, 400, 512, 1024};
    tri_ctx *ctx = test_context(_i);
    mpz_t m;
    mpz_init(m);
    for (size_t i = 0; i < COUNT_OF(sizes) * FILL_COUNT; i++) {
        make_odd(m, 64 * sizes[i / FILL_COUNT], (test_pattern)(i % FILL_COUNT));
        mpz_sub_ui(m, m, test_random_below(2));
        ck_assert_int_eq(check_ring(ctx, m, (test_pattern)test_random_below(FILL_COUNT)), TRI_RING_FERMAT);
    }
    /* A factor of 2^(2^15) + 1, the R of 512 limbs. */
    make_odd(m, 64 * 500, FILL_RANDOM);
    mpz_mul_ui(m, m, 1214251009);
    ck_assert_int_eq(check_ring(ctx, m, FILL_RANDOM), TRI_RING_DIVISOR);
    make_odd(m, 64 * 256, FILL_RANDOM);
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    ck_assert_int_eq(check_ring(ctx, m, FILL_RANDOM), TRI_RING_DIVISOR);
    mpz_clear(m);
    tri_ctx_free(ctx);
}
END_TEST

/* Checks that r R = a b modulo m, with r < m. */
static void check_fermat(tri_ctx *ctx, const mpz_t a, const mpz_t b, const mpz_t m)
{
    const size_t n = mpz_size(m);
    tri_limb *room = aligned_alloc(TRI_LINE_BYTES, tri_fermat_limbs(n) * sizeof *room),
             *r = test_limbs(3 * n, FILL_ZERO);
    mpz_export(r + n, NULL, -1, sizeof *r, 0, 0, a);
    mpz_export(r + 2 * n, NULL, -1, sizeof *r, 0, 0, b);
    tri_fermat f;
    ck_assert_ok(tri_fermat_start(ctx, &f, room, n, mpz_limbs_read(m), n));
    ck_assert_ok(tri_fermat_mul(ctx, &f, r, r + n, r + 2 * n));
    mpz_t view, x;
    mpz_init(x);
    mpz_mul_2exp(x, mpz_roinit_n(view, r, (mp_size_t)n), 64 * n);
    mpz_add(x, x, view);
    mpz_submul(x, a, b);
    ck_assert(mpz_divisible_p(x, m) && mpz_cmp(view, m) < 0);
    mpz_clear(x);
    free(r);
    free(room);
}

START_TEST(fermat_products_hold_at_their_edges)
{
    const size_t bits = (size_t)64 * (_i == 0 ? TRI_FERMAT_MOST_LIMBS : 128);
    tri_ctx *ctx = test_context(_i);
    mpz_t a, b, m;
    mpz_inits(a, b, m, NULL);
    make_odd(m, bits, FILL_ONES);
    mpz_sub_ui(a, m, 1);
    check_fermat(ctx, a, a, m); /* the largest coefficients */
    mpz_sub_ui(m, m, 1);
    mpz_set_ui(a, 2);
    mpz_tdiv_q_2exp(b, m, 1);
    check_fermat(ctx, a, b, m); /* q is -1 modulo R */
    mpz_add_ui(b, b, 1);
    check_fermat(ctx, a, b, m); /* a b is */
    mpz_set_ui(b, 0);
    check_fermat(ctx, a, b, m);
    mpz_clears(a, b, m, NULL);
    tri_ctx_free(ctx);
}
END_TEST

/* Spoils a transformed product just before its residues are recombined. */
static bool spoil(void *user, const char *phase, double done)
{
    (void)done;
    if (strcmp(phase, "recombine") == 0)
        ((uint64_t *)((tri_ctx *)user)->kept[TRI_KEPT_WORKSPACE].data)[1] ^= 1 << 20;
    return true;
}

START_TEST(a_checked_context_catches_a_fault)
{
    tri_ctx *ctx = test_context(_i);
    tri_int m = {0}, a = {0}, r = {0};
    tri_divisor *divisor = NULL;
    mpz_t z;
    mpz_init(z);
    mpz_setbit(z, 65521); /* 2^65521 - 1 has no factor that trial division finds */
    mpz_sub_ui(z, z, 1);
    load(ctx, &m, z);
    make_odd(z, 65000, FILL_RANDOM);
    load(ctx, &a, z);
    ck_assert_ok(tri_divisor_new(ctx, &divisor, &m));
    ck_assert_ok(tri_ctx_set_check(ctx, true));
    ck_assert_ok(tri_int_sqr(ctx, &r, &a));
    ck_assert_ok(tri_ctx_set_progress(ctx, spoil, ctx));
    bool prime;
    ck_assert_int_eq(tri_int_div_prepared(ctx, NULL, &r, &r, divisor), TRI_ERR_CHECK);
    ck_assert_int_eq(tri_int_mul_mod(ctx, &r, &a, &a, divisor), TRI_ERR_CHECK);
    ck_assert_int_eq(tri_int_pow_mod(ctx, &r, &a, &a, &m), TRI_ERR_CHECK);
    ck_assert_int_eq(tri_int_is_probable_prime(ctx, &prime, &m), TRI_ERR_CHECK);
    tri_divisor_free(divisor);
    tri_int_clear(&m);
    tri_int_clear(&a);
    tri_int_clear(&r);
    mpz_clear(z);
    tri_ctx_free(ctx);
}
END_TEST

static bool cancel_at_third_poll(void *user, const char *phase, double done)
{
    (void)phase, (void)done;
    return ++*(int *)user < 3;
}

/* The forms' kernels never poll, so the loop around them must, at every size. */
START_TEST(a_long_exponent_can_be_cancelled)
{
    static const size_t sizes[] = {1, 2, 3, 12, 40, 150, 256};
    tri_ctx *ctx = test_context(0);
    tri_int e = {0}, m = {0}, r = {0};
    mpz_t z;
    mpz_init(z);
    make_odd(z, 64 * 4000, FILL_RANDOM);
    load(ctx, &e, z);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        int polls = 0;
        make_odd(z, 64 * sizes[i], FILL_RANDOM);
        load(ctx, &m, z);
        ck_assert_ok(tri_ctx_set_progress(ctx, cancel_at_third_poll, &polls));
        ck_assert_int_eq(tri_int_pow_mod(ctx, &r, &m, &e, &m), TRI_ERR_CANCELLED);
        ck_assert(polls == 3 && tri_int_sign(&r) == 0);
    }
    tri_int_clear(&e);
    tri_int_clear(&m);
    tri_int_clear(&r);
    mpz_clear(z);
    tri_ctx_free(ctx);
}
END_TEST

void add_ring_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "rings");
    test_on_each_backend(tcase, forms_hold_at_their_bounds);
    test_on_each_backend(tcase, long_rings_match_gmp);
    test_on_each_backend(tcase, fermat_products_hold_at_their_edges);
    test_on_each_backend(tcase, a_checked_context_catches_a_fault);
    tcase_add_test(tcase, a_long_exponent_can_be_cancelled);
}
