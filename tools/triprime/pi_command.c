/* triprime pi: checks what it can before the work, reports on it, and writes the digits. */
#include "../cli/count.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "../cli/output/output.h"
#include "../cli/output/progress.h"
#include "../cli/settings.h"
#include "commands.h"
#include "pi/pi.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const phase_names[PI_PHASE_COUNT] = {"series", "quotient", "conversion", "verification"};

typedef struct {
    progress_bar bar;
    pi_phase phase;
    double phase_start, seconds[PI_PHASE_COUNT];
} stopwatch;

static void enter_phase(stopwatch *watch, pi_phase phase)
{
    const double now = clock_seconds();
    watch->seconds[watch->phase] += now - watch->phase_start;
    watch->phase = phase;
    watch->phase_start = now;
}

static void on_progress(void *user, pi_phase phase, double done)
{
    stopwatch *watch = user;
    if (phase != watch->phase)
        enter_phase(watch, phase);
    progress_show(&watch->bar, phase_names[phase], done);
}

static void report_times(const stopwatch *watch)
{
    char times[160];
    size_t used = 0;
    for (size_t phase = 0; phase <= watch->phase && used < sizeof times; phase++)
        used += (size_t)snprintf(times + used, sizeof times - used, "%s %.2f s, ", phase_names[phase],
                                 watch->seconds[phase]);
    notice("%stotal %.2f s; peak memory %s", times, clock_seconds() - watch->bar.start,
           describe_bytes(peak_memory()).text);
}

static void report_checks(const pi_result *result)
{
    notice("verified: hexadecimal places %" PRIu64 " to %" PRIu64 " are %016" PRIx64 ", as by Bellard's BBP formula",
           result->checked_place, result->checked_place + 15, result->checked_digits);
    notice("verified: the text equals the binary value modulo 2^64 - 59, and every product passed its own test");
}

static int compute_and_write(tri_ctx *ctx, output *out, pi_request request, bool quiet)
{
    stopwatch watch = {.bar = progress_start(quiet), .phase_start = clock_seconds()};
    if (watch.bar.visible) {
        const unsigned threads = tri_ctx_threads(ctx);
        notice("%" PRIu64 " digits on %u thread%s need about %s of memory", request.digits, threads,
               threads == 1 ? "" : "s", describe_bytes(pi_memory_estimate(&request, threads)).text);
        request.progress = on_progress;
        request.user = &watch;
    }
    pi_result result;
    const tri_status status = pi_compute(ctx, &result, &request);
    if (status == TRI_ERR_CHECK)
        return failure("verification failed, so nothing was written: %s", result.mismatch);
    if (status != TRI_OK)
        return failure("pi: %s", tri_status_text(status));
    enter_phase(&watch, watch.phase);

    const bool written = output_line(out, result.text, result.length);
    pi_result_free(&result);
    if (written && request.verify)
        report_checks(&result);
    if (written && watch.bar.visible)
        report_times(&watch);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* The most threads, up to those asked for, with which the work fits. */
static unsigned threads_that_fit(const pi_request *request, unsigned threads, uint64_t usable)
{
    while (threads > 1 && (reserved_for_threads(threads) > usable ||
                           pi_memory_estimate(request, threads) > usable - reserved_for_threads(threads)))
        threads--;
    return threads;
}

static int run(tri_ctx *ctx, const pi_request *request, const char *path, bool quiet)
{
    const uint64_t needed = pi_memory_estimate(request, 1), usable = usable_memory();
    if (needed > usable)
        return failure("%" PRIu64 " digits need about %s of memory, and this process may use %s", request->digits,
                       describe_bytes(needed).text, describe_bytes(usable).text);
    if (request->digits > PI_MAX_DIGITS)
        return failure("%" PRIu64 " digits are past the limit of %" PRIu64, request->digits, PI_MAX_DIGITS);
    const tri_status status = tri_ctx_set_threads(ctx, threads_that_fit(request, tri_ctx_threads(ctx), usable));
    if (status != TRI_OK)
        return failure("pi: %s", tri_status_text(status));
    output out;
    return output_open(&out, path, request->digits + sizeof "3.") ? compute_and_write(ctx, &out, *request, quiet)
                                                                  : EXIT_FAILURE;
}

int pi_command(int argc, char **argv)
{
    settings chosen;
    const option options[] = {{0}};
    const char *summary = "Write pi with DIGITS digits after the point. DIGITS may be written as 1e6, 10M or 1_000.";
    int status = parse_settings(&chosen, &(command_syntax){"pi", "DIGITS", summary, options, 1, 1}, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    pi_request request = {.base = (unsigned)chosen.base,
                          .guard_digits = chosen.base < 10 ? PI_GUARD_DIGITS_BELOW_TEN : PI_GUARD_DIGITS,
                          .verify = chosen.check};
    if (!read_count(&request.digits, "DIGITS", argv[1], 0, UINT64_MAX))
        return EXIT_USAGE;
    tri_ctx *ctx = context_for(&chosen);
    status = ctx != NULL ? run(ctx, &request, chosen.path, chosen.quiet) : EXIT_FAILURE;
    tri_ctx_free(ctx);
    return status;
}
