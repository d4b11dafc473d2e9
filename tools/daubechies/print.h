/* Rounds taps, and writes them to standard output. */
#ifndef DAUBECHIES_PRINT_H
#define DAUBECHIES_PRINT_H

#include "fixed.h"

/* The bits after the point that decide how a tap rounds to that many decimal places. */
uint64_t bits_for_digits(uint64_t digits);

/* One tap a line, rounded to nearest; a complex one as its real part and its imaginary part. */
void print_taps(arithmetic *a, const fixed *h, size_t count, uint64_t digits, bool real);

/* Computes Daubechies' filters, and writes the library's table of them as C. */
void print_table(arithmetic *a);

#endif
