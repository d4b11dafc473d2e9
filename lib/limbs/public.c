/* The public products of limb arrays. */
#include "limbs/mul.h"

#include <triprime/limbs.h>

tri_status tri_limbs_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (an > TRI_MAX_LIMBS || bn > TRI_MAX_LIMBS - an)
        return TRI_ERR_TOO_LARGE;
    const size_t r_bytes = (an + bn) * sizeof *r;
    if (tri_overlap(r, r_bytes, a, an * sizeof *a) || tri_overlap(r, r_bytes, b, bn * sizeof *b))
        return TRI_ERR_ARGUMENT;
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    return tri_leave(ctx, tri_nat_mul(ctx, r, a, an, b, bn));
}

tri_status tri_limbs_sqr(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an)
{
    return tri_limbs_mul(ctx, r, a, an, a, an);
}
