/* Fabrice Bellard's formula of the Bailey-Borwein-Plouffe type:
 *
 *     pi = sum over n >= 0 of (-1)^n 2^(-10n - 6) (-32/(4n+1) - 1/(4n+3) + 256/(10n+1) - 64/(10n+3) - 4/(10n+5)
 *                                                  - 4/(10n+7) + 1/(10n+9))
 *
 * All is counted in units of 2^-128, modulo 2^128. For an odd m and r = c 2^e mod m, the term floor(c 2^e / m) is the
 * exact quotient (c 2^e - r) / m, which for e >= 128 is -r / m modulo 2^128. Each term is off by under one unit, and
 * there are fewer than 2^BBP_ERROR_BITS of them. */
#include "bbp.h"

#include <stdlib.h>

enum { LANES = 7, BITS_A_ROUND = 10, ROUNDS_A_TASK = 1 << 16, MOST_TASKS = 1 << 12 };

static const struct {
    unsigned slope, offset, shift;
    bool negative;
} series[LANES] = {{4, 1, 5, true},  {4, 3, 0, true},  {10, 1, 8, false}, {10, 3, 6, true},
                   {10, 5, 2, true}, {10, 7, 2, true}, {10, 9, 0, false}};

/* Two rounds share one power while the product of their denominators fits a word. */
#define LAST_PAIRED_ROUND UINT64_C(429496720)

static uint64_t denominator(int lane, uint64_t n)
{
    return series[lane].slope * n + series[lane].offset;
}

static uint128 with_sign(uint128 term, int lane, uint64_t n)
{
    return series[lane].negative != (n % 2 == 1) ? -term : term;
}

/* 1 / m modulo 2^64 for an odd m, by Newton's iteration from five right bits. */
static inline uint64_t invert(uint64_t m)
{
    uint64_t x = 3 * m ^ 2;
    for (int i = 0; i < 4; i++)
        x *= 2 - m * x;
    return x;
}

/* a b / 2^64 modulo m, in [0, m), for a < m. */
static inline uint64_t montgomery(uint64_t a, uint64_t b, uint64_t m, uint64_t inverse)
{
    const uint128 product = (uint128)a * b;
    const uint64_t high = (uint64_t)(product >> 64),
                   excess = (uint64_t)((uint128)((uint64_t)product * inverse) * m >> 64);
    return high - excess + (high < excess ? m : 0);
}

/* -r / m modulo 2^128. */
static inline uint128 quotient(uint64_t r, uint64_t m, uint64_t inverse)
{
    const uint64_t low = r * inverse, high = -(uint64_t)((uint128)low * m >> 64) * inverse;
    return -((uint128)high << 64 | low);
}

/* The signed sum over the lanes of c 2^e / m, for e >= 128. The lanes' products overlap in the CPU. */
static uint128 sum_lanes(const uint64_t *c, const uint64_t *m, uint64_t e, uint64_t n)
{
    /* x = 2^(64 + the leading bits of e) mod m, from the first six of them. */
    int bit = 58 - __builtin_clzll(e);
    uint64_t x[LANES], inverse[LANES];
    for (int i = 0; i < LANES; i++) {
        inverse[i] = invert(m[i]);
        x[i] = (uint64_t)(((uint128)1 << (64 + (e >> bit))) % m[i]);
    }
    while (bit-- > 0) {
        const uint64_t twice = -(e >> bit & 1);
#pragma GCC unroll 7
        for (int i = 0; i < LANES; i++) {
            const uint64_t square = montgomery(x[i], x[i], m[i], inverse[i]), rest = m[i] - (square & twice);
            x[i] = square - rest + (square < rest ? m[i] : 0);
        }
    }
    uint128 sum = 0;
    for (int i = 0; i < LANES; i++)
        sum += with_sign(quotient(montgomery(x[i], c[i], m[i], inverse[i]), m[i], inverse[i]), i, n);
    return sum;
}

/* Round n, scaled by 2^e. */
static uint128 one_round(uint64_t n, uint64_t e)
{
    uint64_t c[LANES], m[LANES];
    for (int i = 0; i < LANES; i++) {
        c[i] = UINT64_C(1) << series[i].shift;
        m[i] = denominator(i, n);
    }
    return sum_lanes(c, m, e, n);
}

/* Rounds n and n + 1, scaled by 2^(e + 10) and 2^e. */
static uint128 two_rounds(uint64_t n, uint64_t e)
{
    uint64_t c[LANES], m[LANES];
    for (int i = 0; i < LANES; i++) {
        c[i] = ((denominator(i, n + 1) << BITS_A_ROUND) - denominator(i, n)) << series[i].shift;
        m[i] = denominator(i, n) * denominator(i, n + 1);
    }
    return sum_lanes(c, m, e, n);
}

/* Round n where the scale 2^e is too small for sum_lanes, by long division. */
static uint128 late_round(uint64_t n, int64_t e)
{
    uint128 sum = 0;
    for (int i = 0; i < LANES; i++) {
        uint128 term = 0;
        uint64_t rest = 1;
        for (int64_t bit = e + series[i].shift; bit >= 0; bit--, rest *= 2) {
            term = 2 * term + rest / denominator(i, n);
            rest %= denominator(i, n);
        }
        sum += with_sign(term, i, n);
    }
    return sum;
}

/* Round n is scaled by 2^(scale - 10 n), which is at least 2^128 for the first bbp_work(position) rounds. */
static uint64_t scale_for(uint64_t position)
{
    return position + 128 - 6;
}

uint128 bbp_rounds(uint64_t position, uint64_t first, uint64_t end)
{
    uint128 sum = 0;
    uint64_t n = first;
    for (; n + 1 < end && n <= LAST_PAIRED_ROUND; n += 2)
        sum += two_rounds(n, scale_for(position) - BITS_A_ROUND * (n + 1));
    for (; n < end; n++)
        sum += one_round(n, scale_for(position) - BITS_A_ROUND * n);
    return sum;
}

typedef struct {
    pi_job *job;
    uint64_t position, first, rounds;
    size_t task_count;
    uint128 *sums;
} summation;

static tri_status sum_task(tri_ctx *ctx, void *argument, size_t index)
{
    (void)ctx;
    const summation *s = argument;
    const uint64_t first = s->first + s->rounds * index / s->task_count,
                   end = s->first + s->rounds * (index + 1) / s->task_count;
    s->sums[index] = bbp_rounds(s->position, first, end);
    job_add_work(s->job, end - first);
    return TRI_OK;
}

uint64_t bbp_work(uint64_t position)
{
    return (position + 4) / BITS_A_ROUND;
}

/* Adds the rounds from `first` to before `end` to *bits. */
static tri_status add_rounds(pi_job *job, uint128 *bits, uint64_t position, uint64_t first, uint64_t end)
{
    summation s = {job, position, first, end - first, .task_count = MOST_TASKS};
    if (s.rounds / ROUNDS_A_TASK < MOST_TASKS)
        s.task_count = s.rounds / ROUNDS_A_TASK + 1;
    if ((s.sums = calloc(s.task_count, sizeof *s.sums)) == NULL)
        return TRI_ERR_MEMORY;
    const tri_status status = tri_ctx_run_jobs(job->ctx, s.task_count, sum_task, &s);
    for (size_t i = 0; i < s.task_count; i++)
        *bits += s.sums[i];
    free(s.sums);
    return status;
}

/* *bits = the sum of the parts up to that one. */
static tri_status sum_parts(pi_job *job, uint128 *bits, uint64_t position, unsigned part)
{
    const uint64_t rounds = bbp_work(position), parts = job_parts(job, FORMULA_PARTS),
                   end = rounds * (part + 1) / parts;
    record r = {.steps = {STEP_FORMULA, STEP_FORMULA + part, 0}};
    bool found = false;
    TRY(job_recall(job, &found, &r));
    *bits = (uint128)r.words[1] << 64 | r.words[0];
    if (found) {
        job_add_work(job, end);
        return TRI_OK;
    }
    if (part > 0)
        TRY(sum_parts(job, bits, position, part - 1));
    TRY(add_rounds(job, bits, position, rounds * part / parts, end));
    r.words[0] = (uint64_t)*bits;
    r.words[1] = (uint64_t)(*bits >> 64);
    return job_keep(job, &r);
}

tri_status bbp_bits(pi_job *job, uint128 *bits, uint64_t position)
{
    TRY(sum_parts(job, bits, position, job_parts(job, FORMULA_PARTS) - 1));
    for (uint64_t n = bbp_work(position); n <= scale_for(position) / BITS_A_ROUND + 1; n++)
        *bits += late_round(n, (int64_t)scale_for(position) - BITS_A_ROUND * (int64_t)n);
    return TRI_OK;
}
