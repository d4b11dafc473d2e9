/* The phases in order, with more guard digits until every digit is certain. */
#include "pi.h"

#include "pages.h"
#include "text.h"
#include "value.h"
#include "verify.h"

/* The peak comes in the division, and is a multiple of the binary value's size. Tables, and numbers that are rounded up
 * to huge pages, add an overhead that stops growing with the value. Each thread adds as much again. */
enum { PEAK_IN_VALUES = 13, PROGRAM_BYTES = 8 << 20, OVERHEAD_IN_VALUES = 48, MOST_OVERHEAD = 28 << 20 };

uint64_t pi_memory_estimate(const pi_request *request, unsigned threads)
{
    const uint128 value = hex_places(request->digits, request->base) / 2;
    const uint128 overhead = OVERHEAD_IN_VALUES * value < MOST_OVERHEAD ? OVERHEAD_IN_VALUES * value : MOST_OVERHEAD;
    const uint128 peak = PEAK_IN_VALUES * value + overhead;
    const uint128 for_threads = threads * overhead, most_for_threads = 4 * peak;
    const uint128 total = PROGRAM_BYTES + peak + (for_threads < most_for_threads ? for_threads : most_for_threads);
    return total < UINT64_MAX ? (uint64_t)total : UINT64_MAX;
}

/* Until the conversion these are multiples of the value's size. From then on the text is held too, once among the
 * numbers and once in checkpoints. */
pi_sizes pi_disk_estimate(const pi_request *request)
{
    const double value = (double)hex_places(request->digits, request->base) / 2, text = (double)request->digits;
    return (pi_sizes){4 * value + text, 2 * value, 2 * value + text};
}

static tri_status attempt(pi_job *job, pi_result *result, bool *certain, tri_int *x, uint64_t guard)
{
    record in_doubt = {.steps = {0, STEPS_AN_ATTEMPT - 1, 0}};
    bool found = false;
    TRY(job_recall(job, &found, &in_doubt));
    if (found)
        return TRI_OK;
    const uint64_t point = point_for(job->request->digits + guard, job->request->base);
    TRY(pi_value(job, x, point));
    TRY(pi_text(job, result, certain, x, point, guard));
    if (*certain)
        return job->request->verify ? pi_verify(job, result, x, point) : TRI_OK;
    pi_result_free(result);
    return job_keep(job, &in_doubt);
}

static tri_status compute(pi_job *job, pi_result *result, tri_int *x)
{
    bool certain = false;
    for (uint64_t guard = job->request->guard_digits; !certain; guard *= 2) {
        job->first_step = (uint64_t)STEPS_AN_ATTEMPT * result->attempts++;
        TRY(attempt(job, result, &certain, x, guard));
    }
    return TRI_OK;
}

void pi_result_free(pi_result *result)
{
    tri_block_free(result->text);
    result->text = NULL;
    pages_give_back();
}

tri_status pi_compute(tri_ctx *ctx, pi_result *result, const pi_request *request)
{
    *result = (pi_result){0};
    if (request->digits > PI_MAX_DIGITS)
        return TRI_ERR_TOO_LARGE;
    pi_job job;
    tri_int x;
    tri_int_init(&x);
    tri_status status = job_open(&job, ctx, request);
    if (status == TRI_OK)
        status = compute(&job, result, &x);
    job_close(&job);
    tri_int_clear(&x);
    tri_ctx_trim(ctx);
    pages_give_back();
    if (status != TRI_OK)
        pi_result_free(result);
    return status;
}
