/* A pair of numbers under Euclid's algorithm, and the matrix of the steps that it has taken. B is 2^64.
 *
 * A step subtracts a multiple of one number from the other, and leaves it positive. The pair as it was is the matrix
 * times the pair as it is. So no entry is negative, and the determinant is 1.
 */
#ifndef TRI_LIMBS_GCD_MATRIX_H
#define TRI_LIMBS_GCD_MATRIX_H

#include "core/context.h"
#include "limbs/linear/linear.h"
#include "limbs/sums/terms.h"

/* Both have n limbs, and at least one top limb is not zero. */
typedef struct {
    tri_limb *a, *b;
    size_t n;
} tri_pair;

static inline void tri_pair_trim(tri_pair *x)
{
    while ((x->a[x->n - 1] | x->b[x->n - 1]) == 0)
        x->n--;
}

/* The length of the greater. */
static inline uint64_t tri_pair_bits(const tri_pair *x)
{
    return 64 * (uint64_t)(x->n - 1) + tri_bit_length(x->a[x->n - 1] | x->b[x->n - 1]);
}

/* Each entry has `size` limbs, and at least one top limb is not zero. */
typedef struct {
    tri_limb *at[2][2];
    size_t size;
} tri_matrix;

/* The room for a matrix whose entries stay below B^n. */
static inline size_t tri_matrix_limbs(size_t n)
{
    return 4 * (n + 2);
}

static inline tri_matrix tri_identity(tri_limb *room, size_t n)
{
    const size_t apart = tri_matrix_limbs(n) / 4;
    room[0] = room[3 * apart] = 1;
    room[apart] = room[2 * apart] = 0;
    return (tri_matrix){{{room, room + apart}, {room + 2 * apart, room + 3 * apart}}, 1};
}

static inline bool tri_is_identity(const tri_matrix *m)
{
    return m->size == 1 && (m->at[0][1][0] | m->at[1][0][0]) == 0;
}

static inline tri_span tri_trimmed(const tri_limb *limbs, size_t n)
{
    return (tri_span){limbs, tri_nat_size(limbs, n)};
}

static inline tri_span tri_entry(const tri_matrix *m, size_t row, size_t column)
{
    return tri_trimmed(m->at[row][column], m->size);
}

/* m = m * by, where `by` has its entries row after row. The scratch is as large as m's room. */
TRI_NODISCARD tri_status tri_matrix_multiply(tri_ctx *ctx, tri_matrix *m, const tri_span *by, tri_limb *scratch);

/* The limbs of x from `low` on have taken the steps of m, by themselves. Makes that true of all of x, which must then
 * be positive. The scratch is 2 * (low + m->size + 1) limbs. */
TRI_NODISCARD tri_status tri_follow_top(tri_ctx *ctx, tri_pair *x, size_t low, const tri_matrix *m, tri_limb *scratch);

#endif
