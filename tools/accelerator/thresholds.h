/* The size from which each kind of call is quicker here than in GMP, with the cost of copies and of holding signals.
 * `make accelerator-thresholds` measures them; these are from a Zen 4, and for `avx2` also a Zen 3, against GMP 6.2.1.
 * Products start no lower than 12 limbs, since a GMP that is tuned for the CPU is as quick there, and elliptic curves
 * stay below that. */
#ifndef ACCELERATOR_THRESHOLDS_H
#define ACCELERATOR_THRESHOLDS_H

#include "kinds.h"

#include <stdint.h>
#include <string.h>

static inline size_t measured_threshold(const char *backend, call_kind kind)
{
    /* The last column is from `portable`, and also serves `neon`, which is unmeasured. There GMP's division, with our
     * products inside it, is kept at every size. */
    static const char *const backends[] = {"avx512ifma", "avx512", "avx2"};
    enum { NAMED = sizeof backends / sizeof backends[0] };
    static const size_t limbs[KIND_COUNT][NAMED + 1] = {
        [KIND_PRODUCT] = {12, 12, 12, 6600},
        [KIND_SQUARE] = {12, 18, 30, 6600},
        [KIND_PART_PRODUCT] = {64, 120, 290, 8300},
        [KIND_QUOTIENT] = {74, 100, 450, SIZE_MAX},
        [KIND_EXACT_QUOTIENT] = {120, 240, 570, 16000},
        [KIND_SQUARE_ROOT] = {360, 710, 1400, 32000},
        [KIND_ROOT] = {64, 100, 180, 13000},
        [KIND_PRINT] = {100, 500, 1100, 32000},
        [KIND_PARSE] = {60, 48, 74, 20000},
        [KIND_BYTES] = {8, 8, 8, 8},
        [KIND_GCD] = {74, 120, 180, 50000},
        [KIND_EXTENDED_GCD] = {74, 100, 120, 13000},
        [KIND_POWER] = {120, 180, 290, 32000},
        [KIND_MODULAR_POWER] = {10, 18, 24, 2700},
        [KIND_FACTORIAL] = {100, 120, 150, 32000},
        [KIND_BINOMIAL] = {100, 190, 450, 32000},
        [KIND_FIBONACCI] = {100, 120, 290, 50000},
    };
    size_t column = 0;
    while (column < NAMED && strcmp(backend, backends[column]) != 0)
        column++;
    return limbs[kind][column];
}

#endif
