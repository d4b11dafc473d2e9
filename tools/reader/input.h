/* What the readers of text and of raw bytes share: pieces of a descriptor, its limits, and their messages. */
#ifndef READER_INPUT_H
#define READER_INPUT_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

enum { PIECE_BYTES = 1 << 16 };

/* A pipe or device may never end. Unless told otherwise, stop after about a second's reading. */
enum { STREAM_BYTES = 256000000, STREAM_LINES = 10000000 };

/* As read, but it waits even on a descriptor that was handed over in non-blocking mode. */
ssize_t read_piece(int fd, char *piece, size_t most);

/* Both return false. */
bool report_errno(const char *name);
bool report_limit(const char *name, uint64_t limit, const char *unit);

/* The size of an operand's file, or of standard input for "-". 0 unless that is a regular file. */
uint64_t operand_bytes(const char *operand);

/* About how many digits the text in that file has, and seldom more, by a few samples. */
double likely_digits(const char *operand);

#endif
