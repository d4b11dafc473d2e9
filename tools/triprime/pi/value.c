/* pi = 426880 sqrt(10005) Q / t, from the series of series/sum.h.
 *
 * Threads sum chunks of the terms exactly. The chunks are then joined from the last back, and the sum of those so far,
 * the tail, keeps only the bits that can reach the result. The root is a ratio of integers, so one division does all.
 *
 * With checkpoints each chunk is summed only when it is needed, by all threads. The longest joins and the division are
 * done in parts.
 *
 * Errors, with bits = point + SPARE_BITS: the terms left out come to under 2^-bits. Each of fewer than 2^6 cuts moves
 * the sum, which is over 2^23, by under 2^(25 - bits). The root and the two cuts before the division each have a
 * relative error under 2^(1 - bits). A cut between parts of the division moves x by under 2^-62. Together that is far
 * under one unit of x, and the division drops less than one. */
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
    bool summed_ahead; /* every chunk, and the root */
    tri_int root_over, root_under;
    uint64_t point;
    tri_int *x, part; /* during the division, pi 2^point is x 2^shift + q 2^shift / t, with q and t in chunk 0 */
    uint64_t shift;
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

static uint64_t block_work(const computation *c, size_t count)
{
    return count * (chunk_work(&c->series) + (uint64_t)__builtin_ctzll(count) * c->series.chunk_terms);
}

static uint64_t tail_work(const computation *c, size_t count)
{
    if (count == 1)
        return block_work(c, 1);
    const size_t length = block_length(count);
    return tail_work(c, count - length) + block_work(c, length) + count * c->series.chunk_terms;
}

static tri_status sum_chunks(computation *c, size_t first, size_t end);

static tri_status sum_both_parts(computation *c, size_t first, size_t middle, size_t end)
{
    TRY(sum_chunks(c, middle, end));
    TRY(sum_chunks(c, first, middle));
    job_begin_step(c->job, (end - first) * c->series.chunk_terms);
    return TRI_OK;
}

/* Takes a block's join with the tail to where so many of its products are pending. */
static tri_status join_until(computation *c, size_t first, size_t middle, unsigned pending)
{
    const size_t end = c->series.chunk_count;
    partial_sum *left = &c->chunks[first], *right = &c->chunks[middle];
    record r = {{STEP_CHUNK + first, STEP_CHUNK + end - 1, pending},
                .numbers = {&left->q, &left->t, &right->q, &right->t}};
    bool found = false;
    if (pending > 0)
        TRY(job_recall(c->job, &found, &r));
    if (found) {
        left->twos = r.words[0];
        right->twos = r.words[1];
        job_add_work(c->job, tail_work(c, end - first));
        return TRI_OK;
    }
    TRY(pending + 1 < JOIN_PRODUCTS ? join_until(c, first, middle, pending + 1)
                                    : sum_both_parts(c, first, middle, end));
    TRY(partial_sum_join_part(c->job->ctx, left, right, pending));
    r.words[0] = left->twos;
    r.words[1] = right->twos;
    return pending > 0 ? job_keep(c->job, &r) : TRI_OK;
}

static tri_status join_parts(computation *c, size_t first, size_t end)
{
    const size_t count = end - first;
    const bool is_tail = end == c->series.chunk_count;
    const size_t middle = first + (is_tail ? block_length(count) : count / 2);
    if (is_tail && 2 * count > end && job_parts(c->job, JOIN_PRODUCTS) > 1)
        return join_until(c, first, middle, 0);
    TRY(sum_both_parts(c, first, middle, end));
    return partial_sum_join(c->job->ctx, &c->chunks[first], &c->chunks[middle], c->series.scratch_limbs);
}

/* Leaves their sum in chunk `first`: a block's is exact, and the tail's is cut. */
static tri_status sum_chunks(computation *c, size_t first, size_t end)
{
    partial_sum *sum = &c->chunks[first];
    const bool is_tail = end == c->series.chunk_count;
    record r = {{STEP_CHUNK + first, STEP_CHUNK + end - 1, 0}, .numbers = {&sum->p, &sum->q, &sum->t}};
    bool found = false;
    TRY(job_recall(c->job, &found, &r));
    if (found) {
        sum->twos = r.words[0];
        job_add_work(c->job, is_tail ? tail_work(c, end - first) : block_work(c, end - first));
        return TRI_OK;
    }
    if (end - first > 1) {
        TRY(join_parts(c, first, end));
    } else if (!c->summed_ahead) {
        job_begin_step(c->job, 0);
        TRY(sum_chunk(c->job, sum, &c->series, first));
    }
    const uint64_t unseen = bits_before(chunk_start(&c->series, first));
    if (is_tail)
        TRY(cut_tail(c->job->ctx, sum, (c->bits > unseen ? c->bits - unseen : 0) + 1));
    r.words[0] = sum->twos;
    return job_keep(c->job, &r);
}

static tri_status sum_series_and_root(computation *c)
{
    job_begin_phase(c->job, PI_SERIES, tail_work(c, c->series.chunk_count));
    TRY(series_find_factor(c->job->ctx, &c->series));
    if (c->summed_ahead) {
        TRY(tri_ctx_run_jobs(c->job->ctx, c->series.chunk_count + 1, run_task, c));
        common_factor_clear(&c->series.factor);
    }
    TRY(sum_chunks(c, 0, c->series.chunk_count));
    common_factor_clear(&c->series.factor);

    record r = {{STEP_ROOT, STEP_ROOT, 0}, .numbers = {&c->root_over, &c->root_under}};
    bool found = c->summed_ahead;
    if (!found)
        TRY(job_recall(c->job, &found, &r));
    if (found)
        return TRI_OK;
    TRY(find_root(c->job->ctx, c));
    return job_keep(c->job, &r);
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

/* Finds the next of so many parts of the quotient, and cuts what is left to the bits that the others need. */
static tri_status divide_part(computation *c, unsigned parts)
{
    tri_ctx *ctx = c->job->ctx;
    tri_int *q = &c->chunks[0].q, *t = &c->chunks[0].t;
    const uint64_t bits = c->shift / parts;
    c->shift -= bits;
    tri_ctx_trim(ctx); /* the division's products are shorter, and it needs the room */
    TRY(tri_int_shift_left(ctx, q, q, bits));
    TRY(tri_int_div_floor(ctx, &c->part, parts > 1 ? q : NULL, q, t));
    const uint64_t length = tri_int_bit_length(t), needed = c->shift + SPARE_BITS;
    const uint64_t excess = length > needed ? length - needed : 0;
    TRY(cut(ctx, t, excess));
    TRY(cut(ctx, q, parts > 1 ? excess : UINT64_MAX));
    TRY(tri_int_shift_left(ctx, c->x, c->x, bits));
    TRY(tri_int_add(ctx, &c->part, &c->part, c->x));
    tri_int_swap(c->x, &c->part);
    tri_int_clear(&c->part);
    return TRI_OK;
}

static tri_status take_step(computation *c, unsigned step)
{
    partial_sum *sum = &c->chunks[0];
    uint64_t dropped = 0;
    if (step == STEP_NUMERATOR) {
        job_begin_step(c->job, 1);
        TRY(multiply_and_cut(c->job->ctx, &sum->q, &dropped, &c->root_over, c->bits));
        c->shift = c->point + sum->twos + dropped;
    } else if (step == STEP_DENOMINATOR) {
        job_begin_step(c->job, 1);
        TRY(multiply_and_cut(c->job->ctx, &sum->t, &dropped, &c->root_under, c->bits));
        c->shift -= dropped;
    } else if (step == STEP_VALUE || job_parts(c->job, DIVISION_PARTS) > 1) {
        job_begin_step(c->job, DIVISION_PARTS / job_parts(c->job, DIVISION_PARTS));
        TRY(divide_part(c, STEP_VALUE + 1 - step));
    }
    return TRI_OK;
}

/* Does all up to that step of the quotient, and the step itself. */
static tri_status reach(computation *c, unsigned step)
{
    record r = {{0, step, 0}, .numbers = {c->x, &c->chunks[0].q, &c->chunks[0].t, &c->root_under}};
    if (step == STEP_VALUE)
        r = (record){{0, step, 0}, .numbers = {c->x}};
    bool found = false;
    TRY(job_recall(c->job, &found, &r));
    if (!found)
        TRY(step == STEP_NUMERATOR ? sum_series_and_root(c) : reach(c, step - 1));
    if (found || step == STEP_NUMERATOR)
        job_begin_phase(c->job, PI_QUOTIENT, STEP_VALUE - STEP_ROOT);
    if (found) {
        c->shift = r.words[0];
        job_add_work(c->job, step - STEP_ROOT);
        return TRI_OK;
    }
    TRY(take_step(c, step));
    r.words[0] = c->shift;
    return job_keep(c->job, &r);
}

tri_status pi_value(pi_job *job, tri_int *x, uint64_t point)
{
    computation c = {job, .bits = point + SPARE_BITS, .summed_ahead = job->request->ledger == NULL, .point = point,
                     .x = x};
    const uint64_t terms = (c.bits + 64) * 100 / 4711 + 2; /* a(k) has about 64 bits at most */
    const size_t wanted = c.summed_ahead ? CHUNKS_A_THREAD * (size_t)(tri_ctx_threads(job->ctx) + 1) : MOST_CHUNKS;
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
    tri_int_init(&c.part);
    tri_int_clear(x);
    const tri_status status = reach(&c, STEP_VALUE);
    tri_int_clear(&c.part);
    for (size_t i = 0; i < count; i++)
        partial_sum_clear(&c.chunks[i]);
    tri_int_clear(&c.root_over);
    tri_int_clear(&c.root_under);
    common_factor_clear(&c.series.factor);
    free(c.chunks);
    return status;
}
