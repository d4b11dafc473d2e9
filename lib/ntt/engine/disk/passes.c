/* Each pass loads a slab, shares its phase among the threads, and stores it. As in memory, the first source is
 * transformed for every prime at once, and the second for one prime at a time: so the disk holds four matrices. */
#include "ntt/engine/disk/passes.h"

#include "core/parallel.h"
#include "ntt/engine/convolve.h"

/* One phase on one slab. */
typedef struct {
    const tri_disk_conv *d;
    const tri_source *source;
    tri_conv_call call;
    tri_home home;
    size_t first_row;
    bool square;
} step;

static bool report_pass(void *self, const char *phase, double done)
{
    (void)phase, (void)done;
    const tri_disk_progress *progress = self;
    return progress->callback(progress->user, progress->pass, progress->done);
}

static void begin_slab(tri_disk_conv *d, const char *pass, size_t slab, size_t slabs)
{
    d->progress.pass = pass;
    d->progress.done = tri_fraction(slab, slabs);
}

tri_status tri_disk_open(tri_ctx *ctx, tri_disk_conv *d)
{
    tri_disk_plan *plan = &d->plan;
    const tri_status status = tri_conv_acquire(ctx, &plan->conv, plan->words);
    if (status != TRI_OK)
        return status;
    plan->panel.primes = plan->conv.primes;
    d->slabs = plan->conv.memory + plan->conv.threads * plan->buffer_words;
    d->panel_words = d->slabs + plan->conv.prime_count * plan->g.rows * plan->g.stride;
    d->own_words = d->panel_words + plan->g.rows * plan->panel.columns;
    d->progress = (tri_disk_progress){.callback = ctx->progress, .user = ctx->progress_user};
    if (ctx->progress != NULL) {
        ctx->progress = report_pass;
        ctx->progress_user = &d->progress;
    }
    return TRI_OK;
}

void tri_disk_close(tri_ctx *ctx, tri_disk_conv *d)
{
    if (d->progress.callback != NULL) {
        ctx->progress = d->progress.callback;
        ctx->progress_user = d->progress.user;
    }
    for (unsigned i = 0; i < TRI_MAX_PRIMES; i++)
        tri_tiles_close(&d->matrices[i]);
    tri_tiles_close(&d->second_matrix);
    tri_tiles_close(&d->second_source);
}

static tri_tiling matrix_tiling(const tri_disk_plan *plan)
{
    return (tri_tiling){plan->g.rows, plan->conv.columns / plan->panel.columns, plan->tile_rows, plan->panel.columns};
}

tri_tiling tri_disk_tiling(const tri_disk_conv *d, size_t words)
{
    tri_tiling shape = matrix_tiling(&d->plan);
    shape.tile_words = shape.tile_words / 64 * d->width;
    shape.rows = tri_ceil_div(words, shape.panels * shape.tile_words);
    return shape;
}

/* A group of a source's or the result's own words. */
static tri_slab group_of_words(const tri_disk_conv *d, const tri_tiles *tiles, const uint64_t *words, size_t count,
                               size_t group)
{
    const tri_tiling shape = tri_disk_tiling(d, count);
    const size_t stride = shape.panels * shape.tile_words, start = group * shape.tile_rows * stride;
    return (tri_slab){tiles, shape, false, group, (uint64_t *)words + start, stride, count - start};
}

static tri_slab panel_of_words(const tri_disk_conv *d, const tri_tiles *tiles, size_t count, size_t panel)
{
    const tri_tiling shape = tri_disk_tiling(d, count);
    return (tri_slab){tiles, shape, true, panel, d->panel_words, shape.tile_words, SIZE_MAX};
}

static tri_home panel_home(const tri_disk_conv *d, unsigned first_prime, unsigned last_prime)
{
    return (tri_home){first_prime, last_prime, d->slabs, d->plan.g.rows * d->plan.g.stride, NULL, 0};
}

/* The i-th of those in a panel_home. */
static tri_slab panel_of_matrix(const tri_disk_conv *d, const tri_tiles *tiles, unsigned i, size_t panel)
{
    const tri_geometry *g = &d->plan.g;
    return (tri_slab){tiles,   matrix_tiling(&d->plan), true, panel, d->slabs + i * g->rows * g->stride, g->stride,
                      SIZE_MAX};
}

static uint64_t *row_in_group(const tri_disk_conv *d, bool second, size_t row)
{
    return d->slabs + ((second ? d->plan.tile_rows : 0) + row) * d->plan.row_stride;
}

static tri_slab group_of_matrix(const tri_disk_conv *d, const tri_tiles *tiles, bool second, size_t group)
{
    return (tri_slab){tiles,   matrix_tiling(&d->plan), false, group, row_in_group(d, second, 0), d->plan.row_stride,
                      SIZE_MAX};
}

static uint64_t *buffer_of(const step *s, unsigned worker)
{
    return s->d->plan.conv.memory + worker * s->d->plan.buffer_words;
}

static void transform_band(void *self, size_t band, unsigned worker)
{
    const step *s = self;
    tri_transform_band(&s->d->plan.panel, &s->d->plan.g, s->source, &s->home, buffer_of(s, worker), band);
}

static void convolve_row(void *self, size_t row, unsigned worker)
{
    const step *s = self;
    const tri_conv_plan *conv = &s->d->plan.conv;
    uint64_t *x = row_in_group(s->d, false, row), *y = row_in_group(s->d, !s->square, row);
    const uint64_t saved = conv->kernels->begin();
    tri_convolve_row(conv, s->home.first_prime, s->first_row + row, &(tri_row_pair){x, s->square ? NULL : y, y, NULL},
                     buffer_of(s, worker));
    conv->kernels->end(saved);
}

static void recombine_band(void *self, size_t band, unsigned worker)
{
    const step *s = self;
    tri_recombine_band(&s->call, &s->d->plan.g, &s->home, buffer_of(s, worker), band);
}

/* The rest of a source's last row keeps the zeros of the new tiles. */
static tri_status scatter(tri_ctx *ctx, tri_disk_conv *d, const tri_tiles *tiles, const tri_disk_source *source)
{
    const tri_tiling shape = tri_disk_tiling(d, source->count);
    tri_status status = TRI_OK;
    for (size_t group = 0; group < tri_groups(&shape) && status == TRI_OK; group++) {
        begin_slab(d, "writing to disk", group, tri_groups(&shape));
        const tri_slab slab = group_of_words(d, tiles, source->words, source->count, group);
        status = tri_slab_store(ctx, d->plan.conv.threads, &slab);
    }
    return status;
}

/* `to` has a matrix for each of the home's primes. */
static tri_status transform_columns(tri_ctx *ctx, tri_disk_conv *d, const tri_tiles *to, tri_home home,
                                    const tri_tiles *from, const tri_disk_source *source)
{
    const unsigned threads = d->plan.conv.threads;
    step s = {.d = d, .source = source->panel, .home = home};
    tri_status status = TRI_OK;
    for (size_t panel = 0; panel < matrix_tiling(&d->plan).panels && status == TRI_OK; panel++) {
        tri_slab slab = panel_of_words(d, from, source->count, panel);
        begin_slab(d, "columns", panel, slab.shape.panels);
        status = tri_slab_load(ctx, threads, &slab);
        if (status == TRI_OK)
            status = tri_parallel(ctx, threads, "columns", d->plan.g.bands, transform_band, &s);
        for (unsigned i = 0; i <= home.last_prime - home.first_prime && status == TRI_OK; i++) {
            slab = panel_of_matrix(d, &to[i], i, panel);
            status = tri_slab_store(ctx, threads, &slab);
        }
    }
    return status;
}

static tri_status convolve_rows(tri_ctx *ctx, tri_disk_conv *d, unsigned prime, bool square)
{
    const tri_disk_plan *plan = &d->plan;
    const unsigned threads = plan->conv.threads;
    step s = {.d = d, .home.first_prime = prime, .square = square};
    tri_status status = TRI_OK;
    for (size_t group = 0; s.first_row < plan->g.rows && status == TRI_OK; group++, s.first_row += plan->tile_rows) {
        const tri_slab first = group_of_matrix(d, &d->matrices[prime], false, group);
        const tri_slab second = group_of_matrix(d, &d->second_matrix, true, group);
        const size_t rows = tri_min(plan->tile_rows, plan->g.rows - s.first_row);
        begin_slab(d, "rows", s.first_row, plan->g.rows);
        status = tri_slab_load(ctx, threads, &first);
        if (status == TRI_OK && !square)
            status = tri_slab_load(ctx, threads, &second);
        if (status == TRI_OK)
            status = tri_parallel(ctx, threads, "rows", rows, convolve_row, &s);
        if (status == TRI_OK)
            status = tri_slab_store(ctx, threads, &first);
    }
    return status;
}

static tri_status open_tiles(tri_ctx *ctx, tri_disk_conv *d, const tri_disk_source *b)
{
    const tri_conv_plan *conv = &d->plan.conv;
    const tri_tiling matrix = matrix_tiling(&d->plan), words = tri_disk_tiling(d, b != NULL ? b->count : 0);
    tri_status status = TRI_OK;
    for (unsigned i = 0; i < conv->prime_count && status == TRI_OK; i++)
        status = tri_tiles_open(ctx, &d->matrices[i], &matrix, conv->threads);
    if (status == TRI_OK && b != NULL)
        status = tri_tiles_open(ctx, &d->second_matrix, &matrix, conv->threads);
    return status == TRI_OK && b != NULL ? tri_tiles_open(ctx, &d->second_source, &words, conv->threads) : status;
}

tri_status tri_disk_convolve(tri_ctx *ctx, tri_disk_conv *d, const tri_disk_source *a, const tri_disk_source *b)
{
    const unsigned primes = d->plan.conv.prime_count;
    tri_status status = open_tiles(ctx, d, b);
    if (status == TRI_OK)
        status = scatter(ctx, d, &d->matrices[0], a);
    if (status == TRI_OK)
        status = transform_columns(ctx, d, d->matrices, panel_home(d, 0, primes - 1), &d->matrices[0], a);
    if (status == TRI_OK && b != NULL)
        status = scatter(ctx, d, &d->second_source, b);
    for (unsigned i = 0; i < primes && status == TRI_OK; i++) {
        if (b != NULL)
            status = transform_columns(ctx, d, &d->second_matrix, panel_home(d, i, i), &d->second_source, b);
        if (status == TRI_OK)
            status = convolve_rows(ctx, d, i, b == NULL);
    }
    tri_tiles_close(&d->second_matrix);
    tri_tiles_close(&d->second_source);
    return status;
}

tri_status tri_disk_recombine(tri_ctx *ctx, tri_disk_conv *d, const tri_sink *sink, size_t panel)
{
    const tri_conv_plan *conv = &d->plan.conv;
    step s = {.d = d, .call = {.conv = conv, .sink = sink}, .home = panel_home(d, 0, conv->prime_count - 1)};
    tri_find_garner_factors(&s.call);
    s.call.conv = &d->plan.panel;
    begin_slab(d, "recombine", panel, matrix_tiling(&d->plan).panels);
    tri_status status = TRI_OK;
    for (unsigned i = 0; i < conv->prime_count && status == TRI_OK; i++) {
        const tri_slab slab = panel_of_matrix(d, &d->matrices[i], i, panel);
        status = tri_slab_load(ctx, conv->threads, &slab);
        if (i > 0 && panel + 1 == slab.shape.panels)
            tri_tiles_close(&d->matrices[i]);
    }
    return status != TRI_OK ? status
                            : tri_parallel(ctx, conv->threads, "recombine", d->plan.g.bands, recombine_band, &s);
}

tri_status tri_disk_put(tri_ctx *ctx, const tri_disk_conv *d, size_t count, size_t panel)
{
    const tri_slab slab = panel_of_words(d, &d->matrices[0], count, panel);
    return tri_slab_store(ctx, d->plan.conv.threads, &slab);
}

tri_status tri_disk_gather(tri_ctx *ctx, tri_disk_conv *d, uint64_t *words, size_t count, size_t group)
{
    const tri_slab slab = group_of_words(d, &d->matrices[0], words, count, group);
    begin_slab(d, "reading from disk", group, tri_groups(&slab.shape));
    return tri_slab_load(ctx, d->plan.conv.threads, &slab);
}
