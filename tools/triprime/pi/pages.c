/* Large blocks straight from the system, and small ones from malloc. */
#include "pages.h"

#include <stdlib.h>
#include <sys/mman.h>

/* Clearing a whole huge page takes less time than the faults of a quarter of one in small pages. */
enum { HUGE_PAGE_BYTES = 1 << 21, LEAST_MAPPED_BYTES = HUGE_PAGE_BYTES / 4 };

static size_t to_next_page(size_t offset)
{
    return -offset % HUGE_PAGE_BYTES;
}

static void *allocate(void *user, size_t bytes)
{
    (void)user;
    if (bytes < LEAST_MAPPED_BYTES)
        return malloc(bytes);
    const size_t length = bytes + to_next_page(bytes);
    char *start = mmap(NULL, length + HUGE_PAGE_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    const size_t skipped = to_next_page((uintptr_t)start);
    if (skipped > 0)
        munmap(start, skipped);
    munmap(start + skipped + length, HUGE_PAGE_BYTES - skipped);
#ifdef MADV_HUGEPAGE
    madvise(start + skipped, length, MADV_HUGEPAGE);
#endif
    return start + skipped;
}

static void release(void *user, void *block, size_t bytes)
{
    (void)user;
    if (bytes < LEAST_MAPPED_BYTES)
        free(block);
    else
        munmap(block, bytes + to_next_page(bytes));
}

const tri_allocator page_allocator = {allocate, release, NULL};
