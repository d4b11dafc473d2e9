/* The ranks of the command, which succeed or fail together and speak with one voice.
 *
 * Each rank's messages are held back. When the ranks next confer, rank 0 prints one of them. Standard output is rank
 * 0's alone. All that takes a value from each rank is collective.
 */
#ifndef TOOLS_MPI_WORLD_H
#define TOOLS_MPI_WORLD_H

#include <triprime/mpi.h>

void world_open(int *argc, char ***argv);
void world_close(void);

unsigned world_rank(void);
unsigned world_size(void);

/* Whether MPI allows a process other threads. */
bool world_has_threads(void);

/* Confers, and returns whether every rank has succeeded. */
bool all_succeed(bool succeeded);

/* Confers on what parse_options returned: OPTIONS_PROCEED if it did so everywhere, or else the worst exit status. */
int worst_status(int status);

/* For values below 2^63. */
uint64_t largest_of(uint64_t value);
bool all_alike(uint64_t value);

#endif
