/* What the ranks on one host must share, and what lies between a rank and the user. */
#ifndef TOOLS_MPI_HOST_H
#define TOOLS_MPI_HOST_H

#include "../cli/options.h"

#include <stddef.h>

/* The row of --threads for a table of options. */
option rank_threads_option(uint64_t *threads);

/* Collective. The threads that were asked for, or for 0 this rank's share of the cores that it may use. */
unsigned threads_of_rank(uint64_t asked);

/* The cores that this process may use, within its CPU quota. */
unsigned usable_cores(void);

/* Collective. Whether the product is within the limit, and this host has the memory for its ranks' parts of it. False
 * after a message. */
bool product_fits(size_t an, size_t bn, bool square);

/* Whether this process's standard error goes to an mpirun whose own is a terminal. */
bool launcher_has_terminal(void);

#endif
