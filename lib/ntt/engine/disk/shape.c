/* With M words of memory for a matrix of N, a tile has about M^2 / 8N words whatever the shape. So the shape is the one
 * that suits the caches, unless rounding or the tables make another much better. */
#include "ntt/engine/disk/shape.h"

#include "core/estimate.h"
#include "core/memory.h"
#include "core/system/pool.h"

enum {
    LEAST_HEIGHT = 32,
    LEAST_COLUMNS = 256,
    AMPLE_TILE_WORDS = 1 << 17, /* larger tiles move no faster, and their slabs fall out of the caches */
};

static size_t number_words(const tri_disk_plan *plan)
{
    return plan->g.rows * plan->panel.columns;
}

static void set_panel(tri_disk_plan *plan, size_t columns, size_t words_a_run)
{
    const tri_conv_plan *conv = &plan->conv;
    plan->panel = tri_panel_plan(conv, columns);
    plan->g = tri_geometry_of(&plan->panel);
    plan->buffer_words = tri_max(plan->g.buffer_words, tri_table_words(conv->columns / conv->kernels->leaf));
    plan->own_words = words_a_run * (plan->g.bands + 1) * plan->g.rows + 2 * (size_t)TRI_LINE_WORDS;
}

static size_t panel_words(const tri_disk_plan *plan)
{
    return plan->conv.prime_count * plan->g.rows * plan->g.stride + number_words(plan) + plan->own_words;
}

/* The widest panel and the tallest group whose slabs take at most `useful` words, or else the least. */
static bool fill_room(const tri_ctx *ctx, tri_disk_plan *plan, size_t useful, size_t words_a_run)
{
    const tri_conv_plan *conv = &plan->conv;
    const size_t tables = tri_engine_primes_bytes(conv->prime_count, conv->nodes), room = tri_memory_room(ctx);
    size_t spare = 0;
    for (size_t columns = conv->columns; columns >= TRI_BLOCK; columns /= 2) {
        set_panel(plan, columns, words_a_run);
        const size_t taken = tables + tri_pool_bytes(ctx) + conv->threads * plan->buffer_words * sizeof(uint64_t);
        spare = (room - tri_min(taken, room)) / sizeof(uint64_t);
        if (panel_words(plan) <= tri_min(spare, useful))
            break;
    }
    plan->row_stride = tri_geometry_of(conv).stride;
    const size_t pair = 2 * plan->row_stride, most = tri_min(spare / pair, tri_max(useful / pair, conv->threads));
    if (panel_words(plan) > spare || most == 0)
        return false;
    const size_t even = most < conv->threads ? most : most - most % conv->threads;
    const size_t balanced = tri_ceil_div(plan->g.rows, tri_ceil_div(plan->g.rows, even));
    plan->tile_rows = tri_min(tri_min(tri_round_up(balanced, conv->threads), even), plan->g.rows);
    plan->words = conv->threads * plan->buffer_words + tri_max(panel_words(plan), plan->tile_rows * pair);
    return true;
}

/* Grows with the size of a tile and the threads that are busy, and falls with each step from the usual columns. */
static uint64_t merit(const tri_disk_plan *plan, size_t usual_columns)
{
    const size_t threads = plan->conv.threads, columns = plan->conv.columns;
    uint64_t score = tri_word_sqrt(tri_min(plan->tile_rows * plan->panel.columns, AMPLE_TILE_WORDS) << 20) *
                     (tri_min(plan->tile_rows, threads) + tri_min(plan->g.bands, threads));
    for (size_t ratio = tri_max(columns / usual_columns, usual_columns / columns); ratio > 1; ratio /= 2)
        score -= score / 8;
    return score;
}

bool tri_plan_disk(const tri_ctx *ctx, tri_disk_plan *plan, const tri_conv_plan *like, size_t words_a_run)
{
    const size_t usual = like->columns != 0 ? like->columns : tri_max(like->length / LEAST_HEIGHT, 1);
    const size_t useful = tri_word_sqrt(8 * (uint64_t)AMPLE_TILE_WORDS * like->length) * 5 / 4;
    uint64_t best = 0;
    for (unsigned threads = ctx->threads; threads > 0; threads /= 2) {
        for (size_t columns = LEAST_COLUMNS; columns * LEAST_HEIGHT <= like->length; columns *= 2) {
            tri_disk_plan trial = {.conv = tri_matrix_plan(like, columns, threads)};
            if (fill_room(ctx, &trial, useful, words_a_run) && merit(&trial, usual) > best) {
                best = merit(&trial, usual);
                *plan = trial;
            }
        }
    }
    return best != 0;
}
