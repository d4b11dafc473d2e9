/* The floating-point settings that a host may have made. Needs neither Check nor GMP. */
#ifndef TESTS_HOST_FLOAT_SETTING_H
#define TESTS_HOST_FLOAT_SETTING_H

#include <stdint.h>

/* Each rounding mode, with and without flush-to-zero, and last a setting that traps. Number 0 is the default. */
enum { FLOAT_SETTINGS = 9 };

void use_float_setting(int number);

/* Adds a trap for each exception, FE_INEXACT too, where the system has traps. */
void trap_every_exception(void);

/* The calling thread's control bits, without the flags that arithmetic raises. */
uint64_t float_setting_bits(void);

#endif
