/* The mpn functions: their results, return values and overlaps, and that they write nothing else. */
#include "suite.h"

#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): gmp.h does not declare these. */
void __gmpn_mullo_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n);
void __gmpn_mulmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_srcptr b, mp_size_t bn, mp_ptr scratch);
void __gmpn_sqrmod_bnm1(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an, mp_ptr scratch);
void __gmpn_div_q(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn, mp_ptr scratch);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

enum { ROUNDS = 64, ARRAYS = 5 };

/* The arrays lie in one block, and all but the scratch are compared afterwards. an is at least bn. */
typedef struct {
    mp_limb_t *r, *s, *a, *b, *scratch;
    mp_size_t an, bn, room;
    uint64_t choice;
} arrays;

/* For limbs that GMP may leave in any state. */
static void forget(const arrays *x, mp_limb_t *array, mp_size_t from)
{
    mpn_zero(array + from, x->room - from);
}

static uint64_t mul(const arrays *x)
{
    return mpn_mul(x->r, x->a, x->an, x->choice % 4 ? x->b : x->a, x->bn);
}

static uint64_t mul_n(const arrays *x)
{
    mpn_mul_n(x->r, x->a, x->choice % 4 ? x->b : x->a, x->bn);
    return 0;
}

static uint64_t sqr(const arrays *x)
{
    mpn_sqr(x->r, x->a, x->an);
    return 0;
}

static uint64_t mullo_n(const arrays *x)
{
    __gmpn_mullo_n(x->r, x->a, x->b, x->bn);
    return 0;
}

/* A modulus of an limbs often divides the product, since a is often all ones. */
static uint64_t mulmod_bnm1(const arrays *x)
{
    if (x->choice % 16 == 0)
        mpn_zero(x->b, x->bn);
    __gmpn_mulmod_bnm1(x->r, x->an + (x->choice % 2 ? 0 : (mp_size_t)(x->choice / 2 % (uint64_t)x->an)), x->a, x->an,
                       x->b, x->bn, x->scratch);
    return 0;
}

static uint64_t sqrmod_bnm1(const arrays *x)
{
    __gmpn_sqrmod_bnm1(x->r, x->an + (x->choice % 2 ? 0 : (mp_size_t)(x->choice / 2 % (uint64_t)(2 * x->an))), x->a,
                       x->an, x->scratch);
    return 0;
}

static uint64_t tdiv_qr(const arrays *x)
{
    mp_limb_t *remainder = x->choice % 2 ? x->s : x->a;
    mpn_tdiv_qr(x->r, remainder, 0, x->a, x->an, x->b, x->bn);
    if (remainder == x->a)
        forget(x, x->a, x->bn);
    return 0;
}

static uint64_t divrem(const arrays *x)
{
    x->b[x->bn - 1] |= (mp_limb_t)1 << 63;
    const uint64_t top = mpn_divrem(x->r, (mp_size_t)(x->choice % 3), x->a, x->an, x->b, x->bn);
    forget(x, x->a, x->bn);
    return top;
}

static uint64_t div_q(const arrays *x)
{
    __gmpn_div_q(x->r, x->a, x->an, x->b, x->bn, x->scratch);
    return 0;
}

static uint64_t sqrtrem(const arrays *x)
{
    mp_limb_t *remainder = x->choice % 3 == 0 ? NULL : x->choice % 3 == 1 ? x->s : x->a;
    if (x->choice / 3 % 2 == 0 && x->an % 2 == 0) {
        /* A square, or just below one: GMP finds those by another path. */
        mpn_sqr(x->scratch, x->a + x->an / 2, x->an / 2);
        mpn_sub_1(x->scratch, x->scratch, x->an, x->choice / 6 % 2);
        if (x->scratch[x->an - 1] != 0)
            mpn_copyi(x->a, x->scratch, x->an);
    }
    const mp_size_t n = mpn_sqrtrem(x->r, remainder, x->a, x->an);
    if (remainder != NULL)
        forget(x, remainder, n);
    return (uint64_t)n;
}

static uint64_t gcd(const arrays *x)
{
    x->b[0] |= 1;
    if (x->an == x->bn)
        x->a[x->an - 1] |= x->b[x->bn - 1];
    const mp_size_t n = mpn_gcd(x->r, x->a, x->an, x->b, x->bn);
    forget(x, x->r, n), forget(x, x->a, 0), forget(x, x->b, 0);
    return (uint64_t)n;
}

static uint64_t gcdext(const arrays *x)
{
    mp_size_t sn;
    const mp_size_t n = mpn_gcdext(x->r, x->s, &sn, x->a, x->an, x->b, x->bn);
    forget(x, x->r, n), forget(x, x->s, labs(sn)), forget(x, x->a, 0), forget(x, x->b, 0);
    return (uint64_t)n + ((uint64_t)sn << 32);
}

/* Prints a and parses that, and returns a hash of the digits and the sizes. */
static uint64_t get_and_set_str(const arrays *x)
{
    const int base = 2 + (int)(x->choice % 40);
    unsigned char *digits = malloc(64 * (size_t)x->an + 1);
    const size_t count = mpn_get_str(digits, base, x->a, x->an);
    const mp_size_t n = mpn_set_str(x->r, digits, count, base);
    forget(x, x->r, n), forget(x, x->a, 0);
    uint64_t hash = (uint64_t)n;
    for (size_t i = 0; i < count; i++)
        hash = hash * 0x9e3779b97f4a7c15 + digits[i] + 1;
    free(digits);
    return hash;
}

static const struct {
    const char *name;
    call_kind kind;
    uint64_t (*run)(const arrays *x);
} operations[] = {
    {"mul", KIND_PRODUCT, mul},
    {"mul_n", KIND_PRODUCT, mul_n},
    {"sqr", KIND_SQUARE, sqr},
    {"mullo_n", KIND_PART_PRODUCT, mullo_n},
    {"mulmod_bnm1", KIND_PART_PRODUCT, mulmod_bnm1},
    {"sqrmod_bnm1", KIND_PART_PRODUCT, sqrmod_bnm1},
    {"tdiv_qr", KIND_QUOTIENT, tdiv_qr},
    {"divrem", KIND_QUOTIENT, divrem},
    {"div_q", KIND_QUOTIENT, div_q},
    {"sqrtrem", KIND_SQUARE_ROOT, sqrtrem},
    {"gcd", KIND_GCD, gcd},
    {"gcdext", KIND_EXTENDED_GCD, gcdext},
    {"get_str", KIND_PRINT, get_and_set_str},
    {"set_str", KIND_PARSE, get_and_set_str},
};

static uint64_t run_on(size_t op, mp_limb_t *block, arrays x, size_t threshold)
{
    x.r = block, x.s = x.r + x.room, x.a = x.s + x.room, x.b = x.a + x.room, x.scratch = x.b + x.room;
    take_from(threshold);
    return operations[op].run(&x);
}

static void compare_once(size_t op, size_t an)
{
    const size_t bn = 1 + test_random_below(an), room = 6 * an + 8;
    const arrays x = {.an = (mp_size_t)an, .bn = (mp_size_t)bn, .room = (mp_size_t)room, .choice = test_random()};
    mp_limb_t *expected = test_limbs(ARRAYS * room, FILL_RANDOM), *got = test_limbs(ARRAYS * room, FILL_ZERO);
    make_limbs(expected + 2 * room, an);
    make_limbs(expected + 3 * room, bn);
    memcpy(got, expected, ARRAYS * room * sizeof *got);
    const uint64_t value = run_on(op, expected, x, NEVER);
    expect(run_on(op, got, x, 1) == value, "%s returns another value on %zu and %zu limbs", operations[op].name, an,
           bn);
    expect(memcmp(got, expected, (ARRAYS - 1) * room * sizeof *got) == 0, "%s is wrong on %zu and %zu limbs",
           operations[op].name, an, bn);
    free(expected), free(got);
}

START_TEST(agree_with_gmp)
{
    use_backend(_i);
    for (size_t op = 0; op < COUNT_OF(operations); op++) {
        const uint64_t before = calls_taken(operations[op].kind);
        for (int round = 0; round < ROUNDS; round++)
            compare_once(op, size_for_round(round, ROUNDS));
        ck_assert_msg(calls_taken(operations[op].kind) - before >= ROUNDS / 3, "%s was not taken", operations[op].name);
    }
}
END_TEST

void add_limb_tests(Suite *suite)
{
    test_on_each_backend(test_case(suite, "limbs"), agree_with_gmp);
}
