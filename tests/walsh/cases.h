/* The parts of the Walsh suite, and the definitions that they share. */
#ifndef TESTS_WALSH_CASES_H
#define TESTS_WALSH_CASES_H

#include "walsh/samples.h"

void add_order_tests(Suite *suite);
void add_convolution_tests(Suite *suite);
void add_slant_tests(Suite *suite);
void add_bad_input_tests(Suite *suite);

static inline double sign_of(size_t k)
{
    return __builtin_parityll(k) ? -1 : 1;
}

static inline size_t sign_changes(const double *row, size_t n)
{
    size_t changes = 0;
    for (size_t j = 1; j < n; j++)
        changes += (row[j] < 0) != (row[j - 1] < 0);
    return changes;
}

#endif
