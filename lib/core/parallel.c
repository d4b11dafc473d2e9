/* Hands out tasks and jobs from a shared counter. */
#include "core/parallel.h"

#include "core/memory.h"
#include "core/system/pool.h"

#include <stdatomic.h>

typedef struct {
    tri_ctx *ctx;
    const char *phase;
    size_t count;
    unsigned threads;
    tri_task *task;
    tri_job *job;
    void *argument;
    size_t job_memory_limit;
    atomic_size_t next;
    _Atomic(tri_status) status; /* the first failure */
    atomic_int io_error;
} batch;

static void record(batch *b, tri_status status)
{
    tri_status none = TRI_OK;
    if (status != TRI_OK)
        atomic_compare_exchange_strong(&b->status, &none, status);
}

/* On the caller's thread only. */
static void report(void *self)
{
    batch *b = self;
    if (b->ctx->progress != NULL && b->status == TRI_OK)
        record(b, tri_poll(b->ctx, b->phase, tri_fraction(tri_min(b->next, b->count), b->count)));
}

static bool take(batch *b, unsigned worker, size_t *index)
{
    if (worker == 0)
        report(b);
    return worker < b->threads && b->status == TRI_OK && (*index = b->next++) < b->count;
}

static void run_tasks(void *self, unsigned worker)
{
    batch *b = self;
    for (size_t index; take(b, worker, &index);)
        b->task(b->argument, index, worker);
}

tri_status tri_parallel(tri_ctx *ctx, unsigned threads, const char *phase, size_t count, tri_task *task, void *argument)
{
    if (threads > 1 && ctx->threads > 1 && count > 1) {
        batch b = {.ctx = ctx, .phase = phase, .count = count, .threads = threads, .task = task, .argument = argument};
        tri_pool_run(ctx, run_tasks, report, &b);
        return b.status;
    }
    for (size_t index = 0; index < count; index++) {
        const tri_status status = tri_poll(ctx, phase, tri_fraction(index, count));
        if (status != TRI_OK)
            return status;
        task(argument, index, 0);
    }
    return TRI_OK;
}

static bool worker_goes_on(void *self, const char *phase, double done)
{
    (void)phase, (void)done;
    const batch *b = self;
    return b->status == TRI_OK;
}

static bool caller_goes_on(void *self, const char *phase, double done)
{
    report(self);
    return worker_goes_on(self, phase, done);
}

static void run_jobs(void *self, unsigned worker)
{
    batch *b = self;
    tri_ctx local = {.backend = b->ctx->backend,
                     .adx = b->ctx->adx,
                     .check = b->ctx->check,
                     .threads = 1,
                     .allocator = b->ctx->allocator,
                     .memory_limit = b->job_memory_limit,
                     .folder = b->ctx->folder,
                     .result_limit = b->ctx->result_limit,
                     .progress = worker == 0 ? caller_goes_on : worker_goes_on,
                     .progress_user = b};
    /* The caller borrows the parent's kept blocks, whose pages are already touched. */
    if (worker == 0)
        tri_move_kept(&local, b->ctx);
    for (size_t index; take(b, worker, &index);)
        record(b, tri_true_cause(&local, b->job(&local, b->argument, index)));
    if (local.io_error != 0)
        b->io_error = local.io_error;
    if (worker == 0)
        tri_move_kept(b->ctx, &local);
    tri_drop_kept(&local);
}

/* Gives each thread an equal part of the room. Where the pool does not fit beside them all, fewer of them work. */
static void share_limit(tri_ctx *ctx, batch *b)
{
    tri_drop_kept(ctx);
    b->job_memory_limit = tri_max(tri_memory_room(ctx) / b->threads, 1);
    const size_t taken = tri_min(ctx->scratch_bytes + tri_pool_bytes(ctx), ctx->memory_limit);
    const size_t fitting = (ctx->memory_limit - taken) / b->job_memory_limit;
    b->threads = (unsigned)tri_min(b->threads, tri_max(fitting, 1));
    if (fitting == 0)
        tri_pool_stop(ctx);
}

tri_status tri_parallel_jobs(tri_ctx *ctx, const char *phase, size_t count, tri_job *job, void *argument)
{
    if (count == 0)
        return TRI_OK;
    const unsigned threads = (unsigned)tri_min(ctx->threads, count);
    batch b = {.ctx = ctx, .phase = phase, .count = count, .threads = threads, .job = job, .argument = argument};
    if (ctx->memory_limit != 0)
        share_limit(ctx, &b);
    if (b.threads > 1)
        tri_pool_run(ctx, run_jobs, report, &b);
    else
        run_jobs(&b, 0);
    if (b.io_error != 0)
        ctx->io_error = b.io_error;
    return b.status;
}

tri_status tri_ctx_run_jobs(tri_ctx *ctx, size_t count, tri_job *job, void *user)
{
    if (job == NULL)
        return TRI_ERR_ARGUMENT;
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    return tri_leave(ctx, count == 1 ? job(ctx, user, 0) : tri_parallel_jobs(ctx, "jobs", count, job, user));
}
