/* Products and squares at three sizes an octave, with the geometric mean of each band of sizes. */
#include "../product.h"
#include "chart.h"

#include <math.h>
#include <stdlib.h>

enum { SIZES_AN_OCTAVE = 3, OCTAVES = 33, MOST_COLUMNS = 7 };

static const struct {
    const char *name;
    size_t end;
} bands[] = {
    {"1-16", 16},
    {"16-256", 256},
    {"256-4K", 4 * (size_t)KILO},
    {"4K-64K", 64 * (size_t)KILO},
    {"64K-1M", MEGA},
    {"1M-4M", 4 * (size_t)MEGA},
    {"past 4M", SIZE_MAX},
};
enum { BANDS = sizeof bands / sizeof bands[0] };

typedef struct {
    size_t n;
    double values[MOST_COLUMNS];
} size_result;

typedef struct {
    size_result sizes[SIZES_AN_OCTAVE * OCTAVES];
    size_t count;
} sweep;

typedef void measure(const bench_options *options, double *values, size_t n);

static void print_means(const sweep *s)
{
    size_t next = 0;
    for (size_t band = 0; band < BANDS; band++) {
        double means[MOST_COLUMNS] = {0};
        const size_t first = next;
        for (; next < s->count && s->sizes[next].n <= bands[band].end; next++) {
            for (int c = 0; c < MOST_COLUMNS; c++)
                means[c] += log(s->sizes[next].values[c]);
        }
        if (next == first)
            continue;
        for (int c = 0; c < MOST_COLUMNS; c++)
            means[c] = exp(means[c] / (double)(next - first));
        table_row(bands[band].name, means);
    }
}

/* The half step keeps the sizes away from powers of two. */
static void run_sweep(const bench_options *options, sweep *s, const char *title, const char *const *columns,
                      measure *take)
{
    product_table(options, title, columns);
    s->count = 0;
    for (int step = 0; step < SIZES_AN_OCTAVE * OCTAVES; step++) {
        const size_t n = (size_t)lround(exp2((step + 0.5) / SIZES_AN_OCTAVE));
        if (!size_is_wanted(options, n, 4 * (size_t)MEGA) || (s->count > 0 && s->sizes[s->count - 1].n == n))
            continue;
        size_result *result = &s->sizes[s->count++];
        *result = (size_result){.n = n};
        take(options, result->values, n);
        size_row(n, result->values);
    }
    table_begin("Geometric means", columns);
    print_means(s);
}

/* Each library's nanoseconds a limb, then our speed and FLINT's as times GMP's. Returns our speed as
 * times the baseline's. */
static double compare_libraries(const bench_options *options, double *values, const product *p)
{
    const double gain = time_product(options, values, p);
    for (int i = 0; i < LIBRARIES; i++)
        values[i] *= 1e9 / (double)p->an;
    values[LIBRARIES] = values[GMP] / values[TRIPRIME];
    values[LIBRARIES + 1] = values[GMP] / values[FLINT];
    return gain;
}

static void measure_product(const bench_options *options, double *values, size_t n)
{
    product p = product_new(options->ctx, n, n);
    values[LIBRARIES + 2] = compare_libraries(options, values, &p);
    product_free(&p);
}

static void measure_square(const bench_options *options, double *values, size_t n)
{
    product square = square_new(options->ctx, n), p = product_new(options->ctx, n, n);
    values[LIBRARIES + 3] = compare_libraries(options, values, &square);
    contestant field[] = {product_contestant(TRIPRIME, &square), product_contestant(TRIPRIME, &p)};
    race(options, field, 2);
    values[LIBRARIES + 2] = field[0].best / field[1].best;
    product_free(&square);
    product_free(&p);
}

static void draw(const bench_options *options, output *chart, const sweep *s)
{
    chart_point points[SIZES_AN_OCTAVE * OCTAVES];
    for (size_t i = 0; i < s->count; i++) {
        const double *values = s->sizes[i].values;
        points[i] = (chart_point){s->sizes[i].n, {values[LIBRARIES], 1, values[LIBRARIES + 1]}};
    }
    chart_write(chart, setting_text(options), points, s->count);
}

void bench_mul(const bench_options *options)
{
    static const char *const columns[] = {"limbs",      "triprime ns", "GMP ns",        "FLINT ns",
                                          "triprime x", "FLINT x",     BASELINE_COLUMN, NULL};
    sweep s;
    output chart;
    if (options->chart != NULL && !output_open(&chart, options->chart, 0))
        exit(EXIT_FAILURE);
    run_sweep(options, &s, "Products of n x n limbs: ns a limb, and speed as times GMP's", columns, measure_product);
    if (options->chart != NULL)
        draw(options, &chart, &s);
}

void bench_sqr(const bench_options *options)
{
    static const char *const columns[] = {"limbs",   "triprime ns",  "GMP ns",        "FLINT ns", "triprime x",
                                          "FLINT x", "of a product", BASELINE_COLUMN, NULL};
    sweep s;
    run_sweep(options, &s, "Squares of n limbs: ns a limb, and speed as times GMP's", columns, measure_square);
}
