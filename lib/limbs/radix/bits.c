/* Text in the bases that are powers of two, where each digit is `twos` bits of the number. */
#include "core/parallel.h"
#include "limbs/radix/digits.h"

/* A multiple of 64, so that each task has whole limbs. */
enum { TASK_DIGITS = 1 << 19 };

typedef struct {
    tri_limb *r;
    const char *digits;
    size_t count;
    unsigned twos;
} parse_job;

typedef struct {
    char *digits;
    size_t count;
    const tri_limb *a;
    size_t an;
    int64_t low;
    unsigned twos;
} print_job;

/* Tasks count from the last digit. A short text is not worth a report of progress. */
static tri_status run_tasks(tri_ctx *ctx, const char *phase, size_t count, tri_task *task, void *job)
{
    if (count > TASK_DIGITS)
        return tri_parallel(ctx, ctx->threads, phase, tri_ceil_div(count, TASK_DIGITS), task, job);
    task(job, 0, 0);
    return TRI_OK;
}

TRI_INLINE size_t read_bits(tri_limb *r, const char *digits, size_t end, unsigned twos)
{
    const uint64_t base = (uint64_t)1 << twos;
    tri_limb pending = 0;
    size_t n = 0;
    unsigned held = 0;
    while (end > 0) {
        const unsigned count = (unsigned)tri_min(end, 8), bits = count * twos;
        end -= count;
        const uint64_t value = tri_read_chunk(digits + end, count, base);
        pending |= value << held;
        held += bits;
        if (held >= 64) {
            r[n++] = pending;
            held -= 64;
            pending = value >> (bits - held);
        }
    }
    if (held > 0)
        r[n++] = pending;
    return n;
}

size_t tri_read_bits(tri_limb *r, const char *digits, size_t count, unsigned twos)
{
    return twos == 4 ? read_bits(r, digits, count, 4) : read_bits(r, digits, count, twos);
}

static void parse_task(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    const parse_job *job = argument;
    const size_t end = job->count - index * TASK_DIGITS, count = tri_min(end, TASK_DIGITS);
    tri_read_bits(job->r + index * (TASK_DIGITS / 64) * job->twos, job->digits + end - count, count, job->twos);
}

tri_status tri_nat_parse_bits(tri_ctx *ctx, tri_limb *r, const char *digits, size_t count, unsigned twos)
{
    parse_job job = {.digits = digits, .count = count, .twos = twos};
    job.r = r;
    return run_tasks(ctx, "reading digits", count, parse_task, &job);
}

/* The characters of the low 8 twos bits of x: split into fours, pairs and digits, the high part first each time. */
static inline uint64_t spread(uint64_t x, unsigned twos)
{
    const uint64_t four = ((uint64_t)1 << 4 * twos) - 1;
    const uint64_t pair = (((uint64_t)1 << 2 * twos) - 1) * 0x0000000100000001;
    const uint64_t one = (((uint64_t)1 << twos) - 1) * 0x0001000100010001;
    x = (x >> 4 * twos & four) | (x & four) << 32;
    x = (x >> 2 * twos & pair) | (x & pair) << 16;
    return tri_digit_characters((x >> twos & one) | (x & one) << 8);
}

/* Writes the digits from `start` up to `end`, the last of which starts at bit `low`. */
TRI_INLINE void write_bits(const print_job *job, size_t start, size_t end, int64_t low, unsigned twos)
{
    char *const digits = job->digits;
    const tri_limb *const a = job->a;
    const size_t an = job->an;
    for (; end - start >= 8; end -= 8, low += 8 * (int64_t)twos)
        tri_store_8(digits + end - 8, spread(tri_nat_bits_at(a, an, low), twos));
    if (end == start)
        return;
    for (uint64_t rest = spread(tri_nat_bits_at(a, an, low), twos); end > start; rest <<= 8)
        digits[--end] = (char)(rest >> 56);
}

static void print_task(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    const print_job *job = argument;
    const size_t end = job->count - index * TASK_DIGITS, start = end - tri_min(end, TASK_DIGITS);
    const int64_t low = job->low + (int64_t)(index * TASK_DIGITS * job->twos);
    if (job->twos == 4)
        write_bits(job, start, end, low, 4);
    else
        write_bits(job, start, end, low, job->twos);
}

tri_status tri_nat_print_bits(tri_ctx *ctx, char *digits, size_t count, const tri_limb *a, size_t an, int64_t low,
                              unsigned twos)
{
    print_job job = {.count = count, .a = a, .an = an, .low = low, .twos = twos};
    job.digits = digits;
    return run_tasks(ctx, "writing digits", count, print_task, &job);
}
