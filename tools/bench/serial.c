/* The serial share of long calls, from the threads' CPU times: what the caller spends beyond a worker's average is work
 * that no thread shared. It needs a free core for each thread. */
#include "bench.h"
#include "pi/pi.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { DEFAULT_LIMBS = 16000000, DIVISOR_LIMBS = 5000, RUNS = 3 };

typedef enum {
    MULTIPLY,
    DIVIDE,
    DIVIDE_BY_WORD,
    ROOT,
    CUBE_ROOT,
    FACTORIAL,
    BINOMIAL,
    FIBONACCI,
    PRINT,
    PARSE,
    PI,
    TASKS
} task;

/* Each task's name, and the part of the largest size that it takes. */
static const struct {
    const char *name;
    size_t part;
} tasks[TASKS] = {{"square", 4},    {"divide by 5000", 1}, {"divide by 1", 1}, {"square root", 1},
                  {"cube root", 4}, {"factorial", 4},      {"binomial", 16},   {"Fibonacci", 4},
                  {"print", 4},     {"parse", 4},          {"pi", 16}};

typedef struct {
    tri_int a, divisor, first, second;
    char *text;
    size_t text_size, length;
} operands;

/* As many digits as so many limbs hold. */
static tri_status run_pi(const tri_ctx *ctx, size_t limbs)
{
    pi_result result = {0};
    compute_pi(&result, limbs * 1927 / 100, tri_ctx_backend(ctx), tri_ctx_threads(ctx));
    pi_result_free(&result);
    return TRI_OK;
}

static tri_status run(tri_ctx *ctx, task kind, operands *x)
{
    switch (kind) {
    case MULTIPLY:
        return tri_int_sqr(ctx, &x->first, &x->a);
    case DIVIDE:
        return tri_int_div_trunc(ctx, &x->first, &x->second, &x->a, &x->divisor);
    case DIVIDE_BY_WORD:
        return tri_int_div_u64(ctx, &x->first, NULL, &x->a, 10);
    case ROOT:
        return tri_int_sqrt(ctx, &x->first, &x->second, &x->a);
    case CUBE_ROOT:
        return tri_int_root(ctx, &x->first, &x->second, &x->a, 3);
    case FACTORIAL: /* These three have results about as long as a. */
        return tri_int_factorial(ctx, &x->first, 3 * tri_int_limb_count(&x->a));
    case BINOMIAL:
        return tri_int_binomial(ctx, &x->first, 64 * tri_int_limb_count(&x->a), 32 * tri_int_limb_count(&x->a));
    case FIBONACCI:
        return tri_int_fibonacci(ctx, &x->first, 92 * tri_int_limb_count(&x->a));
    case PRINT:
        return tri_int_get_text(ctx, x->text, x->text_size, &x->a, 10);
    case PI:
        return run_pi(ctx, tri_int_limb_count(&x->a));
    default:
        return tri_int_set_text(ctx, &x->first, x->text, x->length, 10);
    }
}

static double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct {
    double seconds, cpu_seconds, share;
} timing;

static timing time_once(tri_ctx *ctx, unsigned threads, task kind, operands *x)
{
    require(tri_ctx_set_threads(ctx, threads));
    const double start = clock_seconds(), all_before = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    const double caller_before = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    require(run(ctx, kind, x));
    const double caller = seconds_on(CLOCK_THREAD_CPUTIME_ID) - caller_before;
    const double all = seconds_on(CLOCK_PROCESS_CPUTIME_ID) - all_before;
    return (timing){clock_seconds() - start, all, threads > 1 ? (caller - (all - caller) / (threads - 1)) / all : 1};
}

static int by_share(const void *x, const void *y)
{
    const double a = ((const timing *)x)->share, b = ((const timing *)y)->share;
    return (a > b) - (a < b);
}

static void set_random(tri_ctx *ctx, tri_int *x, size_t n)
{
    tri_limb *limbs = random_limbs(n);
    require(tri_int_set_limbs(ctx, x, limbs, n));
    free(limbs);
}

static void time_task(tri_ctx *ctx, unsigned threads, task kind, size_t n)
{
    operands x = {.text = NULL};
    set_random(ctx, &x.a, n);
    set_random(ctx, &x.divisor, DIVISOR_LIMBS);
    if (kind == PRINT || kind == PARSE) {
        x.text_size = tri_int_text_size(&x.a, 10);
        x.text = allocate(x.text_size);
        require(run(ctx, PRINT, &x));
        x.length = strlen(x.text);
    }
    timing shared[RUNS];
    for (int i = 0; i < RUNS; i++)
        shared[i] = time_once(ctx, threads, kind, &x);
    qsort(shared, RUNS, sizeof *shared, by_share);
    const timing median = shared[RUNS / 2];
    const double alone = time_once(ctx, 1, kind, &x).seconds;
    table_row(tasks[kind].name, (const double[]){(double)n, 100 * median.share, 1e3 * median.seconds,
                                                 1e3 * median.cpu_seconds, 1e3 * alone});
    tri_int_clear(&x.a);
    tri_int_clear(&x.divisor);
    tri_int_clear(&x.first);
    tri_int_clear(&x.second);
    free(x.text);
}

void bench_serial(const bench_options *options)
{
    static const char *const columns[] = {"work", "limbs", "serial %", "ms", "CPU ms", "one thread ms", NULL};
    const unsigned asked = tri_ctx_threads(options->ctx), threads = asked > 1 ? asked : 2;
    const size_t largest = options->largest != 0 ? options->largest : DEFAULT_LIMBS;
    char title[80];
    snprintf(title, sizeof title, "Serial shares (%s, %u threads)", tri_ctx_backend(options->ctx), threads);
    table_begin(title, columns);
    for (task kind = 0; kind < TASKS; kind++)
        time_task(options->ctx, threads, kind, (largest - 1) / tasks[kind].part + 1);
    require(tri_ctx_set_threads(options->ctx, asked));
}
