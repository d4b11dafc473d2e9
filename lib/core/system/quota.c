/* Reads CPU quotas from Linux's control groups, of version 1 and 2. */
#include "core/system/quota.h"

#include "core/base.h"
#include "core/system/uncancelled.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_PATH = 2048 };

typedef struct {
    char text[LONGEST_PATH];
    size_t length;
} path;

/* False, with the path unchanged, if it would be too long. */
static bool append(path *p, const char *more)
{
    const size_t length = strlen(more);
    if (length >= sizeof p->text - p->length)
        return false;
    memcpy(p->text + p->length, more, length + 1);
    p->length += length;
    return true;
}

/* The first two numbers in a file. Each is 0 if it is missing, or stands for no limit, as "max" and "-1" do. */
static void read_numbers(uint64_t numbers[2], path *folder, const char *name)
{
    const size_t length = folder->length;
    FILE *file = append(folder, name) ? fopen(folder->text, "re") : NULL;
    folder->length = length;
    numbers[0] = numbers[1] = 0;
    if (file == NULL)
        return;
    char text[64], *next = fgets(text, sizeof text, file);
    for (int i = 0; i < 2 && next != NULL; i++) {
        const long long number = strtoll(next, &next, 10);
        numbers[i] = number > 0 ? (uint64_t)number : 0;
    }
    fclose(file);
}

static size_t quota_in(path *folder, bool version_2)
{
    uint64_t quota[2], period[2];
    read_numbers(quota, folder, version_2 ? "/cpu.max" : "/cpu.cfs_quota_us");
    if (!version_2) {
        read_numbers(period, folder, "/cpu.cfs_period_us");
        quota[1] = period[0];
    }
    return quota[0] != 0 && quota[1] != 0 ? tri_ceil_div(quota[0], quota[1]) : SIZE_MAX;
}

/* A container may have an ancestor of its group mounted in place of the whole tree. So the group's folder is the
 * longest tail of its name that exists. */
static size_t quota_along(const char *root, const char *mount, const char *group, bool version_2)
{
    path folder = {.length = 0};
    if (!append(&folder, root) || !append(&folder, "/sys/fs/cgroup/") || !append(&folder, mount))
        return SIZE_MAX;
    const size_t top = folder.length;
    for (; group != NULL && !(append(&folder, group) && access(folder.text, F_OK) == 0); group = strchr(group + 1, '/'))
        folder.length = top;

    size_t least = quota_in(&folder, version_2);
    while (folder.length > top) {
        if (folder.text[--folder.length] == '/')
            least = tri_min(least, quota_in(&folder, version_2));
    }
    return least;
}

static bool lists_cpu(const char *controllers)
{
    for (const char *at = controllers; (at = strstr(at, "cpu")) != NULL; at++) {
        if ((at == controllers || at[-1] == ',') && (at[3] == '\0' || at[3] == ','))
            return true;
    }
    return false;
}

/* A line reads "0::/group" in version 2, and "4:cpu,cpuacct:/group" in version 1. There the mount is named for all of
 * its controllers, or for the one. */
static size_t quota_of_line(const char *root, char *line)
{
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':'), *group = controllers != NULL ? strchr(++controllers, ':') : NULL;
    if (group == NULL || group[1] != '/')
        return SIZE_MAX;
    *group++ = '\0';
    if (*controllers == '\0')
        return quota_along(root, "", group, true);
    if (!lists_cpu(controllers))
        return SIZE_MAX;
    return tri_min(quota_along(root, controllers, group, false), quota_along(root, "cpu", group, false));
}

static unsigned least_quota(const char *root)
{
    path list = {.length = 0};
    FILE *file = append(&list, root) && append(&list, "/proc/self/cgroup") ? fopen(list.text, "re") : NULL;
    if (file == NULL)
        return UINT_MAX;
    size_t least = UINT_MAX;
    for (char line[LONGEST_PATH]; fgets(line, sizeof line, file) != NULL;)
        least = tri_min(least, quota_of_line(root, line));
    fclose(file);
    return (unsigned)least;
}

unsigned tri_cpu_quota(const char *root)
{
    const int state = tri_defer_thread_cancellation();
    const unsigned quota = least_quota(root);
    tri_restore_thread_cancellation(state);
    return quota;
}
