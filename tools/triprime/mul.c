/* triprime mul: reads two numbers, as text or as raw bytes, and writes their product. */
#include "../cli/budget.h"
#include "../cli/calculation.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "../reader/input.h"
#include "../reader/number.h"
#include "../reader/raw.h"
#include "commands.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SQUARE_SHARE 0.7 /* of the disk that a product takes: a square has three matrices, not four and a copy */

typedef struct {
    const char *a, *b;
    bool square; /* an operand that is named twice is read once, since it may be a pipe */
    bool raw;
    number_format format;
} request;

/* Whether there is room to multiply operands of so many bytes, and to write the product. Scratch of half the shorter
 * operand splits that into some 16 blocks; with less, the time would be out of all proportion. */
static bool fits(calculation *c, const request *job, double a, double b)
{
    const double product = a + b, memory = (double)work_memory();
    const double held = (job->square ? a : a + b) + product + fmin(a, b) / 2;
    const char *why = job->raw ? NULL : writing_shortage(memory, product, c->base);
    if (why == NULL)
        why = shortage(memory, held, whole_product(a, b) * (job->square ? SQUARE_SHARE : 1));
    if (why != NULL)
        failure("a product of about %s %s", describe_bytes((uint64_t)product).text, why);
    const double written = fmin(a, b) > 0 ? (product - 2 * sizeof(tri_limb)) * (job->raw ? 1 : 8 / log2(c->base)) : 0;
    return why == NULL && (c->out.fd >= 0 || output_open(&c->out, c->out.name, (uint64_t)fmax(written, 0)));
}

static bool begin_product(calculation *c, const request *job, size_t a_limbs, size_t b_limbs)
{
    const double a = (double)(a_limbs * sizeof(tri_limb)), b = (double)(b_limbs * sizeof(tri_limb));
    const double taken = has_budget() ? (double)allocated_bytes(c->ctx) : job->square ? a : a + b;
    calculation_phase(c, "multiplying", job->raw ? 8 : 0.2);
    return fits(c, job, a, b) &&
           calculation_succeeded(c, limit_scratch(c->ctx, (double)work_memory(), taken + a + b, a + b));
}

/* Leaves the product in a. */
static bool multiply(calculation *c, tri_int *a, tri_int *b, const request *job)
{
    const tri_int *second = job->square ? a : b;
    calculation_phase(c, "reading A", 4);
    if (!read_number(c->ctx, a, job->a, &job->format))
        return false;
    calculation_phase(c, "reading B", 1);
    return (job->square || read_number(c->ctx, b, job->b, &job->format)) &&
           begin_product(c, job, tri_int_limb_count(a), tri_int_limb_count(second)) &&
           calculation_succeeded(c, tri_int_mul(c->ctx, a, a, second));
}

static bool run_on_text(calculation *c, const request *job)
{
    tri_int a, b;
    tri_int_init(&a);
    tri_int_init(&b);
    const bool multiplied = multiply(c, &a, &b, job);
    tri_int_clear(&b);
    const bool written = multiplied && calculation_write(c, &a);
    tri_int_clear(&a);
    return written;
}

static bool multiply_raw(calculation *c, raw_number *r, raw_number *a, raw_number *b, const request *job)
{
    const raw_number *second = job->square ? a : b;
    if (!read_raw(c->ctx, a, job->a, job->format.max_input) ||
        (!job->square && !read_raw(c->ctx, b, job->b, job->format.max_input)) ||
        !begin_product(c, job, a->count, second->count))
        return false;
    void *block = NULL;
    r->count = a->count + second->count;
    if (!calculation_succeeded(c, tri_block_new(c->ctx, &block, r->count * sizeof(tri_limb))))
        return false;
    r->limbs = block;
    return calculation_succeeded(c, tri_limbs_mul(c->ctx, r->limbs, a->limbs, a->count, second->limbs, second->count));
}

static bool run_on_bytes(calculation *c, const request *job)
{
    raw_number a = {0}, b = {0}, r = {0};
    const bool multiplied = multiply_raw(c, &r, &a, &b, job);
    tri_block_free(a.limbs);
    tri_block_free(b.limbs);
    const bool written = multiplied && output_bytes(&c->out, r.limbs, make_raw(&r));
    tri_block_free(r.limbs);
    return written;
}

/* The bytes of the number in a file, before it is read; 0 for an operand that is no regular file. */
static double forecast_bytes(const request *job, const char *operand)
{
    if (job->raw)
        return (double)operand_bytes(operand);
    if (operand[strspn(operand, "0123456789")] == '\0')
        return 0;
    return likely_digits(operand) * log2(job->format.base != 0 ? (double)job->format.base : 10) / 8;
}

static bool run(const settings *chosen, const request *job)
{
    calculation c;
    const double a = forecast_bytes(job, job->a), b = forecast_bytes(job, job->b);
    bool written = calculation_open(&c, chosen);
    if (written && job->raw && a + b > (double)(TRI_MAX_LIMBS * sizeof(tri_limb))) {
        failure("a product of %s is past the limit of 2^40 bits", describe_bytes((uint64_t)fmin(a + b, 0x1p63)).text);
        written = false;
    }
    written = written && fits(&c, job, a, b) && (job->raw ? run_on_bytes : run_on_text)(&c, job);
    calculation_close(&c);
    return written;
}

int mul_command(int argc, char **argv)
{
    settings chosen;
    request job = {0};
    const option options[] = {{"--raw", 0, NULL, "read and write unsigned little-endian bytes", .flag = &job.raw},
                              input_base_option(&job.format),
                              max_input_option(&job.format),
                              {0}};
    const char *summary = "Multiply two integers. Each is a number, a file that holds one, or - for standard input.";
    const int status = parse_settings(&chosen, &(command_syntax){"mul", "A B", summary, options, 2, 2}, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    job.a = argv[1];
    job.b = argv[2];
    job.square = strcmp(job.a, job.b) == 0;
    if (job.square && strcmp(job.a, "-") == 0)
        return usage_error("standard input holds one number, so only one operand may be '-'");
    if (job.raw && (chosen.has_base || job.format.base != 0))
        return usage_error("--raw reads and writes bytes, which have no base");
    return run(&chosen, &job) ? EXIT_SUCCESS : EXIT_FAILURE;
}
