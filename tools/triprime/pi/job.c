/* Shares tasks among threads, and reports progress. */
#include "job.h"

#include "../../cli/machine.h"
#include "pages.h"

#include <stdlib.h>

static void report(const pi_job *job)
{
    const pi_request *request = job->request;
    if (request->progress == NULL || !pthread_equal(pthread_self(), job->reporter))
        return;
    const double in_step = likely_progress(job->step_start, job->step_seconds) * (double)job->step;
    const double done = ((double)job->work_done + in_step) / (double)job->work;
    request->progress(request->user, job->phase, done < 1 ? done : 1);
}

static bool on_library_progress(void *job, const char *phase, double done)
{
    (void)phase, (void)done;
    report(job);
    return true;
}

static tri_status configure(pi_job *job, tri_ctx *ctx)
{
    TRY(tri_ctx_set_check(ctx, job->request->verify));
    TRY(tri_ctx_set_allocator(ctx, &page_allocator));
    return tri_ctx_set_progress(ctx, job->request->progress != NULL ? on_library_progress : NULL, job);
}

tri_status job_open(pi_job *job, tri_ctx *ctx, const pi_request *request)
{
    *job = (pi_job){ctx, request, .reporter = pthread_self(), .work = 1, .start = clock_seconds()};
    return configure(job, ctx);
}

void job_close(pi_job *job)
{
    const tri_status status = tri_ctx_set_progress(job->ctx, NULL, NULL);
    (void)status; /* fails only for a NULL context, which has no callback */
}

void job_begin_phase(pi_job *job, pi_phase phase, uint64_t work)
{
    job->phase = phase;
    job->work = work;
    job->step = 0;
    job->work_done = 0;
    job->phase_start = clock_seconds();
    report(job);
}

void job_begin_step(pi_job *job, uint64_t work)
{
    const double now = clock_seconds();
    job->work_done += job->step;
    job->step = work;
    job->step_start = now;
    /* A phase with nothing to go by takes about a quarter as long as all before it. */
    const double pace = job->work_done > 0 ? (now - job->phase_start) / (double)job->work_done
                                           : (now - job->start) / 4 / (double)job->work;
    job->step_seconds = pace * (double)work;
    report(job);
}

void job_add_work(pi_job *job, uint64_t work)
{
    job->work_done += work;
    report(job);
}

typedef struct {
    pi_job *job;
    job_task task;
    void *argument;
    size_t count;
    const char *backend;
    atomic_size_t next;
    _Atomic tri_status status;
} task_queue;

static tri_status take_tasks(task_queue *queue, tri_ctx *ctx)
{
    for (size_t index = 0; queue->status == TRI_OK && (index = queue->next++) < queue->count;)
        TRY(queue->task(ctx, queue->argument, index));
    return TRI_OK;
}

static void *work(void *argument)
{
    task_queue *queue = argument;
    tri_ctx *ctx = NULL;
    tri_status status = tri_ctx_new(&ctx);
    if (status == TRI_OK)
        status = tri_ctx_set_backend(ctx, queue->backend);
    if (status == TRI_OK)
        status = configure(queue->job, ctx);
    if (status == TRI_OK)
        status = take_tasks(queue, ctx);
    if (status != TRI_OK)
        queue->status = status;
    tri_ctx_free(ctx);
    return NULL;
}

tri_status job_run_tasks(pi_job *job, job_task task, void *argument, size_t count)
{
    const size_t threads = tri_ctx_threads(job->ctx) < count ? tri_ctx_threads(job->ctx) : count;
    task_queue queue = {job, task, argument, count, tri_ctx_backend(job->ctx), 0, TRI_OK};
    if (threads <= 1)
        return take_tasks(&queue, job->ctx);

    /* If a thread cannot start, the others take its share. */
    pthread_t *others = calloc(threads - 1, sizeof *others);
    size_t started = 0;
    while (others != NULL && started < threads - 1 && pthread_create(&others[started], NULL, work, &queue) == 0)
        started++;
    work(&queue);
    while (started > 0)
        pthread_join(others[--started], NULL);
    free(others);
    return queue.status;
}
