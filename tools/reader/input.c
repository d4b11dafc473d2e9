/* Reads descriptors of every kind. */
#include "input.h"

#include "../cli/message.h"

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

ssize_t read_piece(int fd, char *piece, size_t most)
{
    for (;;) {
        const ssize_t count = read(fd, piece, most);
        if (count >= 0 || (errno != EINTR && errno != EAGAIN))
            return count;
        poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, -1);
    }
}

bool report_errno(const char *name)
{
    failure("%s: %s", name, strerror(errno));
    return false;
}

bool report_limit(const char *name, uint64_t limit, const char *unit)
{
    failure("%s: longer than the limit of %" PRIu64 " %s; --max-input raises it", name, limit, unit);
    return false;
}

uint64_t operand_bytes(const char *operand)
{
    struct stat file;
    const bool found = (strcmp(operand, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(operand, &file)) == 0;
    return found && S_ISREG(file.st_mode) ? (uint64_t)file.st_size : 0;
}
