/* Exact sums over ranges of terms, by binary splitting. */
#ifndef PI_TERMS_H
#define PI_TERMS_H

#include "factor.h"

/* The terms from 1 on, cut into chunks of equal length. Term 0 goes with the first. Threads may share it. */
typedef struct {
    size_t chunk_count;
    uint64_t chunk_terms;
    size_t scratch_limbs; /* for one join */
    common_factor factor; /* its blocks have no terms if the series is too short to gain by it */
} series;

/* For at least so many terms. Chunks are lengthened so that they halve evenly down to the blocks that lose the common
 * factor. */
series series_of(uint64_t terms, size_t chunk_count, size_t scratch_limbs);

/* Comes before sum_terms. The factor is to be cleared, even after a failure. */
TRI_NODISCARD tri_status series_find_factor(tri_ctx *ctx, series *s);

/* The first term of a chunk, or for index chunk_count the first that is left out. */
uint64_t chunk_start(const series *s, size_t index);

/* The work that summing a chunk adds to the job. Joining two sums of n terms in all counts as n. */
uint64_t chunk_work(const series *s);

/* The `count` terms before `end`, and term 0 too if they start at 1. `job` may be NULL. */
TRI_NODISCARD tri_status sum_terms(tri_ctx *ctx, pi_job *job, partial_sum *sum, const series *s, uint64_t end,
                                   uint64_t count);

/* One chunk, on all the context's threads. The sum does not depend on how many they are. */
TRI_NODISCARD tri_status sum_chunk(pi_job *job, partial_sum *sum, const series *s, size_t index);

#endif
