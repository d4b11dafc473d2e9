/* One product by the phases of ntt/engine/phases.h, with the rows of its matrices spread over the ranks.
 *
 *     columns     in rounds: the operand's slices -> a panel on each rank -> transform -> the ranks' rows
 *     rows        each rank's own
 *     recombine   in rounds: the ranks' rows -> a panel on each rank -> the sink -> the result's slices
 *
 * As in memory, a is transformed for every prime at once, and b for one at a time. So a rank holds its rows of four
 * matrices, and one panel.
 */
#ifndef TRI_MPI_PASSES_H
#define TRI_MPI_PASSES_H

#include "mpi/team.h"

/* The pointers are to this rank's slices, and the lengths those of the whole operands, which are not 0. */
typedef struct {
    tri_limb *r;
    const tri_limb *a, *b;
    size_t an, bn;
    bool square;
    size_t piece_words;
} tri_ranks_task;

/* Collective, and ends with an agreement, whose answer it returns. After a success the team is still equipped. */
bool tri_mul_across(tri_team *team, const tri_ranks_task *task);

#endif
