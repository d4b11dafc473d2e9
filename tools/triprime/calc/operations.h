/* The operators and functions of triprime calc. */
#ifndef CALC_OPERATIONS_H
#define CALC_OPERATIONS_H

#include "expression.h"

/* Time and scratch are rough multiples of those of one product as long as the result or the longest operand. */
typedef struct {
    const char *name;
    unsigned operands;
    const char *phase; /* for the progress bar */
    double products;   /* the time; a modular power takes that for each bit of its exponent */
    double scratch;    /* the least that it can do with, in lengths of that product */
    double disk;       /* its scratch files, as times those of that product; 0 if it makes no long products */
} operation;

extern const operation operations[STEP_KINDS];

#endif
