/* Sets up the context for pi, and reports progress. */
#include "job.h"

#include "../../cli/machine.h"
#include "pages.h"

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

tri_status job_open(pi_job *job, tri_ctx *ctx, const pi_request *request)
{
    *job = (pi_job){ctx, request, .reporter = pthread_self(), .work = 1, .start = clock_seconds()};
    TRY(tri_ctx_set_check(ctx, request->verify));
    TRY(tri_ctx_set_allocator(ctx, &page_allocator));
    return tri_ctx_set_progress(ctx, request->progress != NULL ? on_library_progress : NULL, job);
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
