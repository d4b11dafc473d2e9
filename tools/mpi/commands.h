/* The subcommands of triprime-mpi. Each is collective, takes its own name as argv[0], and returns the exit status. */
#ifndef TOOLS_MPI_COMMANDS_H
#define TOOLS_MPI_COMMANDS_H

int mul_across_ranks(int argc, char **argv);
int bench_across_ranks(int argc, char **argv);

#endif
