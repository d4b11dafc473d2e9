/* pi = 426880 sqrt(10005) Q / t, from the series of series/sum.h.
 *
 * Threads sum chunks of the terms exactly. The chunks are then joined from the last back, and the sum of those so far,
 * the tail, keeps only the bits that can reach the result. The root is a ratio of integers, so one division does all.
 *
 * Errors, with bits = point + SPARE_BITS: the terms left out come to under 2^-bits. Each of fewer than 2^6 cuts moves
 * the sum, which is over 2^23, by under 2^(25 - bits). The root and the two cuts before the division each have a
 * relative error under 2^(1 - bits). Together that is far under one unit of x, and the division drops less than one. */
#include "value.h"

#include "series/terms.h"

#include <stdlib.h>

enum { SPARE_BITS = 64, CHUNKS_A_THREAD = 8, FEWEST_CHUNK_TERMS = 256 };

/* A join may take this many times the size of the value as scratch, which keeps it below the peak of the division. */
enum { SCRATCH_IN_VALUES = 3 };

typedef struct {
    pi_job *job;
    uint64_t bits;
    series series;
    partial_sum *chunks;
    tri_int root_over, root_under;
} computation;

/* |r(k)| < 72 * 24 / 640320^3 < 2^-47.11, so the terms from k on are scaled down by at least this many bits. */
static uint64_t bits_before(uint64_t k)
{
    return k > 0 ? (k - 1) * 4711 / 100 : 0;
}

/* ---- The root ---- */

/* x + y sqrt(10005) = (4001 + 40 sqrt(10005))^n. As x^2 - 10005 y^2 = 1, x / y is the root to a relative 1 / x^2. */
static tri_status pell_power(tri_ctx *ctx, tri_int *x, tri_int *y, tri_int *spare, uint64_t n)
{
    if (n == 0) {
        TRY(tri_int_set_u64(ctx, y, 0));
        return tri_int_set_u64(ctx, x, 1);
    }
    TRY(pell_power(ctx, x, y, spare, n / 2));
    TRY(tri_int_mul(ctx, y, y, x));
    TRY(tri_int_add(ctx, y, y, y));
    TRY(tri_int_sqr(ctx, x, x));
    TRY(tri_int_add(ctx, x, x, x));
    TRY(tri_int_sub_u64(ctx, x, x, 1));
    if (n % 2 == 0)
        return TRI_OK;
    TRY(tri_int_mul_u64(ctx, &spare[0], x, 40));
    TRY(tri_int_mul_u64(ctx, &spare[1], y, 40 * 10005));
    TRY(tri_int_mul_u64(ctx, x, x, 4001));
    TRY(tri_int_mul_u64(ctx, y, y, 4001));
    TRY(tri_int_add(ctx, x, x, &spare[1]));
    return tri_int_add(ctx, y, y, &spare[0]);
}

/* root_over / root_under = 426880 sqrt(10005). Each power adds over 12.96 bits to x, which starts from a half. */
static tri_status find_root(tri_ctx *ctx, computation *c)
{
    tri_int spare[2];
    tri_int_init(&spare[0]);
    tri_int_init(&spare[1]);
    const tri_status status = pell_power(ctx, &c->root_over, &c->root_under, spare, c->bits * 100 / 2592 + 2);
    tri_int_clear(&spare[0]);
    tri_int_clear(&spare[1]);
    return status == TRI_OK ? tri_int_mul_u64(ctx, &c->root_over, &c->root_over, 426880) : status;
}

/* ---- The series ---- */

/* The root, and then the chunks from the last, which has the longest numbers. */
static tri_status run_task(tri_ctx *ctx, void *argument, size_t index)
{
    computation *c = argument;
    if (index == 0)
        return find_root(ctx, c);
    const size_t chunk = c->series.chunk_count - index;
    return sum_terms(ctx, c->job, &c->chunks[chunk], &c->series, chunk_start(&c->series, chunk + 1),
                     c->series.chunk_terms);
}

/* x >>= bits, into memory of the new size. */
static tri_status cut(tri_ctx *ctx, tri_int *x, uint64_t bits)
{
    tri_int shorter;
    tri_int_init(&shorter);
    const tri_status status = tri_int_shift_right(ctx, &shorter, x, bits);
    tri_int_swap(x, &shorter);
    tri_int_clear(&shorter);
    return status;
}

/* Leaves Q with at most `bits` bits. t / Q, which is under 2^24, moves by under 2^(25 - bits). */
static tri_status cut_tail(tri_ctx *ctx, partial_sum *tail, uint64_t bits)
{
    const uint64_t length = tri_int_bit_length(&tail->q) + tail->twos;
    if (length <= bits)
        return TRI_OK;
    const uint64_t excess = length - bits, from_twos = excess < tail->twos ? excess : tail->twos;
    tail->twos -= from_twos;
    TRY(cut(ctx, &tail->t, excess));
    return cut(ctx, &tail->q, excess - from_twos);
}

/* The chunks to put before the tail in one step, out of the `count` that are left. Blocks of about a third of what
 * then makes up the tail are cheapest: longer ones compute bits only to cut them, and shorter ones take more steps. */
static size_t block_length(size_t count)
{
    size_t length = 1;
    while (2 * length <= count / 3)
        length *= 2;
    return length;
}

static tri_status join(computation *c, size_t first, size_t middle, size_t end)
{
    job_begin_step(c->job, chunk_start(&c->series, end) - chunk_start(&c->series, first));
    return partial_sum_join(c->job->ctx, &c->chunks[first], &c->chunks[middle], c->series.scratch_limbs);
}

/* These two leave their sum in chunk `first`. */
static tri_status join_block(computation *c, size_t first, size_t end)
{
    if (end - first == 1)
        return TRI_OK;
    const size_t middle = first + (end - first) / 2;
    TRY(join_block(c, first, middle));
    TRY(join_block(c, middle, end));
    return join(c, first, middle, end);
}

static tri_status join_tail(computation *c, size_t first)
{
    const size_t middle = first + block_length(c->series.chunk_count - first);
    if (middle < c->series.chunk_count) {
        TRY(join_tail(c, middle));
        TRY(join_block(c, first, middle));
        TRY(join(c, first, middle, c->series.chunk_count));
    }
    const uint64_t unseen = bits_before(chunk_start(&c->series, first));
    return cut_tail(c->job->ctx, &c->chunks[first], (c->bits > unseen ? c->bits - unseen : 0) + 1);
}

static uint64_t series_work(const computation *c)
{
    uint64_t chunk_joins = 0;
    for (size_t count = c->series.chunk_count; count > 1; count -= block_length(count))
        chunk_joins += count + block_length(count) * (uint64_t)__builtin_ctzll(block_length(count));
    return c->series.chunk_count * chunk_work(&c->series) + chunk_joins * c->series.chunk_terms;
}

/* ---- The quotient ---- */

/* x *= factor, which is spent, and cut to `bits` bits. Adds to *dropped the bits that went. */
static tri_status multiply_and_cut(tri_ctx *ctx, tri_int *x, uint64_t *dropped, tri_int *factor, uint64_t bits)
{
    TRY(tri_int_mul(ctx, x, x, factor));
    tri_int_clear(factor);
    const uint64_t length = tri_int_bit_length(x);
    *dropped = length > bits ? length - bits : 0;
    return cut(ctx, x, *dropped);
}

static tri_status divide(computation *c, tri_int *x, uint64_t point)
{
    tri_ctx *ctx = c->job->ctx;
    partial_sum *sum = &c->chunks[0];
    uint64_t from_q = 0, from_t = 0;
    job_begin_phase(c->job, PI_QUOTIENT, 5);
    job_begin_step(c->job, 1);
    TRY(multiply_and_cut(ctx, &sum->q, &from_q, &c->root_over, c->bits));
    job_begin_step(c->job, 1);
    TRY(multiply_and_cut(ctx, &sum->t, &from_t, &c->root_under, c->bits));
    job_begin_step(c->job, 3);
    tri_ctx_trim(ctx); /* the division's products are shorter, and it needs the room */
    TRY(tri_int_shift_left(ctx, &sum->q, &sum->q, point + sum->twos + from_q - from_t));
    return tri_int_div_floor(ctx, x, NULL, &sum->q, &sum->t);
}

static tri_status compute(computation *c, tri_int *x, uint64_t point)
{
    job_begin_phase(c->job, PI_SERIES, series_work(c));
    TRY(series_find_factor(c->job->ctx, &c->series));
    TRY(tri_ctx_run_jobs(c->job->ctx, c->series.chunk_count + 1, run_task, c));
    common_factor_clear(&c->series.factor);
    TRY(join_tail(c, 0));
    return divide(c, x, point);
}

tri_status pi_value(pi_job *job, tri_int *x, uint64_t point)
{
    computation c = {job, .bits = point + SPARE_BITS};
    const uint64_t terms = (c.bits + 64) * 100 / 4711 + 2; /* a(k) has about 64 bits at most */
    const size_t wanted = CHUNKS_A_THREAD * (size_t)(tri_ctx_threads(job->ctx) + 1);
    size_t count = 1;
    while (2 * count <= wanted && 2 * count * FEWEST_CHUNK_TERMS <= terms)
        count *= 2;
    c.series = series_of(terms, count, SCRATCH_IN_VALUES * (c.bits / 64));
    c.chunks = calloc(count, sizeof *c.chunks);
    if (c.chunks == NULL)
        return TRI_ERR_MEMORY;

    for (size_t i = 0; i < count; i++)
        partial_sum_init(&c.chunks[i]);
    tri_int_init(&c.root_over);
    tri_int_init(&c.root_under);
    const tri_status status = compute(&c, x, point);
    for (size_t i = 0; i < count; i++)
        partial_sum_clear(&c.chunks[i]);
    tri_int_clear(&c.root_over);
    tri_int_clear(&c.root_under);
    common_factor_clear(&c.series.factor);
    free(c.chunks);
    return status;
}
