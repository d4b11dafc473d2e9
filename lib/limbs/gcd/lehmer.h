/* Lehmer's method: the steps that a pair's top 128 bits decide, taken together. */
#ifndef TRI_LIMBS_GCD_LEHMER_H
#define TRI_LIMBS_GCD_LEHMER_H

#include "limbs/gcd/matrix.h"

/* Shortens x, of two or more limbs, by up to 62 bits, and keeps both numbers at least 2^floor. The steps are added to
 * m, unless that is NULL. False, with nothing done, if the top bits decide no step. */
bool tri_lehmer_steps(const tri_ctx *ctx, tri_pair *x, uint64_t floor, tri_matrix *m);

#endif
