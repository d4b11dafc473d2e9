/* Shares numbered pieces of work among a context's threads, with progress and cancellation. Pieces start in order. */
#ifndef TRI_CORE_PARALLEL_H
#define TRI_CORE_PARALLEL_H

#include "core/context.h"

/* A piece that cannot fail and does not use the context. `worker` picks the thread's own buffers. */
typedef void tri_task(void *argument, size_t index, unsigned worker);

/* Runs tasks 0 to count - 1 on at most `threads` of the context's threads (worker < threads). Progress is reported,
 * and cancellation noticed, between tasks: keep each well under a second. */
TRI_NODISCARD tri_status tri_parallel(tri_ctx *ctx, unsigned threads, const char *phase, size_t count, tri_task *task,
                                      void *argument);

/* As tri_ctx_run_jobs, but even a lone job gets a context of one thread. */
TRI_NODISCARD tri_status tri_parallel_jobs(tri_ctx *ctx, const char *phase, size_t count, tri_job *job, void *argument);

#endif
