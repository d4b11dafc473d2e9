/* Runs one product in each library. */
#include "product.h"

#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_FLINT
#include <flint/mpn_extras.h>
#endif

const char *const library_names[LIBRARIES] = {"triprime", "GMP", "FLINT"};

/* Written once, so that no contestant pays for fresh pages. */
static tri_limb *result_limbs(size_t n)
{
    return memset(allocate(n * sizeof(tri_limb)), 0x55, n * sizeof(tri_limb));
}

product product_new(tri_ctx *ctx, size_t an, size_t bn)
{
    return (product){ctx, result_limbs(an + bn), random_limbs(an), random_limbs(bn), an, bn};
}

product square_new(tri_ctx *ctx, size_t n)
{
    tri_limb *a = random_limbs(n);
    return (product){ctx, result_limbs(2 * n), a, a, n, n};
}

void product_free(product *p)
{
    if (p->b != p->a)
        free(p->b);
    free(p->a);
    free(p->r);
}

product product_twin(const product *p)
{
    product twin = *p;
    twin.r = result_limbs(p->an + p->bn);
    return twin;
}

void require_same_product(const product *p, const product *q)
{
    char what[64];
    snprintf(what, sizeof what, "%zu x %zu limbs", p->an, p->bn);
    require_equal(memcmp(p->r, q->r, (p->an + p->bn) * sizeof *p->r) == 0, what);
}

static void our_mul(void *argument)
{
    const product *p = argument;
    const tri_status status = tri_limbs_mul(p->ctx, p->r, p->a, p->an, p->b, p->bn);
    if (status != TRI_OK)
        require(status);
}

static void our_sqr(void *argument)
{
    const product *p = argument;
    const tri_status status = tri_limbs_sqr(p->ctx, p->r, p->a, p->an);
    if (status != TRI_OK)
        require(status);
}

static void baseline_mul(void *argument)
{
    const product *p = argument;
    const tri_status status = baseline.limbs_mul(p->ctx, p->r, p->a, p->an, p->b, p->bn);
    if (status != TRI_OK)
        require(status);
}

static void baseline_sqr(void *argument)
{
    const product *p = argument;
    const tri_status status = baseline.limbs_sqr(p->ctx, p->r, p->a, p->an);
    if (status != TRI_OK)
        require(status);
}

static void gmp_mul(void *argument)
{
    const product *p = argument;
    mpn_mul((mp_ptr)p->r, (mp_srcptr)p->a, (mp_size_t)p->an, (mp_srcptr)p->b, (mp_size_t)p->bn);
}

static void gmp_sqr(void *argument)
{
    const product *p = argument;
    mpn_sqr((mp_ptr)p->r, (mp_srcptr)p->a, (mp_size_t)p->an);
}

#ifdef HAVE_FLINT
static void flint_mul(void *argument)
{
    const product *p = argument;
    flint_mpn_mul((mp_ptr)p->r, (mp_srcptr)p->a, (mp_size_t)p->an, (mp_srcptr)p->b, (mp_size_t)p->bn);
}

static void flint_sqr(void *argument)
{
    const product *p = argument;
    flint_mpn_sqr((mp_ptr)p->r, (mp_srcptr)p->a, (mp_size_t)p->an);
}
#endif

contestant product_contestant(int library, product *p)
{
    static void (*const runs[LIBRARIES][2])(void *) = {
        {our_mul, our_sqr},
        {gmp_mul, gmp_sqr},
#ifdef HAVE_FLINT
        {flint_mul, flint_sqr},
#endif
    };
    if (library == BASELINE && baseline.file != NULL)
        return (contestant){.run = p->a == p->b ? baseline_sqr : baseline_mul, .argument = p};
    return (contestant){.run = library == BASELINE ? NULL : runs[library][p->a == p->b], .argument = p};
}

double time_product(const bench_options *options, double *seconds, const product *p)
{
    /* The baseline runs after GMP, as we run after FLINT: neither finds the other's work in the cache. */
    static const int order[] = {TRIPRIME, GMP, BASELINE, FLINT};
    const size_t count = sizeof order / sizeof order[0];
    product own[BASELINE + 1];
    contestant field[BASELINE + 1];
    for (size_t i = 0; i < count; i++) {
        own[i] = *p;
        field[i] = product_contestant(order[i], &own[i]);
        if (order[i] != TRIPRIME && field[i].run != NULL)
            own[i] = product_twin(p);
        if (order[i] == BASELINE)
            own[i].ctx = baseline.ctx;
    }
#ifdef HAVE_FLINT
    flint_set_num_threads((int)tri_ctx_threads(p->ctx));
#endif
    race(options, field, count);
    double best[BASELINE + 1];
    for (size_t i = 0; i < count; i++) {
        best[order[i]] = field[i].best;
        if (own[i].r != p->r) {
            require_same_product(p, &own[i]);
            free(own[i].r);
        }
    }
    memcpy(seconds, best, LIBRARIES * sizeof *best);
    return best[BASELINE] / best[TRIPRIME];
}

bool size_is_wanted(const bench_options *options, size_t n, size_t default_largest)
{
    return n >= options->smallest && n <= (options->largest != 0 ? options->largest : default_largest);
}

tri_ctx *fresh_context(const bench_options *options, unsigned threads)
{
    tri_ctx *ctx;
    require(tri_ctx_new(&ctx));
    require(tri_ctx_set_backend(ctx, tri_ctx_backend(options->ctx)));
    require(tri_ctx_set_threads(ctx, threads));
    return ctx;
}

const char *setting_text(const bench_options *options)
{
    static char text[96];
    const unsigned threads = tri_ctx_threads(options->ctx);
    snprintf(text, sizeof text, "%s, %u thread%s%s%s", tri_ctx_backend(options->ctx), threads, threads == 1 ? "" : "s",
             baseline.ctx != NULL ? "; baseline on " : "", baseline.ctx != NULL ? baseline.backend : "");
    return text;
}

void product_table(const bench_options *options, const char *title, const char *const *columns)
{
    char full[256];
    snprintf(full, sizeof full, "%s (%s)", title, setting_text(options));
    table_begin(full, columns);
}

void size_row(size_t n, const double *values)
{
    char label[24];
    snprintf(label, sizeof label, "%zu", n);
    table_row(label, values);
}
