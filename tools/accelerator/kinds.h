/* The kinds of call that are taken. */
#ifndef ACCELERATOR_KINDS_H
#define ACCELERATOR_KINDS_H

/* Each kind has a threshold and a row in the report. The comments say what the threshold counts the limbs of. */
typedef enum {
    KIND_PRODUCT,        /* the shorter operand */
    KIND_SQUARE,         /* the operand */
    KIND_PART_PRODUCT,   /* the shorter operand of a low or cyclic product */
    KIND_QUOTIENT,       /* the shorter of the divisor and the quotient */
    KIND_EXACT_QUOTIENT, /* the same */
    KIND_SQUARE_ROOT,    /* the operand */
    KIND_ROOT,           /* the root */
    KIND_PRINT,          /* the number */
    KIND_PARSE,          /* the number */
    KIND_BYTES,          /* the number */
    KIND_GCD,            /* the shorter operand */
    KIND_EXTENDED_GCD,   /* the shorter operand */
    KIND_POWER,          /* the result, without its factors of two */
    KIND_MODULAR_POWER,  /* the modulus */
    KIND_FACTORIAL,      /* the result */
    KIND_BINOMIAL,       /* the result */
    KIND_FIBONACCI,      /* the result */
    KIND_COUNT
} call_kind;

#endif
