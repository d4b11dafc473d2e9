/* The slant transform: the Kronecker transform, normalised, and n/2 - 1 rotations that turn steps into ramps. */
#include "walsh/levels.h"

#include <math.h>
#include <triprime/walsh.h>

/* The rotations within a block this long run while it is in cache. */
enum { BLOCK = 2048 };

/* The rotations of distance m = least, 2 least, ..., x.n / 4; the inverse turns the other way, in reverse order. */
static void rotate(tri_array x, size_t least, bool inverse)
{
    for (size_t up = least, down = x.n / 4; down >= least; up *= 2, down /= 2) {
        const size_t m = inverse ? down : up;
        const double square = 4.0 * (double)m * (double)m;
        const double a = sqrt(3 * square / (4 * square - 1)), b = sqrt((square - 1) / (4 * square - 1));
        x.kernels->rotate(x.data, x.n, m, a, inverse ? -b : b);
    }
}

static void normalise_and_rotate(tri_array x, bool inverse)
{
    const size_t size = tri_min(x.n, BLOCK);
    const double factor = sqrt(1 / (double)x.n);
    if (inverse)
        rotate(x, BLOCK / 2, true);
    for (size_t first = 0; first < x.n; first += size) {
        x.kernels->scale(tri_array_at(x, first), size, factor);
        rotate(tri_array_part(x, first, size), 1, inverse);
    }
    if (!inverse)
        rotate(x, BLOCK / 2, false);
}

static void forward(tri_array x, bool sequency)
{
    tri_walsh_kronecker(x, false);
    normalise_and_rotate(x, false);
    if (sequency) {
        x.kernels->reverse_bits(x.data, x.n, false);
        x.kernels->gray(x.data, x.n, false);
    }
}

static void backward(tri_array x, bool sequency)
{
    if (sequency) {
        x.kernels->gray(x.data, x.n, true);
        x.kernels->reverse_bits(x.data, x.n, false);
    }
    normalise_and_rotate(x, true);
    tri_walsh_kronecker(x, false);
}

static tri_status slant(tri_ctx *ctx, tri_element_type type, void *data, size_t n, tri_walsh_order order, bool inverse)
{
    if (!tri_is_power_of_two(n) || (order != TRI_WALSH_KRONECKER && order != TRI_WALSH_SEQUENCY))
        return TRI_ERR_ARGUMENT;
    tri_array x;
    const tri_status status = tri_array_enter(&ctx, &x, type, data, n);
    if (status != TRI_OK)
        return status;
    (inverse ? backward : forward)(x, order == TRI_WALSH_SEQUENCY);
    return tri_leave(ctx, TRI_OK);
}

tri_status tri_slant_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order)
{
    return slant(ctx, TRI_F64, x, n, order, false);
}

tri_status tri_slant_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order)
{
    return slant(ctx, TRI_F32, x, n, order, false);
}

tri_status tri_slant_inverse_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order)
{
    return slant(ctx, TRI_F64, x, n, order, true);
}

tri_status tri_slant_inverse_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order)
{
    return slant(ctx, TRI_F32, x, n, order, true);
}
