/* The memory that a product takes beyond its operands and its result, counted in the allocator. */
#include "../product.h"

#include <gmp.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

/* GMP's allocator takes no argument, so the count is the file's. */
static atomic_size_t live_bytes, peak_bytes;

static void *counted_allocate(size_t bytes)
{
    const size_t live = atomic_fetch_add(&live_bytes, bytes) + bytes;
    size_t peak = atomic_load(&peak_bytes);
    while (peak < live && !atomic_compare_exchange_weak(&peak_bytes, &peak, live))
        continue;
    return allocate(bytes);
}

static void counted_release(void *block, size_t bytes)
{
    atomic_fetch_sub(&live_bytes, bytes);
    free(block);
}

static void *our_allocate(void *user, size_t bytes)
{
    (void)user;
    return counted_allocate(bytes);
}

static void our_release(void *user, void *block, size_t bytes)
{
    (void)user;
    counted_release(block, bytes);
}

typedef struct {
    double peak; /* as a multiple of the product's size */
    double seconds;
} usage;

static size_t product_bytes(const product *p)
{
    return (p->an + p->bn) * sizeof *p->r;
}

static usage run_counted(int library, product *p)
{
    atomic_store(&peak_bytes, 0);
    const double start = clock_seconds();
    product_contestant(library, p).run(p);
    return (usage){(double)atomic_load(&peak_bytes) / (double)product_bytes(p), clock_seconds() - start};
}

static usage our_usage(const bench_options *options, product *p, size_t limit)
{
    p->ctx = fresh_context(options, tri_ctx_threads(options->ctx));
    require(tri_ctx_set_allocator(p->ctx, &(tri_allocator){our_allocate, our_release, NULL}));
    require(tri_ctx_set_memory_limit(p->ctx, limit));
    usage used = run_counted(TRIPRIME, p);
    used.seconds = run_counted(TRIPRIME, p).seconds; /* the first run's time is mostly its fresh pages' */
    tri_ctx_free(p->ctx);
    return used;
}

static double baseline_peak(const bench_options *options, product *p)
{
    if (baseline.ctx == NULL)
        return NAN;
    p->ctx = baseline_context(tri_ctx_threads(options->ctx));
    require(baseline.ctx_set_allocator(p->ctx, &(tri_allocator){our_allocate, our_release, NULL}));
    const usage used = run_counted(BASELINE, p);
    baseline.ctx_free(p->ctx);
    return used.peak;
}

static usage gmp_usage(product *p)
{
    mp_set_memory_functions(counted_allocate, NULL, counted_release); /* a product never reallocates */
    const usage used = run_counted(GMP, p);
    mp_set_memory_functions(NULL, NULL, NULL);
    return used;
}

void bench_memory(const bench_options *options)
{
    static const char *const columns[] = {"limbs", "triprime", "GMP", "limited to 1", "its slowdown", "baseline", NULL};
    product_table(options, "Peak scratch and tables, as times the product's size", columns);
    for (size_t n = 70000; n <= TRI_MAX_LIMBS / 2; n += n < 1000000 ? n : n / 4) {
        if (!size_is_wanted(options, n, 4 * (size_t)MEGA))
            continue;
        product p = product_new(NULL, n, n), peer = product_twin(&p);
        const usage gmp = gmp_usage(&peer), unlimited = our_usage(options, &p, 0);
        require_same_product(&p, &peer);
        const usage limited = our_usage(options, &p, product_bytes(&p));
        require_same_product(&p, &peer);
        const double before = baseline_peak(options, &p);
        size_row(n, (double[]){unlimited.peak, gmp.peak, limited.peak, limited.seconds / unlimited.seconds, before});
        free(peer.r);
        product_free(&p);
    }
}
