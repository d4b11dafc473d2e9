/* Where a product could be slow: lopsided shapes, sizes just past a threshold, and the largest sizes. */
#include "../product.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void bench_lopsided(const bench_options *options)
{
    static const char *const columns[] = {"limbs",      "triprime ms", "GMP ms",        "FLINT ms",
                                          "triprime x", "FLINT x",     BASELINE_COLUMN, NULL};
    static const size_t shorter[] = {1, 3, 10, 30, 100, 300, 1000, 3000, 30000, 300000};
    const size_t an = options->largest != 0 ? options->largest : 1000000;
    product_table(options, "Lopsided products: time, and speed as times GMP's", columns);
    for (size_t i = 0; i < sizeof shorter / sizeof shorter[0]; i++) {
        if (!size_is_wanted(options, shorter[i], an))
            continue;
        product p = product_new(options->ctx, an, shorter[i]);
        double t[LIBRARIES];
        const double gain = time_product(options, t, &p);
        char label[48];
        snprintf(label, sizeof label, "%zu x %zu", p.an, p.bn);
        table_row(label, (double[]){1e3 * t[TRIPRIME], 1e3 * t[GMP], 1e3 * t[FLINT], t[GMP] / t[TRIPRIME],
                                    t[GMP] / t[FLINT], gain});
        product_free(&p);
    }
}

/* Small sizes are too coarse for their steps to count. */
enum { FIRST_SMOOTH_SIZE = 256 };

typedef struct {
    double ns, speed, step;
} step_result;

/* The size before runs in the same race, since the machine's speed drifts between races by more than a step. */
static step_result measure_step(const bench_options *options, size_t before, size_t n)
{
    product p = product_new(options->ctx, n, n), peer = product_twin(&p), q = product_new(options->ctx, before, before);
    contestant field[] = {product_contestant(TRIPRIME, &p), product_contestant(GMP, &peer),
                          product_contestant(TRIPRIME, &q)};
    race(options, field, 3);
    require_same_product(&p, &peer);
    product_free(&p);
    product_free(&q);
    free(peer.r);
    const double a_limb = field[0].best / (double)n;
    return (step_result){1e9 * a_limb, field[1].best / field[0].best,
                         100 * (a_limb / (field[2].best / (double)before) - 1)};
}

void bench_steps(const bench_options *options)
{
    static const char *const columns[] = {"limbs", "ns a limb", "triprime x", "step %", NULL};
    static const char *const summary[] = {"worst", "limbs", "value", NULL};
    double weakest[2] = {NAN, NAN}, steepest[2] = {NAN, NAN};
    product_table(options, "Sizes 5% apart: speed as times GMP's, and the change in the time a limb", columns);
    for (size_t before = 1, n = 1; n <= TRI_MAX_LIMBS / 2; before = n, n += n < 20 ? 1 : n / 20) {
        if (!size_is_wanted(options, n, 4 * (size_t)MEGA))
            continue;
        const step_result s = measure_step(options, before, n);
        size_row(n, (double[]){s.ns, s.speed, n > 1 ? round(10 * s.step) / 10 : NAN});
        if (!(s.speed >= weakest[1]))
            weakest[0] = (double)n, weakest[1] = s.speed;
        if (before >= FIRST_SMOOTH_SIZE && !(fabs(s.step) <= fabs(steepest[1])))
            steepest[0] = (double)n, steepest[1] = s.step;
    }
    table_begin("The worst of them", summary);
    table_row("speed as times GMP's", weakest);
    table_row("step % from 256 limbs", steepest);
}

/* GMP runs once, to check the product: at these sizes it takes half a minute. */
void bench_growth(const bench_options *options)
{
    static const char *const columns[] = {"limbs", "ns a limb", "growth", "GMP ns", "triprime x", NULL};
    static const size_t tenths[] = {1, 2, 5, 10};
    const size_t largest = options->largest != 0 ? options->largest : 40000000;
    double first = NAN;
    product_table(options, "Growth of the time a limb over a tenfold size", columns);
    for (size_t i = 0; i < sizeof tenths / sizeof tenths[0]; i++) {
        const size_t n = largest * tenths[i] / 10;
        if (n == 0 || !size_is_wanted(options, n, largest))
            continue;
        product p = product_new(options->ctx, n, n);
        contestant ours = product_contestant(TRIPRIME, &p);
        race(options, &ours, 1);
        tri_ctx_trim(options->ctx);

        product peer = product_twin(&p);
        const double start = clock_seconds();
        product_contestant(GMP, &peer).run(&peer);
        const double gmp_ns = 1e9 * (clock_seconds() - start) / (double)n, ns = 1e9 * ours.best / (double)n;
        require_same_product(&p, &peer);
        first = isnan(first) ? ns : first;
        size_row(n, (double[]){ns, ns / first, gmp_ns, gmp_ns / ns});
        free(peer.r);
        product_free(&p);
    }
}
