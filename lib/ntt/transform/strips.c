/* Runs a transform (see ntt/transform/tables.h) in two rounds of tasks, one a strip. The transposed matrix lies in the
 * workspace, with each of its strips in one piece:
 *
 *     down      a strip of x  <->  the thread's buffer: transform, twist  <->  some rows of every transposed strip
 *     across    a transposed strip: transform  <->  x
 *
 * Decimation in frequency goes from left to right, and decimation in time from right to left. Rows are permuted as
 * they are copied, so the natural order costs no pass of its own.
 */
#include "core/memory.h"
#include "core/parallel.h"
#include "ntt/transform/tables.h"
#include "ntt/tree/tree.h"

enum { ALL_FLAGS = TRI_NTT_DIT | TRI_NTT_RADIX_2 | TRI_NTT_REVERSED, WORDS_A_THREAD = 1 << 15 };

typedef struct {
    const tri_ntt *ntt;
    uint64_t *x, *transposed, *buffers;
    int inverse;
    bool in_time, reversed;
    tri_ntt_kernels passes;
    tri_roots tables[2];
} job;

static tri_range range_for(const job *j, const tri_axis *axis)
{
    return j->in_time || !tri_is_power_of_two(axis->length) ? TRI_INVERSE_RANGE : TRI_FORWARD_RANGE;
}

static void odd_level(const job *j, const tri_axis *axis, tri_strip x, size_t radix, size_t part)
{
    const tri_ntt *ntt = j->ntt;
    (j->in_time ? ntt->kernels->odd_in_time : ntt->kernels->odd_in_frequency)(
        &ntt->prime.field, &ntt->butterflies[j->inverse][radix / 2 - 1], &axis->powers[j->inverse], x, part);
}

/* Transforms blocks whose number of rows is a power of two, by the engine's passes. Its inverse passes, given the
 * forward twiddles, are decimation in time. */
static void even_levels(const job *j, tri_strip x, size_t rows)
{
    const tri_tree tree = {&j->passes, &j->ntt->prime.field, j->tables, x.width, NULL, NULL};
    const size_t length = rows * x.width;
    if (!j->in_time && rows < x.rows)
        j->ntt->kernels->turn(tree.field, x);
    for (size_t at = 0; at < x.rows * x.width; at += length) {
        if (j->in_time)
            tri_tree_inverse(&tree, x.words + at, 0, length, length);
        else
            tri_tree_forward(&tree, x.words + at, 0, length);
    }
}

/* Transforms each block of `rows` rows. */
static void transform(const job *j, const tri_axis *axis, tri_strip x, size_t rows)
{
    const size_t radix = tri_first_radix(rows);
    if (radix == 2)
        even_levels(j, x, rows);
    if (radix <= 2)
        return;
    if (!j->in_time)
        odd_level(j, axis, x, radix, rows / radix);
    transform(j, axis, x, rows / radix);
    if (j->in_time)
        odd_level(j, axis, x, radix, rows / radix);
}

static tri_strip transposed_strip(const job *j, size_t index)
{
    const tri_axis *across = &j->ntt->across;
    return (tri_strip){j->transposed + index * across->length * across->width, across->length, across->width};
}

/* Moves a buffer that has `columns` columns of x, from `first` on, to or from the transposed strips. Their columns go
 * by frequency for the natural order, and by position for the reversed one. */
static void exchange(const job *j, tri_strip buffer, size_t first, size_t columns)
{
    const tri_ntt *ntt = j->ntt;
    const size_t width = ntt->across.width;
    for (size_t row = 0; row < buffer.rows; row += width) {
        const tri_rows near = j->reversed ? (tri_rows){buffer.words + row * buffer.width, buffer.width, NULL}
                                          : (tri_rows){buffer.words, buffer.width, ntt->down.position_of + row};
        const tri_rows far = {j->transposed + row * ntt->across.length + first * width, width, NULL};
        const size_t rows = tri_min(width, buffer.rows - row);
        if (j->in_time)
            ntt->kernels->transpose(&near, &far, columns, rows);
        else
            ntt->kernels->transpose(&far, &near, rows, columns);
    }
}

static void twist(const job *j, tri_strip x, size_t index)
{
    const tri_ntt *ntt = j->ntt;
    const tri_roots *later = &ntt->strip_twists[j->inverse];
    const size_t at = index > 0 ? (index - 1) * x.rows : 0;
    const tri_roots by_row = {later->w + at, later->q + at};
    ntt->kernels->twist(&ntt->prime.field, x, &ntt->first_twists[j->inverse], index > 0 ? &by_row : NULL,
                        range_for(j, &ntt->across));
}

/* Gives the columns that only pad a strip a value that is in range. */
static void clear(const job *j, const tri_axis *axis, tri_strip x)
{
    j->ntt->kernels->enter(&j->ntt->prime.field, x, &(tri_rows){x.words, 0, NULL}, 0, range_for(j, axis));
}

static void go_down(void *self, size_t index, unsigned worker)
{
    const job *j = self;
    const tri_ntt *ntt = j->ntt;
    const tri_axis *axis = &ntt->down;
    const tri_strip x = {j->buffers + worker * axis->length * axis->width, axis->length, axis->width};
    const size_t first = index * x.width, columns = tri_min(x.width, ntt->across.length - first);
    const tri_rows rows = {j->x + first, ntt->across.length, NULL};
    const uint64_t saved = j->passes.begin();
    if (j->in_time) {
        if (columns < x.width)
            clear(j, axis, x);
        exchange(j, x, first, columns);
        twist(j, x, index);
        transform(j, axis, x, x.rows);
        ntt->kernels->leave(&ntt->prime.field, &rows, x, columns, ntt->scale[j->inverse]);
    } else {
        ntt->kernels->enter(&ntt->prime.field, x, &rows, columns, range_for(j, axis));
        transform(j, axis, x, x.rows);
        twist(j, x, index);
        exchange(j, x, first, columns);
    }
    j->passes.end(saved);
}

/* Transforms one strip of the transposed matrix. In the natural order its rows are contiguous in x; in the reversed
 * order its columns are. */
static void go_across(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const job *j = self;
    const tri_ntt *ntt = j->ntt;
    const tri_strip x = transposed_strip(j, index);
    const size_t first = index * x.width, columns = tri_min(x.width, ntt->down.length - first);
    const tri_rows own = {x.words, x.width, NULL}, natural = {j->x + first, ntt->down.length, ntt->across.index_at};
    const tri_rows reversed = {j->x + first * x.rows, x.rows, NULL};
    const uint64_t saved = j->passes.begin();
    if (j->in_time) {
        if (j->reversed)
            ntt->kernels->transpose(&own, &reversed, columns, x.rows);
        ntt->kernels->enter(&ntt->prime.field, x, j->reversed ? &own : &natural, columns, TRI_INVERSE_RANGE);
        transform(j, &ntt->across, x, x.rows);
    } else {
        transform(j, &ntt->across, x, x.rows);
        ntt->kernels->leave(&ntt->prime.field, j->reversed ? &own : &natural, x, columns, ntt->scale[j->inverse]);
        if (j->reversed)
            ntt->kernels->transpose(&reversed, &own, x.rows, columns);
    }
    j->passes.end(saved);
}

static tri_status run(tri_ctx *ctx, job *j)
{
    const tri_axis *down = &j->ntt->down, *across = &j->ntt->across;
    const size_t downs = tri_ceil_div(across->length, down->width),
                 acrosses = tri_ceil_div(down->length, across->width);
    const unsigned threads = (unsigned)tri_min(tri_min(ctx->threads, downs), tri_ceil_div(j->ntt->n, WORDS_A_THREAD));
    const size_t words = acrosses * across->length * across->width;
    j->transposed = tri_workspace(ctx, (words + threads * down->length * down->width) * sizeof(uint64_t));
    if (j->transposed == NULL)
        return TRI_ERR_MEMORY;
    j->buffers = j->transposed + words;

    if (j->in_time) {
        const tri_status status = tri_parallel(ctx, threads, "rows", acrosses, go_across, j);
        return status != TRI_OK ? status : tri_parallel(ctx, threads, "columns", downs, go_down, j);
    }
    if (down->length % across->width != 0) {
        const uint64_t saved = j->passes.begin();
        clear(j, across, transposed_strip(j, acrosses - 1));
        j->passes.end(saved);
    }
    const tri_status status = tri_parallel(ctx, threads, "columns", downs, go_down, j);
    return status != TRI_OK ? status : tri_parallel(ctx, threads, "rows", acrosses, go_across, j);
}

static tri_status start(tri_ctx *ctx, uint64_t *x, const tri_ntt *ntt, unsigned flags, int inverse)
{
    if (x == NULL || ntt == NULL || (flags & ~(unsigned)ALL_FLAGS) != 0)
        return TRI_ERR_ARGUMENT;
    if (ntt->n == 1) {
        *x %= ntt->m;
        return TRI_OK;
    }
    const tri_roots *table = &ntt->prime.tables[inverse];
    job j = {.ntt = ntt,
             .x = x,
             .inverse = inverse,
             .in_time = (flags & TRI_NTT_DIT) != 0,
             .reversed = (flags & TRI_NTT_REVERSED) != 0,
             .passes = *ntt->kernels->passes,
             .tables = {*table, *table}};
    if ((flags & TRI_NTT_RADIX_2) != 0) {
        j.passes.forward4 = ntt->kernels->forward2_twice;
        j.passes.inverse4 = ntt->kernels->inverse2_twice;
    }
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, run(ctx, &j));
}

tri_status tri_ntt_forward(tri_ctx *ctx, uint64_t *x, const tri_ntt *ntt, unsigned flags)
{
    return start(ctx, x, ntt, flags, 0);
}

tri_status tri_ntt_inverse(tri_ctx *ctx, uint64_t *x, const tri_ntt *ntt, unsigned flags)
{
    return start(ctx, x, ntt, flags, 1);
}
