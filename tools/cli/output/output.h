/* Where a result goes. A regular file is written beside its target and renamed, so that an old one survives any
 * failure or signal. Standard output, a device or a pipe is written directly. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "../options.h"

#include <limits.h>
#include <stddef.h>
#include <sys/statvfs.h>

typedef struct {
    const char *name;      /* for messages */
    int fd;                /* to write directly, or -1 */
    char target[PATH_MAX]; /* to replace: the path past any symbolic links */
} output;

/* The row of --output for a table of options. */
option output_option(const char **path);

/* Finds out, before the work starts, whether `path` (NULL or "-": standard output) can take `least_bytes`. Creates
 * nothing that lasts. False after a message. */
bool output_open(output *out, const char *path, uint64_t least_bytes);

/* Blocks that are reserved for root do not count. A file system that gives no sizes is taken to have room. */
bool disk_has_room(const struct statvfs *disk, uint64_t bytes);

/* Whether the result goes to a file on the same disk as `folder`. */
bool output_shares_disk(const output *out, const char *folder);

/* From now on, a result counts as written only if `is_sound` then returns true. False follows a message. */
void output_confirm_by(bool (*is_sound)(void));

/* Writes the whole result and a newline, once. False after a message. */
bool output_line(output *out, const char *text, size_t length);

/* The same with no newline. */
bool output_bytes(output *out, const void *bytes, size_t count);

/* Several processes can write a regular file in parts. The one that opened the output begins a draft of so many zeros,
 * whose path it gets. Each writes its part there. The first then ends the draft, which replaces the target if `keep`.
 * NULL or false after a message. */
const char *output_begin_draft(const output *out, uint64_t bytes);
bool output_part(const char *name, const char *path, uint64_t offset, const void *bytes, size_t count);
bool output_end_draft(const output *out, bool keep);

#endif
