/* Starting points for Newton's iteration, by spectral factorisation.
 *
 * Daubechies showed that the filters with M vanishing moments and 2M taps are, as polynomials in z,
 *
 *     h(z) = c (1 + z)^M (1 - r[0] z) ... (1 - r[M - 2] z),
 *
 * where r[i] + 1/r[i] = 2 - 4 y[i], and the y[i] are the roots of P(y) = the sum of C(M - 1 + k, k) y^k for k < M.
 * Each y[i] leaves a choice between r and 1/r. Her own filter takes every r inside the unit circle.
 */
#ifndef DAUBECHIES_SPECTRAL_H
#define DAUBECHIES_SPECTRAL_H

#include "fixed.h"

/* Doubles find the roots to 11 digits at 38 moments, to 7 at 64, and hardly at all at 100. */
enum { MOST_MOMENTS = 64 };

/* The r inside the circle, in conjugate pairs from the first; one left over is real. */
typedef struct {
    unsigned moments;
    double complex roots[MOST_MOMENTS];
} spectrum;

void find_spectrum(spectrum *s, unsigned moments);

/* Bit i of a choice says that it takes 1/r[i]. Daubechies' choice is 0; others need fewer than 32 moments. */
typedef uint32_t root_choice;

bool gives_real_filter(const spectrum *s, root_choice choice);

/* Whether this choice is the one that stands for its filter, the reversed filter, and their conjugates. */
bool is_representative(const spectrum *s, root_choice choice);

/* The 2M taps, as accurate as the roots. Their moments vanish to the precision of the arithmetic. */
void first_guess(arithmetic *a, fixed *h, const spectrum *s, root_choice choice);

#endif
