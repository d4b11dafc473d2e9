/* From pi in binary to digits that are all certain. */
#include "pi.h"

#include "value.h"
#include "verify.h"

#include <stdlib.h>
#include <string.h>

#define MEBIBYTES(n) ((uint64_t)(n) << 20)

/* The size of the binary value, in which the memory is reckoned. */
static uint64_t value_bytes(const pi_request *request)
{
    return hex_places(request) / 2;
}

static size_t scratch_limit(const pi_request *request)
{
    return 8 * value_bytes(request) + MEBIBYTES(32);
}

uint64_t pi_memory_estimate(const pi_request *request)
{
    return value_bytes(request) < UINT64_MAX / 32 ? 8 * value_bytes(request) + scratch_limit(request) : UINT64_MAX;
}

/* The value is off by less than a unit of the last guard digit. That reaches the digits before them only through a
 * borrow from all zeros or a carry from all nines. */
static bool leaves_no_doubt(const char *guard, unsigned base)
{
    return guard[strspn(guard, "0")] != '\0' && guard[strspn(guard, base == 16 ? "f" : "9")] != '\0';
}

static tri_status convert(pi_job *job, char **text, const tri_int *x, uint64_t point, uint64_t count)
{
    job_begin_phase(job, PI_CONVERSION, 1);
    job_begin_step(job, 1);
    if ((*text = malloc(count + sizeof "3.")) == NULL)
        return TRI_ERR_MEMORY;
    memcpy(*text, "3.", 2);
    (*text)[2 + count] = '\0';
    return tri_int_get_fraction_digits(job->ctx, *text + 2, count, x, point, job->request->base);
}

static tri_status compute(pi_job *job, pi_result *result, tri_int *x)
{
    const pi_request *request = job->request;
    for (uint64_t guard = request->guard_digits;; guard *= 2) {
        const uint64_t point = (4 * (hex_places(request) + guard) + 127) / 64 * 64;
        result->attempts++;
        TRY(pi_value(job, x, point));
        TRY(convert(job, &result->text, x, point, request->digits + guard));
        char *end = result->text + 2 + request->digits;
        if (leaves_no_doubt(end, request->base)) {
            *end = '\0';
            return request->verify ? pi_verify(job, result, x, point) : TRI_OK;
        }
        free(result->text);
        result->text = NULL;
    }
}

tri_status pi_compute(tri_ctx *ctx, pi_result *result, const pi_request *request)
{
    *result = (pi_result){.mismatch = "a product failed its test"};
    if (request->digits > PI_MAX_DIGITS)
        return TRI_ERR_TOO_LARGE;
    pi_job job;
    tri_int x;
    tri_int_init(&x);
    tri_status status = job_open(&job, ctx, request, scratch_limit(request));
    if (status == TRI_OK)
        status = compute(&job, result, &x);
    job_close(&job);
    tri_int_clear(&x);
    if (status != TRI_OK) {
        free(result->text);
        result->text = NULL;
    }
    return status;
}
