/* The last step of a product across ranks: the carries out of its tiles, in one exchange however far they run. */
#ifndef TRI_MPI_CARRIES_H
#define TRI_MPI_CARRIES_H

#include "mpi/team.h"

enum { TRI_CARRY_LIMBS = 2 };

/* r is this rank's slice of a number of rn limbs, which is cut into tiles of so many. `carries` has one, below 2^120,
 * for each tile whose last limb is in the slice. Collective, and makes no agreement. */
void tri_carry_across(tri_team *team, tri_limb *r, size_t rn, size_t tile_limbs, const tri_limb *carries);

#endif
