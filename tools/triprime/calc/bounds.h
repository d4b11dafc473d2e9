/* The sign and size of a value, from those of its operands. */
#ifndef CALC_BOUNDS_H
#define CALC_BOUNDS_H

#include "expression.h"

#define MOST_BITS (64 * (double)TRI_MAX_LIMBS)

bounds bounds_of(const tri_int *x);

/* Sets s->bounds, which hold unless the result is past MOST_BITS. Returns NULL, or why there is surely no result. If
 * the operands are known, it finds every such cause but a missing inverse. */
const char *bound_step(step *s, step *const *operands);

#endif
