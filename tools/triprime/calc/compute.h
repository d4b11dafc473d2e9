/* The value of one step. */
#ifndef CALC_COMPUTE_H
#define CALC_COMPUTE_H

#include "expression.h"

/* s->value, from operands that are known and that bound_step has accepted. It may take their values away. */
tri_status compute_step(tri_ctx *ctx, step *s, step *const *operands);

#endif
