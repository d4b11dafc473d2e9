/* The ranks of one call, and how they fail together.
 *
 * A rank that fails records its status and stops computing, but it takes part in every exchange up to the next
 * agreement, where all learn of the failure. So the steps that a rank takes may depend on what an agreement returned,
 * and never on its own status. What it sends meanwhile is garbage, which the others can take without harm.
 */
#ifndef TRI_MPI_TEAM_H
#define TRI_MPI_TEAM_H

#include "core/parallel.h"

#include <triprime/ranks.h>

typedef struct {
    tri_ctx *ctx;
    const tri_ranks *ranks;
    tri_status status; /* this rank's, or after an agreement everyone's */
    bool broken;       /* a function of `ranks` has failed, and none is called again */
    unsigned threads;

    /* From tri_team_equip. `out` and `in` have `piece` words for each rank. */
    size_t piece;
    uint64_t *out, *in;
    int *out_counts, *in_counts, *starts;
} tri_team;

/* The calling rank's slice of so many things. */
static inline tri_slice tri_team_slice(const tri_team *team, size_t n)
{
    return tri_ranks_slice(n, team->ranks->rank, team->ranks->count);
}

/* Gives the team its buffers, in tri_team_words of `memory`: whole cache lines. */
size_t tri_team_words(const tri_team *team, size_t piece);
void tri_team_equip(tri_team *team, uint64_t *memory, size_t piece);

/* An agreement: all ranks take the same status, and return whether it is TRI_OK. The second also replaces values[1] to
 * values[count - 1] with their maxima over the ranks; it uses values[0] itself. */
bool tri_team_agree(tri_team *team);
bool tri_team_agree_on(tri_team *team, int64_t *values, int count);

/* An agreement between two batches of work. Returns whether no rank has failed, and some rank has more to do. */
bool tri_team_goes_on(tri_team *team, bool more);

/* tri_parallel on this rank's threads, unless it has failed. */
void tri_team_run(tri_team *team, const char *phase, size_t count, tri_task *task, void *argument);

/* Sends each other rank its piece of `out`, and receives into `in`, by the counts. */
void tri_team_exchange(tri_team *team);

/* Tells every rank some bytes, whole words and at most TRI_BLOCK of them. tri_team_heard then has each rank's. */
void tri_team_tell(tri_team *team, const void *words, size_t bytes);

static inline const uint64_t *tri_team_heard(const tri_team *team, unsigned rank)
{
    return team->in + rank * team->piece;
}

#endif
