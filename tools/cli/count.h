/* Counts as people type them: 1000000, 1_000_000, 1,000,000, 1e6, 2.5M, 2^20. k, M, G and T are powers of 1000. */
#ifndef CLI_COUNT_H
#define CLI_COUNT_H

#include <stdbool.h>
#include <stdint.h>

/* Returns NULL, or why the text is no count, as a phrase such as "is negative". */
const char *parse_count(uint64_t *count, const char *text);

/* A count from `least` to `most`, or false after a message about `what`, such as "DIGITS" or "--threads". */
bool read_count(uint64_t *count, const char *what, const char *text, uint64_t least, uint64_t most);

/* The same for bytes, which may also be written as 500MB, or in powers of 1024 as 8GiB. */
bool read_size(uint64_t *bytes, const char *what, const char *text, uint64_t least);

#endif
