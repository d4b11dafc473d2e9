/* The functions of libc that the accelerator must hear of. */
#include "report.h"
#include "routing/route.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static atomic_bool started;

__attribute__((constructor)) static void start(void)
{
    started = true;
    review_routes();
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* The start-up code of each library calls this hook of the profiler's, if anything defines it. Standing in for dlopen
 * instead would change where that searches, which depends on its caller. */
TRI_API void __gmon_start__(void);

void __gmon_start__(void)
{
    if (started)
        review_routes();
}

TRI_API int dlclose(void *handle)
{
    const void *address = dlsym(RTLD_NEXT, "dlclose");
    int (*next)(void *);
    memcpy(&next, &address, sizeof next);
    if (settings.report)
        (void)note_gmp_presence();
    suspend_routes();
    const int result = next(handle);
    resume_routes();
    return result;
}

/* Shells, and the workers of Python's multiprocessing, end without running destructors. */
TRI_API void _exit(int status)
{
    print_report();
    _Exit(status);
}

/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
