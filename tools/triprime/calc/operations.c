/* The names and costs of the operations. */
#include "operations.h"

const operation operations[STEP_KINDS] = {
    [STEP_NUMBER] = {"a number", 0, "reading", 6, 1, 1.1},
    [STEP_FILE] = {"@", 0, "reading", 6, 0, 0},
    [STEP_NEGATE] = {"-", 1, "negating", 0, 0, 0},
    [STEP_ADD] = {"+", 2, "adding", 0.05, 0, 0},
    [STEP_SUBTRACT] = {"-", 2, "subtracting", 0.05, 0, 0},
    [STEP_MULTIPLY] = {"*", 2, "multiplying", 1, 0, 1},
    [STEP_DIVIDE] = {"/", 2, "dividing", 2, 0, 1},
    [STEP_MODULO] = {"%", 2, "dividing", 2.5, 0, 1},
    [STEP_POWER] = {"^", 2, "power", 1.5, 0, 0.75},
    [STEP_FACTORIAL] = {"!", 1, "factorial", 4, 1, 1.1},
    [STEP_SHIFT_LEFT] = {"<<", 2, "shifting", 0.05, 0, 0},
    [STEP_SHIFT_RIGHT] = {">>", 2, "shifting", 0.05, 0, 0},
    [STEP_ABS] = {"abs", 1, "negating", 0, 0, 0},
    [STEP_BINOMIAL] = {"binomial", 2, "binomial", 12, 2, 1.5},
    [STEP_BITS] = {"bits", 1, "counting", 0, 0, 0},
    [STEP_DIGITS] = {"digits", 1, "counting", 1, 0, 0},
    [STEP_FIB] = {"fib", 1, "Fibonacci", 2.5, 1, 1.15},
    [STEP_GCD] = {"gcd", 2, "gcd", 40, 0, 2},
    [STEP_INVMOD] = {"invmod", 2, "inverting", 60, 0, 3},
    [STEP_ISPRIME] = {"isprime", 1, "testing", 12, 0, 3},
    [STEP_LCM] = {"lcm", 2, "lcm", 20, 0, 2},
    [STEP_POWMOD] = {"powmod", 3, "modular power", 4, 0, 3},
    [STEP_ROOT] = {"root", 2, "root", 2, 0, 0.9},
    [STEP_SQRT] = {"sqrt", 1, "root", 1.5, 1, 0.6},
};
