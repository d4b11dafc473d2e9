/* Random and worst-case operands, for programs with or without Check. */
#ifndef TESTS_SUPPORT_OPERANDS_H
#define TESTS_SUPPORT_OPERANDS_H

#include <triprime.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Under Check, main prints the seed, which is TRIPRIME_SEED or else the clock's, and each test starts from it. */
void test_seed(uint64_t seed);
uint64_t test_random(void);
uint64_t test_random_below(uint64_t bound);

typedef enum { FILL_RANDOM, FILL_ONES, FILL_RUNS, FILL_ONE_BIT, FILL_ZERO, FILL_COUNT } test_pattern;
void test_fill(tri_limb *x, size_t n, test_pattern pattern);

/* A filled array of its own, to free with free. */
tri_limb *test_limbs(size_t n, test_pattern pattern);

#endif
