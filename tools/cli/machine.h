/* What the commands ask of the machine. */
#ifndef CLI_MACHINE_H
#define CLI_MACHINE_H

#include <stdint.h>

/* In bytes: the least of the machine's memory, its control group's limit and the process's own limits. */
uint64_t usable_memory(void);

/* The most memory that this process has held, in bytes. */
uint64_t peak_memory(void);

/* Seconds on a clock that never steps. */
double clock_seconds(void);

/* How far to show a step that began at `start` and should take about `expected` seconds: from 0 towards 1. The
 * library's own fraction starts afresh with each pass of each product, so it cannot move a bar. */
double likely_progress(double start, double expected);

#endif
