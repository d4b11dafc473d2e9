/* One long convolution as a matrix: where its rows lie, and the order of the phases of ntt/engine/phases.h. */
#include "core/memory.h"
#include "core/parallel.h"
#include "core/touch.h"
#include "ntt/engine/phases.h"

typedef struct {
    const tri_conv_call *call;
    tri_geometry g;
    uint64_t *spare, *second, *buffers;
    unsigned prime;
} matrix;

size_t tri_matrix_prepared_words(const tri_conv_plan *conv)
{
    const tri_geometry g = tri_geometry_of(conv);
    return conv->prime_count * g.rows * g.stride;
}

size_t tri_matrix_words(const tri_conv_plan *conv, bool second)
{
    const tri_geometry g = tri_geometry_of(conv);
    return conv->threads * g.buffer_words +
           (conv->prime_count * g.rows + (second ? g.rows - g.spare_rows : 0)) * g.stride;
}

static uint64_t *first_row(const matrix *m, unsigned prime, size_t row)
{
    uint64_t *start = m->call->prepared != NULL ? m->call->prepared : m->call->conv->memory;
    return start + (prime * m->g.rows + row) * m->g.stride;
}

static uint64_t *second_row(const matrix *m, size_t row)
{
    return row < m->g.spare_rows ? m->spare + row * m->g.stride : m->second + (row - m->g.spare_rows) * m->g.stride;
}

static tri_home first_home(const matrix *m)
{
    return (tri_home){0, m->call->conv->prime_count - 1, first_row(m, 0, 0), m->g.rows * m->g.stride, NULL, 0};
}

/* The first source is transformed for every prime at once, and the second for the current prime. */
static void transform_band(void *self, size_t task, unsigned worker)
{
    const matrix *m = self;
    const bool second = m->prime > 0 || task >= m->g.bands;
    const tri_home home =
        second ? (tri_home){m->prime, m->prime, m->second, 0, m->spare, m->g.spare_rows} : first_home(m);
    tri_transform_band(m->call->conv, &m->g, second ? m->call->b : m->call->a, &home,
                       m->buffers + worker * m->g.buffer_words, task % m->g.bands);
}

/* The row that multiplies this one. */
static const uint64_t *partner_row(const matrix *m, size_t row)
{
    if (m->call->b == NULL)
        return first_row(m, m->prime, row);
    return tri_call_has_second(m->call) ? second_row(m, row) : tri_call_prepared(m->call, m->prime) + row * m->g.stride;
}

static void convolve_row(const matrix *m, uint64_t *buffer, size_t row, bool more)
{
    const tri_conv_call *call = m->call;
    uint64_t *x = first_row(m, m->prime, row);
    const tri_row_pair pair = {x, tri_call_has_second(call) ? second_row(m, row) : NULL,
                               call->prepared == NULL ? partner_row(m, row) : NULL, more ? x + m->g.stride : NULL};
    tri_convolve_row(call->conv, m->prime, row, &pair, buffer);
}

static void convolve_rows(void *self, size_t task, unsigned worker)
{
    const matrix *m = self;
    const tri_ntt_kernels *kernels = m->call->conv->kernels;
    const size_t end = (task + 1) * m->g.rows / m->g.row_tasks;
    const uint64_t saved = kernels->begin();
    for (size_t row = task * m->g.rows / m->g.row_tasks; row < end; row++)
        convolve_row(m, m->buffers + worker * m->g.buffer_words, row, row + 1 < end);
    kernels->end(saved);
}

static void recombine_band(void *self, size_t band, unsigned worker)
{
    const matrix *m = self;
    const tri_home home = first_home(m);
    tri_recombine_band(m->call, &m->g, &home, m->buffers + worker * m->g.buffer_words, band);
}

static tri_status touch(tri_ctx *ctx, const matrix *m)
{
    const tri_conv_plan *conv = m->call->conv;
    if (conv->kept < TRI_SHORTEST_TOUCHED)
        return TRI_OK;
    const tri_status status = tri_touch(ctx, first_row(m, 0, 0), conv->prime_count * m->g.rows * m->g.stride);
    if (status != TRI_OK || !tri_call_has_second(m->call))
        return status;
    const tri_status spare = tri_touch(ctx, m->spare, m->g.spare_rows * m->g.stride);
    return spare != TRI_OK ? spare : tri_touch(ctx, m->second, (m->g.rows - m->g.spare_rows) * m->g.stride);
}

tri_status tri_matrix_run(tri_ctx *ctx, const tri_conv_call *call)
{
    const tri_conv_plan *conv = call->conv;
    matrix m = {.call = call, .g = tri_geometry_of(conv)};
    m.buffers = conv->memory + (call->prepared != NULL ? 0 : tri_matrix_prepared_words(conv));
    m.second = m.buffers + conv->threads * m.g.buffer_words;
    if (m.g.spare_rows > 0)
        m.spare = tri_spare_lines(conv);
    tri_status status = touch(ctx, &m);
    for (; m.prime < conv->prime_count && status == TRI_OK; m.prime++) {
        const size_t sources = (size_t)(m.prime == 0) + tri_call_has_second(call);
        status = tri_parallel(ctx, conv->threads, "columns", sources * m.g.bands, transform_band, &m);
        if (status == TRI_OK)
            status = tri_parallel(ctx, conv->threads, "rows", m.g.row_tasks, convolve_rows, &m);
    }
    if (status == TRI_OK && call->sink != NULL)
        status = tri_parallel(ctx, conv->threads, "recombine", m.g.bands, recombine_band, &m);
    return status;
}
