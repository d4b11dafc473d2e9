/* A rank's share of the CPUs that it has in common with others. This needs no MPI. */
#ifndef TOOLS_MPI_SHARE_H
#define TOOLS_MPI_SHARE_H

#include <stddef.h>
#include <stdint.h>

/* The whole CPUs in the sum of 1 / users[i], over those that are allowed[i]. Each term is rounded up, by less than
 * 2^-40, so that parts which make a whole count as one. */
static inline int64_t share_of_cpus(const int64_t *allowed, const int64_t *users, size_t cpus)
{
    const int64_t whole = INT64_C(1) << 40;
    int64_t share = 0;
    for (size_t i = 0; i < cpus; i++)
        share += allowed[i] != 0 ? (whole + users[i] - 1) / users[i] : 0;
    return share / whole;
}

#endif
