/* From pi in binary to digits that are all certain. */
#include "pi.h"

#include "pages.h"
#include "value.h"
#include "verify.h"

#include <string.h>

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

/* The value is off by less than a unit of the last guard digit. That reaches the digits before them only through a
 * borrow from all zeros or a carry from all of the greatest digit. */
static bool leaves_no_doubt(const char *guard, unsigned base)
{
    const char greatest[] = {pi_digits[base - 1], '\0'};
    return guard[strspn(guard, "0")] != '\0' && guard[strspn(guard, greatest)] != '\0';
}

static tri_status convert(pi_job *job, pi_result *result, const tri_int *x, uint64_t point, uint64_t count)
{
    job_begin_phase(job, PI_CONVERSION, 1);
    job_begin_step(job, 1);
    const char *whole = whole_part(job->request->base);
    const size_t start = strlen(whole);
    result->size = start + count + 1;
    result->length = start + job->request->digits;
    pages_give_back(); /* the text is written last, so fresh pages leave it out of the peak */
    if ((result->text = page_allocator.allocate(NULL, result->size)) == NULL)
        return TRI_ERR_MEMORY;
    memcpy(result->text, whole, start);
    result->text[start + count] = '\0';
    return tri_int_get_fraction_digits(job->ctx, result->text + start, count, x, point, job->request->base);
}

static tri_status compute(pi_job *job, pi_result *result, tri_int *x)
{
    const pi_request *request = job->request;
    for (uint64_t guard = request->guard_digits;; guard *= 2) {
        const uint64_t point = (4 * hex_places(request->digits + guard, request->base) + 127) / 64 * 64;
        result->attempts++;
        TRY(pi_value(job, x, point));
        TRY(convert(job, result, x, point, request->digits + guard));
        char *end = result->text + result->length;
        if (leaves_no_doubt(end, request->base)) {
            *end = '\0';
            return request->verify ? pi_verify(job, result, x, point) : TRI_OK;
        }
        pi_result_free(result);
    }
}

void pi_result_free(pi_result *result)
{
    if (result->text != NULL)
        page_allocator.release(NULL, result->text, result->size);
    result->text = NULL;
    pages_give_back();
}

tri_status pi_compute(tri_ctx *ctx, pi_result *result, const pi_request *request)
{
    *result = (pi_result){.mismatch = "a product failed its test"};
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
