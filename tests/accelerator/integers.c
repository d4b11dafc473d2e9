/* The mpz functions, with every sign, and with results that replace operands. */
#include "suite.h"

#include <signal.h>

enum { ROUNDS = 64, SLOTS = 6 };

/* The outputs are r, s and t. */
typedef struct {
    mpz_ptr r, s, t, a, b, c;
    unsigned long n, k;
} arguments;

/* Each row has the name, the operands that suit it, and the call. */
/* clang-format off */
#define OPERATIONS(F) \
    F(mul, ANY, mpz_mul(x.r, x.a, x.b)) \
    F(sqr, ANY, mpz_mul(x.r, x.a, x.a)) \
    F(addmul, ANY, mpz_addmul(x.r, x.a, x.b)) \
    F(submul, ANY, mpz_submul(x.r, x.a, x.b)) \
    F(tdiv_q, DIVISION, mpz_tdiv_q(x.r, x.a, x.b)) \
    F(tdiv_r, DIVISION, mpz_tdiv_r(x.r, x.a, x.b)) \
    F(tdiv_qr, DIVISION, mpz_tdiv_qr(x.r, x.s, x.a, x.b)) \
    F(fdiv_q, DIVISION, mpz_fdiv_q(x.r, x.a, x.b)) \
    F(fdiv_r, DIVISION, mpz_fdiv_r(x.r, x.a, x.b)) \
    F(fdiv_qr, DIVISION, mpz_fdiv_qr(x.r, x.s, x.a, x.b)) \
    F(cdiv_q, DIVISION, mpz_cdiv_q(x.r, x.a, x.b)) \
    F(cdiv_r, DIVISION, mpz_cdiv_r(x.r, x.a, x.b)) \
    F(cdiv_qr, DIVISION, mpz_cdiv_qr(x.r, x.s, x.a, x.b)) \
    F(mod, DIVISION, mpz_mod(x.r, x.a, x.b)) \
    F(divexact, MULTIPLE, mpz_divexact(x.r, x.a, x.b)) \
    F(sqrt, SQUARE, mpz_sqrt(x.r, x.a)) \
    F(sqrtrem, SQUARE, mpz_sqrtrem(x.r, x.s, x.a)) \
    F(root, POWER, value = mpz_root(x.r, x.a, x.k)) \
    F(root_test, POWER, value = mpz_root(NULL, x.a, x.k)) \
    F(rootrem, POWER, mpz_rootrem(x.r, x.s, x.a, x.k)) \
    F(gcd, RELATED, mpz_gcd(x.r, x.a, x.b)) \
    F(lcm, RELATED, mpz_lcm(x.r, x.a, x.b)) \
    F(gcdext, RELATED, mpz_gcdext(x.r, x.s, x.t, x.a, x.b)) \
    F(gcdext_one, RELATED, mpz_gcdext(x.k % 2 ? x.r : NULL, x.s, NULL, x.a, x.b)) \
    F(invert, DIVISION, value = mpz_invert(x.r, x.a, x.b)) \
    F(pow_ui, ANY, mpz_pow_ui(x.r, x.a, x.k)) \
    F(ui_pow_ui, ANY, mpz_ui_pow_ui(x.r, mpz_get_ui(x.a), x.n)) \
    F(powm, MODULAR, mpz_powm(x.r, x.a, x.c, x.b)) \
    F(powm_ui, MODULAR, mpz_powm_ui(x.r, x.a, x.k * x.k, x.b)) \
    F(fac_ui, ANY, mpz_fac_ui(x.r, x.n)) \
    F(bin_uiui, ANY, mpz_bin_uiui(x.r, x.k % 2 ? x.k * x.n : mpz_get_ui(x.a), x.n)) \
    F(bin_ui, WORD, mpz_bin_ui(x.r, x.a, x.n)) \
    F(fib_ui, ANY, mpz_fib_ui(x.r, x.n * x.k)) \
    F(fib2_ui, ANY, mpz_fib2_ui(x.r, x.s, x.n * x.k)) \
    F(lucnum_ui, ANY, mpz_lucnum_ui(x.r, x.n * x.k)) \
    F(lucnum2_ui, ANY, mpz_lucnum2_ui(x.r, x.s, x.n * x.k))
/* clang-format on */

typedef enum { ANY, WORD, DIVISION, MULTIPLE, SQUARE, POWER, RELATED, MODULAR } shape;

#define DEFINE_OPERATION(name, shape, call)                                                                            \
    static int run_##name(arguments x)                                                                                 \
    {                                                                                                                  \
        int value = 0;                                                                                                 \
        call;                                                                                                          \
        return value;                                                                                                  \
    }
OPERATIONS(DEFINE_OPERATION)

#define LIST_OPERATION(name, shape, call) {#name, shape, run_##name},
static const struct {
    const char *name;
    shape shape;
    int (*run)(arguments x);
} operations[] = {OPERATIONS(LIST_OPERATION)};

static void negate_sometimes(mpz_t x)
{
    if (test_random_below(2))
        mpz_neg(x, x);
}

static void make_operands(mpz_t a, mpz_t b, mpz_t c, shape s, size_t n, unsigned long k)
{
    const bool divides = s == DIVISION || s == MULTIPLE || s == MODULAR;
    make_number(a, n - (test_random_below(16) == 0));
    make_number(b, divides + test_random_below(n + 1));
    make_number(c, test_random_below(n > 300 ? 1 : 3));
    if (s == WORD)
        mpz_set_ui(a, test_random() >> test_random_below(64));
    if (s == MULTIPLE || (s == DIVISION && test_random_below(4) == 0))
        mpz_mul(a, a, b);
    if (s == RELATED && mpz_sgn(c) != 0) {
        /* Equal numbers, and those that are twice their gcd, have cofactors by special rules. */
        if (test_random_below(3) == 0)
            mpz_set_ui(test_random_below(2) ? a : b, 1 + test_random_below(2));
        mpz_mul(a, a, c);
        mpz_mul(b, b, c);
    }
    if ((s == SQUARE || s == POWER) && test_random_below(2)) {
        /* An exact power, or one that differs from it only above the lowest limb. */
        make_number(a, n / k + 1);
        mpz_pow_ui(a, a, s == SQUARE ? 2 : k);
        if (test_random_below(2))
            mpz_combit(a, 64);
    }
    if (s != SQUARE && (s != POWER || k % 2 != 0))
        negate_sometimes(a);
    negate_sometimes(b);
    mpz_t inverse;
    mpz_init(inverse);
    if (s != MODULAR || (n <= 300 && mpz_invert(inverse, a, b)))
        negate_sometimes(c);
    mpz_clear(inverse);
}

static arguments pick(mpz_t *slots, const size_t *order, unsigned long n, unsigned long k)
{
    return (arguments){slots[order[0]], slots[order[1]], slots[order[2]], slots[0], slots[1], slots[2], n, k};
}

/* Whether the accelerator took a call. */
static bool compare_once(size_t op, size_t n)
{
    const unsigned long k = 1 + test_random_below(n > 300 ? 3 : 7), count = test_random_below(5 * n);
    mpz_t expected[SLOTS], got[SLOTS];
    size_t order[SLOTS];
    take_from(NEVER);
    for (size_t i = 0; i < SLOTS; i++) {
        mpz_init(expected[i]);
        make_number(expected[i], test_random_below(2) * test_random_below(3 * n));
        const size_t j = test_random_below(i + 1);
        order[i] = i;
        order[i] = order[j];
        order[j] = i;
    }
    make_operands(expected[0], expected[1], expected[2], operations[op].shape, n, k);
    for (size_t i = 0; i < SLOTS; i++)
        mpz_init_set(got[i], expected[i]);

    const int expected_value = operations[op].run(pick(expected, order, count, k));
    const uint64_t before = all_calls_taken();
    take_from(1);
    const int value = operations[op].run(pick(got, order, count, k));
    expect(value == expected_value, "%s returns %d on %zu limbs", operations[op].name, value, n);
    for (size_t i = 0; i < SLOTS; i++) {
        expect(mpz_cmp(got[i], expected[i]) == 0, "%s is wrong on %zu limbs", operations[op].name, n);
        mpz_clears(got[i], expected[i], NULL);
    }
    return all_calls_taken() == before + 1;
}

START_TEST(agree_with_gmp)
{
    use_backend(_i);
    for (size_t op = 0; op < COUNT_OF(operations); op++) {
        int taken = 0;
        for (int round = 0; round < ROUNDS; round++)
            taken += compare_once(op, size_for_round(round, ROUNDS));
        ck_assert_msg(taken >= ROUNDS / 8, "%s was taken %d times", operations[op].name, taken);
    }
}
END_TEST

START_TEST(small_calls_are_left)
{
    take_from(100000);
    mpz_t slots[SLOTS];
    for (size_t op = 0; op < COUNT_OF(operations); op++) {
        for (size_t i = 0; i < SLOTS; i++)
            mpz_init(slots[i]);
        make_operands(slots[0], slots[1], slots[2], operations[op].shape, 20, 3);
        operations[op].run(pick(slots, (const size_t[]){3, 4, 5}, 30, 3));
        for (size_t i = 0; i < SLOTS; i++)
            mpz_clear(slots[i]);
    }
    ck_assert_uint_eq(all_calls_taken(), 0);
}
END_TEST

START_TEST(short_cuts_are_left)
{
    mpz_t r, a, m;
    mpz_inits(r, a, m, NULL);
    make_random(a, 100), make_random(m, 100);
    mpz_setbit(m, 0);
    take_from(50);
    mpz_set_ui(r, 1);
    mpz_powm(r, a, r, m);
    mpz_set_ui(r, 3);
    mpz_powm_ui(r, r, 17, m);
    ck_assert_uint_eq(calls_taken(KIND_MODULAR_POWER), 0);
    mpz_powm_ui(r, a, 17, m);
    ck_assert_uint_eq(calls_taken(KIND_MODULAR_POWER), 1);
    mpz_clears(r, a, m, NULL);
}
END_TEST

START_TEST(secret_work_is_left)
{
    enum { N = 700 };
    static mp_limb_t a[2 * N], m[N], r[2 * N], scratch[80 * N];
    mpz_t x, e, modulus;
    mpz_inits(x, e, modulus, NULL);
    make_random(x, 2 * N), make_random(e, 1), make_random(modulus, N);
    mpz_setbit(modulus, 0);
    mpn_copyi(a, mpz_limbs_read(x), 2 * N), mpn_copyi(m, mpz_limbs_read(modulus), N);
    ck_assert_int_le(mpn_sec_powm_itch(N, 8, N), COUNT_OF(scratch));
    take_from(1);
    mpz_powm_sec(x, x, e, modulus);
    mpn_sec_powm(r, a, N, &(mp_limb_t){201}, 8, m, N, scratch);
    mpn_sec_mul(r, a, N, m, N, scratch);
    mpn_sec_sqr(r, a, N, scratch);
    mpn_sec_div_r(r, 2 * N, m, N, scratch);
    (void)mpn_sec_div_qr(r, a, 2 * N, m, N, scratch);
    (void)mpn_sec_invert(r, a, m, 50, 2 * 50 * 64, scratch);
    ck_assert_uint_eq(all_calls_taken(), 0);
    mpz_clears(x, e, modulus, NULL);
}
END_TEST

/* GMP raises SIGFPE in each case. */
START_TEST(errors_are_left)
{
    signal(SIGFPE, SIG_DFL); /* A sanitizer has a handler of its own. */
    mpz_t a, zero, minus_one;
    mpz_inits(a, zero, minus_one, NULL);
    mpz_set_si(minus_one, -1);
    make_random(a, 50);
    take_from(1);
    if (_i == 0)
        mpz_tdiv_q(a, a, zero);
    if (_i == 1)
        mpz_powm(a, a, a, zero);
    if (_i == 2)
        mpz_powm(a, a, minus_one, a);
    if (_i == 3)
        mpz_root(a, a, 0);
    mpz_neg(a, a);
    if (_i == 4)
        mpz_sqrt(a, a);
}
END_TEST

void add_integer_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "integers");
    test_on_each_backend(tcase, agree_with_gmp);
    tcase_add_test(tcase, small_calls_are_left);
    tcase_add_test(tcase, short_cuts_are_left);
    tcase_add_test(tcase, secret_work_is_left);
    tcase_add_loop_test_raise_signal(tcase, errors_are_left, SIGFPE, 0, 5);
}
