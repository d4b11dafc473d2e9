/* A large block has a file of its own. Small ones share files, since a process may have only some 65,000 mappings:
 * their sizes are rounded up to powers of two, and each size has a list of free blocks. */
#include "core/disk/folder.h"

#include "core/disk/mappings.h"
#include "core/system/process.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

enum {
    SMALL_BITS = 20, /* a small block has at most 2^SMALL_BITS bytes */
    LEAST_SHELF = 2 << SMALL_BITS,
    LARGEST_SHELF = 64 << 20,
    MALLOC_OVERHEAD = 32,
    SPARED_BLOCKS = 16, /* a block leaves room for so many like it, up to a quarter of the limit */
};

/* The start of a file for small blocks. */
typedef struct shelf {
    _Alignas(16) struct shelf *older;
    size_t bytes, used;
} shelf;

typedef struct {
    tri_process_mark process; /* the one that has the mappings */
    shelf *newest;
    void *free[SMALL_BITS + 1]; /* each block points to the next */
    size_t in_use;
} shelves;

struct tri_folder {
    tri_volume volume;
    tri_mappings mappings;
    char *path;
    atomic_size_t users, resident_bytes;
    pthread_mutex_t lock; /* for `small` */
    shelves small;
};

int tri_folder_open(tri_folder **folder, const char *path, bool uncached)
{
    char *absolute = realpath(path, NULL); /* the host may change its working folder */
    if (absolute == NULL)
        return errno;
    tri_file trial;
    tri_volume volume = {.path = absolute};
    const int error = tri_file_open(&trial, &volume, 0);
    tri_file_close(&trial);
    tri_folder *made = error == 0 ? malloc(sizeof *made) : NULL;
    if (made == NULL) {
        free(absolute);
        return error != 0 ? error : ENOMEM;
    }
    *made = (tri_folder){.volume = {.path = absolute, .uncached = uncached},
                         .path = absolute,
                         .users = 1,
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .small.process = tri_mark_process()};
    tri_mappings_init(&made->mappings);
    *folder = made;
    return 0;
}

/* The child of a fork has none of its parent's shelves, and starts afresh. */
static shelves *lock_shelves(tri_folder *folder)
{
    pthread_mutex_lock(&folder->lock);
    if (!tri_is_marked_process(&folder->small.process)) {
        tri_process_mark_free(&folder->small.process);
        folder->small = (shelves){.process = tri_mark_process()};
    }
    return &folder->small;
}

void tri_folder_trim(tri_folder *folder)
{
    shelves *small = lock_shelves(folder);
    if (small->in_use == 0) {
        for (shelf *s = small->newest, *older; s != NULL; s = older) {
            older = s->older;
            tri_mappings_remove(&folder->mappings, s, &folder->volume);
        }
        *small = (shelves){.process = small->process};
    }
    pthread_mutex_unlock(&folder->lock);
}

void tri_folder_close(tri_folder *folder)
{
    if (folder == NULL || --folder->users != 0)
        return;
    tri_folder_trim(folder);
    tri_process_mark_free(&folder->small.process);
    tri_mappings_clear(&folder->mappings);
    pthread_mutex_destroy(&folder->lock);
    free(folder->path);
    free(folder);
}

tri_volume *tri_folder_volume(tri_folder *folder)
{
    return &folder->volume;
}

int tri_folder_confirm(tri_folder *folder, bool paced)
{
    return tri_mappings_confirm(&folder->mappings, paced);
}

/* Sits before a block in memory. */
typedef struct {
    _Alignas(16) void (*release)(void *user, void *block, size_t bytes);
    void *user;
} origin;

static size_t charge_for(size_t bytes)
{
    return bytes + sizeof(origin) + MALLOC_OVERHEAD;
}

void *tri_resident_new(tri_folder *folder, const tri_allocator *from, size_t bytes, size_t limit)
{
    /* Long blocks tend to last. If they took all the room, each of the short ones that come and go would need a file.
     */
    limit -= tri_min(bytes, limit / 4 / SPARED_BLOCKS) * SPARED_BLOCKS;
    size_t resident = folder->resident_bytes;
    do {
        if (resident > limit || charge_for(bytes) > limit - resident)
            return NULL;
    } while (!atomic_compare_exchange_weak(&folder->resident_bytes, &resident, resident + charge_for(bytes)));
    const size_t total = bytes + sizeof(origin);
    origin *start = from->allocate != NULL ? from->allocate(from->user, total) : malloc(total);
    if (start == NULL) {
        folder->resident_bytes -= charge_for(bytes);
        return NULL;
    }
    *start = (origin){from->release, from->user};
    folder->users++;
    return start + 1;
}

void tri_resident_free(void *folder, void *block, size_t bytes)
{
    origin *start = (origin *)block - 1;
    if (start->release != NULL)
        start->release(start->user, start, bytes + sizeof(origin));
    else
        free(start);
    ((tri_folder *)folder)->resident_bytes -= charge_for(bytes);
    tri_folder_close(folder);
}

static unsigned size_class(size_t bytes)
{
    return tri_ceil_log2(tri_max(bytes, 16));
}

static int add_shelf(shelves *small, tri_folder *folder)
{
    const size_t bytes = small->newest != NULL ? tri_min(2 * small->newest->bytes, LARGEST_SHELF) : LEAST_SHELF;
    void *start = NULL;
    const int error = tri_mappings_add(&folder->mappings, &start, &folder->volume, bytes);
    if (error != 0)
        return error;
    *(shelf *)start = (shelf){small->newest, bytes, sizeof(shelf)};
    small->newest = start;
    return 0;
}

static int take_small(void **block, shelves *small, tri_folder *folder, unsigned bits)
{
    if ((*block = small->free[bits]) != NULL) {
        small->free[bits] = *(void **)*block;
    } else {
        const size_t bytes = (size_t)1 << bits;
        const bool fits = small->newest != NULL && bytes <= small->newest->bytes - small->newest->used;
        const int error = fits ? 0 : add_shelf(small, folder);
        if (error != 0)
            return error;
        *block = (char *)small->newest + small->newest->used;
        small->newest->used += bytes;
    }
    small->in_use++;
    return 0;
}

int tri_mapped_new(void **block, tri_folder *folder, size_t bytes)
{
    int error;
    if (size_class(bytes) > SMALL_BITS) {
        error = tri_mappings_add(&folder->mappings, block, &folder->volume, bytes);
    } else {
        error = take_small(block, lock_shelves(folder), folder, size_class(bytes));
        pthread_mutex_unlock(&folder->lock);
    }
    folder->users += error == 0;
    return error;
}

void tri_mapped_free(void *folder, void *block, size_t bytes)
{
    tri_folder *owner = folder;
    const unsigned bits = size_class(bytes);
    if (bits > SMALL_BITS) {
        tri_mappings_remove(&owner->mappings, block, &owner->volume);
    } else {
        shelves *small = lock_shelves(owner);
        *(void **)block = small->free[bits];
        small->free[bits] = block;
        small->in_use--;
        pthread_mutex_unlock(&owner->lock);
    }
    tri_folder_close(owner);
}
