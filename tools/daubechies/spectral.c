/* See spectral.h. */
#include "spectral.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_ROUNDS = 200, CHOICE_BITS = 32 };

/* P(y) / P'(y). */
static double complex newton_step(unsigned moments, double complex y)
{
    double complex term = 1, value = 1, slope = 0;
    for (unsigned k = 1; k < moments; k++) {
        term *= y * (moments - 1 + k) / k;
        value += term;
        slope += k * term / y;
    }
    return value / slope;
}

/* Aberth's iteration. The roots lie on a loop round the origin, at distances from 0.2 to 0.5. */
static void find_roots(double complex *y, unsigned moments)
{
    const unsigned count = moments - 1;
    for (unsigned i = 0; i < count; i++)
        y[i] = 0.3 * cexp(I * (2 * M_PI * (i + 0.3) / count));
    double largest_step = 1;
    for (int round = 0; round < MOST_ROUNDS && largest_step > 1e-12; round++) {
        largest_step = 0;
        for (unsigned i = 0; i < count; i++) {
            double complex repulsion = 0;
            for (unsigned j = 0; j < count; j++)
                repulsion += j != i ? 1 / (y[i] - y[j]) : 0;
            const double complex plain = newton_step(moments, y[i]), step = plain / (1 - plain * repulsion);
            y[i] -= step;
            largest_step = fmax(largest_step, cabs(step));
        }
    }
}

static int by_falling_real_part(const void *a, const void *b)
{
    const double x = creal(*(const double complex *)a), y = creal(*(const double complex *)b);
    return (x < y) - (x > y);
}

void find_spectrum(spectrum *s, unsigned moments)
{
    s->moments = moments;
    find_roots(s->roots, moments);
    qsort(s->roots, moments - 1, sizeof s->roots[0], by_falling_real_part);
    for (unsigned i = 0; i < moments - 1; i++) {
        const double complex middle = 1 - 2 * s->roots[i], root = middle + csqrt(middle * middle - 1);
        const double complex inside = cabs(root) < 1 ? root : 1 / root;
        s->roots[i] = (cimag(inside) < 0) == (i % 2 == 0) ? inside : conj(inside);
    }
}

/* Swaps the two bits of each pair of roots. */
static root_choice conjugated(const spectrum *s, root_choice choice)
{
    for (unsigned i = 0; i + 2 < s->moments && i < CHOICE_BITS; i += 2)
        choice ^= ((choice >> i ^ choice >> (i + 1)) & 1) * 3 << i;
    return choice;
}

bool gives_real_filter(const spectrum *s, root_choice choice)
{
    return conjugated(s, choice) == choice;
}

bool is_representative(const spectrum *s, root_choice choice)
{
    const root_choice all = ((root_choice)1 << (s->moments - 1)) - 1, conjugate = conjugated(s, choice);
    return choice <= (choice ^ all) && choice <= conjugate && choice <= (conjugate ^ all);
}

/* h *= (1 - root z) / (1 - root), which keeps the taps' sum. h has `count` taps, and then one more. */
static void include_root(arithmetic *a, fixed *h, size_t count, double complex root)
{
    fixed *factor = fixed_new(2);
    fixed_set(a, &factor[0], 1 / (1 - root));
    fixed_set(a, &factor[1], -root / (1 - root));
    fixed_set(a, &h[count], 0);
    for (size_t j = count; j-- > 0;) {
        fixed_add_product(a, &h[j + 1], &h[j], &factor[1]);
        fixed_mul(a, &h[j], &h[j], &factor[0]);
    }
    fixed_free(factor, 2);
}

void first_guess(arithmetic *a, fixed *h, const spectrum *s, root_choice choice)
{
    size_t count = 1;
    fixed_set(a, &h[0], M_SQRT2);
    while (count <= s->moments)
        include_root(a, h, count++, -1);
    for (root_choice rest = choice; count < 2 * s->moments; rest >>= 1, count++) {
        const double complex root = s->roots[count - s->moments - 1];
        include_root(a, h, count, rest % 2 != 0 ? 1 / root : root);
    }
    for (size_t j = 0; j < count && gives_real_filter(s, choice); j++)
        tri_int_clear(&h[j].im);
}
