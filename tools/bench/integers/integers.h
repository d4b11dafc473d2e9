/* What the suites of tri_int share. */
#ifndef BENCH_INTEGERS_H
#define BENCH_INTEGERS_H

#include "../product.h"

#include <gmp.h>

/* mpz_probab_prime_p adds rounds of Miller and Rabin's test to Baillie-PSW only past this count. */
enum { BAILLIE_PSW_ROUNDS = 24 };

/* Ends the program with a message about `what` unless the two are equal. */
void require_same_number(const tri_int *ours, const mpz_t theirs, const char *what);

/* 1, 3, 10, 30 and so on. */
size_t next_size(size_t n);

#endif
