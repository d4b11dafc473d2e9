/* An expression of triprime calc, as a list of steps in which each comes after its operands. */
#ifndef CALC_EXPRESSION_H
#define CALC_EXPRESSION_H

#include "../../cli/message.h"

#include <triprime.h>

enum { MOST_OPERANDS = 3, MOST_NESTING = 1000, MOST_STEPS = 4000000 };

typedef enum {
    STEP_NUMBER,
    STEP_FILE,
    STEP_NEGATE,
    STEP_ADD,
    STEP_SUBTRACT,
    STEP_MULTIPLY,
    STEP_DIVIDE,
    STEP_MODULO,
    STEP_POWER,
    STEP_FACTORIAL,
    STEP_SHIFT_LEFT,
    STEP_SHIFT_RIGHT,
    STEP_ABS, /* From here on they are functions. */
    STEP_BINOMIAL,
    STEP_BITS,
    STEP_DIGITS,
    STEP_FIB,
    STEP_GCD,
    STEP_INVMOD,
    STEP_ISPRIME,
    STEP_LCM,
    STEP_POWMOD,
    STEP_ROOT,
    STEP_SQRT,
    STEP_KINDS
} step_kind;

/* What is sure about a value x before it is computed. The logarithm of 0 is -INFINITY, so x may be 0 if `low` is. */
typedef struct {
    double low, high; /* bounds of log2 |x| */
    int sign;         /* 1 if x >= 0, -1 if x <= 0, and 0 if neither is sure */
} bounds;

typedef struct {
    step_kind kind;
    unsigned base; /* of a number */
    size_t place;  /* in the text, for messages */
    char *word;    /* a number's digits, or a file's name */
    uint32_t operands[MOST_OPERANDS];
    bool known; /* `value` has been computed; it is cleared again once it has been used */
    bounds bounds;
    tri_int value;
} step;

/* After a failure, `cause` tells what is wrong at the byte `place` of the text. */
typedef struct {
    step *steps;
    size_t count, capacity;
    size_t place;
    char cause[240];
} expression;

/* Reads all of a text that may hold any bytes, with `base` for numbers that have no prefix. It computes nothing, and
 * opens no file. `e` is to be cleared even after a failure. */
bool parse_expression(expression *e, const char *text, size_t length, unsigned base);
void expression_clear(expression *e);

/* Records the fault, and returns false. */
PRINTF_LIKE(3) bool expression_fail(expression *e, size_t place, const char *format, ...);

/* Zeroed room for a word of so many characters, to free with free. NULL after a fault. */
char *expression_new_word(expression *e, size_t place, size_t length);

/* Appends a step, which takes over its word. */
bool expression_append(expression *e, step s);

#endif
