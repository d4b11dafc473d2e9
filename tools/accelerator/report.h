/* Counts the calls that are taken, for the report at exit. Without TRIPRIME_RUN_REPORT nothing is counted. */
#ifndef ACCELERATOR_REPORT_H
#define ACCELERATOR_REPORT_H

#include "settings.h"

#include <stdint.h>

uint64_t nanoseconds(void);

/* What to give count_call as `start`. */
static inline uint64_t start_time(void)
{
    return settings.report ? nanoseconds() : 0;
}

void count_call(call_kind kind, uint64_t start);
uint64_t calls_taken(call_kind kind);

/* For a call that was begun, and went to GMP for want of memory. */
void count_shortage(void);

/* Prints once in a process, and only if a report was asked for. */
void print_report(void);

#endif
