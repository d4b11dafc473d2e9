/* These tests link the accelerator ahead of GMP. Each expected value is GMP's own, with the thresholds out of reach. */
#ifndef TESTS_ACCELERATOR_SUITE_H
#define TESTS_ACCELERATOR_SUITE_H

#include "../../tools/accelerator/report.h"
#include "support/support.h"

#include <stdio.h>

#include <gmp.h>

#define NEVER SIZE_MAX

/* Sets every threshold, and starts the counting of calls. */
void take_from(size_t limbs);

/* Only before the first call that is taken. */
void use_backend(int index);

uint64_t all_calls_taken(void);

/* A number of exactly n limbs, in a random pattern or a random one. */
void make_limbs(mp_limb_t *x, size_t n);
void make_number(mpz_t x, size_t n);
void make_random(mpz_t x, size_t n);

/* Mostly short, and for the last few of many rounds long enough to be computed on the accelerator's own stack. */
size_t size_for_round(int round, int rounds);

void add_limb_tests(Suite *suite);
void add_integer_tests(Suite *suite);
void add_text_tests(Suite *suite);
void add_memory_tests(Suite *suite);
void add_process_tests(Suite *suite);

#endif
