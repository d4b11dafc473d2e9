/* triprime pi: checks what it can before the work, reports on it, and writes the digits. */
#include "../cli/budget.h"
#include "../cli/count.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "../cli/output/output.h"
#include "../cli/output/progress.h"
#include "../cli/settings.h"
#include "commands.h"
#include "pi/checkpoint/ledger.h"
#include "pi/pi.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/statvfs.h>

/* On disk a thread needs so much memory for its share of the series. */
enum { MEMORY_A_THREAD = 2000000 };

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

static void report_disk(tri_scratch_use scratch, const store *checkpoints)
{
    notice("peak disk: %s of scratch files, %s of checkpoints", describe_bytes(scratch.peak).text,
           describe_bytes(checkpoints->peak).text);
}

static void report_checks(const pi_result *result, const pi_request *request)
{
    notice("verified: hexadecimal places %" PRIu64 " to %" PRIu64 " are %016" PRIx64 ", as by Bellard's BBP formula",
           result->checked_place, result->checked_place + 15, result->checked_digits);
    notice("verified: the text equals the binary value modulo 2^64 - 59, and every product %spassed its own test",
           request->ledger != NULL && !request->ledger->checked ? "since the checkpoint " : "");
    if (request->base == 10)
        notice("Dec Hash: %" PRIu64 " (the digits modulo 2^61 - 1, as y-cruncher gives them)", result->hash);
}

static double disk_for(const pi_request *request)
{
    const pi_sizes sizes = pi_disk_estimate(request);
    return disk_needed(sizes.numbers, sizes.product) + sizes.checkpoints;
}

static void report_needs(const pi_request *request, unsigned threads)
{
    const bool on_disk = request->ledger != NULL;
    notice("%" PRIu64 " digits on %u thread%s need about %s of %s", request->digits, threads, threads == 1 ? "" : "s",
           describe_bytes(on_disk ? (uint64_t)disk_for(request) : pi_memory_estimate(request, threads)).text,
           on_disk ? "disk" : "memory");
}

/* Sets *spent if the checkpoints are of no more use: the digits are written, or what they hold has proved wrong. */
static int compute_and_write(tri_ctx *ctx, bool *spent, pi_request request, const settings *chosen)
{
    output out;
    if (!output_open(&out, chosen->path, request.digits + sizeof "3."))
        return EXIT_FAILURE;
    if (request.ledger != NULL)
        store_unlock_on_signal(&request.ledger->store);
    stopwatch watch = {.bar = progress_start(chosen->quiet), .phase_start = clock_seconds()};
    if (watch.bar.visible) {
        report_needs(&request, tri_ctx_threads(ctx));
        request.progress = on_progress;
        request.user = &watch;
    }
    pi_result result;
    const tri_status status = pi_compute(ctx, &result, &request);
    *spent = result.mismatch != NULL;
    if (status == TRI_ERR_CHECK)
        return failure("verification failed, so nothing was written: %s",
                       result.mismatch != NULL ? result.mismatch : "a product failed its test");
    if (status != TRI_OK) /* only the ledger cancels, and it has said why */
        return status == TRI_ERR_CANCELLED ? EXIT_FAILURE : failure("pi: %s", cause_of(ctx, status));
    enter_phase(&watch, watch.phase);

    *spent = output_line(&out, result.text, result.length);
    pi_result_free(&result);
    if (*spent && request.verify)
        report_checks(&result, &request);
    if (*spent && watch.bar.visible)
        report_times(&watch);
    if (*spent && watch.bar.visible && request.ledger != NULL)
        report_disk(tri_ctx_scratch_use(ctx), &request.ledger->store);
    return *spent ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* The most threads, up to those asked for, with which the work fits. */
static unsigned threads_that_fit(const pi_request *request, unsigned threads, uint64_t usable)
{
    while (threads > 1 && (reserved_for_threads(threads) > usable ||
                           pi_memory_estimate(request, threads) > usable - reserved_for_threads(threads)))
        threads--;
    return threads;
}

static bool is_within_limit(const pi_request *request)
{
    if (request->digits > PI_MAX_DIGITS)
        failure("%" PRIu64 " digits are past the limit of %" PRIu64, request->digits, PI_MAX_DIGITS);
    return request->digits <= PI_MAX_DIGITS;
}

static bool use_threads(tri_ctx *ctx, unsigned threads)
{
    const tri_status status = tri_ctx_set_threads(ctx, threads);
    if (status != TRI_OK)
        failure("pi: %s", tri_status_text(status));
    return status == TRI_OK;
}

static int run_in_memory(tri_ctx *ctx, const pi_request *request, const settings *chosen)
{
    const uint64_t needed = pi_memory_estimate(request, 1), usable = usable_memory();
    if (needed > usable)
        return failure("%" PRIu64 " digits need about %s of memory, and this process may use %s%s", request->digits,
                       describe_bytes(needed).text, describe_bytes(usable).text,
                       request->digits <= PI_MAX_DIGITS ? "; --scratch DIR lets it use a disk" : "");
    if (!is_within_limit(request) || !use_threads(ctx, threads_that_fit(request, tri_ctx_threads(ctx), usable)))
        return EXIT_FAILURE;
    return compute_and_write(ctx, &(bool){false}, *request, chosen);
}

/* The checkpoints that are already there take a part of the room that is needed. False after a message. */
static bool fits_on_disk(const pi_request *request)
{
    const store *files = &request->ledger->store;
    const double needed = disk_for(request) - (double)files->held;
    struct statvfs disk;
    if (needed > 0 && fstatvfs(files->folder, &disk) == 0 && !disk_has_room(&disk, (uint64_t)needed)) {
        failure("%" PRIu64 " digits need about %s of disk, and %s are free in %s", request->digits,
                describe_bytes((uint64_t)needed).text, describe_bytes((uint64_t)disk.f_bavail * disk.f_frsize).text,
                files->path);
        return false;
    }
    const char *why = shortage((double)work_memory(), 0, pi_disk_estimate(request).product);
    if (why != NULL)
        failure("pi to %" PRIu64 " digits %s", request->digits, why);
    return why == NULL;
}

static int run_on_disk(tri_ctx *ctx, pi_request request, const settings *chosen, double interval)
{
    const uint64_t fitting = work_memory() > MEMORY_A_THREAD ? work_memory() / MEMORY_A_THREAD : 1;
    if (!is_within_limit(&request) || (fitting < tri_ctx_threads(ctx) && !use_threads(ctx, (unsigned)fitting)))
        return EXIT_FAILURE;
    ledger checkpoints;
    const job_identity job = {request.digits, request.base, request.guard_digits};
    if (!ledger_open(&checkpoints, chosen->scratch, job, interval, request.verify))
        return EXIT_FAILURE;
    request.ledger = &checkpoints;
    bool spent = false;
    const int status = fits_on_disk(&request) ? compute_and_write(ctx, &spent, request, chosen) : EXIT_FAILURE;
    ledger_close(&checkpoints, !spent);
    return status;
}

int pi_command(int argc, char **argv)
{
    settings chosen;
    uint64_t seconds = UINT64_MAX;
    const option options[] = {{"--checkpoint", 0, "SECONDS",
                               "save the work in DIR so often (default: 300; 0: every step)", .count = &seconds,
                               .least = 0, .most = UINT32_MAX},
                              {0}};
    const char *summary = "Write pi with DIGITS digits after the point. DIGITS may be written as 1e6, 10M or 1_000.";
    int status = parse_settings(&chosen, &(command_syntax){"pi", "DIGITS", summary, options, 1, 1}, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    pi_request request = {.base = (unsigned)chosen.base,
                          .guard_digits = chosen.base < 10 ? PI_GUARD_DIGITS_BELOW_TEN : PI_GUARD_DIGITS,
                          .verify = chosen.check};
    if (!read_count(&request.digits, "DIGITS", argv[1], 0, UINT64_MAX))
        return EXIT_USAGE;
    if (seconds != UINT64_MAX && chosen.scratch == NULL)
        return usage_error("--checkpoint needs --scratch DIR");
    tri_ctx *ctx = context_for(&chosen);
    if (ctx == NULL)
        return EXIT_FAILURE;
    const double interval = seconds != UINT64_MAX ? (double)seconds : PI_CHECKPOINT_SECONDS;
    status =
        chosen.scratch != NULL ? run_on_disk(ctx, request, &chosen, interval) : run_in_memory(ctx, &request, &chosen);
    tri_ctx_free(ctx);
    return status;
}
