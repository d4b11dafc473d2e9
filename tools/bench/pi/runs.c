/* Whole runs of pi, each in a process of its own: beside another build's command, and on several threads beside as many
 * separate runs, which meet the same contention for the cores and for memory. */
#include "../bench.h"

#include "../../cli/message.h"
#include "pi.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { USUAL_DIGITS = 10000000 };

typedef struct {
    const bench_options *options;
    uint64_t digits;
    unsigned processes, threads;
    const char *command; /* NULL for this build */
    double bytes_a_digit;
} pi_processes;

static void run_child(const pi_processes *p)
{
    const char *backend = tri_ctx_backend(p->options->ctx);
    if (p->command == NULL) {
        pi_result result = {0};
        compute_pi(&result, p->digits, backend, p->threads);
        _exit(EXIT_SUCCESS);
    }
    char digits[24];
    snprintf(digits, sizeof digits, "%llu", (unsigned long long)p->digits);
    if (setenv("TRIPRIME_BACKEND", backend, 1) == 0)
        execlp(p->command, p->command, "pi", digits, "--threads", "1", "--quiet", "-o", "/dev/null", (char *)NULL);
    _exit(EXIT_FAILURE);
}

static void run_processes(void *argument)
{
    pi_processes *p = argument;
    for (unsigned i = 0; i < p->processes; i++) {
        if (fork() == 0)
            run_child(p);
    }
    for (unsigned i = 0; i < p->processes; i++) {
        int status = 0;
        struct rusage usage;
        if (wait4(-1, &status, 0, &usage) < 0 || status != 0)
            exit(failure("a run of %s failed", p->command != NULL ? p->command : "pi"));
        p->bytes_a_digit = 1024.0 * (double)usage.ru_maxrss / (double)p->digits;
    }
}

void bench_pi_runs(const bench_options *options)
{
    static const char *const columns[] = {"digits",        "one thread s",  "threaded s", "separate s", "efficiency",
                                          "bytes a digit", "other's bytes", "x other",    NULL};
    const unsigned threads = tri_ctx_threads(options->ctx) > 1 ? tri_ctx_threads(options->ctx) : 2;
    const uint64_t digits = options->largest != 0 ? options->largest : USUAL_DIGITS;
    enum { ALONE, OTHER, SHARED, SEPARATE, COUNT };
    pi_processes runs[COUNT] = {{options, digits, 1, 1, NULL, NAN},
                                {options, digits, 1, 1, options->other_command, NAN},
                                {options, digits, 1, threads, NULL, NAN},
                                {options, digits, threads, 1, NULL, NAN}};
    contestant field[COUNT];
    for (int i = 0; i < COUNT; i++)
        field[i] = (contestant){i != OTHER || options->other_command != NULL ? run_processes : NULL, &runs[i], 0};
    fflush(stdout);
    race(options, field, COUNT);

    char title[96], label[24];
    snprintf(title, sizeof title, "Pi on %u threads, beside %u separate runs at once", threads, threads);
    snprintf(label, sizeof label, "%llu", (unsigned long long)digits);
    const double alone = field[ALONE].best, shared = field[SHARED].best, separate = field[SEPARATE].best;
    table_begin(title, columns);
    table_row(label, (const double[]){alone, shared, separate, separate / threads / shared, runs[ALONE].bytes_a_digit,
                                      runs[OTHER].bytes_a_digit, field[OTHER].best / alone});
}
