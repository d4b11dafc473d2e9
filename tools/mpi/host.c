/* Divides a host's cores and memory among its ranks. */
#include "host.h"

#include "../cli/context.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "share.h"
#include "world.h"

#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MOST_CPUS = 1024 };

option rank_threads_option(uint64_t *threads)
{
    option row = threads_option(threads);
    row.help = "use N threads on each rank (default: its share of the host's cores)";
    return row;
}

static void sum_over_host(int64_t *values, int count)
{
    MPI_Comm host;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
    MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_INT64_T, MPI_SUM, host);
    MPI_Comm_free(&host);
}

unsigned usable_cores(void)
{
    tri_ctx *ctx = NULL;
    const unsigned cores =
        tri_ctx_new(&ctx) == TRI_OK && tri_ctx_set_threads(ctx, 0) == TRI_OK ? tri_ctx_threads(ctx) : 1;
    tri_ctx_free(ctx);
    return cores;
}

/* Sets allowed[i] to 1 for each CPU that the launcher has left to this rank, and returns how many they are. */
static unsigned find_cpus(int64_t *allowed)
{
    unsigned count = 0;
#ifdef CPU_COUNT
    cpu_set_t set;
    const bool known = sched_getaffinity(0, sizeof set, &set) == 0;
    for (size_t i = 0; known && i < MOST_CPUS; i++)
        count += (unsigned)(allowed[i] = CPU_ISSET(i, &set) != 0);
#endif
    return count;
}

/* Each CPU is divided among the ranks that may run on it. So ranks that are bound apart keep all of their own. A quota
 * is taken to be the whole host's. */
unsigned threads_of_rank(uint64_t asked)
{
    int64_t own[MOST_CPUS] = {0}, users[MOST_CPUS + 1] = {[MOST_CPUS] = 1};
    const unsigned cpus = find_cpus(own), cores = usable_cores();
    memcpy(users, own, sizeof own);
    sum_over_host(users, MOST_CPUS + 1);
    if (!world_has_threads())
        return 1;
    if (asked != 0)
        return (unsigned)asked;
    const int64_t threads = cores == cpus ? share_of_cpus(own, users, MOST_CPUS) : cores / users[MOST_CPUS];
    return threads > 1 ? (unsigned)threads : 1;
}

bool product_fits(size_t an, size_t bn, bool square)
{
    const size_t rn = an + bn, matrices = square || world_size() == 1 ? 3 : 4;
    const size_t limbs = rn > TRI_MAX_LIMBS ? 0 : (square ? an : rn) + rn + matrices * rn;
    int64_t needed = (int64_t)(limbs * sizeof(tri_limb) / world_size());
    sum_over_host(&needed, 1);
    const size_text product = describe_bytes(rn * sizeof(tri_limb));
    if (rn > TRI_MAX_LIMBS)
        failure("a product of %s is past the limit of 2^40 bits, or 137 GB", product.text);
    else if ((uint64_t)needed > machine_memory())
        failure("a product of %s needs at least %s of memory on this host, which has %s; use more hosts", product.text,
                describe_bytes((uint64_t)needed).text, describe_bytes(machine_memory()).text);
    else
        return true;
    return false;
}

/* What an entry of the parent's in /proc points to, or "". */
static const char *link_of_parent(char *text, size_t size, const char *entry)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/%s", (int)getppid(), entry);
    const ssize_t length = readlink(path, text, size - 1);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

/* Open MPI gives each rank a pipe for standard error, whatever it has itself. */
bool launcher_has_terminal(void)
{
    char text[1024];
    const char *name = strrchr(link_of_parent(text, sizeof text, "exe"), '/');
    if (name == NULL || (strcmp(name, "/orterun") != 0 && strcmp(name, "/prte") != 0))
        return false;
    link_of_parent(text, sizeof text, "fd/2");
    return strstr(text, "/dev/pts/") == text || strstr(text, "/dev/tty") == text;
}
