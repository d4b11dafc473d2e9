/* The Haar transform in both orders, and the permutation between them.
 *
 * All are made of two moves. Splitting takes neighbours apart, level by level, and merging puts them together again;
 * either can apply a butterfly on the way. Splitting with butterflies is the transform by level. Merging without them
 * gives the in-place order, which is made a chunk at a time and so needs no more than a buffer on the stack.
 */
#include "core/memory.h"
#include "walsh/array.h"
#include "wavelet/pyramid.h"

#include <string.h>
#include <triprime/wavelet.h>

enum { CHUNK = 2048, CHUNK_LEVELS = 8 };

typedef struct {
    const tri_walsh_kernels *kernels;
    tri_pair_rule rule;
} method;

static void split(const void *self, void *signal, void *smooth, void *detail, size_t half)
{
    const method *m = self;
    m->kernels->split(smooth, detail, signal, half, m->rule);
}

static void merge(const void *self, void *signal, void *smooth, void *detail, size_t half)
{
    const method *m = self;
    m->kernels->merge(signal, smooth, detail, half, m->rule);
}

static tri_status by_level(tri_ctx *ctx, tri_array x, unsigned levels, tri_pair_rule rule, bool inverse)
{
    const tri_pyramid p = {x.data, tri_workspace(ctx, tri_array_bytes(x) / 2), x.n, x.kernels->element_bytes, levels};
    if (p.buffer == NULL)
        return TRI_ERR_MEMORY;
    if (inverse)
        tri_pyramid_inverse(&p, merge, &(method){x.kernels, rule});
    else
        tri_pyramid_forward(&p, split, &(method){x.kernels, rule});
    return TRI_OK;
}

static void chunk_in_place(tri_array x, unsigned levels, tri_pair_rule rule, bool inverse)
{
    _Alignas(TRI_LINE_BYTES) char buffer[CHUNK / 2 * sizeof(double)];
    const tri_pyramid p = {x.data, buffer, x.n, x.kernels->element_bytes, levels};
    tri_pyramid_forward(&p, split, &(method){x.kernels, inverse ? TRI_PAIR_KEEP : rule});
    tri_pyramid_inverse(&p, merge, &(method){x.kernels, inverse ? rule : TRI_PAIR_KEEP});
}

/* The same on every stride-th element of x. */
static void spread_chunk_in_place(tri_array x, size_t stride, unsigned levels, tri_pair_rule rule, bool inverse)
{
    _Alignas(TRI_LINE_BYTES) char buffer[CHUNK * sizeof(double)];
    const tri_array gathered = {x.kernels, buffer, x.n / stride};
    for (size_t i = 0; i < gathered.n; i++)
        memcpy(tri_array_at(gathered, i), tri_array_at(x, i * stride), x.kernels->element_bytes);
    chunk_in_place(gathered, levels, rule, inverse);
    for (size_t i = 0; i < gathered.n; i++)
        memcpy(tri_array_at(x, i * stride), tri_array_at(gathered, i), x.kernels->element_bytes);
}

/* Each sweep takes CHUNK_LEVELS levels of the smooth values that the one before it left. */
static void in_place(tri_array x, unsigned levels, tri_pair_rule rule, bool inverse)
{
    const unsigned sweeps = (unsigned)tri_ceil_div(levels, CHUNK_LEVELS);
    for (unsigned i = 0; i < sweeps; i++) {
        const unsigned below = (inverse ? sweeps - 1 - i : i) * CHUNK_LEVELS;
        const unsigned own = (unsigned)tri_min(levels - below, CHUNK_LEVELS);
        const size_t stride = (size_t)1 << below, span = tri_min(x.n >> below, CHUNK) << below;
        for (size_t first = 0; first < x.n; first += span) {
            const tri_array part = tri_array_part(x, first, tri_min(span, x.n - first));
            if (stride == 1)
                chunk_in_place(part, own, rule, inverse);
            else
                spread_chunk_in_place(part, stride, own, rule, inverse);
        }
    }
}

static tri_status run(tri_ctx *ctx, tri_element_type type, void *data, size_t n, unsigned levels, tri_haar_order order,
                      tri_pair_rule rule, bool inverse)
{
    if (!tri_levels_fit(n, levels) || (unsigned)order > TRI_HAAR_IN_PLACE)
        return TRI_ERR_ARGUMENT;
    tri_array x;
    const tri_status status = tri_array_enter(&ctx, &x, type, data, n);
    if (status != TRI_OK || n == 0 || levels == 0)
        return status;
    if (order == TRI_HAAR_BY_LEVEL)
        return tri_leave(ctx, by_level(ctx, x, levels, rule, inverse));
    in_place(x, levels, rule, inverse);
    return tri_leave(ctx, TRI_OK);
}

static tri_status haar(tri_ctx *ctx, tri_element_type type, void *x, size_t n, unsigned levels, tri_haar_order order,
                       tri_haar_scale scale, bool inverse)
{
    if ((unsigned)scale > TRI_HAAR_UNNORMALISED)
        return TRI_ERR_ARGUMENT;
    const tri_pair_rule unnormalised = inverse ? TRI_PAIR_MEAN : TRI_PAIR_SUM;
    return run(ctx, type, x, n, levels, order, scale == TRI_HAAR_NORMALISED ? TRI_PAIR_ROTATE : unnormalised, inverse);
}

static tri_status reorder(tri_ctx *ctx, tri_element_type type, void *x, size_t n, unsigned levels, tri_haar_order to)
{
    if ((unsigned)to > TRI_HAAR_IN_PLACE)
        return TRI_ERR_ARGUMENT;
    return run(ctx, type, x, n, levels, TRI_HAAR_BY_LEVEL, TRI_PAIR_KEEP, to == TRI_HAAR_IN_PLACE);
}

tri_status tri_haar_f64(tri_ctx *ctx, double *x, size_t n, unsigned levels, tri_haar_order order, tri_haar_scale scale)
{
    return haar(ctx, TRI_F64, x, n, levels, order, scale, false);
}

tri_status tri_haar_f32(tri_ctx *ctx, float *x, size_t n, unsigned levels, tri_haar_order order, tri_haar_scale scale)
{
    return haar(ctx, TRI_F32, x, n, levels, order, scale, false);
}

tri_status tri_haar_i64(tri_ctx *ctx, int64_t *x, size_t n, unsigned levels, tri_haar_order order)
{
    return haar(ctx, TRI_I64, x, n, levels, order, TRI_HAAR_UNNORMALISED, false);
}

tri_status tri_haar_inverse_f64(tri_ctx *ctx, double *x, size_t n, unsigned levels, tri_haar_order order,
                                tri_haar_scale scale)
{
    return haar(ctx, TRI_F64, x, n, levels, order, scale, true);
}

tri_status tri_haar_inverse_f32(tri_ctx *ctx, float *x, size_t n, unsigned levels, tri_haar_order order,
                                tri_haar_scale scale)
{
    return haar(ctx, TRI_F32, x, n, levels, order, scale, true);
}

tri_status tri_haar_inverse_i64(tri_ctx *ctx, int64_t *x, size_t n, unsigned levels, tri_haar_order order)
{
    return haar(ctx, TRI_I64, x, n, levels, order, TRI_HAAR_UNNORMALISED, true);
}

tri_status tri_haar_reorder_f64(tri_ctx *ctx, double *x, size_t n, unsigned levels, tri_haar_order to)
{
    return reorder(ctx, TRI_F64, x, n, levels, to);
}

tri_status tri_haar_reorder_f32(tri_ctx *ctx, float *x, size_t n, unsigned levels, tri_haar_order to)
{
    return reorder(ctx, TRI_F32, x, n, levels, to);
}

tri_status tri_haar_reorder_i64(tri_ctx *ctx, int64_t *x, size_t n, unsigned levels, tri_haar_order to)
{
    return reorder(ctx, TRI_I64, x, n, levels, to);
}
