/* The size from which each kind of call is quicker here than in GMP, with the cost of copies and of holding signals.
 * `make accelerator-thresholds` measures them; these are from a Zen 4, against GMP 6.2.1. Products start no lower than
 * 12 limbs, since a GMP that is tuned for the CPU is as quick there, and elliptic curves stay below that. */
#ifndef ACCELERATOR_THRESHOLDS_H
#define ACCELERATOR_THRESHOLDS_H

#include "kinds.h"

#include <string.h>

static inline size_t measured_threshold(const char *backend, call_kind kind)
{
    /* The last column serves the back ends that are not named. */
    static const char *const backends[] = {"avx512ifma", "avx512", "avx2"};
    enum { NAMED = sizeof backends / sizeof backends[0] };
    static const size_t limbs[KIND_COUNT][NAMED + 1] = {
        [KIND_PRODUCT] = {12, 12, 12, 65000},
        [KIND_SQUARE] = {12, 12, 30, 100000},
        [KIND_PART_PRODUCT] = {64, 120, 290, 100000},
        [KIND_QUOTIENT] = {64, 100, 360, 200000},
        [KIND_EXACT_QUOTIENT] = {120, 240, 450, 100000},
        [KIND_SQUARE_ROOT] = {360, 710, 1400, 100000},
        [KIND_ROOT] = {64, 100, 150, 16000},
        [KIND_PRINT] = {80, 570, 1100, 50000},
        [KIND_PARSE] = {48, 48, 48, 100000},
        [KIND_BYTES] = {8, 8, 8, 8},
        [KIND_GCD] = {32, 100, 150, 100000},
        [KIND_EXTENDED_GCD] = {64, 100, 120, 100000},
        [KIND_POWER] = {120, 190, 570, 100000},
        [KIND_MODULAR_POWER] = {10, 18, 24, 100000},
        [KIND_FACTORIAL] = {100, 100, 120, 100000},
        [KIND_BINOMIAL] = {100, 190, 360, 100000},
        [KIND_FIBONACCI] = {100, 120, 240, 100000},
    };
    size_t column = 0;
    while (column < NAMED && strcmp(backend, backends[column]) != 0)
        column++;
    return limbs[kind][column];
}

#endif
