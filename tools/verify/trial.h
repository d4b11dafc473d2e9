/* One trial: an operation done by triprime and by GMP on the same operands, all drawn from one seed. */
#ifndef VERIFY_TRIAL_H
#define VERIFY_TRIAL_H

#include <gmp.h>
#include <triprime.h>

/* One number, as each library holds it. */
typedef struct {
    tri_int ours;
    mpz_t gmp;
} pair;

enum { TRIAL_PAIRS = 4 };

typedef struct {
    tri_ctx *ctx;
    uint64_t random;         /* the generator's state */
    size_t limbs;            /* the scale of the operands */
    bool worst;              /* operands are all ones, and of exactly `limbs` limbs */
    pair pairs[TRIAL_PAIRS]; /* two operands and two spare outputs; all are compared at the end */
    bool differs;            /* some result that is not a pair was wrong */
} trial;

/* `run` does the same to both halves of the pairs, and returns the library's status. */
typedef struct {
    const char *name;
    tri_status (*run)(trial *t);
} operation;

/* Each ends with a NULL name. */
extern const operation limb_operations[], arithmetic_operations[], conversion_operations[], counting_operations[],
    modular_operations[], gcd_operations[];

/* ---- Operands ---- */

uint64_t random_word(trial *t);
uint64_t random_below(trial *t, uint64_t bound);

/* From 1 to `most`, evenly in the logarithm, and often beside a size where a transform's length changes. */
size_t random_size(trial *t, size_t most);

/* The length of a second operand: the trial's, a little less, or anything less. */
size_t other_size(trial *t);

/* A word of any length, often at an edge such as 0, 2^k or 2^64 - 1. */
uint64_t edge_word(trial *t);

/* Random limbs, or all ones, long runs of ones and zeros, one bit, or a repeated word; some with leading zeros. */
void fill_limbs(trial *t, tri_limb *x, size_t n);

/* Gives x such a value of at most n limbs, of either sign, and now and then zero. */
void draw(trial *t, pair *x, size_t n);

/* Any of the pairs but `taken` (which may be NULL), so that outputs alias inputs in every way. */
pair *pick_output(trial *t, const pair *taken);

/* ---- Pairs ---- */

void pair_init(pair *x);
void pair_clear(pair *x);
bool pair_agrees(const pair *x);

/* Each sets one half of x from the other. */
void pair_from_gmp(pair *x);
void pair_from_ours(pair *x);

/* For the tool's own needs: these end the program, with a message, if memory runs out. */
void *allocate(size_t bytes);
void require(tri_status status);
void route_gmp_memory(void);

static inline void expect(trial *t, bool condition)
{
    t->differs |= !condition;
}

#endif
