/* Memory and time, as the system reports them. */
#include "machine.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { LONGEST_GROUP = 1024, LEAST_MAPPED_BYTES = 1 << 20 };

static uint64_t bound = UINT64_MAX;

void bound_memory(uint64_t bytes)
{
    bound = bytes;
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, LEAST_MAPPED_BYTES); /* it would rise to 32 MB, and leave such holes in the heap */
    mallopt(M_TRIM_THRESHOLD, 4 * LEAST_MAPPED_BYTES);
#endif
}

static uint64_t lesser(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* On the address space, or on its writable part. */
static uint64_t address_limit(void)
{
    struct rlimit whole, data;
    if (getrlimit(RLIMIT_AS, &whole) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
        return bound;
    const uint64_t least = lesser(whole.rlim_cur, data.rlim_cur);
    return least != RLIM_INFINITY ? lesser(least, bound) : bound;
}

static uint64_t limit_in_file(const char *path)
{
    char text[32] = "";
    FILE *file = fopen(path, "r");
    if (file == NULL)
        return UINT64_MAX;
    const uint64_t limit = fgets(text, sizeof text, file) != NULL ? strtoull(text, NULL, 10) : 0;
    fclose(file);
    return limit > 0 ? limit : UINT64_MAX;
}

/* The tightest limit from a control group up to the root. This cuts `group` short as it goes. */
static uint64_t limit_along(const char *root, char *group, const char *name)
{
    for (uint64_t limit = UINT64_MAX;;) {
        char path[LONGEST_GROUP + 64];
        snprintf(path, sizeof path, "%s%s/%s", root, group, name);
        limit = lesser(limit, limit_in_file(path));
        char *slash = strrchr(group, '/');
        if (slash == NULL)
            return limit;
        *slash = '\0';
    }
}

/* Linux lists a process's groups as "0::/path" in version 2, and as "N:memory:/path" in version 1. */
static uint64_t control_group_limit(void)
{
    uint64_t limit = UINT64_MAX;
    FILE *list = fopen("/proc/self/cgroup", "r");
    if (list == NULL)
        return limit;
    for (char line[LONGEST_GROUP]; fgets(line, sizeof line, list) != NULL;) {
        line[strcspn(line, "\n")] = '\0';
        char *group = strchr(line, '/');
        if (group != NULL && strncmp(line, "0::", 3) == 0)
            limit = lesser(limit, limit_along("/sys/fs/cgroup", group, "memory.max"));
        else if (group != NULL && strstr(line, ":memory:") != NULL)
            limit = lesser(limit, limit_along("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
    fclose(list);
    return limit;
}

uint64_t machine_memory(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES), page_bytes = sysconf(_SC_PAGESIZE);
    const uint64_t physical = pages > 0 && page_bytes > 0 ? (uint64_t)pages * (uint64_t)page_bytes : UINT64_MAX;
    return lesser(physical, control_group_limit());
}

uint64_t usable_memory(void)
{
    return lesser(machine_memory(), address_limit());
}

/* Stacks and arenas may each take this part of the limit. glibc gives each thread an arena, and reserves twice
 * ARENA_BYTES while it makes one. */
enum { THREADS_PART = 32, STACK_BYTES = 512 << 10, ARENA_BYTES = 64 << 20 };

static uint64_t spare_arenas(unsigned threads)
{
    return lesser(threads - 1, address_limit() / THREADS_PART / ARENA_BYTES);
}

unsigned economise_on_threads(unsigned threads)
{
    if (address_limit() == UINT64_MAX)
        return threads;
#ifdef __linux__
    pthread_attr_t small;
    if (pthread_attr_init(&small) == 0) {
        if (pthread_attr_setstacksize(&small, STACK_BYTES) == 0)
            (void)pthread_setattr_default_np(&small);
        pthread_attr_destroy(&small);
    }
#endif
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1 + (int)spare_arenas(threads));
#endif
    return (unsigned)lesser(threads, 1 + address_limit() / THREADS_PART / STACK_BYTES);
}

uint64_t reserved_for_threads(unsigned threads)
{
    return address_limit() == UINT64_MAX ? 0
                                         : (uint64_t)(threads - 1) * STACK_BYTES + spare_arenas(threads) * ARENA_BYTES;
}

uint64_t peak_memory(void)
{
#ifdef __APPLE__
    const uint64_t unit = 1;
#else
    const uint64_t unit = 1024;
#endif
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? (uint64_t)usage.ru_maxrss * unit : 0;
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double likely_progress(double start, double expected)
{
    const double ratio = expected > 0 ? (clock_seconds() - start) / expected : 0, knee = 0.8;
    return ratio <= knee ? ratio : 1 - (1 - knee) * knee / ratio;
}

size_text describe_bytes(uint64_t bytes)
{
    static const char units[] = "MGTPE";
    double size = (double)bytes / 1e6;
    size_t unit = 0;
    for (; size >= 999.5; unit++)
        size /= 1000;
    size_text result;
    snprintf(result.text, sizeof result.text, "%.3g %cB", size, units[unit]);
    return result;
}
