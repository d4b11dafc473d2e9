/* Large blocks are made of huge pages, and small ones come from malloc.
 *
 * The system clears every fresh page, which would take an eighth of pi's time. So the pages of a released block wait
 * here, and are moved to the address of the next block. Fresh pages are touched only when none wait, so no more are
 * resident than the blocks have needed at once. */
#include "pages.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>

/* Clearing a whole huge page takes less time than the faults of a quarter of one in small pages. */
enum { HUGE_PAGE_BYTES = 1 << 21, LEAST_MAPPED_BYTES = HUGE_PAGE_BYTES / 4 };

enum { MOST_PIECES = 31, MOST_WAITING = 256 };

/* Neighbouring pages that are one mapping to the system, and so can be moved in one call. */
typedef struct {
    char *start;
    size_t length;
} piece;

/* Lies at the end of a block's pages. */
typedef struct {
    size_t count, lengths[MOST_PIECES];
} piece_list;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static piece waiting[MOST_WAITING];
static size_t waiting_count;

static size_t to_next_page(size_t offset)
{
    return -offset % HUGE_PAGE_BYTES;
}

static size_t mapped_length(size_t bytes)
{
    return bytes + sizeof(piece_list) + to_next_page(bytes + sizeof(piece_list));
}

static piece_list *pieces_of(char *block, size_t length)
{
    return (piece_list *)(block + length) - 1;
}

static void unmap_waiting(void)
{
    while (waiting_count > 0) {
        waiting_count--;
        munmap(waiting[waiting_count].start, waiting[waiting_count].length);
    }
}

void pages_give_back(void)
{
    pthread_mutex_lock(&lock);
    unmap_waiting();
    pthread_mutex_unlock(&lock);
}

static char *map_fresh(size_t length)
{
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

/* Takes up to `length` bytes from the shortest waiting piece that has so many, or else from the longest. */
static piece take_waiting(size_t length)
{
    piece *best = &waiting[0];
    for (piece *p = best + 1; p < waiting + waiting_count; p++) {
        if (best->length < length ? p->length > best->length : p->length >= length && p->length < best->length)
            best = p;
    }
    const piece taken = {best->start, best->length < length ? best->length : length};
    best->start += taken.length;
    best->length -= taken.length;
    if (best->length == 0)
        *best = waiting[--waiting_count];
    return taken;
}

/* Either way the piece's old address is given up. After a failure the system may have unmapped the new one too. */
static bool move(piece from, char *to)
{
#ifdef MREMAP_FIXED
    if (mremap(from.start, from.length, from.length, MREMAP_MAYMOVE | MREMAP_FIXED, to) != MAP_FAILED)
        return true;
#endif
    munmap(from.start, from.length);
    return mmap(to, from.length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != MAP_FAILED;
}

static char *assemble(piece_list *list, size_t length)
{
    char *block = map_fresh(length);
    if (block == NULL) { /* waiting pages count against a limit on the address space */
        unmap_waiting();
        block = map_fresh(length);
    }
    size_t filled = 0;
    while (block != NULL && filled < length && waiting_count > 0 && list->count + 1 < MOST_PIECES) {
        const piece taken = take_waiting(length - filled);
        if (!move(taken, block + filled)) {
            munmap(block, length);
            return NULL;
        }
        filled += list->lengths[list->count++] = taken.length;
    }
    if (filled < length) {
        list->lengths[list->count++] = length - filled;
        unmap_waiting(); /* any that still wait are too scattered to use */
    }
    return block;
}

static void *allocate(void *user, size_t bytes)
{
    (void)user;
    if (bytes < LEAST_MAPPED_BYTES)
        return malloc(bytes);
    const size_t length = mapped_length(bytes);
    piece_list list = {0};
    pthread_mutex_lock(&lock);
    char *block = assemble(&list, length);
    pthread_mutex_unlock(&lock);
    if (block != NULL)
        *pieces_of(block, length) = list;
    return block;
}

static void release(void *user, void *block, size_t bytes)
{
    (void)user;
    if (bytes < LEAST_MAPPED_BYTES) {
        free(block);
        return;
    }
    const piece_list list = *pieces_of(block, mapped_length(bytes));
    char *start = block;
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < list.count; start += list.lengths[i++]) {
        if (waiting_count < MOST_WAITING)
            waiting[waiting_count++] = (piece){start, list.lengths[i]};
        else
            munmap(start, list.lengths[i]);
    }
    pthread_mutex_unlock(&lock);
}

const tri_allocator page_allocator = {allocate, release, NULL};
