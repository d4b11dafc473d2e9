/* Writes a result so that no failure leaves a partial file or harms an old one. */
#include "output.h"

#include "../message.h"
#include "signals.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* A caught signal waits for the end of a write to a file. */
enum { LONGEST_WRITE = 1 << 22, MOST_LINKS = 40 };

static const char draft_name[] = ".triprime-XXXXXX";

/* The file being written. */
static char draft[PATH_MAX + sizeof draft_name];
static bool draft_exists;

static bool (*result_is_sound)(void);

option output_option(const char **path)
{
    return (option){"--output", 'o', "FILE", "write the result to FILE", .text = path};
}

static void set_draft_exists(bool exists)
{
    draft_exists = exists;
    remove_on_signal(exists ? draft : NULL);
}

static void remove_draft(void)
{
    if (draft_exists)
        unlink(draft);
    set_draft_exists(false);
}

static bool report(const output *out, int error)
{
    remove_draft();
    failure("%s: %s", out->name, strerror(error));
    return false;
}

static bool is_writable(int fd)
{
    const int flags = fcntl(fd, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

/* With the final slash. */
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

typedef struct {
    char text[PATH_MAX + 1];
} folder_path;

static folder_path folder_of(const output *out)
{
    folder_path path;
    snprintf(path.text, sizeof path.text, "%.*s.", (int)folder_length(out->target), out->target);
    return path;
}

static int create_draft(const output *out)
{
    snprintf(draft, sizeof draft, "%.*s%s", (int)folder_length(out->target), out->target, draft_name);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const int fd = mkstemp(draft);
    set_draft_exists(fd >= 0);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return fd;
}

/* /dev/stdout and /dev/fd/N lead to such a link. The file behind it is in use, perhaps as a log: it must stay. */
static bool stands_for_descriptor(const struct stat *link)
{
    struct stat descriptors;
    return stat("/dev/fd", &descriptors) == 0 && descriptors.st_dev == link->st_dev;
}

/* Sets the target, which need not exist, and whether it is an open descriptor's. Returns 0 or an errno. */
static int follow_links(output *out, bool *is_descriptor)
{
    if (snprintf(out->target, PATH_MAX, "%s", out->name) >= PATH_MAX)
        return ENAMETOOLONG;
    for (int links = 0; links < MOST_LINKS; links++) {
        struct stat file;
        if (lstat(out->target, &file) != 0)
            return errno == ENOENT ? 0 : errno;
        if (!S_ISLNK(file.st_mode) || (*is_descriptor = stands_for_descriptor(&file)))
            return 0;
        char next[PATH_MAX];
        const ssize_t length = readlink(out->target, next, sizeof next);
        if (length <= 0)
            return errno;
        const size_t kept = next[0] == '/' ? 0 : folder_length(out->target);
        if (kept + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(out->target + kept, next, (size_t)length);
        out->target[kept + (size_t)length] = '\0';
    }
    return ELOOP;
}

/* One of this process's own descriptors is shared, so that what others write to it next comes after the result. */
static int open_descriptor(const output *out)
{
    const char *name = out->target + folder_length(out->target);
    char *end = NULL;
    const long fd = strtol(name, &end, 10);
    struct stat named, own;
    if (end != name && *end == '\0' && fd >= 0 && fd <= INT_MAX && stat(out->target, &named) == 0 &&
        fstat((int)fd, &own) == 0 && named.st_dev == own.st_dev && named.st_ino == own.st_ino && is_writable((int)fd))
        return dup((int)fd);
    return open(out->target, O_WRONLY | O_NOCTTY | O_APPEND);
}

/* Whether the process owns the file, or has the privilege to act as if it did. Linux allows O_NOATIME just then. */
static bool acts_as_owner(const char *path, const struct stat *file)
{
    if (file->st_uid == geteuid())
        return true;
#ifdef O_NOATIME
    const int fd = open(path, O_RDONLY | O_NOATIME);
    if (fd >= 0)
        close(fd);
    if (fd >= 0 || errno == EPERM)
        return fd >= 0;
#endif
    return geteuid() == 0;
}

/* Why a file that can be written cannot be replaced by a rename, or NULL. */
static const char *obstacle_to_rename(const output *out, const struct stat *file)
{
    struct stat folder;
    if (stat(folder_of(out).text, &folder) == 0 && (folder.st_mode & S_ISVTX) != 0 && folder.st_uid != geteuid() &&
        !acts_as_owner(out->target, file))
        return "it is another user's file in a sticky folder";
#if defined(STATX_ATTR_MOUNT_ROOT) && defined(STATX_ATTR_APPEND)
    struct statx about;
    const uint64_t attributes = statx(AT_FDCWD, out->target, 0, 0, &about) == 0 ? about.stx_attributes : 0;
    if ((attributes & STATX_ATTR_MOUNT_ROOT) != 0)
        return "it is a mount point; redirect standard output to it instead";
    if ((attributes & STATX_ATTR_APPEND) != 0)
        return "it may only be appended to";
#endif
    return NULL;
}

bool disk_has_room(const struct statvfs *disk, uint64_t bytes)
{
    return disk->f_blocks == 0 || disk->f_frsize == 0 || bytes == 0 || disk->f_bavail > (bytes - 1) / disk->f_frsize;
}

static bool try_draft(const output *out, uint64_t least_bytes)
{
    struct rlimit size;
    if (getrlimit(RLIMIT_FSIZE, &size) == 0 && size.rlim_cur < least_bytes)
        return report(out, EFBIG);
    const int fd = create_draft(out);
    if (fd < 0) {
        failure("%s: cannot create a file in its folder: %s", out->name, strerror(errno));
        return false;
    }
    struct statvfs disk;
    const bool full = fstatvfs(fd, &disk) == 0 && !disk_has_room(&disk, least_bytes);
    close(fd);
    remove_draft();
    if (full)
        failure("%s: %s for %" PRIu64 " bytes", out->name, strerror(ENOSPC), least_bytes);
    return !full;
}

bool output_open(output *out, const char *path, uint64_t least_bytes)
{
    signal(SIGXFSZ, SIG_IGN); /* the write then fails with EFBIG */
    if (path == NULL || strcmp(path, "-") == 0) {
        *out = (output){.name = "standard output", .fd = STDOUT_FILENO};
        return is_writable(out->fd) || report(out, EBADF);
    }
    *out = (output){.name = path, .fd = -1};
    bool is_descriptor = false;
    const int error = follow_links(out, &is_descriptor);
    if (error != 0)
        return report(out, error);

    struct stat file;
    const bool exists = stat(path, &file) == 0;
    if (is_descriptor || (exists && !S_ISREG(file.st_mode))) {
        out->fd = is_descriptor ? open_descriptor(out) : open(path, O_WRONLY | O_NOCTTY);
        return out->fd >= 0 || report(out, errno);
    }
    if (exists && access(path, W_OK) != 0)
        return report(out, errno);
    const char *obstacle = exists ? obstacle_to_rename(out, &file) : NULL;
    if (obstacle != NULL)
        failure("%s: cannot be replaced: %s", out->name, obstacle);
    return obstacle == NULL && try_draft(out, least_bytes);
}

bool output_shares_disk(const output *out, const char *folder)
{
    struct stat own, other;
    const bool is_file =
        out->fd >= 0 ? fstat(out->fd, &own) == 0 && S_ISREG(own.st_mode) : stat(folder_of(out).text, &own) == 0;
    return is_file && stat(folder, &other) == 0 && own.st_dev == other.st_dev;
}

void output_confirm_by(bool (*is_sound)(void))
{
    result_is_sound = is_sound;
}

/* Returns 0 or an errno, as write_and_close and write_draft do. */
static int write_all(int fd, const char *text, size_t length)
{
    while (length > 0) {
        const ssize_t written = write(fd, text, length < LONGEST_WRITE ? length : LONGEST_WRITE);
        if (written >= 0) {
            text += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_and_close(int fd, const char *text, size_t length, const char *end, bool sync)
{
    int error = write_all(fd, text, length);
    if (error == 0)
        error = write_all(fd, end, strlen(end));
    if (error == 0 && sync && fsync(fd) != 0 && errno != EINVAL)
        error = errno;
    return close(fd) != 0 && error == 0 ? errno : error;
}

/* Those of the old file as far as the system allows, or else those of any new file. */
static void set_permissions(int fd, const char *target)
{
    struct stat old;
    if (stat(target, &old) == 0) {
        const bool same_group = fchown(fd, old.st_uid, old.st_gid) == 0 || fchown(fd, (uid_t)-1, old.st_gid) == 0;
        fchmod(fd, old.st_mode & (same_group ? 0777 : 0707));
    } else {
        const mode_t mask = umask(0);
        umask(mask);
        fchmod(fd, 0666 & ~mask);
    }
}

enum { NO_UNNAMED_FILES = -1 };

/* Gives an unnamed file the name of a new draft. */
static bool name_draft(const output *out, int fd)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    const int placeholder = create_draft(out);
    if (placeholder < 0)
        return false;
    close(placeholder);
    const bool named = unlink(draft) == 0 && linkat(AT_FDCWD, path, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) == 0;
    set_draft_exists(named);
    return named;
}

/* The draft gets its name only once it is whole, so that not even SIGKILL leaves a part of a long result behind. */
static int write_unnamed_draft(const output *out, const char *text, size_t length, const char *end)
{
    int fd = -1;
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        fd = open(folder_of(out).text, O_TMPFILE | O_WRONLY, 0600);
#endif
    if (fd < 0)
        return NO_UNNAMED_FILES;
    set_permissions(fd, out->target);
    int error = write_and_close(dup(fd), text, length, end, true);
    if (error == 0 && !name_draft(out, fd))
        error = NO_UNNAMED_FILES;
    close(fd);
    return error;
}

static int write_named_draft(const output *out, const char *text, size_t length, const char *end)
{
    const int fd = create_draft(out);
    if (fd < 0)
        return errno;
    set_permissions(fd, out->target);
    return write_and_close(fd, text, length, end, true);
}

static int write_draft(const output *out, const char *text, size_t length, const char *end)
{
    const int error = write_unnamed_draft(out, text, length, end);
    return error == NO_UNNAMED_FILES ? write_named_draft(out, text, length, end) : error;
}

static bool write_result(output *out, const char *text, size_t length, const char *end)
{
    show_status_line("");
    const bool direct = out->fd >= 0;
    const int error = direct ? write_and_close(out->fd, text, length, end, false) : write_draft(out, text, length, end);
    if (error != 0)
        return report(out, error);
    if (result_is_sound != NULL && !result_is_sound()) {
        remove_draft();
        return false;
    }
    if (!direct && rename(draft, out->target) != 0)
        return report(out, errno);
    set_draft_exists(false);
    return true;
}

bool output_line(output *out, const char *text, size_t length)
{
    return write_result(out, text, length, "\n");
}

bool output_bytes(output *out, const void *bytes, size_t count)
{
    return write_result(out, bytes, count, "");
}

const char *output_begin_draft(const output *out, uint64_t bytes)
{
    const int fd = create_draft(out);
    const int error = fd < 0 || ftruncate(fd, (off_t)bytes) != 0 ? errno : 0;
    if (fd >= 0)
        close(fd);
    return error == 0 || report(out, error) ? draft : NULL;
}

bool output_part(const char *name, const char *path, uint64_t offset, const void *bytes, size_t count)
{
    const int fd = open(path, O_WRONLY | O_NOFOLLOW);
    if (fd < 0) {
        failure("%s: %s", name, errno == ENOENT ? "its folder is not shared by all the processes" : strerror(errno));
        return false;
    }
    /* Without a lock, an NFS client may write back whole pages, over a neighbour's part. Others need none. */
    struct flock part = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = (off_t)offset, .l_len = (off_t)count};
    if (count > 0)
        (void)fcntl(fd, F_SETLK, &part);
    int error = lseek(fd, (off_t)offset, SEEK_SET) < 0 ? errno : 0;
    if (error == 0)
        error = write_and_close(fd, bytes, count, "", count > 0);
    else
        close(fd);
    if (error != 0)
        failure("%s: %s", name, strerror(error));
    return error == 0;
}

bool output_end_draft(const output *out, bool keep)
{
    show_status_line("");
    if (!keep) {
        remove_draft();
        return true;
    }
    const int fd = open(draft, O_WRONLY | O_NOFOLLOW);
    if (fd < 0)
        return report(out, errno);
    set_permissions(fd, out->target);
    const int error = write_and_close(fd, "", 0, "", true);
    if (error != 0 || rename(draft, out->target) != 0)
        return report(out, error != 0 ? error : errno);
    set_draft_exists(false);
    return true;
}
