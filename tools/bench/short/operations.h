/* Every operation on tri_int that GMP has too, as the suite of short operands runs it. */
#ifndef BENCH_SHORT_OPERATIONS_H
#define BENCH_SHORT_OPERATIONS_H

#include "../integers/integers.h"

enum { MOST_SHORT_LIMBS = 30, SHORT_TEXT_BYTES = 64 * MOST_SHORT_LIMBS + 4 };

/* What a size n means for an operation's operands. Unless it is stated, each has n limbs. */
typedef enum {
    SIGNED,       /* a and b have either sign, and the word any length */
    NATURAL,      /* m is odd */
    CLOSE,        /* a and b differ in their lowest limbs only */
    DOUBLE_A,     /* a has 2n limbs */
    LONG_A,       /* a has 30 limbs */
    MULTIPLE,     /* a is b times n limbs */
    SQUARE,       /* a is a square */
    SQUARE_END,   /* a ends as a square does */
    HALF_WORD,    /* the word has 32 bits */
    MIDDLE_WORD,  /* it has 61 */
    LONG_WORD,    /* it has 63 */
    FULL_WORD,    /* it has 64 */
    COPRIME,      /* a has an inverse modulo m */
    EVEN_M,       /* m is even */
    SHORT_B,      /* b is 65537 */
    NEIGHBOURS,   /* a and b are Fibonacci numbers, one after the other */
    MANY_TWOS,    /* a ends in any number of zeros */
    PRIME,        /* a is a prime */
    REAL,         /* a fits a double exactly, so it has at most 16 limbs */
    ONE_WORD,     /* n is 1 only, and a fits 63 bits */
    IN_DECIMAL,   /* the text is a's */
    IN_HEX,       /* likewise */
    IN_BASE_7,    /* likewise */
    EXPONENT,     /* a has a few bits, and a^word has n limbs */
    FACTORIAL_OF, /* the word's factorial has n limbs */
    CENTRAL_OF,   /* the binomial coefficient of twice the word and the word has */
    FIBONACCI_OF  /* the word's Fibonacci number has */
} operand_shape;

/* One call's inputs, in both libraries' forms. */
typedef struct {
    tri_int a, b, m;
    mpz_t za, zb, zm;
    tri_divisor *divisor; /* of m */
    uint64_t word, bits;  /* `bits` is below 64 n */
    double real;
    char *text; /* or a's bytes, the most significant first */
    size_t length;
} short_inputs;

/* One library's outputs. */
typedef struct {
    tri_int r, s, t;
    mpz_t zr, zs, zt, product;
    uint64_t word;
    bool answer;
    double real;
    char text[SHORT_TEXT_BYTES];
} short_outputs;

/* A call on each of the inputs from `first` up to `end`. */
typedef struct {
    tri_ctx *ctx;
    const short_inputs *first, *end;
    short_outputs out;
} short_run;

typedef struct {
    const char *name;
    operand_shape shape;
    void (*ours)(void *run), (*gmp)(void *run);
} short_operation;

/* It ends with a NULL name. */
extern const short_operation short_operations[];

#endif
