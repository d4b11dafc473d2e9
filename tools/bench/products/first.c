/* The first product of a process, which pays for the context, the tables and fresh pages.
 *
 * The program starts itself again with a question in the environment, and reads the seconds from a pipe. */
#include "../product.h"

#include "../../cli/message.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define QUESTION "TRIPRIME_BENCH_FIRST_CALL" /* "LIBRARY THREADS LIMBS FILE", where the file is the baseline's */
enum { FEWEST_ROUNDS = 3 };

void answer_first_call(void)
{
    char *question = getenv(QUESTION);
    if (question == NULL)
        return;
    const unsigned long library = strtoul(question, &question, 10), threads = strtoul(question, &question, 10);
    const size_t n = strtoull(question, &question, 10);
    if (library > BASELINE || *question != ' ' || n == 0 || n > TRI_MAX_LIMBS / 2)
        exit(failure("%s is set, and is for the program's own use", QUESTION));
    if (library == BASELINE && baseline_load(question + 1) != EXIT_SUCCESS)
        exit(EXIT_FAILURE);

    product p = product_new(NULL, n, n);
    const contestant c = product_contestant((int)library, &p);
    clock_seconds(); /* the clock has a first call too */
    const double start = clock_seconds();
    if (library == TRIPRIME) {
        require(tri_ctx_new(&p.ctx));
        require(tri_ctx_set_threads(p.ctx, (unsigned)threads));
    } else if (library == BASELINE) {
        require(baseline.ctx_new(&p.ctx));
        require(baseline.ctx_set_threads(p.ctx, (unsigned)threads));
    }
    if (c.run != NULL)
        c.run(&p);
    const double seconds = c.run != NULL ? clock_seconds() - start : NAN;
    (library == BASELINE ? baseline.ctx_free : tri_ctx_free)(p.ctx);
    product_free(&p);
    exit(write(STDOUT_FILENO, &seconds, sizeof seconds) == sizeof seconds ? EXIT_SUCCESS : EXIT_FAILURE);
}

static _Noreturn void become_new_process(const bench_options *options, int output, int library, size_t n)
{
    char question[64 + PATH_MAX];
    snprintf(question, sizeof question, "%d %u %zu %s", library, tri_ctx_threads(options->ctx), n,
             library == BASELINE ? baseline.file : "");
    if (dup2(output, STDOUT_FILENO) >= 0 && setenv(QUESTION, question, 1) == 0 &&
        setenv("TRIPRIME_BACKEND", library == BASELINE ? baseline.backend : tri_ctx_backend(options->ctx), 1) == 0)
        execlp(options->program, options->program, (char *)NULL);
    _exit(EXIT_FAILURE);
}

static double time_new_process(const bench_options *options, int library, size_t n)
{
    int ends[2];
    const pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0)
        exit(failure("cannot start a new process"));
    if (child == 0)
        become_new_process(options, ends[1], library, n);
    close(ends[1]);
    double seconds = NAN;
    const bool answered = read(ends[0], &seconds, sizeof seconds) == sizeof seconds;
    close(ends[0]);
    waitpid(child, NULL, 0);
    if (!answered)
        exit(failure("a new process of '%s' gave no time", options->program));
    return seconds;
}

void bench_first(const bench_options *options)
{
    static const char *const columns[] = {"limbs",      "triprime us", "GMP us",        "FLINT us",
                                          "triprime x", "FLINT x",     BASELINE_COLUMN, NULL};
    static const size_t sizes[] = {10, 1000, 30000, 1000000};
    product_table(options, "A context and one product in a new process: time, and speed as times GMP's", columns);
    for (size_t i = 0; i < sizeof sizes / sizeof sizes[0]; i++) {
        if (!size_is_wanted(options, sizes[i], SIZE_MAX))
            continue;
        double us[BASELINE + 1] = {NAN, NAN, NAN, NAN};
        const double start = clock_seconds();
        for (int round = 0; round < FEWEST_ROUNDS || clock_seconds() - start < options->seconds; round++) {
            for (int library = 0; library < LIBRARIES + (baseline.ctx != NULL); library++)
                us[library] = fmin(us[library], 1e6 * time_new_process(options, library, sizes[i]));
        }
        size_row(sizes[i], (double[]){us[TRIPRIME], us[GMP], us[FLINT], us[GMP] / us[TRIPRIME], us[GMP] / us[FLINT],
                                      us[BASELINE] / us[TRIPRIME]});
    }
}
