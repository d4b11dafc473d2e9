/* Two's complement, and doubles. */
#include "suite.h"

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

static void check_logic(tri_ctx *ctx, const mpz_t a, const mpz_t b, tri_int *r)
{
    tri_status (*const ours[])(tri_ctx *, tri_int *, const tri_int *, const tri_int *) = {tri_int_and, tri_int_or,
                                                                                          tri_int_xor};
    void (*const theirs[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_and, mpz_ior, mpz_xor};
    mpz_t z;
    mpz_init(z);
    tri_int x = {0}, y = {0};
    for (size_t op = 0; op <= COUNT_OF(ours); op++) {
        load(ctx, &x, a);
        load(ctx, &y, b);
        tri_int *out = (tri_int *[]){r, &x, &y}[test_random_below(3)];
        if (op < COUNT_OF(ours))
            theirs[op](z, a, b);
        else
            mpz_com(z, a);
        const tri_status status = op < COUNT_OF(ours) ? ours[op](ctx, out, &x, &y) : tri_int_not(ctx, out, &x);
        expect(status == TRI_OK && same(out, z), "operation %zu on %zu and %zu limbs", op, mpz_size(a), mpz_size(b));
    }
    tri_int_clear(&x);
    tri_int_clear(&y);
    mpz_clear(z);
}

START_TEST(logic_matches_gmp)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    tri_int r = {0};
    for (int i = 0; i < 20000; i++) {
        make_integer(a, i % 2 ? 3 : 12);
        make_integer(b, i % 4 < 2 ? 3 : 12);
        check_logic(NULL, a, b, &r);
    }
    tri_int_clear(&r);
    mpz_clears(a, b, NULL);
}
END_TEST

/* A borrow through zeros has to cross from one thread's piece to the next. */
START_TEST(long_logic_is_shared)
{
    tri_ctx *ctx = test_threaded_context(0, 3);
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    tri_int r = {0};
    for (int i = 0; i < 8; i++) {
        make_natural(a, 150000, FILL_RUNS);
        make_natural(b, i < 4 ? 1000 : 280000, FILL_RANDOM);
        mpz_mul_2exp(a, a, 64 * ((1 << 17) - 1 + test_random_below(3)));
        mpz_mul_si(a, a, i % 2 ? -1 : 1);
        mpz_mul_si(b, b, i % 4 < 2 ? -1 : 1);
        check_logic(ctx, a, b, &r);
    }
    tri_int_clear(&r);
    mpz_clears(a, b, NULL);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(single_bits_match_gmp)
{
    mpz_t a;
    mpz_init(a);
    tri_int x = {0};
    for (int i = 0; i < 5000; i++) {
        make_integer(a, i % 2 ? 4 : 100);
        load(NULL, &x, a);
        expect(tri_int_popcount(&x) == mpz_popcount(a), "popcount");
        const uint64_t low = mpz_scan1(a, 0);
        expect(tri_int_trailing_zeros(&x) == low, "trailing zeros");
        const uint64_t places[] = {0,         low - 1, low, low + 1, low + 64, test_random_below(64 * mpz_size(a) + 70),
                                   UINT64_MAX};
        for (size_t j = 0; j < COUNT_OF(places); j++)
            expect(tri_int_bit(&x, places[j]) == mpz_tstbit(a, places[j]), "bit");
    }
    tri_int_clear(&x);
    mpz_clear(a);
}
END_TEST

static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};

/* strtod rounds hexadecimal text correctly, where GMP truncates. */
static void check_double(const mpz_t a, int mode)
{
    char text[400];
    gmp_snprintf(text, sizeof text, "%#Zx", a);
    const double nearest = strtod(text, NULL);
    tri_int x = {0};
    load(NULL, &x, a);
    double value = 0.5;
    fesetround(mode);
    feclearexcept(FE_ALL_EXCEPT);
    const tri_status got = tri_int_get_double(&value, &x), set = tri_int_set_double(NULL, &x, nearest);
    const int raised = fetestexcept(FE_ALL_EXCEPT);
    fesetround(FE_TONEAREST);
    expect(raised == 0, "an exception was raised");
    if (isinf(nearest)) {
        expect(got == TRI_ERR_TOO_LARGE && value == 0.5 && set == TRI_ERR_DOMAIN && same(&x, a), "%s fits", text);
    } else {
        mpz_t z;
        mpz_init_set_d(z, nearest);
        expect(got == TRI_OK && value == nearest && set == TRI_OK && same(&x, z), "%s gave %a", text, value);
        mpz_clear(z);
    }
    tri_int_clear(&x);
}

START_TEST(doubles_round_to_nearest)
{
    mpz_t a;
    mpz_init(a);
    for (int i = 0; i < 2000; i++) {
        make_integer(a, 17);
        check_double(a, modes[_i]);
    }
    /* These are ties after an even and an odd last bit, and their neighbours, up to the tie with infinity. */
    const uint64_t ties[] = {(UINT64_C(1) << 53) + 1, (UINT64_C(1) << 53) + 3, (UINT64_C(1) << 54) - 1};
    for (unsigned shift = 0; shift <= 972; shift++) {
        for (unsigned i = 0; i < 3 * COUNT_OF(ties); i++) {
            mpz_set_ui(a, ties[i / 3]);
            mpz_mul_2exp(a, a, shift);
            mpz_add_ui(a, a, i % 3);
            mpz_sub_ui(a, a, 1);
            check_double(a, modes[_i]);
        }
    }
    mpz_clear(a);
}
END_TEST

START_TEST(doubles_lose_their_fraction)
{
    const double values[] = {0,      -0.0,    DBL_TRUE_MIN, -0.99, 1, -1.5, 2.5, 0x1.fffffffffffffp51,
                             0x1p63, -0x1p64, DBL_MAX,      -1e30};
    mpz_t z;
    mpz_init(z);
    tri_int x = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        mpz_set_d(z, values[i]);
        ck_assert(tri_int_set_double(NULL, &x, values[i]) == TRI_OK && same(&x, z));
    }
    ck_assert(tri_int_set_double(NULL, &x, NAN) == TRI_ERR_DOMAIN && same(&x, z));
    tri_int_clear(&x);
    mpz_clear(z);
}
END_TEST

void add_bit_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "bits");
    tcase_add_test(tcase, logic_matches_gmp);
    tcase_add_test(tcase, single_bits_match_gmp);
    tcase_add_loop_test(tcase, doubles_round_to_nearest, 0, COUNT_OF(modes));
    tcase_add_test(tcase, doubles_lose_their_fraction);
    tcase_add_test(test_case(suite, "threaded bits"), long_logic_is_shared);
}
