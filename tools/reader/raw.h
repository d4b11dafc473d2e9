/* Natural numbers as files of little-endian bytes, of any length. */
#ifndef READER_RAW_H
#define READER_RAW_H

#include <triprime.h>

typedef struct {
    tri_limb *limbs; /* to free with tri_block_free, even after a failure */
    size_t count;    /* the last limb is not zero */
} raw_number;

/* From a file, or standard input for "-". `max_input` is 0 for the default. False after a message. */
bool read_raw(tri_ctx *ctx, raw_number *x, const char *path, uint64_t max_input);

/* Fills all of x, zeros at the top too, from limb `first` of a regular file of `size` bytes. False after a message. */
bool read_raw_part(raw_number *x, int fd, const char *name, uint64_t size, uint64_t first);

/* Turns x's limbs into its bytes, in place. Returns how many they are, without zeros at the top. */
size_t make_raw(raw_number *x);

#endif
