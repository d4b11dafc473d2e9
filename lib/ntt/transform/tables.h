/* What a tri_ntt holds. The n values are a matrix, with x[i * columns + j] in row i and column j. By decimation in
 * frequency its columns are transformed, then the value for frequency k in column j is twisted by root^(jk), and then
 * its rows are transformed, as the columns of its transpose. Decimation in time does the same backwards.
 *
 * Tables come in pairs: [0] is for the root, and [1] for its inverse.
 */
#ifndef TRI_NTT_TRANSFORM_TABLES_H
#define TRI_NTT_TRANSFORM_TABLES_H

#include "kernel/ntt_rows.h"
#include "ntt/tree/primes.h"

#include <triprime/ntt.h>

/* One side of the matrix, and the transforms along it. */
typedef struct {
    size_t length;
    size_t width;       /* so many transforms run side by side, in a strip */
    uint32_t *index_at; /* the frequency at each position of the reversed order */
    uint32_t *position_of;
    tri_roots powers[2]; /* of the root of order `length`, if that is no power of two */
} tri_axis;

struct tri_ntt {
    size_t n;
    uint64_t m, root;
    uint64_t quarter_turn;          /* root^(n/4) */
    const tri_row_kernels *kernels; /* NULL for n = 1, where the modulus may be even */
    tri_prime prime;
    tri_twiddle scale[2];                            /* 1, and 1/n */
    tri_butterfly butterflies[2][TRI_MAX_RADIX / 2]; /* of radix 3, 5 and 7, where n has that factor */
    tri_axis down, across;                           /* `down` has the larger prime factors */
    tri_roots first_twists[2];                       /* for the first strip of `down` */
    tri_roots strip_twists[2];                       /* for each row of each later strip, the factor from there */
};

/* The largest of 2, 3, 5 and 7 that divides n, or 1. */
static inline unsigned tri_first_radix(size_t n)
{
    return n % 7 == 0 ? 7 : n % 5 == 0 ? 5 : n % 3 == 0 ? 3 : n % 2 == 0 ? 2 : 1;
}

#endif
