/* How a product divides among threads: the gain as measured, and the share that no thread can help with. */
#include "../product.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void bench_threads(const bench_options *options)
{
    static const char *const columns[] = {"limbs", "one ns", "several ns", "gain", BASELINE_COLUMN, NULL};
    const unsigned asked = tri_ctx_threads(options->ctx);
    bench_options several = *options;
    several.ctx = fresh_context(options, asked > 1 ? asked : 2);
    tri_ctx *one = fresh_context(options, 1);
    tri_ctx *theirs = baseline.ctx != NULL ? baseline_context(tri_ctx_threads(several.ctx)) : NULL;
    product_table(&several, "Several threads against one: ns a limb", columns);
    for (size_t n = 300; n <= TRI_MAX_LIMBS / 2; n = n * 13 / 8) {
        if (!size_is_wanted(options, n, 4 * (size_t)MEGA))
            continue;
        product p = product_new(one, n, n), q = product_twin(&p);
        q.ctx = several.ctx;
        product before = p;
        before.ctx = theirs;
        contestant field[] = {product_contestant(TRIPRIME, &p), product_contestant(TRIPRIME, &q),
                              product_contestant(BASELINE, &before)};
        race(options, field, 3);
        require_same_product(&p, &q);
        const double scale = 1e9 / (double)n;
        size_row(n, (double[]){scale * field[0].best, scale * field[1].best, field[0].best / field[1].best,
                               field[2].best / field[1].best});
        free(q.r);
        product_free(&p);
    }
    if (theirs != NULL)
        baseline.ctx_free(theirs);
    tri_ctx_free(one);
    tri_ctx_free(several.ctx);
}

enum { MOST_PHASES = 32, PROFILED_RUNS = 3 };

typedef struct {
    struct {
        char name[32];
        double seconds;
    } phases[MOST_PHASES];
    size_t count, current;
    double since, total;
} profile;

/* The time up to a report belongs to the phase of the report before. */
static bool note_phase(void *user, const char *phase, double done)
{
    (void)done;
    profile *p = user;
    const double now = clock_seconds();
    p->phases[p->current].seconds += now - p->since;
    p->total += now - p->since;
    p->since = now;

    size_t i = 0;
    while (i < p->count && strncmp(p->phases[i].name, phase, sizeof p->phases[i].name - 1) != 0)
        i++;
    if (i == p->count && i < MOST_PHASES)
        snprintf(p->phases[p->count++].name, sizeof p->phases[i].name, "%s", phase);
    p->current = i < MOST_PHASES ? i : MOST_PHASES - 1;
    return true;
}

/* What comes before the first report counts as planning. */
static profile take_profile(product *work)
{
    profile p = {.phases = {{"plan", 0}}, .count = 1};
    require(tri_ctx_set_progress(work->ctx, note_phase, &p));
    p.since = clock_seconds();
    product_contestant(TRIPRIME, work).run(work);
    note_phase(&p, "plan", 1);
    require(tri_ctx_set_progress(work->ctx, NULL, NULL));
    return p;
}

void bench_phases(const bench_options *options)
{
    static const char *const columns[] = {"phase", "ms", "ns a limb", "share %", NULL};
    const size_t n = options->largest != 0 ? options->largest : 4000000;
    product work = product_new(options->ctx, n, n);
    profile best = take_profile(&work);
    const double start = clock_seconds();
    for (int run = 0; run < PROFILED_RUNS || clock_seconds() - start < options->seconds; run++) {
        const profile p = take_profile(&work);
        if (p.total < best.total)
            best = p;
    }
    product_free(&work);

    char title[80];
    snprintf(title, sizeof title, "One product of %zu x %zu limbs, by phase", n, n);
    product_table(options, title, columns);
    double serial = 0;
    for (size_t i = 0; i < best.count + 2; i++) {
        const char *name = i < best.count ? best.phases[i].name : i == best.count ? "all" : "serial (plan and carry)";
        const double seconds = i < best.count ? best.phases[i].seconds : i == best.count ? best.total : serial;
        if (strcmp(name, "plan") == 0 || strcmp(name, "carry") == 0)
            serial += seconds;
        table_row(name, (double[]){1e3 * seconds, 1e9 * seconds / (double)n, 100 * seconds / best.total});
    }
}
