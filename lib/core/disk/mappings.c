/* A list of the mappings, each of which is asked about its writes now and then, and once more before it goes. */
#include "core/disk/mappings.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

/* The pause that each mapping adds between two paced questions, in microseconds. */
enum { PAUSE_WITH_DESCRIPTOR = 20, PAUSE_WITHOUT = 50000 };

void tri_mappings_init(tri_mappings *set)
{
    *set = (tri_mappings){.lock = PTHREAD_MUTEX_INITIALIZER, .process = tri_mark_process()};
}

void tri_mappings_clear(tri_mappings *set)
{
    free(set->all);
    tri_process_mark_free(&set->process);
    pthread_mutex_destroy(&set->lock);
}

/* The child of a fork forgets its parent's mappings. It must not ask through their descriptors, since a failure is told
 * only once; nor close them, since the host may have done so, and used their numbers again. */
static void lock(tri_mappings *set)
{
    pthread_mutex_lock(&set->lock);
    if (!tri_is_marked_process(&set->process)) {
        tri_process_mark_free(&set->process);
        set->process = tri_mark_process();
        set->count = 0;
    }
}

static bool make_room(tri_mappings *set)
{
    if (set->count < set->capacity)
        return true;
    const size_t capacity = 2 * set->capacity + 16;
    tri_mapping *all = realloc(set->all, capacity * sizeof *all);
    if (all == NULL)
        return false;
    set->all = all;
    set->capacity = capacity;
    return true;
}

int tri_mappings_add(tri_mappings *set, void **start, tri_volume *volume, size_t bytes)
{
    tri_mapping made;
    const int error = tri_map_file(&made, volume, bytes);
    if (error != 0)
        return error;
    lock(set);
    const bool listed = make_room(set);
    if (listed)
        set->all[set->count++] = made;
    pthread_mutex_unlock(&set->lock);
    if (listed)
        *start = made.start;
    else
        tri_unmap_file(&made, volume);
    return listed ? 0 : ENOMEM;
}

static void ask(tri_mappings *set, const tri_mapping *mapping)
{
    if (set->loss == 0)
        set->loss = tri_mapping_confirm(mapping);
}

void tri_mappings_remove(tri_mappings *set, const void *start, tri_volume *volume)
{
    tri_mapping found = {0};
    lock(set);
    for (size_t i = set->count; i-- > 0 && found.start == NULL;) {
        if (set->all[i].start == start) {
            found = set->all[i];
            set->all[i] = set->all[--set->count];
            ask(set, &found);
        }
    }
    pthread_mutex_unlock(&set->lock);
    if (found.start != NULL)
        tri_unmap_file(&found, volume);
}

static uint64_t microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

int tri_mappings_confirm(tri_mappings *set, bool paced)
{
    uint64_t due = microseconds();
    if (paced && due < set->due)
        return set->loss;
    lock(set);
    due += PAUSE_WITH_DESCRIPTOR;
    for (size_t i = 0; i < set->count; i++) {
        ask(set, &set->all[i]);
        due += set->all[i].fd >= 0 ? PAUSE_WITH_DESCRIPTOR : PAUSE_WITHOUT;
    }
    set->due = due;
    pthread_mutex_unlock(&set->lock);
    return set->loss;
}
