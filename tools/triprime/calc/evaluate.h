/* Computes an expression, quick steps first, so that a fault does not wait for long work that it does not depend on. */
#ifndef CALC_EVALUATE_H
#define CALC_EVALUATE_H

#include "expression.h"

typedef struct {
    tri_ctx *ctx;
    double memory;                                                  /* the bytes that the process may use */
    unsigned output_base;                                           /* in which the result has to fit in memory too */
    void (*on_step)(void *user, const char *phase, double seconds); /* hears of each step and its forecast; or NULL */
    void *user;
} evaluation;

#define INSTANT_SECONDS 2e-5

/* Bounds every step, and computes those that are ready and should take less than `seconds` each. False if a step
 * surely fails. A file's step is never computed: the caller sets its value. */
bool survey(expression *e, const evaluation *how, double seconds);

/* Marks a step whose value has been set. */
void set_known(step *s);

/* Leaves the result in the last step. Every file must be known. */
bool evaluate(expression *e, const evaluation *how);

/* The text of the result has at least so many bytes, by the last survey. */
double least_text_bytes(const expression *e, unsigned base);

#endif
