/* The suite `wavelet`: all levels of Daubechies' 8-tap transform beside GSL's, and the Haar transform. */
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_GSL
#include <gsl/gsl_wavelet.h>
#endif

enum { MOMENTS = 4 };
enum { FORWARD, INVERSE, HAAR, GSL_FORWARD, GSL_INVERSE, CONTESTANTS };

typedef struct {
    tri_ctx *ctx;
    double *x;
    size_t n;
    unsigned levels;
    tri_wavelet *filter;
    void *gsl_filter, *gsl_work;
} job;

static void run_forward(void *argument)
{
    const job *j = argument;
    require(tri_wavelet_forward(j->ctx, j->x, j->n, j->filter, j->levels));
}

static void run_inverse(void *argument)
{
    const job *j = argument;
    require(tri_wavelet_inverse(j->ctx, j->x, j->n, j->filter, j->levels));
}

static void run_haar(void *argument)
{
    const job *j = argument;
    require(tri_haar_f64(j->ctx, j->x, j->n, j->levels, TRI_HAAR_IN_PLACE, TRI_HAAR_NORMALISED));
}

#ifdef HAVE_GSL
static void run_gsl_forward(void *argument)
{
    const job *j = argument;
    gsl_wavelet_transform_forward(j->gsl_filter, j->x, 1, j->n, j->gsl_work);
}

static void run_gsl_inverse(void *argument)
{
    const job *j = argument;
    gsl_wavelet_transform_inverse(j->gsl_filter, j->x, 1, j->n, j->gsl_work);
}

/* Each must undo the other's transform. */
static void compare(job *j)
{
    double *original = memcpy(allocate(j->n * sizeof *j->x), j->x, j->n * sizeof *j->x);
    run_forward(j);
    run_gsl_inverse(j);
    run_gsl_forward(j);
    run_inverse(j);
    for (size_t i = 0; i < j->n; i++)
        require_equal(fabs(j->x[i] - original[i]) < 1e-9, "wavelet transform");
    free(original);
}

static void race_with_peer(const bench_options *options, contestant *field, job *j)
{
    j->gsl_filter = gsl_wavelet_alloc(gsl_wavelet_daubechies, 2 * MOMENTS);
    j->gsl_work = gsl_wavelet_workspace_alloc(j->n);
    compare(j);
    field[GSL_FORWARD] = (contestant){run_gsl_forward, j, 0};
    field[GSL_INVERSE] = (contestant){run_gsl_inverse, j, 0};
    race(options, field, CONTESTANTS);
    gsl_wavelet_workspace_free(j->gsl_work);
    gsl_wavelet_free(j->gsl_filter);
}
#endif

/* The transforms are orthogonal, so the samples stay in range however often they run. */
static void time_size(const bench_options *options, unsigned bits)
{
    const size_t n = (size_t)1 << bits;
    job j = {.ctx = options->ctx, .x = random_samples(n), .n = n, .levels = bits};
    require(tri_wavelet_daubechies(&j.filter, MOMENTS));
    contestant field[CONTESTANTS] = {{run_forward, &j, 0}, {run_inverse, &j, 0}, {run_haar, &j, 0}};
#ifdef HAVE_GSL
    race_with_peer(options, field, &j);
#else
    race(options, field, CONTESTANTS);
#endif
    double row[CONTESTANTS + 2];
    for (size_t i = 0; i < CONTESTANTS; i++)
        row[i] = field[i].best * 1e9 / (double)n;
    row[CONTESTANTS] = row[GSL_FORWARD] / row[FORWARD];
    row[CONTESTANTS + 1] = row[GSL_INVERSE] / row[INVERSE];
    char label[16];
    snprintf(label, sizeof label, "2^%u", bits);
    table_row(label, row);
    tri_wavelet_free(j.filter);
    free(j.x);
}

void bench_wavelet(const bench_options *options)
{
    static const char *const columns[] = {"doubles",     "forward", "inverse",       "Haar", "GSL",
                                          "GSL inverse", "x GSL",   "x GSL inverse", NULL};
    table_begin("Daubechies' 8 taps and Haar in place, all levels, ns a point", columns);
    for_each_signal_size(options, time_size);
}
