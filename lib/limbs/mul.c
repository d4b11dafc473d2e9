/* Products by the schoolbook method. */
#include "limbs/mul.h"

#include "core/memory.h"
#include "limbs/linear.h"
#include "limbs/small.h"

#include <string.h>

tri_status tri_nat_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (an < bn)
        return tri_nat_mul(ctx, r, b, bn, a, an);
    if (bn >= 1 && bn <= TRI_SMALL_LIMBS) {
        tri_small_mul(ctx, r, a, an, b, bn);
        return TRI_OK;
    }
    tri_nat_zero(r, an);
    for (size_t j = 0; j < bn; j++)
        r[an + j] = tri_nat_addmul_1(r + j, a, an, b[j]);
    return TRI_OK;
}

size_t tri_nat_cyclic_size(const tri_ctx *ctx, size_t n)
{
    (void)ctx;
    return n;
}

tri_status tri_nat_mul_cyclic(tri_ctx *ctx, tri_limb *r, size_t rn, const tri_limb *a, size_t an, const tri_limb *b,
                              size_t bn)
{
    tri_limb *full = tri_scratch_new(ctx, 2 * rn * sizeof *full);
    if (full == NULL)
        return TRI_ERR_MEMORY;
    memset(full, 0, 2 * rn * sizeof *full);
    const tri_status status = tri_nat_mul(ctx, full, a, an, b, bn);
    tri_u128 sum = 0;
    for (size_t i = 0; i < rn; i++, sum >>= 64) {
        sum += (tri_u128)full[i] + full[rn + i];
        r[i] = (tri_limb)sum;
    }
    for (size_t i = 0; sum != 0; i++)
        sum = ++r[i] == 0;
    tri_scratch_free(ctx, full);
    return status;
}

struct tri_nat_factor {
    const tri_limb *b;
    size_t bn, rn;
};

tri_status tri_nat_factor_new(tri_ctx *ctx, tri_nat_factor **factor, const tri_limb *b, size_t bn, size_t an, size_t rn)
{
    (void)an;
    *factor = tri_alloc(ctx, sizeof **factor);
    if (*factor == NULL)
        return TRI_ERR_MEMORY;
    **factor = (tri_nat_factor){b, bn, rn};
    return TRI_OK;
}

void tri_nat_factor_free(tri_nat_factor *factor)
{
    tri_free(factor);
}

tri_status tri_nat_factor_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_nat_factor *factor)
{
    return factor->rn == 0 ? tri_nat_mul(ctx, r, a, an, factor->b, factor->bn)
                           : tri_nat_mul_cyclic(ctx, r, factor->rn, a, an, factor->b, factor->bn);
}
