/* The options that every command which computes a number takes, and what they set. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "options.h"

#include <triprime.h>

typedef struct {
    const char *path;    /* of the output, or NULL */
    uint64_t base;       /* of the output, from 2 to 36 */
    uint64_t threads;    /* 0: every core */
    uint64_t memory;     /* in bytes, or 0: see budget.h */
    const char *scratch; /* the folder, or NULL */
    bool check, quiet;
    bool has_base; /* it was given */
} settings;

/* As parse_options, with the shared options after the command's own. Sets every field of `chosen`. */
int parse_settings(settings *chosen, const command_syntax *syntax, int *argc, char **argv);

/* A context that obeys the settings and the budget, with fewer threads if their stacks would crowd the address space,
 * or NULL after a message that names the cause. */
tri_ctx *context_for(const settings *chosen);

#endif
