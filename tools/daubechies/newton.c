/* The equations, for i and k from 0 to M - 1, are
 *
 *     the sum of (-1)^j C(j, k) h[j] = 0             (vanishing moments)
 *     the sum of h[j] h[j + 2i] = 1 if i = 0, or 0   (the wavelet conditions)
 *
 * The binomials span the same polynomials in j as the powers j^k, and are far smaller.
 */
#include "newton.h"

#include "../cli/message.h"

#include <stdlib.h>

enum { GUESS_BITS = 40, MOST_STEPS = 64 };

/* Bits beyond those wanted, for what the Jacobian's condition takes. Too few would stall the iteration. */
static uint64_t guard_bits(size_t taps)
{
    return 64 + 2 * taps;
}

/* A row is one equation's gradient, then its residual. */
static fixed *row_of(fixed *system, size_t taps, size_t number)
{
    return system + number * (taps + 1);
}

static void moment_equations(arithmetic *a, fixed *system, const fixed *h, size_t taps)
{
    for (size_t k = 0; k < taps / 2; k++) {
        fixed *row = row_of(system, taps, k);
        for (size_t j = 0; j < taps; j++) {
            if (k == 0) {
                fixed_set(a, &row[j], j % 2 == 0 ? 1 : -1);
            } else if (j > 0) { /* Pascal's rule, with the signs */
                fixed_sub(a, &row[j], &row[j], &row[j - 1]);
                fixed_sub(a, &row[j], &row[j], &row_of(system, taps, k - 1)[j - 1]);
            }
            fixed_add_product(a, &row[taps], &row[j], &h[j]);
        }
    }
}

static void wavelet_conditions(arithmetic *a, fixed *system, const fixed *h, size_t taps)
{
    for (size_t lag = 0; lag < taps; lag += 2) {
        fixed *row = row_of(system, taps, (taps + lag) / 2);
        fixed_set(a, &row[taps], lag == 0 ? -1 : 0);
        for (size_t j = 0; j + lag < taps; j++) {
            fixed_add(a, &row[j], &row[j], &h[j + lag]);
            fixed_add(a, &row[j + lag], &row[j + lag], &h[j]);
            fixed_add_product(a, &row[taps], &h[j], &h[j + lag]);
        }
    }
}

/* Brings up the row whose entry in this column is largest, and divides it by that entry. */
static void make_pivot(arithmetic *a, fixed *system, size_t taps, size_t column)
{
    fixed *row = row_of(system, taps, column), *best = row;
    for (size_t i = column + 1; i < taps; i++) {
        if (fixed_size(&row_of(system, taps, i)[column]) > fixed_size(&best[column]))
            best = row_of(system, taps, i);
    }
    for (size_t j = column; j <= taps; j++) {
        tri_int_swap(&row[j].re, &best[j].re);
        tri_int_swap(&row[j].im, &best[j].im);
    }
    fixed_invert(a, &row[column], &row[column]);
    for (size_t j = column + 1; j <= taps; j++)
        fixed_mul(a, &row[j], &row[j], &row[column]);
}

/* Gaussian elimination. The solution replaces the residuals. */
static void eliminate(arithmetic *a, fixed *system, size_t taps)
{
    for (size_t column = 0; column < taps; column++) {
        make_pivot(a, system, taps, column);
        for (size_t i = column + 1; i < taps; i++) {
            fixed *row = row_of(system, taps, i);
            for (size_t j = column + 1; j <= taps && fixed_size(&row[column]) != 0; j++)
                fixed_sub_product(a, &row[j], &row[column], &row_of(system, taps, column)[j]);
        }
    }
    for (size_t i = taps; i-- > 0;) {
        fixed *row = row_of(system, taps, i);
        for (size_t j = i + 1; j < taps; j++)
            fixed_sub_product(a, &row[taps], &row[j], &row_of(system, taps, j)[taps]);
    }
}

/* One step. Returns the number of bits after the point that it left alone. */
static uint64_t improve(arithmetic *a, fixed *h, size_t taps)
{
    fixed *system = fixed_new(taps * (taps + 1));
    moment_equations(a, system, h, taps);
    wavelet_conditions(a, system, h, taps);
    eliminate(a, system, taps);
    uint64_t size = 0;
    for (size_t j = 0; j < taps; j++) {
        const fixed *correction = &row_of(system, taps, j)[taps];
        fixed_sub(a, &h[j], &h[j], correction);
        size = fixed_size(correction) > size ? fixed_size(correction) : size;
    }
    fixed_free(system, taps * (taps + 1));
    return size < a->point ? a->point - size : 0;
}

/* A step doubles the bits that are right, so the precision doubles with it. The last step confirms the one before. */
void solve_filter(arithmetic *a, fixed *h, const spectrum *s, root_choice choice, uint64_t bits)
{
    const size_t taps = 2 * s->moments;
    uint64_t working = 2 * GUESS_BITS;
    move_point(a, working + guard_bits(taps), h, 0);
    first_guess(a, h, s, choice);
    for (int step = 0; step < MOST_STEPS; step++) {
        const uint64_t settled = improve(a, h, taps);
        if (settled > bits)
            return;
        working = 4 * settled < bits ? 4 * settled : bits;
        move_point(a, working + guard_bits(taps), h, taps);
    }
    exit(failure("Newton's iteration did not converge for %u moments", s->moments));
}
