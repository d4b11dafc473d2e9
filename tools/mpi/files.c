/* Reads slices in place, and writes them to a draft that replaces the output once every rank's is on the disk. */
#include "files.h"

#include "../cli/message.h"
#include "../cli/output/signals.h"
#include "../reader/input.h"
#include "world.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_regular(const char *path, bool regular)
{
    if (!regular)
        failure("%s: not a regular file, so the ranks cannot each have a part of it", path);
    return regular;
}

bool open_number(shared_number *x, const char *path)
{
    *x = (shared_number){path, open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK), .bytes = 0};
    struct stat file = {0};
    const bool found = (x->fd >= 0 && fstat(x->fd, &file) == 0) || report_errno(path);
    if (!all_succeed(found && is_regular(path, S_ISREG(file.st_mode))))
        return false;
    x->bytes = (uint64_t)file.st_size;
    x->limbs = (x->bytes + sizeof(tri_limb) - 1) / sizeof(tri_limb);
    if (all_alike(x->bytes))
        return true;
    failure("%s: its size differs between the ranks", path);
    return all_succeed(false);
}

void close_number(shared_number *x)
{
    if (x->fd >= 0)
        close(x->fd);
    tri_block_free(x->slice.limbs);
    *x = (shared_number){.fd = -1};
}

bool allocate_slice(const calculation *c, shared_number *x)
{
    void *block = NULL;
    const size_t count = tri_mpi_slice(MPI_COMM_WORLD, x->limbs).count;
    const bool allocated = calculation_succeeded(c, tri_block_new(c->ctx, &block, count * sizeof(tri_limb)));
    x->slice = (raw_number){block, count};
    return all_succeed(allocated);
}

/* The slices follow from the file's size. A file that is still being written, or one in /proc, holds more than that. */
static bool ends_at_its_size(const shared_number *x)
{
    char next;
    const ssize_t count = pread(x->fd, &next, 1, (off_t)x->bytes);
    if (count > 0)
        failure("%s: it is longer than its size said; is it still being written?", x->path);
    return count == 0 || (count < 0 && report_errno(x->path));
}

bool read_slice(const calculation *c, shared_number *x)
{
    const size_t first = tri_mpi_slice(MPI_COMM_WORLD, x->limbs).first;
    return allocate_slice(c, x) && all_succeed(read_raw_part(&x->slice, x->fd, x->path, x->bytes, first) &&
                                               (world_rank() + 1 < world_size() || ends_at_its_size(x)));
}

bool may_be_written_in_parts(const char *path)
{
    struct stat file;
    return is_regular(path, stat(path, &file) != 0 || S_ISREG(file.st_mode));
}

/* Any rank that is told to end removes the draft, since rank 0 may be the one that was killed outright. */
static bool write_parts(const output *out, const char *name, uint64_t total, uint64_t offset, const void *bytes,
                        size_t count, bool keep)
{
    static char draft[2 * PATH_MAX];
    const bool leads = world_rank() == 0;
    const char *begun = leads && is_regular(name, out->fd < 0) ? output_begin_draft(out, total) : NULL;
    if (!all_succeed(!leads || begun != NULL))
        return false;
    snprintf(draft, sizeof draft, "%s", leads ? begun : "");
    MPI_Bcast(draft, sizeof draft, MPI_CHAR, 0, MPI_COMM_WORLD);
    remove_on_signal(draft);
    const bool written = all_succeed(output_part(name, draft, offset, bytes, count));
    const bool ended = all_succeed(!leads || output_end_draft(out, written && keep));
    remove_on_signal(NULL);
    return written && ended;
}

bool try_output(const calculation *c, const char *path)
{
    return write_parts(&c->out, path, 0, 0, "", 0, false);
}

/* The limbs of the whole number, without the zeros at its top. */
static uint64_t used_limbs(const shared_number *x)
{
    size_t count = x->slice.count;
    while (count > 0 && x->slice.limbs[count - 1] == 0)
        count--;
    return largest_of(count > 0 ? tri_mpi_slice(MPI_COMM_WORLD, x->limbs).first + count : 0);
}

bool has_room_for_product(calculation *c, const shared_number *a, const shared_number *b)
{
    const uint64_t an = used_limbs(a), bn = used_limbs(b);
    const uint64_t least_bytes = an > 0 && bn > 0 ? (an + bn - 2) * sizeof(tri_limb) : 0;
    return all_succeed(world_rank() > 0 || output_open(&c->out, c->out.name, least_bytes));
}

bool write_slices(const calculation *c, shared_number *x)
{
    const uint64_t offset = tri_mpi_slice(MPI_COMM_WORLD, x->limbs).first * sizeof(tri_limb);
    const size_t count = make_raw(&x->slice);
    return write_parts(&c->out, x->path, largest_of(count > 0 ? offset + count : 0), offset, x->slice.limbs, count,
                       true);
}
