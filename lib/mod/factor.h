/* Factorisation for use inside the library, where the argument is known to be valid. */
#ifndef TRI_MOD_FACTOR_H
#define TRI_MOD_FACTOR_H

#include <triprime/mod.h>

/* n >= 1. */
tri_prime_factors tri_factors_of(uint64_t n);

#endif
