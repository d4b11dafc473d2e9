/* What the commands ask of the machine. */
#ifndef CLI_MACHINE_H
#define CLI_MACHINE_H

#include <stdint.h>

/* In bytes: the lesser of the machine's memory and its control group's limit; and that within the process's limits. */
uint64_t machine_memory(void);
uint64_t usable_memory(void);

/* From now on, all here goes as if `ulimit -d` were at most so many bytes, and malloc holds little that is free. */
void bound_memory(uint64_t bytes);

/* Under a limit on the address space, as from ulimit -v, untouched stacks and malloc's arenas count too. This makes
 * them small, and returns how many of the threads take a small part of the limit. Call it before any has started. */
unsigned economise_on_threads(unsigned threads);

/* The bytes of stacks and arenas that so many threads then reserve; 0 if there is no such limit. */
uint64_t reserved_for_threads(unsigned threads);

/* The most memory that this process has held, in bytes. */
uint64_t peak_memory(void);

typedef struct {
    char text[24];
} size_text;

/* For a message, such as "1.5 GB". */
size_text describe_bytes(uint64_t bytes);

/* Seconds on a clock that never steps. */
double clock_seconds(void);

/* How far to show a step that began at `start` and should take about `expected` seconds: from 0 towards 1. The
 * library's own fraction starts afresh with each pass of each product, so it cannot move a bar. */
double likely_progress(double start, double expected);

#endif
