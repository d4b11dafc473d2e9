/* The permutations between the orders of the Walsh transform. */
#include "walsh/array.h"

#include <triprime/walsh.h>

/* Unzipping rotates an index's bits by one place: the same as reversing them all, and then all but the top one. */
static void unzip_reverse(tri_array x, bool inverse)
{
    const size_t half = x.n / 2;
    char *upper = tri_array_at(x, half);
    if (!inverse)
        x.kernels->reverse_bits(x.data, x.n, false);
    x.kernels->reverse_bits(x.data, half, false);
    x.kernels->reverse_bits(upper, half, false);
    x.kernels->reverse(upper, half); /* commutes with reversing the bits */
    if (inverse)
        x.kernels->reverse_bits(x.data, x.n, false);
}

static tri_status permute(tri_ctx *ctx, tri_element_type type, void *data, size_t n, tri_permutation which,
                          bool inverse)
{
    if (!tri_is_power_of_two(n) || (unsigned)which > TRI_PERMUTE_UNZIP_REVERSE)
        return TRI_ERR_ARGUMENT;
    tri_array x;
    const tri_status status = tri_array_enter(&ctx, &x, type, data, n);
    if (status != TRI_OK)
        return status;
    if (which == TRI_PERMUTE_BIT_REVERSAL)
        x.kernels->reverse_bits(data, n, false);
    else if (which == TRI_PERMUTE_GRAY)
        x.kernels->gray(data, n, inverse);
    else if (n > 2)
        unzip_reverse(x, inverse);
    return tri_leave(ctx, TRI_OK);
}

tri_status tri_permute_f64(tri_ctx *ctx, double *x, size_t n, tri_permutation which)
{
    return permute(ctx, TRI_F64, x, n, which, false);
}

tri_status tri_permute_f32(tri_ctx *ctx, float *x, size_t n, tri_permutation which)
{
    return permute(ctx, TRI_F32, x, n, which, false);
}

tri_status tri_permute_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_permutation which)
{
    return permute(ctx, TRI_I64, x, n, which, false);
}

tri_status tri_permute_inverse_f64(tri_ctx *ctx, double *x, size_t n, tri_permutation which)
{
    return permute(ctx, TRI_F64, x, n, which, true);
}

tri_status tri_permute_inverse_f32(tri_ctx *ctx, float *x, size_t n, tri_permutation which)
{
    return permute(ctx, TRI_F32, x, n, which, true);
}

tri_status tri_permute_inverse_i64(tri_ctx *ctx, int64_t *x, size_t n, tri_permutation which)
{
    return permute(ctx, TRI_I64, x, n, which, true);
}
