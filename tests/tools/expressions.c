/* Random expressions, with no more parentheses than the grammar needs, against GMP. */
#include "run.h"

#include "../../tools/triprime/calc/evaluate.h"
#include "../../tools/triprime/calc/operations.h"

#include <stdio.h>

#include <gmp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { SHIFT, SUM, PRODUCT, SIGNED, POWER, POSTFIX, ATOM } binding;

enum { MOST_TEST_BITS = 40000 };

typedef struct {
    char *text;
    binding binding;
    bool defined;
    mpz_t value;
} term;

static void clear_term(term *t)
{
    free(t->text);
    mpz_clear(t->value);
}

static bool is_small(const mpz_t x, long most)
{
    return mpz_cmp_si(x, most) <= 0;
}

/* Whether the result is small enough for a test. */
static bool is_affordable(step_kind kind, const mpz_t a, const mpz_t b)
{
    const long bits = (long)mpz_sizeinbase(a, 2);
    switch (kind) {
    case STEP_POWER:
    case STEP_BINOMIAL:
        return is_small(b, MOST_TEST_BITS / bits);
    case STEP_SHIFT_LEFT:
    case STEP_SHIFT_RIGHT:
    case STEP_ROOT:
        return is_small(b, MOST_TEST_BITS);
    case STEP_FACTORIAL:
    case STEP_FIB:
        return is_small(a, 3000);
    case STEP_ISPRIME:
    case STEP_POWMOD:
        return bits < 1000 && mpz_size(b) < 4;
    default:
        return true;
    }
}

static bool is_defined(step_kind kind, const mpz_t a, const mpz_t b, const mpz_t c, mpz_t scratch)
{
    switch (kind) {
    case STEP_DIVIDE:
    case STEP_MODULO:
        return mpz_sgn(b) != 0;
    case STEP_POWER:
        return mpz_sgn(b) >= 0 || mpz_cmpabs_ui(a, 1) == 0;
    case STEP_SHIFT_LEFT:
    case STEP_SHIFT_RIGHT:
        return mpz_sgn(b) >= 0;
    case STEP_FACTORIAL:
    case STEP_FIB:
    case STEP_SQRT:
    case STEP_BINOMIAL:
        return mpz_sgn(a) >= 0 && mpz_sgn(b) >= 0;
    case STEP_ROOT:
        return mpz_sgn(b) > 0 && (mpz_sgn(a) >= 0 || mpz_odd_p(b));
    case STEP_INVMOD:
        return mpz_sgn(b) != 0 && mpz_invert(scratch, a, b);
    case STEP_POWMOD:
        return mpz_sgn(c) != 0 && (mpz_sgn(b) >= 0 || mpz_invert(scratch, a, c));
    default:
        return true;
    }
}

static void apply(step_kind kind, mpz_t r, const mpz_t a, const mpz_t b, const mpz_t c)
{
    void (*const unary[STEP_KINDS])(mpz_ptr, mpz_srcptr) = {
        [STEP_NEGATE] = mpz_neg, [STEP_ABS] = mpz_abs, [STEP_SQRT] = mpz_sqrt};
    void (*const binary[STEP_KINDS])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [STEP_ADD] = mpz_add,       [STEP_SUBTRACT] = mpz_sub, [STEP_MULTIPLY] = mpz_mul, [STEP_DIVIDE] = mpz_fdiv_q,
        [STEP_MODULO] = mpz_fdiv_r, [STEP_GCD] = mpz_gcd,      [STEP_LCM] = mpz_lcm};
    void (*const by_word[STEP_KINDS])(mpz_ptr, mpz_srcptr, unsigned long) = {[STEP_POWER] = mpz_pow_ui,
                                                                             [STEP_SHIFT_LEFT] = mpz_mul_2exp,
                                                                             [STEP_SHIFT_RIGHT] = mpz_fdiv_q_2exp,
                                                                             [STEP_BINOMIAL] = mpz_bin_ui};
    if (unary[kind] != NULL) {
        unary[kind](r, a);
    } else if (binary[kind] != NULL) {
        binary[kind](r, a, b);
    } else if (by_word[kind] != NULL) {
        by_word[kind](r, a, mpz_get_ui(b));
    } else if (kind == STEP_FACTORIAL || kind == STEP_FIB) {
        (kind == STEP_FIB ? mpz_fib_ui : mpz_fac_ui)(r, mpz_get_ui(a));
    } else if (kind == STEP_ROOT) {
        mpz_root(r, a, mpz_get_ui(b));
    } else if (kind == STEP_INVMOD) {
        mpz_invert(r, a, b);
    } else if (kind == STEP_POWMOD) {
        mpz_powm(r, a, b, c);
    } else if (kind == STEP_DIGITS) {
        mpz_set_si(r, gmp_snprintf(NULL, 0, "%Zd", a) - (mpz_sgn(a) < 0));
    } else if (kind == STEP_BITS) {
        mpz_set_ui(r, mpz_sgn(a) == 0 ? 0 : mpz_sizeinbase(a, 2));
    } else {
        mpz_set_ui(r, mpz_sgn(a) > 0 && mpz_probab_prime_p(a, 25) != 0);
    }
}

/* The operand's text, in parentheses if it binds less tightly than `least`. */
static const char *enclosed(term *t, binding least)
{
    if (t->binding < least || test_random_below(16) == 0) {
        char *bare = t->text;
        expect(gmp_asprintf(&t->text, "(%s)", bare) > 0, "no memory");
        free(bare);
    }
    return t->text;
}

static void write_term(term *t, step_kind kind, term *x)
{
    const char *name = operations[kind].name, *space = test_random_below(2) ? " " : "";
    t->binding = ATOM;
    if (kind >= STEP_ABS) {
        const char *const forms[] = {"%s(%s)", "%s(%s, %s)", "%s (%s,%s,%s)"};
        gmp_asprintf(&t->text, forms[operations[kind].operands - 1], name, x[0].text, x[1].text, x[2].text);
    } else if (kind == STEP_NEGATE) {
        gmp_asprintf(&t->text, "-%s", enclosed(x, t->binding = SIGNED));
    } else if (kind == STEP_FACTORIAL) {
        gmp_asprintf(&t->text, "%s!", enclosed(x, t->binding = POSTFIX));
    } else if (kind == STEP_POWER) {
        t->binding = POWER;
        gmp_asprintf(&t->text, "%s%s%s", enclosed(x, POSTFIX), *space ? "**" : "^", enclosed(x + 1, SIGNED));
    } else {
        t->binding = kind >= STEP_SHIFT_LEFT ? SHIFT : kind >= STEP_MULTIPLY ? PRODUCT : SUM;
        gmp_asprintf(&t->text, "%s%s%s%s%s", enclosed(x, t->binding), space, name, space,
                     enclosed(x + 1, t->binding + 1));
    }
}

static void make_number(term *t)
{
    const size_t n = 1 + test_random_below(4);
    test_fill(mpz_limbs_write(t->value, (mp_size_t)n), n, (test_pattern)test_random_below(FILL_COUNT));
    mpz_limbs_finish(t->value, (mp_size_t)n);
    if (test_random_below(4) != 0)
        mpz_set_ui(t->value, test_random_below(test_random_below(2) ? 12 : 300));
    gmp_asprintf(&t->text, test_random_below(4) == 0 ? "0x%Zx" : "%Zd", t->value);
    t->binding = ATOM;
}

static void make_term(term *t, unsigned depth)
{
    mpz_init(t->value);
    t->defined = true;
    if (depth == 0 || test_random_below(8) == 0) {
        make_number(t);
        return;
    }
    step_kind kind =
        STEP_NEGATE + (step_kind)test_random_below((test_random_below(2) ? STEP_KINDS : STEP_ABS) - STEP_NEGATE);
    const unsigned count = operations[kind].operands;
    term x[MOST_OPERANDS] = {0};
    for (unsigned i = 0; i < MOST_OPERANDS; i++) {
        if (i < count)
            make_term(&x[i], (unsigned)test_random_below(2) * (depth - 1));
        else
            mpz_init(x[i].value);
        t->defined &= i >= count || x[i].defined;
    }
    if (!is_affordable(kind, x[0].value, x[1].value)) {
        kind = count == 1 ? STEP_NEGATE : STEP_SUBTRACT;
        t->defined = x[0].defined && (count == 1 || x[1].defined);
    }
    t->defined = t->defined && is_defined(kind, x[0].value, x[1].value, x[2].value, t->value);
    if (t->defined)
        apply(kind, t->value, x[0].value, x[1].value, x[2].value);
    write_term(t, kind, x);
    for (unsigned i = 0; i < MOST_OPERANDS; i++)
        clear_term(&x[i]);
}

/* Bounds that refuse a size must hold, however little has been computed. */
static void check_bounds(expression *e, const evaluation *how, const term *t, double seconds)
{
    expect(survey(e, how, seconds), "%s: %s", t->text, e->cause);
    const bounds b = e->steps[e->count - 1].bounds;
    long exponent = 0;
    const double top = fabs(mpz_get_d_2exp(&exponent, t->value)), size = log2(top) + (double)exponent;
    expect(b.low <= size && size <= b.high && b.sign * mpz_sgn(t->value) >= 0, "%s: 2^%g is not from 2^%g to 2^%g",
           t->text, size, b.low, b.high);
}

static void check_value(const expression *e, const term *t)
{
    const tri_int *x = &e->steps[e->count - 1].value;
    mpz_t view;
    const mp_size_t size = tri_int_sign(x) * (mp_size_t)tri_int_limb_count(x);
    expect(mpz_cmp(t->value, mpz_roinit_n(view, size != 0 ? tri_int_limbs(x) : &(tri_limb){0}, size)) == 0, "%s",
           t->text);
}

START_TEST(random_expressions_match_gmp)
{
    const evaluation how = {.ctx = test_context(0), .memory = 1e9, .output_base = 10};
    int defined = 0;
    for (int i = 0; i < 20000; i++) {
        term t;
        make_term(&t, 1 + (unsigned)test_random_below(8));
        expression e;
        expect(parse_expression(&e, t.text, strlen(t.text), 10), "%s: %s", t.text, e.cause);
        for (int pass = 0; pass < 4 && t.defined; pass++)
            check_bounds(&e, &how, &t, 4e-7 * pass * pass);
        expect(evaluate(&e, &how) == t.defined, "%s: %s", t.text, e.cause);
        if (t.defined)
            check_value(&e, &t);
        defined += t.defined;
        expression_clear(&e);
        clear_term(&t);
    }
    ck_assert(defined > 10000 && defined < 19900);
    tri_ctx_free(how.ctx);
}
END_TEST

START_TEST(the_command_prints_them)
{
    for (int i = 0; i < 40; i++) {
        term t;
        make_term(&t, 6);
        char *line = NULL;
        gmp_asprintf(&line, "%Zd\n", t.value);
        if (t.defined)
            assert_prints(run(WORDS("calc", t.text)), line);
        else
            assert_refuses(run(WORDS("calc", t.text)), 1, "column ");
        free(line);
        clear_term(&t);
    }
}
END_TEST

void add_expression_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "expressions");
    tcase_add_test(tcase, random_expressions_match_gmp);
    tcase_add_test(tcase, the_command_prints_them);
}
