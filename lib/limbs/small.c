/* Products by the schoolbook method. */
#include "limbs/small.h"

#include "limbs/linear.h"

void tri_small_mul(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    (void)ctx;
    r[an] = tri_nat_mul_1(r, a, an, b[0]);
    for (size_t j = 1; j < bn; j++)
        r[an + j] = tri_nat_addmul_1(r + j, a, an, b[j]);
}

bool tri_small_is_faster(const tri_ctx *ctx, size_t an, size_t bn, bool square)
{
    (void)ctx, (void)an, (void)square;
    return bn < 64;
}
