/* The cases of the core suite, one a file. */
#ifndef TESTS_CORE_H
#define TESTS_CORE_H

#include "support/support.h"

void add_cpu_tests(Suite *suite);
void add_estimate_tests(Suite *suite);
void add_memory_tests(Suite *suite);
void add_parallel_tests(Suite *suite);

#endif
