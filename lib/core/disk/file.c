/* Every system call that the library makes on a scratch file. */
#include "core/disk/file.h"

#include "core/system/uncancelled.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

/* A signal can make the system undo a whole reservation, and it cuts a request to read ahead at the device's limit. */
enum { RESERVED_AT_ONCE = 1 << 26, EXPECTED_AT_ONCE = 1 << 20 };

enum { MOST_KEPT_DESCRIPTORS = 512 }; /* half of those that select can watch */

static int resume_with(int state, int error)
{
    tri_restore_thread_cancellation(state);
    return error;
}

/* Where the file system has no unnamed files, the file has a name for an instant, while it is empty. */
static int create(int *fd, const char *folder)
{
#ifdef O_TMPFILE
    *fd = open(folder, O_TMPFILE | O_EXCL | O_RDWR | O_CLOEXEC, 0600);
    if (*fd >= 0 || (errno != EOPNOTSUPP && errno != EISDIR))
        return *fd >= 0 ? 0 : errno;
#endif
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/.triprime-XXXXXX", folder) >= PATH_MAX)
        return ENAMETOOLONG;
    *fd = mkostemp(path, O_CLOEXEC);
    return *fd >= 0 && unlink(path) == 0 ? 0 : errno;
}

static bool is_past_size_limit(uint64_t bytes)
{
    struct rlimit size;
    return getrlimit(RLIMIT_FSIZE, &size) == 0 && size.rlim_cur != RLIM_INFINITY && bytes > size.rlim_cur;
}

/* It asks first: passing the size limit raises SIGXFSZ, and a reservation fills the disk before it fails. */
static int reserve(int fd, uint64_t bytes)
{
    struct statvfs disk;
    if (is_past_size_limit(bytes))
        return EFBIG;
    if (fstatvfs(fd, &disk) == 0 && disk.f_blocks != 0 && (tri_u128)disk.f_bavail * disk.f_frsize < bytes)
        return ENOSPC;
    for (uint64_t done = 0; done < bytes;) {
        const int error = posix_fallocate(fd, (off_t)done, (off_t)tri_min(bytes - done, RESERVED_AT_ONCE));
        if (error == 0)
            done += RESERVED_AT_ONCE;
        else if (error != EINTR)
            return error;
    }
    return 0;
}

static int create_reserved(int *fd, tri_volume *volume, uint64_t bytes)
{
    *fd = -1;
    int error = create(fd, volume->path);
    if (error == 0)
        error = reserve(*fd, bytes);
    if (error != 0 && *fd >= 0)
        close(*fd);
    if (error != 0)
        return error;
    const uint64_t held = atomic_fetch_add(&volume->held, bytes) + bytes;
    for (uint64_t peak = volume->peak; peak < held && !atomic_compare_exchange_weak(&volume->peak, &peak, held);)
        continue;
    return 0;
}

int tri_file_open(tri_file *file, tri_volume *volume, uint64_t bytes)
{
    const int state = tri_defer_thread_cancellation(), error = create_reserved(&file->fd, volume, bytes);
    file->volume = error == 0 ? volume : NULL;
    file->bytes = bytes;
    if (error == 0) /* tri_file_expect knows what comes next, and the system would guess wrong */
        (void)posix_fadvise(file->fd, 0, 0, POSIX_FADV_RANDOM);
    return resume_with(state, error);
}

void tri_file_close(tri_file *file)
{
    if (file->volume == NULL)
        return;
    const int state = tri_defer_thread_cancellation();
    close(file->fd);
    resume_with(state, 0);
    file->volume->held -= file->bytes;
    file->volume = NULL;
}

/* Moves *offset past what it has transferred. */
static int transfer(int fd, bool write, uint64_t *offset, struct iovec *parts, size_t count)
{
    while (count > 0) {
        const ssize_t result = (write ? pwritev : preadv)(fd, parts, (int)count, (off_t)*offset);
        if (result < 0 && errno == EINTR)
            continue;
        if (result <= 0)
            return result < 0 && errno != EFAULT ? errno : EIO; /* EFAULT: a part lies in a mapping that failed */
        size_t done = (size_t)result;
        *offset += done;
        for (; count > 0 && done >= parts->iov_len; parts++, count--)
            done -= parts->iov_len;
        if (count > 0)
            *parts = (struct iovec){(char *)parts->iov_base + done, parts->iov_len - done};
    }
    return 0;
}

typedef enum { START_WRITING, FINISH_WRITING, ONLY_ASK } urgency;

/* Each but the first also reports whether any write to the file has failed. */
static int write_behind(int fd, urgency how, uint64_t offset, uint64_t bytes)
{
#ifdef SYNC_FILE_RANGE_WRITE
    const unsigned flags =
        (how != ONLY_ASK ? SYNC_FILE_RANGE_WRITE : 0) | (how != START_WRITING ? SYNC_FILE_RANGE_WAIT_AFTER : 0);
    if (sync_file_range(fd, (off_t)offset, (off_t)bytes, flags) == 0)
        return 0;
    if (errno != ENOSYS)
        return errno;
#else
    (void)offset, (void)bytes;
#endif
    return how == START_WRITING || fsync(fd) == 0 ? 0 : errno;
}

int tri_file_read(const tri_file *file, uint64_t offset, struct iovec *parts, size_t count)
{
    uint64_t end = offset;
    const int state = tri_defer_thread_cancellation(), error = transfer(file->fd, false, &end, parts, count);
    file->volume->read += end - offset;
    return resume_with(state, error);
}

int tri_file_write(const tri_file *file, uint64_t offset, struct iovec *parts, size_t count)
{
    if (is_past_size_limit(file->bytes))
        return EFBIG;
    uint64_t end = offset;
    const int state = tri_defer_thread_cancellation(), error = transfer(file->fd, true, &end, parts, count);
    file->volume->written += end - offset;
    return resume_with(state, error);
}

void tri_file_expect(const tri_file *file, uint64_t offset, uint64_t bytes)
{
    const int state = tri_defer_thread_cancellation();
    for (uint64_t done = 0; done < bytes; done += EXPECTED_AT_ONCE)
        (void)posix_fadvise(file->fd, (off_t)(offset + done), (off_t)tri_min(bytes - done, EXPECTED_AT_ONCE),
                            POSIX_FADV_WILLNEED);
    resume_with(state, 0);
}

void tri_file_forget(const tri_file *file, uint64_t offset, uint64_t bytes)
{
    if (!file->volume->uncached)
        return;
    const int state = tri_defer_thread_cancellation();
    (void)posix_fadvise(file->fd, (off_t)offset, (off_t)bytes, POSIX_FADV_DONTNEED);
    resume_with(state, 0);
}

int tri_file_send(const tri_file *file, uint64_t offset, uint64_t bytes)
{
    if (!file->volume->uncached)
        return 0;
    const int state = tri_defer_thread_cancellation();
    return resume_with(state, write_behind(file->fd, START_WRITING, offset, bytes));
}

int tri_file_retire(const tri_file *file, uint64_t offset, uint64_t bytes)
{
    if (!file->volume->uncached)
        return 0;
    const int state = tri_defer_thread_cancellation(), error = write_behind(file->fd, FINISH_WRITING, offset, bytes);
    tri_file_forget(file, offset, bytes);
    return resume_with(state, error);
}

int tri_file_confirm(const tri_file *file)
{
    const int state = tri_defer_thread_cancellation();
    return resume_with(state, write_behind(file->fd, ONLY_ASK, 0, 1));
}

/* Descriptors are given out from 0 upwards. Most are left to the host, and to products. */
static bool can_spare(int fd)
{
    struct rlimit files;
    return getrlimit(RLIMIT_NOFILE, &files) == 0 && (rlim_t)fd < files.rlim_cur / 4 && fd < MOST_KEPT_DESCRIPTORS;
}

int tri_map_file(tri_mapping *mapping, tri_volume *volume, size_t bytes)
{
    int fd;
    const int state = tri_defer_thread_cancellation();
    int error = create_reserved(&fd, volume, bytes);
    if (error != 0)
        return resume_with(state, error);
    void *start = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    if (start == MAP_FAILED) {
        error = errno;
        volume->held -= bytes;
    } else {
#ifdef __linux__
        (void)madvise(start, bytes, MADV_HUGEPAGE); /* the first touch is then as quick as memory's */
        (void)madvise(start, bytes, MADV_DONTFORK); /* a child would write into its parent's numbers */
#endif
    }
    *mapping = (tri_mapping){start, bytes, error == 0 && can_spare(fd) ? fd : -1};
    if (mapping->fd < 0)
        close(fd);
    return resume_with(state, error);
}

void tri_unmap_file(const tri_mapping *mapping, tri_volume *volume)
{
    const int state = tri_defer_thread_cancellation();
    munmap(mapping->start, mapping->bytes);
    if (mapping->fd >= 0)
        close(mapping->fd);
    volume->held -= mapping->bytes;
    resume_with(state, 0);
}

/* Whatever the range, both calls report a failure anywhere in the file. Past its end there is nothing to wait for. */
int tri_mapping_confirm(const tri_mapping *mapping)
{
    const int state = tri_defer_thread_cancellation();
#ifdef SYNC_FILE_RANGE_WRITE
    if (mapping->fd >= 0) {
        if (sync_file_range(mapping->fd, (off_t)(2 * mapping->bytes), 0, SYNC_FILE_RANGE_WAIT_AFTER) == 0)
            return resume_with(state, 0);
        if (errno != ENOSYS)
            return resume_with(state, errno);
    }
#endif
    return resume_with(state, msync(mapping->start, 1, MS_SYNC) == 0 ? 0 : errno);
}
