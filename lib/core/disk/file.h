/* Scratch files: unnamed, private to the user, and with all their room taken in advance.
 *
 * Each function that can fail returns 0 or an errno, may run on any thread, and is no point at which pthread_cancel
 * acts.
 */
#ifndef TRI_CORE_DISK_FILE_H
#define TRI_CORE_DISK_FILE_H

#include "core/base.h"

#include <stdatomic.h>
#include <sys/uio.h>

/* Where the files are, and the accounts of tri_ctx_scratch_use. */
typedef struct {
    const char *path;
    bool uncached;
    _Atomic(uint64_t) held, peak, read, written;
} tri_volume;

typedef struct {
    tri_volume *volume; /* NULL while it is closed */
    int fd;
    uint64_t bytes;
} tri_file;

/* A file of so many zeros. It may be closed even after a failure. */
TRI_NODISCARD int tri_file_open(tri_file *file, tri_volume *volume, uint64_t bytes);
void tri_file_close(tri_file *file);

/* Between neighbouring bytes of the file and at most 1,024 parts of memory, none empty. Both spoil `parts`. */
TRI_NODISCARD int tri_file_read(const tri_file *file, uint64_t offset, struct iovec *parts, size_t count);
TRI_NODISCARD int tri_file_write(const tri_file *file, uint64_t offset, struct iovec *parts, size_t count);

/* Has the system start to read what will soon be needed. */
void tri_file_expect(const tri_file *file, uint64_t offset, uint64_t bytes);

/* These act only on an uncached volume. The first drops a range that was read from the page cache. The second starts
 * one that was written on its way to the device. The third waits until it is there, and drops it. */
void tri_file_forget(const tri_file *file, uint64_t offset, uint64_t bytes);
TRI_NODISCARD int tri_file_send(const tri_file *file, uint64_t offset, uint64_t bytes);
TRI_NODISCARD int tri_file_retire(const tri_file *file, uint64_t offset, uint64_t bytes);

/* The system writes behind our back, and a page that it fails to write later reads as its old contents. So what has
 * been read counts only once this has found no such failure. */
TRI_NODISCARD int tri_file_confirm(const tri_file *file);

typedef struct {
    void *start;
    size_t bytes;
    int fd; /* -1 where the process has none to spare */
} tri_mapping;

/* A file of so many zeros as memory, which a forked child does not get. */
TRI_NODISCARD int tri_map_file(tri_mapping *mapping, tri_volume *volume, size_t bytes);
void tri_unmap_file(const tri_mapping *mapping, tri_volume *volume);

/* As tri_file_confirm. Without a descriptor it has to wait for the device. */
TRI_NODISCARD int tri_mapping_confirm(const tri_mapping *mapping);

#endif
