/* Newton's iteration on the 2M equations of a filter with M vanishing moments. */
#ifndef DAUBECHIES_NEWTON_H
#define DAUBECHIES_NEWTON_H

#include "spectral.h"

/* The taps of that choice of roots, each within 2^-bits. Leaves a->point where they have it, which is past `bits`. */
void solve_filter(arithmetic *a, fixed *h, const spectrum *s, root_choice choice, uint64_t bits);

#endif
