/* Copies a file into a block. Mapping the file itself would turn a failed read, or a file that shrinks, into SIGBUS. */
#include "raw.h"

#include "../cli/budget.h"
#include "../cli/machine.h"
#include "../cli/message.h"
#include "input.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LIMB_BYTES = sizeof(tri_limb), LONGEST_READ = 1 << 24 };

static void reorder(raw_number *x)
{
    for (size_t i = 0; __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && i < x->count; i++)
        x->limbs[i] = __builtin_bswap64(x->limbs[i]);
}

static void trim(raw_number *x)
{
    while (x->count > 0 && x->limbs[x->count - 1] == 0)
        x->count--;
}

static bool grow(tri_ctx *ctx, raw_number *x, size_t used, size_t capacity, const char *name)
{
    void *larger = NULL;
    const tri_status status = tri_block_new(ctx, &larger, capacity + LIMB_BYTES);
    if (status != TRI_OK) {
        failure("%s: %s", name, cause_of(ctx, status));
        return false;
    }
    if (used > 0)
        memcpy(larger, x->limbs, used);
    tri_block_free(x->limbs);
    x->limbs = larger;
    return true;
}

/* A device may never end. A pipe may take all that the user has allowed; but without a budget no allocation fails until
 * the system kills the process, so there it gets a quarter of the memory. */
static uint64_t usual_limit(int fd, uint64_t size)
{
    struct stat file;
    if (fstat(fd, &file) != 0 || !(S_ISFIFO(file.st_mode) || S_ISSOCK(file.st_mode)))
        return size + STREAM_BYTES;
    return has_budget() ? TRI_MAX_LIMBS * LIMB_BYTES : usable_memory() / 4;
}

/* `size` is that of a regular file, or 0. */
static bool read_descriptor(tri_ctx *ctx, raw_number *x, int fd, const char *name, uint64_t size, uint64_t max_input)
{
    const uint64_t limit = max_input != 0 ? max_input : usual_limit(fd, size);
    if (size > limit)
        return report_limit(name, limit, "bytes");
    size_t used = 0, capacity = 0;
    for (ssize_t count = 1; count > 0;) {
        if (used == capacity) {
            capacity = used < size ? size + 1 : used + used / 2 + PIECE_BYTES;
            if (!grow(ctx, x, used, capacity, name))
                return false;
        }
        count =
            read_piece(fd, (char *)x->limbs + used, capacity - used < LONGEST_READ ? capacity - used : LONGEST_READ);
        if (count < 0)
            return report_errno(name);
        if ((used += (size_t)count) > limit)
            return report_limit(name, limit, "bytes");
    }
    memset((char *)x->limbs + used, 0, LIMB_BYTES);
    x->count = (used + LIMB_BYTES - 1) / LIMB_BYTES;
    reorder(x);
    trim(x);
    return true;
}

bool read_raw(tri_ctx *ctx, raw_number *x, const char *path, uint64_t max_input)
{
    *x = (raw_number){0};
    const uint64_t size = operand_bytes(path);
    if (strcmp(path, "-") == 0)
        return read_descriptor(ctx, x, STDIN_FILENO, "standard input", size, max_input);
    const int fd = open(path, O_RDONLY | O_NOCTTY);
    if (fd < 0)
        return report_errno(path);
    const bool done = read_descriptor(ctx, x, fd, path, size, max_input);
    close(fd);
    return done;
}

bool read_raw_part(raw_number *x, int fd, const char *name, uint64_t size, uint64_t first)
{
    if (x->count == 0)
        return true;
    const uint64_t start = first * LIMB_BYTES, whole = x->count * LIMB_BYTES;
    x->limbs[x->count - 1] = 0;
    if (lseek(fd, (off_t)start, SEEK_SET) < 0)
        return report_errno(name);
    for (size_t used = 0, wanted = size - start < whole ? size - start : whole; used < wanted;) {
        const ssize_t count =
            read_piece(fd, (char *)x->limbs + used, wanted - used < LONGEST_READ ? wanted - used : LONGEST_READ);
        if (count == 0)
            failure("%s: it became shorter while it was read", name);
        if (count <= 0)
            return count < 0 && report_errno(name);
        used += (size_t)count;
    }
    reorder(x);
    return true;
}

size_t make_raw(raw_number *x)
{
    trim(x);
    const size_t spare = x->count > 0 ? (size_t)__builtin_clzll(x->limbs[x->count - 1]) / 8 : 0;
    reorder(x);
    return x->count * LIMB_BYTES - spare;
}
