/* Where each tile lies, and the tasks that move them. */
#include "ntt/engine/disk/tiles.h"

#include "core/disk/folder.h"
#include "core/parallel.h"

enum { PAGE_BYTES = 4096, MOST_PADDING = 32, TASK_WORDS = 1 << 18, ROWS_AT_ONCE = 128 };

static tri_status status_of(tri_ctx *ctx, int error)
{
    if (error != 0)
        ctx->io_error = error;
    return error != 0 ? TRI_ERR_IO : TRI_OK;
}

/* The system must read a page to write a part of it. So tiles start on pages, unless that would waste much disk. */
static uint64_t padded(uint64_t bytes)
{
    const uint64_t pages = tri_round_up(bytes, PAGE_BYTES);
    return pages - bytes <= bytes / MOST_PADDING ? pages : bytes;
}

tri_status tri_tiles_open(tri_ctx *ctx, tri_tiles *tiles, const tri_tiling *shape, unsigned threads)
{
    const size_t wanted = threads > 1 ? (size_t)2 << tri_ceil_log2(threads) : 1;
    *tiles = (tri_tiles){.file_count = tri_min(tri_min(wanted, TRI_MOST_TILE_FILES), shape->panels),
                         .groups = tri_groups(shape),
                         .tile_bytes = padded(shape->tile_rows * shape->tile_words * sizeof(uint64_t))};
    const uint64_t bytes = shape->panels / tiles->file_count * tiles->groups * tiles->tile_bytes;
    int error = 0;
    for (size_t i = 0; i < tiles->file_count && error == 0; i++)
        error = tri_file_open(&tiles->files[i], tri_folder_volume(ctx->folder), bytes);
    return status_of(ctx, error);
}

void tri_tiles_close(tri_tiles *tiles)
{
    for (size_t i = 0; i < tiles->file_count; i++)
        tri_file_close(&tiles->files[i]);
}

static size_t slab_count(const tri_slab *slab)
{
    return slab->is_panel ? slab->shape.panels : tri_groups(&slab->shape);
}

static size_t tile_count(const tri_slab *slab)
{
    return slab->is_panel ? tri_groups(&slab->shape) : slab->shape.panels;
}

typedef struct {
    const tri_file *file;
    uint64_t offset, bytes;
    size_t rows;
} place;

/* Of the i-th tile in slab number `index`. Where there are F files, each has one tile of every group from F
 * neighbouring panels. They are ordered by the group's number modulo F, which puts those of one panel side by side. */
static place place_of(const tri_slab *slab, size_t index, size_t i)
{
    const tri_tiles *tiles = slab->tiles;
    const tri_tiling *shape = &slab->shape;
    const size_t group = slab->is_panel ? i : index, panel = slab->is_panel ? index : i;
    const size_t rows = tri_min(shape->tile_rows, shape->rows - group * shape->tile_rows);
    const size_t files = tiles->file_count, residue = group % files;
    const size_t before = residue * (tiles->groups / files) + tri_min(residue, tiles->groups % files) + group / files;
    return (place){&tiles->files[(group + panel) % files], (panel / files * tiles->groups + before) * tiles->tile_bytes,
                   rows * shape->tile_words * sizeof(uint64_t), rows};
}

static int move_tile(const tri_slab *slab, size_t i, bool store)
{
    const place tile = place_of(slab, slab->index, i);
    const size_t words = slab->shape.tile_words;
    size_t at = i * (slab->is_panel ? slab->shape.tile_rows * slab->stride : words);
    int error = 0;
    for (size_t row = 0, count = 0; row < tile.rows && at < slab->end && error == 0; row += count) {
        struct iovec parts[ROWS_AT_ONCE];
        for (count = 0; count < tri_min(tile.rows - row, ROWS_AT_ONCE) && at < slab->end; count++, at += slab->stride)
            parts[count] = (struct iovec){slab->memory + at, tri_min(words, slab->end - at) * sizeof(uint64_t)};
        error = (store ? tri_file_write : tri_file_read)(tile.file, tile.offset + row * words * sizeof(uint64_t), parts,
                                                         count);
    }
    return error;
}

/* Tiles of a slab that lie side by side: every file_count-th from `first` to `last`. The system is told of a whole
 * stretch at once, since each request to the device has a price of its own. */
typedef struct {
    size_t first, last;
} stretch;

static place span_of(const tri_slab *slab, size_t index, stretch s)
{
    place span = place_of(slab, index, s.first);
    const place last = place_of(slab, index, s.last);
    span.bytes = last.offset + last.bytes - span.offset;
    return span;
}

static int move_stretch(const tri_slab *slab, stretch s, bool store)
{
    int error = 0;
    for (size_t i = s.first; i <= s.last && error == 0; i += slab->tiles->file_count)
        error = move_tile(slab, i, store);
    return error;
}

static int load_stretch(const tri_slab *slab, stretch s)
{
    const int error = move_stretch(slab, s, false);
    const place own = span_of(slab, slab->index, s);
    tri_file_forget(own.file, own.offset, padded(own.bytes));
    if (slab->index + 1 < slab_count(slab)) {
        const place next = span_of(slab, slab->index + 1, s);
        tri_file_expect(next.file, next.offset, next.bytes);
    }
    return error;
}

static int store_stretch(const tri_slab *slab, stretch s)
{
    const place own = span_of(slab, slab->index, s);
    int error = move_stretch(slab, s, true);
    if (error == 0)
        error = tri_file_send(own.file, own.offset, own.bytes);
    if (error != 0 || slab->index == 0)
        return error;
    const place last = span_of(slab, slab->index - 1, s);
    return tri_file_retire(last.file, last.offset, tri_round_up(last.bytes, slab->tiles->tile_bytes));
}

typedef struct {
    const tri_slab *slab;
    int (*move)(const tri_slab *slab, stretch s);
    size_t each; /* tiles in a task, which all lie in one file */
    atomic_int error;
} movement;

static void move_tiles(void *self, size_t task, unsigned worker)
{
    (void)worker;
    movement *m = self;
    const size_t files = m->slab->tiles->file_count, first = task / files * files * m->each + task % files;
    const size_t end = tri_min(first + files * m->each, tile_count(m->slab));
    for (size_t i = first, last; i < end && m->error == 0; i = last + files) {
        last = m->slab->is_panel ? i + (end - 1 - i) / files * files : i;
        const int error = m->move(m->slab, (stretch){i, last});
        if (error != 0)
            m->error = error;
    }
}

static tri_status move_slab(tri_ctx *ctx, unsigned threads, const char *phase, movement *m)
{
    const size_t files = m->slab->tiles->file_count;
    m->each = tri_max(TASK_WORDS / (m->slab->shape.tile_rows * m->slab->shape.tile_words), 1);
    const size_t tasks = tri_ceil_div(tile_count(m->slab), files * m->each) * files;
    const tri_status status = tri_parallel(ctx, threads, phase, tasks, move_tiles, m);
    return status != TRI_OK ? status : status_of(ctx, m->error);
}

tri_status tri_slab_load(tri_ctx *ctx, unsigned threads, const tri_slab *slab)
{
    tri_status status = move_slab(ctx, threads, "reading", &(movement){.slab = slab, .move = load_stretch});
    for (size_t i = 0; i < slab->tiles->file_count && status == TRI_OK; i++)
        status = status_of(ctx, tri_file_confirm(&slab->tiles->files[i]));
    return status;
}

tri_status tri_slab_store(tri_ctx *ctx, unsigned threads, const tri_slab *slab)
{
    tri_status status = move_slab(ctx, threads, "writing", &(movement){.slab = slab, .move = store_stretch});
    const bool last = slab->index + 1 == slab_count(slab);
    for (size_t i = 0; last && i < slab->tiles->file_count && status == TRI_OK; i++)
        status = status_of(ctx, tri_file_retire(&slab->tiles->files[i], 0, slab->tiles->files[i].bytes));
    return status;
}
