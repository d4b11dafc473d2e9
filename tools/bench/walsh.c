/* The suite `walsh`: each transform beside the textbook loop, on doubles from malloc. */
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    tri_ctx *ctx;
    double *x;
    size_t n;
    tri_walsh_order order;
} job;

static void butterflies(double *restrict low, double *restrict high, size_t count)
{
    for (size_t j = 0; j < count; j++) {
        const double a = low[j], b = high[j];
        low[j] = a + b;
        high[j] = a - b;
    }
}

static void run_textbook(void *argument)
{
    const job *j = argument;
    for (size_t half = 1; half < j->n; half *= 2) {
        for (size_t i = 0; i < j->n; i += 2 * half)
            butterflies(j->x + i, j->x + i + half, half);
    }
}

static void run_walsh(void *argument)
{
    const job *j = argument;
    require(tri_walsh_f64(j->ctx, j->x, j->n, j->order));
}

static void run_slant(void *argument)
{
    const job *j = argument;
    require(tri_slant_f64(j->ctx, j->x, j->n, j->order));
}

double *random_samples(size_t n)
{
    tri_limb *bits = random_limbs(n);
    double *x = allocate(n * sizeof *x);
    for (size_t i = 0; i < n; i++)
        x[i] = (double)(bits[i] % 2001) - 1000;
    free(bits);
    return x;
}

/* The samples are integers, so both are exact. */
static void compare(job ours)
{
    job theirs = ours;
    theirs.x = memcpy(allocate(ours.n * sizeof *ours.x), ours.x, ours.n * sizeof *ours.x);
    run_walsh(&ours);
    run_textbook(&theirs);
    for (size_t i = 0; i < ours.n; i++)
        require_equal(ours.x[i] == theirs.x[i], "Walsh transform");
    free(theirs.x);
}

static void time_size(const bench_options *options, unsigned bits)
{
    const size_t n = (size_t)1 << bits;
    double *x = random_samples(n);
    job kronecker = {options->ctx, x, n, TRI_WALSH_KRONECKER}, sequency = {options->ctx, x, n, TRI_WALSH_SEQUENCY};
    compare(kronecker);
    memset(x, 0, n * sizeof *x); /* anything else would overflow within a few hundred runs */
    contestant field[] = {
        {run_textbook, &kronecker, 0},
        {run_walsh, &kronecker, 0},
        {run_walsh, &sequency, 0},
        {run_slant, &kronecker, 0},
    };
    race(options, field, sizeof field / sizeof field[0]);
    const double unit = 1e9 / (double)n;
    char label[16];
    snprintf(label, sizeof label, "2^%u", bits);
    table_row(label,
              (const double[]){field[0].best * unit, field[1].best * unit, field[2].best * unit, field[3].best * unit,
                               field[0].best / field[1].best, field[2].best / field[1].best});
    free(x);
}

void for_each_signal_size(const bench_options *options, void (*time)(const bench_options *options, unsigned bits))
{
    const size_t largest = options->largest != 0 ? options->largest : (size_t)1 << 20;
    for (unsigned bits = 8; bits < 40 && (size_t)1 << bits <= largest; bits += 4)
        time(options, bits);
}

void bench_walsh(const bench_options *options)
{
    static const char *const columns[] = {"doubles", "textbook",   "Kronecker",          "sequency",
                                          "slant",   "x textbook", "sequency/Kronecker", NULL};
    table_begin("Walsh transforms, ns a point", columns);
    for_each_signal_size(options, time_size);
}
