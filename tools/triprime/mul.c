/* triprime mul: reads two numbers, and writes their product. */
#include "../cli/context.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "../cli/output.h"
#include "../cli/progress.h"
#include "../reader/number.h"
#include "commands.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    uint64_t base, threads;
    number_format format;
    bool check, quiet;
} mul_settings;

typedef struct {
    tri_ctx *ctx;
    output out;
    progress_bar bar;
    const char *phase;
    double phase_start, phase_seconds; /* the last is a forecast */
    tri_int a, b;
} mul_job;

static bool on_progress(void *user, const char *library_phase, double done)
{
    mul_job *job = user;
    (void)library_phase, (void)done;
    progress_show(&job->bar, job->phase, likely_progress(job->phase_start, job->phase_seconds));
    return true;
}

/* The phase should take about `share` of the time so far, or of a second. */
static void begin_phase(mul_job *job, const char *phase, double share)
{
    job->phase = phase;
    job->phase_start = clock_seconds();
    job->phase_seconds = share * fmax(job->phase_start - job->bar.start, 1);
}

static bool succeeded(const mul_job *job, tri_status status)
{
    if (status != TRI_OK)
        failure("%s: %s", job->phase, tri_status_text(status));
    return status == TRI_OK;
}

/* Leaves the product in job->a. An operand that is named twice is read once, since it may be a pipe. */
static bool multiply(mul_job *job, const char *first, const char *second, const number_format *format)
{
    const bool square = strcmp(first, second) == 0;
    begin_phase(job, "reading A", 4);
    if (!read_number(job->ctx, &job->a, first, format))
        return false;
    begin_phase(job, "reading B", 1);
    if (!square && !read_number(job->ctx, &job->b, second, format))
        return false;
    begin_phase(job, "multiplying", 0.2);
    const tri_status status = tri_int_mul(job->ctx, &job->a, &job->a, square ? &job->a : &job->b);
    tri_int_clear(&job->b);
    return succeeded(job, status);
}

static bool print(mul_job *job, unsigned base)
{
    begin_phase(job, "converting", 1.5);
    const size_t size = tri_int_text_size(&job->a, base);
    char *text = malloc(size);
    if (text == NULL)
        return succeeded(job, TRI_ERR_MEMORY);
    const bool printed = succeeded(job, tri_int_get_text(job->ctx, text, size, &job->a, base)) &&
                         output_line(&job->out, text, strlen(text));
    free(text);
    return printed;
}

static bool run(const mul_settings *settings, const char *first, const char *second)
{
    mul_job job = {.bar = progress_start(settings->quiet), .phase = "starting"};
    if (!output_open(&job.out, settings->path, 0) || (job.ctx = open_context(settings->threads)) == NULL)
        return false;
    tri_int_init(&job.a);
    tri_int_init(&job.b);
    const bool done = succeeded(&job, tri_ctx_set_check(job.ctx, settings->check)) &&
                      succeeded(&job, tri_ctx_set_progress(job.ctx, job.bar.visible ? on_progress : NULL, &job)) &&
                      multiply(&job, first, second, &settings->format) && print(&job, (unsigned)settings->base);
    tri_int_clear(&job.a);
    tri_int_clear(&job.b);
    tri_ctx_free(job.ctx);
    return done;
}

int mul_command(int argc, char **argv)
{
    mul_settings settings = {.base = 10};
    const option options[] = {
        output_option(&settings.path),
        {"--base", 0, "N", "write in base N, from 2 to 36 (default: 10)", .count = &settings.base, .least = 2,
         .most = 36},
        input_base_option(&settings.format),
        max_input_option(&settings.format),
        threads_option(&settings.threads),
        {"--check", 0, NULL, "test each product modulo a spare prime", .flag = &settings.check},
        quiet_option(&settings.quiet),
        {0},
    };
    const char *summary = "Multiply two integers. Each is a number, a file that holds one, or - for standard input.";
    const int status = parse_options(&(command_syntax){"mul", "A B", summary, options, 2, 2}, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if (strcmp(argv[1], "-") == 0 && strcmp(argv[2], "-") == 0)
        return usage_error("standard input holds one number, so only one operand may be '-'");
    return run(&settings, argv[1], argv[2]) ? EXIT_SUCCESS : EXIT_FAILURE;
}
