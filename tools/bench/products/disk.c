/* Products on disk, beside the same in memory. */
#include "../../cli/message.h"
#include "../product.h"

#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

enum { USUAL_LIMBS = 25000000, LEAST_LIMBS = 100000, DISK_PER_PRODUCT_BYTE = 8, RANDOM_LIMBS = 1000003 };

typedef struct {
    tri_ctx *ctx;
    size_t n;
    tri_limb *a, *b, *r;
} trial;

typedef struct {
    double seconds, cpu_seconds;
    double read, written, peak, device; /* in lengths of the product */
} cost;

void require_disk(const tri_ctx *ctx, tri_status status)
{
    if (status == TRI_ERR_IO)
        exit(failure("the scratch folder: %s", strerror(tri_ctx_io_error(ctx))));
    require(status);
}

/* Repeats the pattern, or leaves the block untouched if that is NULL. */
static tri_limb *new_number(tri_ctx *ctx, size_t n, const tri_limb *pattern, size_t period)
{
    void *block = NULL;
    require_disk(ctx, tri_block_new(ctx, &block, n * sizeof(tri_limb)));
    tri_limb *x = block;
    for (size_t at = 0; pattern != NULL && at < n; at += period)
        memcpy(x + at, pattern, (n - at < period ? n - at : period) * sizeof *x);
    return x;
}

/* With no limit the trial is in memory. */
static trial trial_new(const bench_options *options, size_t n, size_t limit, unsigned flags, const tri_limb *pattern)
{
    tri_ctx *ctx = fresh_context(options, tri_ctx_threads(options->ctx));
    if (limit != 0)
        require_disk(ctx, tri_ctx_set_scratch(ctx, options->scratch, flags));
    require(tri_ctx_set_memory_limit(ctx, limit));
    return (trial){ctx, n, new_number(ctx, n, pattern, RANDOM_LIMBS), new_number(ctx, n, pattern + 2, RANDOM_LIMBS - 2),
                   new_number(ctx, 2 * n, NULL, 0)};
}

double device_bytes(void)
{
    FILE *file = fopen("/proc/self/io", "r");
    if (file == NULL)
        return NAN;
    double total = 0;
    for (char line[80]; fgets(line, sizeof line, file) != NULL;) {
        if (strncmp(line, "read_bytes:", 11) == 0 || strncmp(line, "write_bytes:", 12) == 0)
            total += strtod(strchr(line, ':') + 1, NULL);
        else if (strncmp(line, "cancelled_write_bytes:", 22) == 0)
            total -= strtod(strchr(line, ':') + 1, NULL);
    }
    fclose(file);
    return total;
}

void evict(tri_limb *x, size_t n)
{
    const size_t skew = (uintptr_t)x % (size_t)sysconf(_SC_PAGESIZE);
    (void)msync((char *)x - skew, skew + n * sizeof *x, MS_SYNC);
#ifdef MADV_PAGEOUT
    (void)madvise((char *)x - skew, skew + n * sizeof *x, MADV_PAGEOUT);
#endif
}

/* An uncached product starts with its operands on the device alone, and ends when its result is there. */
static cost run_once(const trial *t, bool uncached)
{
    if (uncached) {
        evict(t->a, t->n);
        evict(t->b, t->n);
    }
    const tri_scratch_use before = tri_ctx_scratch_use(t->ctx);
    const double device = device_bytes(), start = clock_seconds(), bytes = (double)(2 * t->n * sizeof *t->r);
    const clock_t cpu_start = clock();
    require_disk(t->ctx, tri_limbs_mul(t->ctx, t->r, t->a, t->n, t->b, t->n));
    if (uncached)
        evict(t->r, 2 * t->n);
    const tri_scratch_use after = tri_ctx_scratch_use(t->ctx);
    return (cost){clock_seconds() - start,
                  (double)(clock() - cpu_start) / CLOCKS_PER_SEC,
                  (double)(after.read - before.read) / bytes,
                  (double)(after.written - before.written) / bytes,
                  (double)after.peak / bytes,
                  (device_bytes() - device) / bytes};
}

/* The best of two runs, unless one is long. The product is tested by GMP's remainders. */
static cost measure(trial t, bool uncached)
{
    const mp_limb_t prime = UINT64_MAX - 58;
    cost best = run_once(&t, uncached);
    if (!uncached && best.seconds < 10) {
        const cost again = run_once(&t, false);
        best = again.seconds < best.seconds ? again : best;
    }
    const mp_limb_t a = mpn_mod_1(t.a, (mp_size_t)t.n, prime), b = mpn_mod_1(t.b, (mp_size_t)t.n, prime);
    mp_limb_t both[2];
    mpn_mul_n(both, &a, &b, 1);
    require_equal(mpn_mod_1(both, 2, prime) == mpn_mod_1(t.r, (mp_size_t)(2 * t.n), prime), "a product on disk");
    tri_block_free(t.a);
    tri_block_free(t.b);
    tri_block_free(t.r);
    tri_ctx_free(t.ctx);
    return best;
}

static void disk_row(size_t n, const char *kind, cost c, double in_memory)
{
    char label[48];
    snprintf(label, sizeof label, "%zu %s", n, kind);
    const double limbs = 2 * (double)n, scale = 1e9 / (limbs * log2(limbs));
    table_row(label, (double[]){c.seconds, c.seconds / in_memory, scale * c.seconds, c.cpu_seconds,
                                scale * c.cpu_seconds, c.read, c.written, c.peak, c.device});
}

static void time_size(const bench_options *options, size_t n, size_t limit, const tri_limb *pattern)
{
    const double bytes = (double)(2 * n * sizeof(tri_limb));
    struct statvfs disk;
    if (statvfs(options->scratch, &disk) == 0 && disk.f_blocks != 0 &&
        (double)disk.f_bavail * (double)disk.f_frsize < DISK_PER_PRODUCT_BYTE * bytes)
        exit(failure("%zu limbs need %s free in %s", n, describe_bytes((uint64_t)(DISK_PER_PRODUCT_BYTE * bytes)).text,
                     options->scratch));
    cost in_memory = {.seconds = NAN}; /* what does not fit the machine would not fit its page cache either */
    if (DISK_PER_PRODUCT_BYTE * bytes < (double)usable_memory()) {
        in_memory = measure(trial_new(options, n, 0, 0, pattern), false);
        disk_row(n, "memory", in_memory, in_memory.seconds);
        disk_row(n, "disk", measure(trial_new(options, n, limit, 0, pattern), false), in_memory.seconds);
    }
    disk_row(n, "uncached", measure(trial_new(options, n, limit, TRI_SCRATCH_UNCACHED, pattern), true),
             in_memory.seconds);
}

void bench_disk(const bench_options *options)
{
    static const char *const columns[] = {"limbs", "seconds", "x memory",  "ns / n log n", "CPU s", "CPU / n log n",
                                          "read",  "written", "peak disk", "device",       NULL};
    const size_t largest = options->largest, first = first_size(options, USUAL_LIMBS, LEAST_LIMBS);
    const size_t limit = 2 * first * sizeof(tri_limb) / 4;
    char title[96];
    snprintf(title, sizeof title, "Products in %s of memory, with bytes as times their size",
             describe_bytes(limit).text);
    product_table(options, title, columns);
    tri_limb *pattern = random_limbs(RANDOM_LIMBS);
    for (size_t n = first; n == first || n <= largest; n *= 10)
        time_size(options, n, limit, pattern);
    free(pattern);
}
