/* Every operation, under every aliasing, with every sign; and comparison. */
#include "suite.h"

enum { OBJECTS = 4, CHOICES = OBJECTS * OBJECTS * OBJECTS * OBJECTS };

/* Each of x, y, a and b is any of four objects. Those that are not outputs must keep their values. */
static void try_aliasing(tri_ctx *ctx, operation op, unsigned choice, tri_int *ours, mpz_t *theirs, size_t limbs)
{
    const unsigned x = choice % OBJECTS, y = choice / OBJECTS % OBJECTS;
    const unsigned a = choice / (OBJECTS * OBJECTS) % OBJECTS, b = choice / (OBJECTS * OBJECTS * OBJECTS);
    for (int i = 0; i < OBJECTS; i++) {
        make_integer(theirs[i], limbs);
        if (test_random_below(2))
            tri_int_clear(&ours[i]); /* so that outputs come with and without spare room */
        load(ctx, &ours[i], theirs[i]);
    }
    mpz_t first, second;
    mpz_inits(first, second, NULL);
    const bool defined = run_theirs(op, first, second, theirs[a], theirs[b]), both = op >= OP_DIV_TRUNC;
    const tri_status expected = both && x == y ? TRI_ERR_ARGUMENT : defined ? TRI_OK : TRI_ERR_DOMAIN;
    expect(run_ours(op, ctx, &ours[x], &ours[y], &ours[a], &ours[b]) == expected, "status of operation %d", op);
    if (expected == TRI_OK)
        mpz_swap(theirs[x], first);
    if (expected == TRI_OK && both)
        mpz_swap(theirs[y], second);
    for (int i = 0; i < OBJECTS; i++)
        expect(same(&ours[i], theirs[i]), "operation %d, aliasing %u, object %d", op, choice, i);
    mpz_clears(first, second, NULL);
}

START_TEST(every_aliasing)
{
    static const size_t sizes[] = {1, 2, 2, 3, 5, 12, 300};
    tri_ctx *checked = test_context(0);
    ck_assert_ok(tri_ctx_set_check(checked, true));
    tri_int ours[OBJECTS];
    mpz_t theirs[OBJECTS];
    for (int i = 0; i < OBJECTS; i++) {
        tri_int_init(&ours[i]);
        mpz_init(theirs[i]);
    }
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        for (unsigned choice = 0; choice < CHOICES; choice++)
            try_aliasing(s % 2 ? checked : NULL, (operation)_i, choice, ours, theirs, sizes[s]);
    }
    for (int i = 0; i < OBJECTS; i++) {
        tri_int_clear(&ours[i]);
        mpz_clear(theirs[i]);
    }
    tri_ctx_free(checked);
}
END_TEST

static int sign_of(int x)
{
    return (x > 0) - (x < 0);
}

START_TEST(comparison_and_length)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    tri_int x = {0}, y = {0};
    for (int round = 0; round < 5000; round++) {
        make_integer(a, 3);
        make_integer(b, 3);
        load(NULL, &x, a);
        load(NULL, &y, b);
        expect(tri_int_cmp(&x, &y) == sign_of(mpz_cmp(a, b)) && tri_int_cmp(&x, &x) == 0, "comparison");
        expect(tri_int_cmp_abs(&x, &y) == sign_of(mpz_cmpabs(a, b)), "comparison of magnitudes");
        expect(tri_int_bit_length(&x) == (mpz_sgn(a) != 0 ? mpz_sizeinbase(a, 2) : 0), "bit length");
        tri_int_swap(&x, &y);
        expect(same(&x, b) && same(&y, a), "swap");
    }
    tri_int_clear(&x);
    tri_int_clear(&y);
    mpz_clears(a, b, NULL);
}
END_TEST

START_TEST(every_short_shift)
{
    mpz_t a, expected;
    mpz_inits(a, expected, NULL);
    tri_int x = {0};
    for (unsigned round = 0; round < 200 * 40; round++) {
        const unsigned bits = round % 200;
        make_integer(a, 3);
        load(NULL, &x, a);
        mpz_fdiv_q_2exp(expected, a, bits);
        expect(tri_int_shift_right(NULL, &x, &x, bits) == TRI_OK && same(&x, expected), "right by %u", bits);
        mpz_mul_2exp(expected, expected, bits);
        expect(tri_int_shift_left(NULL, &x, &x, bits) == TRI_OK && same(&x, expected), "left by %u", bits);
    }
    tri_int_clear(&x);
    mpz_clears(a, expected, NULL);
}
END_TEST

void add_arithmetic_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "arithmetic");
    tcase_add_loop_test(tcase, every_aliasing, 0, OP_COUNT);
    tcase_add_test(tcase, comparison_and_length);
    tcase_add_test(tcase, every_short_shift);
}
