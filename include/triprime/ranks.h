/* One product across several processes, over any means of exchange. With MPI, use triprime/mpi.h instead.
 *
 * The processes are called ranks. A number is spread over them in slices of neighbouring limbs, the least significant
 * on rank 0. The library itself sends nothing: it calls the two functions of a tri_ranks.
 */
#ifndef TRIPRIME_RANKS_H
#define TRIPRIME_RANKS_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Limbs `first` to first + count - 1 of a number. */
typedef struct {
    size_t first, count;
} tri_slice;

/* What one of `ranks` ranks holds of n limbs. The first n % ranks of them hold one limb more than the others. The slice
 * is empty, and starts at n, unless rank < ranks. */
TRI_API tri_slice tri_ranks_slice(size_t n, unsigned rank, unsigned ranks);

/* Every rank calls the same functions in the same order, on the thread that called tri_ranks_mul. They return false if
 * they fail. */
typedef struct {
    unsigned rank, count;

    /* Replaces each value with the largest that any rank has in its place. The first is a tri_status: the calling
     * rank's own, which shows where a failure arose. */
    bool (*maximum)(void *user, int64_t *values, int count);

    /* For each rank k, sends it out_counts[k] words from out + starts[k], and receives in_counts[k] words from it at
     * in + starts[k]. A rank's counts for itself are 0. */
    bool (*exchange)(void *user, const uint64_t *out, const int *out_counts, uint64_t *in, const int *in_counts,
                     const int *starts);
    void *user;

    /* If not 0, no count is above this or 64, whichever is more. The least among the ranks holds for all. */
    size_t piece_words;
} tri_ranks;

/* r = a * b, as tri_mpi_mul describes it. More than 2^20 ranks are TRI_ERR_TOO_LARGE. A table that is incomplete is
 * TRI_ERR_ARGUMENT, and a function of it that fails TRI_ERR_IO: these alone are not made known to the other ranks. */
TRI_API TRI_NODISCARD tri_status tri_ranks_mul(tri_ctx *ctx, const tri_ranks *ranks, tri_limb *r, const tri_limb *a,
                                               size_t an, const tri_limb *b, size_t bn);

#ifdef __cplusplus
}
#endif

#endif
