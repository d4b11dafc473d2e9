/* The other cases of the suite of small products. */
#ifndef TESTS_LIMBS_SMALL_SUITE_H
#define TESTS_LIMBS_SMALL_SUITE_H

#include "support/support.h"

void add_argument_tests(Suite *suite);
void add_linear_tests(Suite *suite);
void add_long_tests(Suite *suite);

#endif
