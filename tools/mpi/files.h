/* Raw files that every rank sees, and of which each reads or writes its own slice. All of this is collective, and false
 * on every rank after one message. */
#ifndef TOOLS_MPI_FILES_H
#define TOOLS_MPI_FILES_H

#include "../cli/calculation.h"
#include "../reader/raw.h"

typedef struct {
    const char *path;
    int fd; /* or -1 */
    uint64_t bytes;
    size_t limbs; /* of the whole number */
    raw_number slice;
} shared_number;

/* Finds the number's length. It must be closed, even after a failure. */
bool open_number(shared_number *x, const char *path);
void close_number(shared_number *x);

/* Room for this rank's slice of x->limbs limbs; and that, filled from the file. */
bool allocate_slice(const calculation *c, shared_number *x);
bool read_slice(const calculation *c, shared_number *x);

/* Whether an output could be a regular file. Not collective. */
bool may_be_written_in_parts(const char *path);

/* Whether every rank can write to the output, which rank 0 has opened. Creates nothing that lasts. */
bool try_output(const calculation *c, const char *path);

/* Whether the output's disk has room for the product of two numbers that have been read. */
bool has_room_for_product(calculation *c, const shared_number *a, const shared_number *b);

/* Replaces the output with x, without the zeros at its top. Spoils the slice. */
bool write_slices(const calculation *c, shared_number *x);

#endif
