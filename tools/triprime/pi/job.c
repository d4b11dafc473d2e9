/* Sets up the context for pi, and reports progress. */
#include "job.h"

#include "../../cli/machine.h"
#include "checkpoint/ledger.h"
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
    if (request->ledger == NULL) /* whole huge pages, and those that wait, would pass a memory limit */
        TRY(tri_ctx_set_allocator(ctx, &page_allocator));
    return tri_ctx_set_progress(ctx, request->progress != NULL ? on_library_progress : NULL, job);
}

void job_close(pi_job *job)
{
    const tri_status status = tri_ctx_set_progress(job->ctx, NULL, NULL);
    (void)status; /* fails only for a NULL context, which has no callback */
}

unsigned job_parts(const pi_job *job, unsigned parts)
{
    return job->request->ledger != NULL ? parts : 1;
}

static record in_attempt(const pi_job *job, record r)
{
    r.steps.first += job->first_step;
    r.steps.last += job->first_step;
    return r;
}

tri_status job_recall(pi_job *job, bool *found, record *r)
{
    *found = false;
    if (job->request->ledger == NULL)
        return TRI_OK;
    record stored = in_attempt(job, *r);
    TRY(ledger_recall(job->request->ledger, job->ctx, found, &stored));
    stored.steps = r->steps;
    *r = stored;
    return TRI_OK;
}

tri_status job_keep(pi_job *job, const record *r)
{
    const record stored = in_attempt(job, *r);
    return job->request->ledger != NULL ? ledger_keep(job->request->ledger, &stored) : TRI_OK;
}

tri_status take_limbs(tri_ctx *ctx, tri_int *r, const tri_int *x, size_t from, size_t to)
{
    const size_t end = to < tri_int_limb_count(x) ? to : tri_int_limb_count(x);
    return from < end ? tri_int_set_limbs(ctx, r, tri_int_limbs(x) + from, end - from) : tri_int_set_u64(ctx, r, 0);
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
