/* A context's worker threads. core/parallel.h is the way to use them. */
#ifndef TRI_CORE_SYSTEM_POOL_H
#define TRI_CORE_SYSTEM_POOL_H

#include "core/context.h"

/* Runs share(argument, 0) on the caller, and share(argument, worker) on each worker that wakes before that ends, so
 * every share must be able to do all the work. Worker numbers are below ctx->threads. Returns when every share has
 * ended, and calls waiting(argument) every few milliseconds until then. Cannot fail: at worst no worker helps. */
void tri_pool_run(tri_ctx *ctx, void (*share)(void *argument, unsigned worker), void (*waiting)(void *argument),
                  void *argument);

/* What the pool takes of the memory limit while it runs. It does not start where that is not free. */
size_t tri_pool_bytes(const tri_ctx *ctx);

/* Ends the threads, if there are any. */
void tri_pool_stop(tri_ctx *ctx);

#endif
