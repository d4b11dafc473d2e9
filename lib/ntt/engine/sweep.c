/* Hands a sweep's segments to the threads. */
#include "ntt/engine/sweep.h"

#include "core/parallel.h"

typedef struct {
    const tri_sweep *sweep;
    tri_source prepared;
} running_sweep;

size_t tri_sweep_words(const tri_sweep *sweep)
{
    return sweep->workers * sweep->worker_words + (sweep->conv->length != 0 ? tri_conv_prepared_words(sweep->conv) : 0);
}

static void run_segment(void *self, size_t index, unsigned worker)
{
    const running_sweep *running = self;
    const tri_sweep *sweep = running->sweep;
    tri_ctx alone = {.threads = 1}; /* it has no progress callback, so no poll fails */
    const tri_status status = sweep->work(&alone, sweep->argument, index,
                                          sweep->conv->memory + worker * sweep->worker_words, &running->prepared);
    TRI_ASSERT(status == TRI_OK);
}

tri_status tri_sweep_run(tri_ctx *ctx, const tri_sweep *sweep, const tri_source *b)
{
    const tri_conv_plan *conv = sweep->conv;
    running_sweep running = {.sweep = sweep};
    tri_status status = TRI_OK;
    if (conv->length != 0)
        status = tri_conv_prepare(ctx, conv, &running.prepared, conv->memory + sweep->workers * sweep->worker_words, b);
    if (status == TRI_OK && conv->columns == 0 && sweep->segments > 1)
        return tri_parallel(ctx, sweep->workers, "pieces", sweep->segments, run_segment, &running);
    for (size_t i = 0; i < sweep->segments && status == TRI_OK; i++)
        status = sweep->work(ctx, sweep->argument, i, conv->memory, &running.prepared);
    return status;
}
