/* The parts of the suite that checks doc/exactness.md. */
#ifndef TESTS_KERNEL_RANGES_H
#define TESTS_KERNEL_RANGES_H

#include "support/support.h"

void add_coefficient_tests(Suite *suite);
void add_form_tests(Suite *suite);
void add_small_product_tests(Suite *suite);

#endif
