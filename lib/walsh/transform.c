/* The seven orders of the Walsh transform, each as one flavour of levels and at most two passes more. */
#include "walsh/levels.h"

#include <triprime/walsh.h>

/* The first four orders have symmetric matrices, so their inverses take the same steps with halving butterflies. */
static void symmetric(tri_array x, tri_walsh_order order, bool inverse)
{
    const bool sequency = order == TRI_WALSH_SEQUENCY;
    tri_walsh_levels(x, (tri_walsh_flavour){.mirrored = sequency, .inverse = inverse});
    if (order == TRI_WALSH_HARTLEY) /* output k is K[gray(rev(k))] */
        x.kernels->gray(x.data, x.n, false);
    if (order != TRI_WALSH_KRONECKER)
        x.kernels->reverse_bits(x.data, x.n, sequency);
}

static void signed_forward(tri_array x, tri_walsh_order order)
{
    tri_walsh_levels(x, (tri_walsh_flavour){.mirrored = true});
    if (order != TRI_WALSH_GRAY)
        x.kernels->reverse_bits(x.data, x.n, order == TRI_WALSH_SIGNED_SEQUENCY_1);
    if (order == TRI_WALSH_SIGNED_SEQUENCY_1)
        x.kernels->change_signs(x.data, x.n, SIZE_MAX);
}

static void signed_inverse(tri_array x, tri_walsh_order order)
{
    if (order == TRI_WALSH_GRAY)
        x.kernels->reverse_bits(x.data, x.n, true);
    else
        x.kernels->change_signs(x.data, x.n, order == TRI_WALSH_SIGNED_SEQUENCY_1 ? SIZE_MAX : 0);
    symmetric(x, TRI_WALSH_SEQUENCY, true);
}

static tri_status walsh(tri_ctx *ctx, tri_element_type type, void *data, size_t n, tri_walsh_order order, bool inverse)
{
    if (!tri_is_power_of_two(n) || (unsigned)order > TRI_WALSH_GRAY)
        return TRI_ERR_ARGUMENT;
    tri_array x;
    const tri_status status = tri_array_enter(&ctx, &x, type, data, n);
    if (status != TRI_OK)
        return status;
    if (order <= TRI_WALSH_HARTLEY)
        symmetric(x, order, inverse);
    else if (inverse)
        signed_inverse(x, order);
    else
        signed_forward(x, order);
    return tri_leave(ctx, TRI_OK);
}

tri_status tri_walsh_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order)
{
    return walsh(ctx, TRI_F64, x, n, order, false);
}

tri_status tri_walsh_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order)
{
    return walsh(ctx, TRI_F32, x, n, order, false);
}

tri_status tri_walsh_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_walsh_order order)
{
    return walsh(ctx, TRI_I64, x, n, order, false);
}

tri_status tri_walsh_inverse_f64(tri_ctx *ctx, double *x, size_t n, tri_walsh_order order)
{
    return walsh(ctx, TRI_F64, x, n, order, true);
}

tri_status tri_walsh_inverse_f32(tri_ctx *ctx, float *x, size_t n, tri_walsh_order order)
{
    return walsh(ctx, TRI_F32, x, n, order, true);
}

tri_status tri_walsh_inverse_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_walsh_order order)
{
    return walsh(ctx, TRI_I64, x, n, order, true);
}
