/* The parts of the suite for transforms and convolutions. */
#ifndef TESTS_NTT_SUITE_H
#define TESTS_NTT_SUITE_H

#include "../mod/moduli.h"

typedef enum { VALUES_REDUCED, VALUES_LARGEST, VALUES_HALF, VALUES_ANY, VALUES_KINDS } values_kind;

/* n values of their own, to free with free: below m; all m - 1; all m / 2; or any words. */
uint64_t *new_values(size_t n, uint64_t m, values_kind kind);

/* The polynomial's value at a point, modulo m. */
uint64_t evaluate(const uint64_t *x, size_t n, uint64_t point, uint64_t m);

/* A progress callback that cancels once *user more calls have passed. */
bool cancel_after(void *user, const char *phase, double done);

void add_seed_tests(TCase *tcase);
void add_ntt_tests(TCase *tcase);
void add_convolution_tests(TCase *tcase);
void add_exact_tests(TCase *tcase);

#endif
