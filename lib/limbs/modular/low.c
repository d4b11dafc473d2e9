/* Low limbs of products, and inverses by Hensel's lifting. */
#include "limbs/modular/low.h"

#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "mod/arith.h"

tri_status tri_nat_mul_low(tri_ctx *ctx, tri_limb *r, size_t n, const tri_limb *a, size_t an, const tri_limb *b,
                           size_t bn, tri_limb *scratch)
{
    an = tri_min(an, n);
    bn = tri_min(bn, n);
    const size_t known = tri_min(an + bn, n);
    tri_status status = tri_nat_mul(ctx, scratch, a, an, b, bn);
    tri_long_copy(ctx, &status, r, scratch, known);
    tri_long_zero(ctx, &status, r + known, n - known);
    return status;
}

/* If a r = 1 + e B^h modulo B^n, for 2h >= n, then the inverse is r - r e B^h. */
tri_status tri_nat_invert_low(tri_ctx *ctx, tri_limb *r, size_t n, const tri_limb *a, size_t an, tri_limb *scratch)
{
    if (n == 1) {
        r[0] = tri_word_inverse(a[0]);
        return TRI_OK;
    }
    const size_t h = (n + 1) / 2, used = tri_min(an, n);
    tri_status status = tri_nat_invert_low(ctx, r, h, a, an, scratch);
    if (status == TRI_OK)
        status = tri_nat_mul(ctx, scratch, r, h, a, used);
    const size_t en = tri_min(used, n - h);
    tri_long_copy(ctx, &status, r + h, scratch + h, en);
    if (status == TRI_OK)
        status = tri_nat_mul_low(ctx, r + h, n - h, r + h, en, r, h, scratch);
    tri_long_negate(ctx, &status, r + h, r + h, n - h);
    return status;
}
