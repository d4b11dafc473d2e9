/* The two things that triprime-verify does. Each returns the exit status. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "trial.h"

enum { MOST_BACKENDS = 8 };

/* A context for each back end that is to be checked. */
typedef struct {
    tri_ctx *contexts[MOST_BACKENDS];
    size_t count;
    unsigned threads; /* the most that one call gets */
} backend_set;

/* A trial depends on the seed, the largest size, the thread count and its own number, and on nothing else. */
typedef struct {
    uint64_t seed, limbs, first;
    uint64_t trials, seconds; /* the time counts only if `trials` is 0 */
} campaign;

int run_campaign(const backend_set *backends, const campaign *plan);

/* Multiplies on each back end and with GMP, and prints the times. */
int verify_product(const backend_set *backends, const pair *a, const pair *b);

#endif
