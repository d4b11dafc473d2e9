/* The file mappings of one folder, and whether the device has lost a write to any of them.
 *
 * The system writes a mapping's pages behind our back. One that it fails to write later reads as its old contents, and
 * the failure is told only to those who ask. Any number may since have been made from that page, so a loss is final.
 * Every function may run on any thread.
 */
#ifndef TRI_CORE_DISK_MAPPINGS_H
#define TRI_CORE_DISK_MAPPINGS_H

#include "core/disk/file.h"
#include "core/system/process.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock; /* for all but the atomics */
    tri_process_mark process;
    tri_mapping *all;
    size_t count, capacity;
    atomic_int loss;       /* its errno, or 0 */
    _Atomic(uint64_t) due; /* when the next question is worth its cost, in microseconds of the monotonic clock */
} tri_mappings;

void tri_mappings_init(tri_mappings *set);
void tri_mappings_clear(tri_mappings *set);

/* A file of so many zeros as memory. Returns 0 or an errno. */
TRI_NODISCARD int tri_mappings_add(tri_mappings *set, void **start, tri_volume *volume, size_t bytes);
void tri_mappings_remove(tri_mappings *set, const void *start, tri_volume *volume);

/* The errno of a lost write to any mapping so far, or 0. If `paced`, the system is not asked again until some fifty
 * times the cost of asking has passed. */
TRI_NODISCARD int tri_mappings_confirm(tri_mappings *set, bool paced);

#endif
