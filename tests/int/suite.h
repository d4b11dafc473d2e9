/* What the tests of tri_int share. GMP makes the operands and the expected results. */
#ifndef TESTS_INT_SUITE_H
#define TESTS_INT_SUITE_H

#include "support/support.h"

#include <gmp.h>

void add_arithmetic_tests(Suite *suite);
void add_bit_tests(Suite *suite);
void add_counting_tests(Suite *suite);
void add_root_tests(Suite *suite);
void add_conversion_tests(Suite *suite);
void add_division_tests(Suite *suite);
void add_failure_tests(Suite *suite);
void add_modular_tests(Suite *suite);
void add_prime_tests(Suite *suite);
void add_ring_tests(Suite *suite);
void add_product_tests(Suite *suite);
void add_gcd_tests(Suite *suite);
void add_short_tests(Suite *suite);
void add_sum_tests(Suite *suite);
void add_text_tests(Suite *suite);

/* A natural number of exactly n limbs, whose top limb has any length. */
void make_natural(mpz_t z, size_t n, test_pattern pattern);

/* Up to n limbs, with any pattern and sign. */
void make_integer(mpz_t z, size_t n);

test_pattern any_pattern(void);
void load(tri_ctx *ctx, tri_int *x, const mpz_t z);

/* Also false if x is not in its one proper form. */
bool same(const tri_int *x, const mpz_t z);

typedef enum {
    OP_SET,
    OP_NEG,
    OP_ABS,
    OP_ADD,
    OP_SUB,
    OP_ADD_WORD,
    OP_SUB_WORD,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_MUL,
    OP_SQR,
    OP_MUL_WORD,
    OP_POW,
    OP_PRODUCT,
    OP_CYCLIC,
    OP_PREPARED,
    OP_DIV_WORD,
    OP_TEXT,
    OP_BYTES,
    OP_DIV_TRUNC, /* from here on, y is an output too */
    OP_DIV_FLOOR,
    OP_SQRT,
    OP_COUNT
} operation;

/* (x, y) = f(a, b), by us and by GMP. Words, shifts and exponents are taken from b's lowest limb. GMP's side returns
 * false where there is no answer. */
tri_status run_ours(operation op, tri_ctx *ctx, tri_int *x, tri_int *y, const tri_int *a, const tri_int *b);
bool run_theirs(operation op, mpz_t x, mpz_t y, const mpz_t a, const mpz_t b);

#endif
