/* Pi in a byte of memory a digit, beside the same job in memory. */
#include "../bench.h"

#include "../../cli/message.h"
#include "../../triprime/pi/checkpoint/ledger.h"
#include "../product.h"
#include "pi.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { USUAL_DIGITS = 50000000, FEWEST_DIGITS = 1000000 };

typedef enum { PLAIN, EVERY_CHANCE, UNCACHED, WAY_COUNT } way;
static const char *const way_names[WAY_COUNT] = {"disk", "checkpoint 0", "uncached"};

/* Notices the end of each step, where a checkpoint has its chance. */
typedef struct {
    ledger checkpoints;
    bool uncached;
    step_range last;
    double step_start, longest_step;
} step_watch;

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

/* The only shared mappings that this process can write to are its scratch files. */
static void evict_numbers(void)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    for (char line[512]; maps != NULL && fgets(line, sizeof line, maps) != NULL;) {
        void *start = NULL, *end = NULL;
        if (strstr(line, " rw-s ") != NULL && sscanf(line, "%p-%p", &start, &end) == 2)
            evict(start, (size_t)((tri_limb *)end - (tri_limb *)start));
    }
    if (maps != NULL)
        fclose(maps);
}

static void on_progress(void *user, pi_phase phase, double done)
{
    (void)phase, (void)done;
    step_watch *watch = user;
    const size_t count = watch->checkpoints.count;
    const step_range steps = count > 0 ? watch->checkpoints.lines[count - 1].record.steps : watch->last;
    if (same_steps(steps, watch->last))
        return;
    if (watch->uncached)
        evict_numbers();
    const double now = cpu_seconds();
    watch->longest_step = fmax(watch->longest_step, now - watch->step_start);
    watch->step_start = now;
    watch->last = steps;
}

typedef struct {
    double seconds, cpu;
} times;

static times time_pi(tri_ctx *ctx, pi_result *result, const pi_request *request)
{
    const times start = {clock_seconds(), cpu_seconds()};
    const tri_status status = pi_compute(ctx, result, request);
    if (status == TRI_ERR_CANCELLED) /* the ledger has said why */
        exit(EXIT_FAILURE);
    require_disk(ctx, status);
    return (times){clock_seconds() - start.seconds, cpu_seconds() - start.cpu};
}

static void pi_row(uint64_t digits, const char *kind, const double *values)
{
    char label[48];
    snprintf(label, sizeof label, "%llu %s", (unsigned long long)digits, kind);
    table_row(label, values);
}

static void time_on_disk(const bench_options *options, uint64_t digits, way how, times in_memory, const char *expected)
{
    tri_ctx *ctx = fresh_context(options, tri_ctx_threads(options->ctx));
    require_disk(ctx, tri_ctx_set_scratch(ctx, options->scratch, how == UNCACHED ? TRI_SCRATCH_UNCACHED : 0));
    require(tri_ctx_set_memory_limit(ctx, digits));
    step_watch watch = {.uncached = how == UNCACHED, .step_start = cpu_seconds()};
    const double interval = how == EVERY_CHANCE ? 0 : PI_CHECKPOINT_SECONDS, device = device_bytes();
    if (!ledger_open(&watch.checkpoints, options->scratch, (job_identity){digits, 10, PI_GUARD_DIGITS}, interval,
                     false))
        exit(EXIT_FAILURE);
    const store *files = &watch.checkpoints.store;
    if (files->count > 0) {
        ledger_close(&watch.checkpoints, true);
        exit(failure("%s holds checkpoints of this job, which would shorten it", options->scratch));
    }
    pi_result result;
    const times t = time_pi(ctx, &result,
                            &(pi_request){digits, 10, PI_GUARD_DIGITS, .progress = on_progress, .user = &watch,
                                          .ledger = &watch.checkpoints});
    ledger_close(&watch.checkpoints, false);
    const double size = (double)digits, moved = device_bytes() - device;
    require_equal(strcmp(result.text, expected) == 0, "pi on disk");
    const tri_scratch_use use = tri_ctx_scratch_use(ctx);
    pi_row(digits, way_names[how],
           (const double[]){t.seconds, t.seconds / in_memory.seconds, t.cpu, t.cpu / in_memory.cpu,
                            (double)use.read / size, (double)(use.written + files->written) / size,
                            (double)(use.peak + files->peak) / size, moved / size, 100 * watch.longest_step / t.cpu});
    pi_result_free(&result);
    tri_ctx_free(ctx);
}

static void time_digits(const bench_options *options, uint64_t digits)
{
    tri_ctx *ctx = fresh_context(options, tri_ctx_threads(options->ctx));
    pi_result result;
    const times in_memory = time_pi(ctx, &result, &(pi_request){digits, 10, .guard_digits = PI_GUARD_DIGITS});
    tri_ctx_free(ctx);
    pi_row(digits, "memory", (const double[]){in_memory.seconds, 1, in_memory.cpu, 1, NAN, NAN, NAN, NAN, NAN});
    for (way how = PLAIN; how < WAY_COUNT; how++) {
        if (options->only == NULL || strstr(way_names[how], options->only) != NULL)
            time_on_disk(options, digits, how, in_memory, result.text);
    }
    pi_result_free(&result);
}

void bench_pi_disk(const bench_options *options)
{
    static const char *const columns[] = {"digits",  "seconds",   "x memory", "CPU s",          "CPU x", "read",
                                          "written", "peak disk", "device",   "longest step %", NULL};
    const uint64_t largest = options->largest, first = first_size(options, USUAL_DIGITS, FEWEST_DIGITS);
    product_table(options, "Pi in a byte of memory a digit, with bytes as times the text's size", columns);
    for (uint64_t digits = first; digits == first || digits <= largest; digits *= 10)
        time_digits(options, digits);
}
