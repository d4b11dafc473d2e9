/* One product on the current group, with a fault or none, compared with GMP's. */
#ifndef TESTS_MPI_TRIAL_H
#define TESTS_MPI_TRIAL_H

#include "mpi/group.h"

typedef enum {
    FAULT_NONE,
    FAULT_ALLOCATION, /* number `fault_at` fails, from 1 */
    FAULT_CANCEL,     /* at that poll */
    FAULT_BIT,        /* flips in what that exchange receives */
    FAULT_TRANSPORT,  /* that exchange fails, on every rank */
    FAULT_LENGTH,     /* bn is one less */
    FAULT_TOO_LARGE,
    FAULT_OVERLAP,
    FAULT_NULL,
    FAULT_LIMIT, /* the memory limit is `fault_at` bytes */
    FAULT_DISK   /* the same, with a scratch folder */
} fault_kind;

typedef struct {
    size_t an, bn; /* bn is ignored for a square */
    bool square;
    test_pattern pattern;
    unsigned variety;   /* each rank takes its back end and threads from this and its number */
    size_t piece_words; /* of the last rank */
    bool check;         /* on the last rank */
    size_t most_bytes;  /* that a rank may allocate, if not 0 */
    fault_kind fault;
    unsigned victim;
    size_t fault_at;
    tri_limb *a, *b, *product;
} trial;

/* Makes the operands and their product, and frees them. Operands that are changed must be multiplied again. */
void trial_open(trial *t);
void trial_multiply(trial *t);
void trial_close(trial *t);

/* The status that every rank returned. The test fails if they differ, if a success has a wrong product or follows a
 * fault that must be reported, if memory leaks, or if a piece is too long. */
tri_status trial_run(const trial *t);

#endif
