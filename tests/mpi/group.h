/* The ranks on which the suite runs: threads of one process (threads.c), or MPI's processes (world.c). */
#ifndef TESTS_MPI_GROUP_H
#define TESTS_MPI_GROUP_H

#include "support/support.h"

enum { MOST_RANKS = 7 };

/* A test loops over this many groups. Between them they have every size from 1 to MOST_RANKS. */
extern const int group_count;

/* Whether exchanges are cheap enough to try many cases. */
extern const bool group_is_quick;

/* Collective. Returns the size of the group that later runs use. */
unsigned group_join(int index);

/* Runs the body on every rank of the group. They must all return the same, and so does this. */
typedef int rank_body(const tri_ranks *ranks, const void *argument);
int group_run(rank_body *body, const void *argument);

/* The cases that every kind of group runs. */
void add_products(Suite *suite);
void add_failures(Suite *suite);

#endif
