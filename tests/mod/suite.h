/* The parts of the suite for one-word arithmetic. */
#ifndef TESTS_MOD_SUITE_H
#define TESTS_MOD_SUITE_H

#include "moduli.h"

void add_arithmetic_tests(TCase *tcase);
void add_prime_tests(TCase *tcase);
void add_unit_tests(TCase *tcase);
void add_crt_tests(TCase *tcase);
void add_check_tests(TCase *tcase);

#endif
