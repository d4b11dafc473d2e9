/* triprime-bench: times the library beside its peers. */
#include "baseline.h"
#include "bench.h"

#include "../cli/context.h"
#include "../cli/message.h"
#include "../cli/output/signals.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    void (*run)(const bench_options *options);
    const char *summary;
} suites[] = {
    /* Products */
    {"mul", bench_mul, "n x n products, by bands of sizes"},
    {"sqr", bench_sqr, "squares, and their time as a part of a product's"},
    {"lopsided", bench_lopsided, "a long operand by short ones"},
    {"steps", bench_steps, "sizes 5% apart: weak spots, and steps in the time a limb"},
    {"growth", bench_growth, "the time a limb from 4M to 40M limbs"},
    {"threads", bench_threads, "several threads against one"},
    {"phases", bench_phases, "one product's time by phase, and its serial share"},
    {"memory", bench_memory, "scratch and tables, and products under a memory limit"},
    {"disk", bench_disk, "a product of 400 MB in 100 MB, and ten times as large up to --largest limbs"},
    {"first", bench_first, "the first product of a new process"},

    /* Division, roots and text */
    {"int", bench_int, "division, square roots, decimal text, and prepared and cyclic products"},
    {"serial", bench_serial, "the serial share of division, square roots and text, by CPU times"},

    /* Higher roots, counting and bits */
    {"roots", bench_roots, "higher roots, the test for squares, and exact division"},
    {"counting", bench_counting, "factorials, binomial coefficients and Fibonacci numbers"},
    {"bits", bench_bits, "two's complement, and conversions to and from double"},

    /* Modular powers, primes and prepared divisors */
    {"powmod", bench_powmod, "powers modulo an odd number"},
    {"modular", bench_modular, "other modular powers, the test for primes, and prepared divisors"},

    /* Gcds and sums of products */
    {"gcd", bench_gcd, "the gcd, alone and with its cofactors"},
    {"lcm", bench_lcm, "the lcm and the modular inverse"},
    {"sums", bench_sums, "products of 2 x 2 matrices, which share their transforms"},

    /* Short operands */
    {"short", bench_short, "every operation that GMP has, at 1 to 30 limbs, and the weakest size of each"},
    {"remainder", bench_remainder, "remainders by a word of 32, 61, 63 and 64 bits"},

    /* Pi */
    {"pi", bench_pi, "digits of pi, at --largest digits (default: 10M) and at tenths of that"},
    {"pi-runs", bench_pi_runs, "pi's memory, its threads beside separate runs, and another build's speed"},
    {"pi-disk", bench_pi_disk, "50M digits in 50 MB, and ten times as many up to --largest digits"},

    /* Convolutions */
    {"convolve", bench_convolve, "products of polynomials modulo a word"},

    /* Walsh and wavelet transforms */
    {"walsh", bench_walsh, "Walsh and slant transforms, beside the textbook loop"},
    {"wavelet", bench_wavelet, "Daubechies and Haar transforms, beside GSL"},

    {NULL, NULL, NULL},
};

enum { SUITE_COUNT = sizeof suites / sizeof suites[0] - 1, MOST_SECONDS = 3600 };

typedef struct {
    const char *backend, *seconds, *chart, *baseline, *baseline_backend, *other_command, *only, *scratch;
    uint64_t threads, smallest, largest;
    bool csv;
} request;

/* SUITE_COUNT if there is none of that name. */
static size_t find_suite(const char *name)
{
    size_t s = 0;
    while (s < SUITE_COUNT && strcmp(name, suites[s].name) != 0)
        s++;
    return s;
}

static const char *summary(void)
{
    static char text[128 * (SUITE_COUNT + 2)];
    size_t used = (size_t)snprintf(text, sizeof text, "Time triprime beside its peers. The suites are:\n");
    for (size_t s = 0; s < SUITE_COUNT && used < sizeof text; s++)
        used += (size_t)snprintf(text + used, sizeof text - used, "\n  %-12s%s%s", suites[s].name, suites[s].summary,
                                 s == 0 ? " (the default)" : "");
    return text;
}

static int read_request(request *r, int *argc, char **argv)
{
    option threads = threads_option(&r->threads);
    threads.help = "use N threads (default: 1; 0: every core)";
    const option table[] = {
        {"--backend", 0, "NAME", "use this back end (default: the fastest)", .text = &r->backend},
        {"--baseline", 0, "FILE", "also time this other build of libtriprime.so", .text = &r->baseline},
        {"--baseline-backend", 0, "NAME", "the baseline's back end (default: as ours)", .text = &r->baseline_backend},
        {"--other-command", 0, "FILE", "in pi-runs, also time this other build of triprime", .text = &r->other_command},
        threads,
        {"--seconds", 0, "S", "spend at least S seconds on each size (default: 0.1)", .text = &r->seconds},
        {"--smallest", 0, "N", "skip products of fewer than N limbs", .count = &r->smallest, .most = TRI_MAX_LIMBS / 2},
        {"--largest", 0, "N", "skip sizes past N", .count = &r->largest, .least = 1, .most = TRI_MAX_LIMBS / 2},
        {"--only", 0, "TEXT", "in short and pi-disk, time only the rows whose names contain TEXT", .text = &r->only},
        {"--scratch", 0, "DIR", "keep the files of work on disk in DIR (default: .)", .text = &r->scratch},
        {"--csv", 0, NULL, "print comma-separated values", .flag = &r->csv},
        {"--chart", 0, "FILE", "draw the suite mul in FILE, as SVG", .text = &r->chart},
        {0},
    };
    const command_syntax syntax = {NULL, "[SUITE]...", summary(), table, 0, *argc};
    return parse_options(&syntax, argc, argv);
}

/* Refuses what cannot work before any time is spent. */
static int set_options(bench_options *options, const request *r, char *const *names)
{
    bool has_mul = false;
    for (; *names != NULL; names++) {
        if (find_suite(*names) == SUITE_COUNT)
            return usage_error("there is no suite '%s'", *names);
        has_mul |= suites[find_suite(*names)].run == bench_mul;
    }
    if (r->chart != NULL && !has_mul)
        return usage_error("--chart draws the suite mul, which is not among those named");
    if (r->largest != 0 && r->smallest > r->largest)
        return usage_error("--smallest is larger than --largest");
    char *end;
    const double seconds = strtod(r->seconds, &end);
    if (end == r->seconds || *end != '\0' || !(seconds >= 0 && seconds <= MOST_SECONDS))
        return usage_error("--seconds: '%s' is not a number from 0 to %d", r->seconds, MOST_SECONDS);
    if (r->backend != NULL && tri_ctx_set_backend(options->ctx, r->backend) != TRI_OK)
        return usage_error("--backend: '%s' is not a back end of this CPU, which runs %s", r->backend, backend_list());
    if (r->baseline_backend != NULL && r->baseline == NULL)
        return usage_error("--baseline-backend needs --baseline");
    options->seconds = seconds;
    options->smallest = r->smallest;
    options->largest = r->largest;
    options->chart = r->chart;
    options->only = r->only;
    options->other_command = r->other_command;
    options->scratch = r->scratch;
    table_use_csv(r->csv);
    const char *backend = r->baseline_backend != NULL ? r->baseline_backend : tri_ctx_backend(options->ctx);
    return r->baseline != NULL ? baseline_open(r->baseline, backend, tri_ctx_threads(options->ctx)) : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    end_on_signals();
    set_program_name("triprime-bench");
    answer_first_call();
    request r = {.seconds = "0.1", .scratch = ".", .threads = 1};
    bench_options options = {.program = argv[0]};
    int status = read_request(&r, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    options.ctx = open_context(r.threads);
    if (options.ctx == NULL)
        return EXIT_FAILURE;

    char *const *names = argc > 1 ? argv + 1 : (char *[]){"mul", NULL};
    status = set_options(&options, &r, names);
    for (; status == EXIT_SUCCESS && *names != NULL; names++)
        suites[find_suite(*names)].run(&options);
    baseline_close();
    tri_ctx_free(options.ctx);
    return finish_standard_output(status);
}
