/* The only calls of a tri_ranks's functions. */
#include "mpi/team.h"

#include "core/block.h"

#include <string.h>

size_t tri_team_words(const tri_team *team, size_t piece)
{
    const size_t ranks = team->ranks->count;
    return 2 * ranks * piece + tri_round_up(3 * ranks * sizeof(int), TRI_LINE_BYTES) / sizeof(uint64_t);
}

void tri_team_equip(tri_team *team, uint64_t *memory, size_t piece)
{
    const size_t ranks = team->ranks->count;
    team->piece = piece;
    team->out = memory;
    team->in = team->out + ranks * piece;
    team->out_counts = (int *)(team->in + ranks * piece);
    team->in_counts = team->out_counts + ranks;
    team->starts = team->in_counts + ranks;
    for (size_t rank = 0; rank < ranks; rank++)
        team->starts[rank] = (int)(rank * piece);
}

bool tri_team_agree_on(tri_team *team, int64_t *values, int count)
{
    values[0] = tri_true_cause(team->ctx, team->status);
    team->broken = team->broken || !team->ranks->maximum(team->ranks->user, values, count);
    team->status = team->broken ? TRI_ERR_IO : (tri_status)values[0];
    return team->status == TRI_OK;
}

bool tri_team_agree(tri_team *team)
{
    int64_t status;
    return tri_team_agree_on(team, &status, 1);
}

bool tri_team_goes_on(tri_team *team, bool more)
{
    int64_t values[] = {0, more};
    return tri_team_agree_on(team, values, 2) && values[1] != 0;
}

void tri_team_run(tri_team *team, const char *phase, size_t count, tri_task *task, void *argument)
{
    if (team->status == TRI_OK)
        team->status = tri_parallel(team->ctx, team->threads, phase, count, task, argument);
}

void tri_team_exchange(tri_team *team)
{
    const tri_ranks *ranks = team->ranks;
    team->out_counts[ranks->rank] = team->in_counts[ranks->rank] = 0;
    team->broken = team->broken ||
                   !ranks->exchange(ranks->user, team->out, team->out_counts, team->in, team->in_counts, team->starts);
    if (team->broken)
        team->status = TRI_ERR_IO;
}

void tri_team_tell(tri_team *team, const void *words, size_t bytes)
{
    for (unsigned rank = 0; rank < team->ranks->count; rank++) {
        memcpy((rank == team->ranks->rank ? team->in : team->out) + rank * team->piece, words, bytes);
        team->out_counts[rank] = team->in_counts[rank] = (int)(bytes / sizeof(uint64_t));
    }
    tri_team_exchange(team);
}
