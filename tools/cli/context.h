/* The library's context, as a command makes it. */
#ifndef CLI_CONTEXT_H
#define CLI_CONTEXT_H

#include "options.h"

#include <triprime.h>

/* The row of --threads for a table of options. */
option threads_option(uint64_t *threads);

/* A context with that many threads (0: every core), or NULL after a message that names the cause. */
tri_ctx *open_context(uint64_t threads);

/* The back ends of this CPU, fastest first, with commas between. */
const char *backend_list(void);

#endif
