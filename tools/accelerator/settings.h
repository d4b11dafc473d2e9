/* The sizes from which calls are taken, and what the environment asks for. */
#ifndef ACCELERATOR_SETTINGS_H
#define ACCELERATOR_SETTINGS_H

#include "kinds.h"

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct {
    size_t thresholds[KIND_COUNT]; /* at least 1; all SIZE_MAX if there is no back end */
    const char *backend;           /* NULL if TRIPRIME_BACKEND is not valid */
    unsigned threads;              /* 0: every core */
    bool report;
    pid_t lead; /* the process that reports even if it took nothing; 0: all do */
} accelerator_settings;

extern __attribute__((visibility("hidden"))) accelerator_settings settings;

/* Fills in `settings`, once. Another library's constructor may call GMP before ours has run. */
void read_settings(void);

static inline bool is_large(call_kind kind, size_t limbs)
{
    return limbs >= settings.thresholds[kind];
}

/* Writes "triprime: ", the message and a newline, without touching the host's streams. */
__attribute__((format(printf, 2, 3))) void say(int fd, const char *format, ...);

#endif
