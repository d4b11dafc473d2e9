/* The report at exit. */
#include "report.h"

#include "routing/route.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <pthread.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* The copy of standard error keeps clear of the numbers that programs and scripts use. */
enum { LEAST_DESCRIPTOR = 200 };

static const char *const kind_names[KIND_COUNT] = {
    [KIND_PRODUCT] = "products",
    [KIND_SQUARE] = "squares",
    [KIND_PART_PRODUCT] = "low and cyclic products",
    [KIND_QUOTIENT] = "quotients",
    [KIND_EXACT_QUOTIENT] = "exact quotients",
    [KIND_SQUARE_ROOT] = "square roots",
    [KIND_ROOT] = "other roots",
    [KIND_PRINT] = "printing",
    [KIND_PARSE] = "parsing",
    [KIND_BYTES] = "imports and exports",
    [KIND_GCD] = "gcds and lcms",
    [KIND_EXTENDED_GCD] = "extended gcds and inverses",
    [KIND_POWER] = "powers",
    [KIND_MODULAR_POWER] = "modular powers",
    [KIND_FACTORIAL] = "factorials",
    [KIND_BINOMIAL] = "binomials",
    [KIND_FIBONACCI] = "Fibonacci and Lucas numbers",
};

static _Atomic uint64_t calls[KIND_COUNT], times[KIND_COUNT], shortages;

/* The process that the counts belong to, until it has reported. The child of a vfork shares them, but is not it. */
static _Atomic pid_t owner;

/* Many programs close standard error as they exit, before the report is due. */
static int error_copy = -1;
static struct stat error_file;

uint64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

void count_call(call_kind kind, uint64_t start)
{
    if (!settings.report)
        return;
    calls[kind]++;
    times[kind] += nanoseconds() - start;
}

uint64_t calls_taken(call_kind kind)
{
    return calls[kind];
}

void count_shortage(void)
{
    shortages++;
}

/* The host may have closed the copy, and used its number for a file of its own. */
static bool has_error_copy(void)
{
    struct stat now;
    return error_copy >= 0 && fstat(error_copy, &now) == 0 && now.st_dev == error_file.st_dev &&
           now.st_ino == error_file.st_ino;
}

static void start_child(void)
{
    for (call_kind k = 0; k < KIND_COUNT; k++)
        calls[k] = times[k] = 0;
    shortages = 0;
    owner = getpid();
    /* A child that becomes a daemon must not keep its parent's standard error open. */
    if (has_error_copy())
        close(error_copy);
    error_copy = -1;
}

__attribute__((constructor)) static void start_report(void)
{
    read_settings();
    if (!settings.report)
        return;
    const int saved_errno = errno;
    owner = getpid();
    if (fstat(STDERR_FILENO, &error_file) == 0)
        error_copy = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, LEAST_DESCRIPTOR);
    pthread_atfork(NULL, NULL, start_child);
    errno = saved_errno;
}

static const char *likely_cause(void)
{
    if (settings.backend == NULL)
        return "TRIPRIME_BACKEND is not valid";
    if (shortages > 0)
        return "there was too little memory";
    switch (note_gmp_presence()) {
    case GMP_ABSENT:
        return "it has no GMP";
    case GMP_STATIC:
        return "it has a static GMP, which cannot be reached";
    case GMP_UNKNOWN:
        return "its GMP has an unknown version or limb size";
    default:
        return "it gave GMP only small numbers, or only work that is not taken";
    }
}

__attribute__((destructor)) void print_report(void)
{
    pid_t process = settings.report ? getpid() : -1;
    if (!atomic_compare_exchange_strong(&owner, &process, 0))
        return;
    const int fd = has_error_copy() ? error_copy : STDERR_FILENO;
    const char *name = program_invocation_short_name;
    uint64_t total = 0;
    for (call_kind k = 0; k < KIND_COUNT; k++)
        total += calls[k];
    if (total > 0)
        say(fd, "took %" PRIu64 " call%s in %.64s (process %d), on %s", total, total == 1 ? "" : "s", name, process,
            settings.backend);
    else if (settings.lead == 0 || settings.lead == process)
        say(fd, "took no calls in %.64s (process %d): %s", name, process, likely_cause());
    for (call_kind k = 0; k < KIND_COUNT; k++) {
        const uint64_t microseconds = times[k] / 1000;
        if (calls[k] > 0)
            say(fd, "  %-28s %10" PRIu64 " %6" PRIu64 ".%06" PRIu64 " s", kind_names[k], (uint64_t)calls[k],
                microseconds / 1000000, microseconds % 1000000);
    }
    if (total > 0 && shortages > 0)
        say(fd, "  left to GMP for want of memory: %" PRIu64, (uint64_t)shortages);
}
