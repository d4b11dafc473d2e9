/* Moves a table between the ranks that hold it in slices and the ranks that work on its panels.
 *
 *                  panel 0   panel 1   panel 2   panel 3         With two ranks, round 0 has panel 0 on rank 0 and
 *     row 0      | rank 0 holds this ...                 |       panel 1 on rank 1, and round 1 the other two.
 *     row 1      | ... up to here | and rank 1 ...       |
 *     row 2      | ... the rest          |                       A tile is one row of one panel.
 *
 * The table is a number's limbs, a matrix of residues, or the carries out of a number's tiles. Back ends differ in the
 * form of a residue, so between ranks it is an integer in [0, p).
 */
#ifndef TRI_MPI_TRANSPOSE_H
#define TRI_MPI_TRANSPOSE_H

#include "kernel/ntt.h"
#include "mpi/team.h"

typedef struct {
    size_t panels, tile; /* in words */

    /* The ranks have slices of so many items. One that starts at item i starts at word i / group * group_words. */
    size_t items, group, group_words;

    /* This rank's slice, from its first word on, and its panel of the round. Their rows are a stride apart. */
    uint64_t *slice, *panel;
    size_t slice_stride, panel_stride;

    /* For residues: their modulus, and what multiplies them on the way to a panel. They go to a slice in the forward
     * range, and to a panel in the inverse one. Their tiles lie on cache lines. */
    const tri_field *field;
    uint64_t factor;
} tri_table;

/* The words of the table that a rank holds. */
tri_slice tri_table_slice(const tri_table *table, unsigned rank, unsigned ranks);

/* Both are collective, and make no agreement. What no slice has stays as it is in a panel. */
void tri_slices_to_panels(tri_team *team, const tri_table *table, size_t round);
void tri_panels_to_slices(tri_team *team, const tri_table *table, size_t round);

#endif
