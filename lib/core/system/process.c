/* Three signs of a fork, since each misses some: a bare clone runs no handler, and not every kernel wipes pages. */
#include "core/system/process.h"

#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

/* This changes only in a new child, which has one thread. */
static unsigned forks;

static void count_fork(void)
{
    forks++;
}

/* The C library drops the handler if the code that holds it is unloaded. */
static void watch_forks(void)
{
    (void)pthread_atfork(NULL, NULL, count_fork);
}

static bool *page_wiped_on_fork(void)
{
#ifdef MADV_WIPEONFORK
    bool *page = mmap(NULL, sizeof *page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED)
        return NULL;
    *page = true;
    if (madvise(page, sizeof *page, MADV_WIPEONFORK) == 0)
        return page;
    munmap(page, sizeof *page);
#endif
    return NULL;
}

tri_process_mark tri_mark_process(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, watch_forks);
    return (tri_process_mark){getpid(), forks, page_wiped_on_fork()};
}

void tri_process_mark_free(const tri_process_mark *mark)
{
    if (mark->page != NULL)
        munmap(mark->page, sizeof *mark->page);
}

bool tri_is_marked_process(const tri_process_mark *mark)
{
    return mark->id == getpid() && mark->forks == forks && (mark->page == NULL || *mark->page);
}
