/* Reads descriptors of every kind. */
#include "input.h"

#include "../cli/message.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SAMPLE_BYTES = 1 << 14, SAMPLES = 4, PARTS = 32, SURROUNDING_BYTES = 2000000 /* of comments, at most */ };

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

/* 0 where they are all zeros, which may be leading ones. */
static double share_of_digits(int fd, uint64_t offset)
{
    unsigned char sample[SAMPLE_BYTES];
    const ssize_t count = pread(fd, sample, sizeof sample, (off_t)offset);
    int digits = 0, zeros = 0;
    for (ssize_t i = 0; i < count; i++) {
        digits += isalnum(sample[i]) != 0;
        zeros += sample[i] == '0';
    }
    return digits > zeros ? (double)digits / SAMPLE_BYTES : 0;
}

double likely_digits(const char *operand)
{
    const uint64_t size = operand_bytes(operand), skipped = size / PARTS;
    if (size - skipped <= SURROUNDING_BYTES)
        return 0;
    const int fd = strcmp(operand, "-") == 0 ? dup(STDIN_FILENO) : open(operand, O_RDONLY | O_NOCTTY | O_NONBLOCK);
    if (fd < 0)
        return 0;
    double least = 1;
    for (uint64_t i = 0; i < SAMPLES; i++) {
        const double share = share_of_digits(fd, skipped + size / SAMPLES * i);
        least = share < least ? share : least;
    }
    close(fd);
    return least * (double)(size - skipped - SURROUNDING_BYTES);
}
