/* The public products of limb arrays. The shortest go straight to a kernel, since a few cycles matter there. */
#include "kernel/limbs.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/small.h"

#include <triprime/limbs.h>

TRI_INLINE bool usually(bool condition)
{
    return __builtin_expect_with_probability(condition, 1, 0.99);
}

/* Whether an operand is there and shares no limb with the result, for sizes that are within the limit and not 0. */
static inline bool is_apart(const tri_limb *r, size_t rn, const tri_limb *a, size_t an)
{
    const uintptr_t last_byte = (uintptr_t)a + an * sizeof *a - 1;
    return usually(a != NULL) && usually(last_byte - (uintptr_t)r >= (rn + an) * sizeof *a - 1);
}

static __attribute__((noinline)) tri_status any_product(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an,
                                                        const tri_limb *b, size_t bn)
{
    if (an > TRI_MAX_LIMBS || bn > TRI_MAX_LIMBS - an)
        return TRI_ERR_TOO_LARGE;
    const size_t rn = an + bn;
    if ((rn > 0 && r == NULL) || (an > 0 && !is_apart(r, rn, a, an)) || (bn > 0 && !is_apart(r, rn, b, bn)))
        return TRI_ERR_ARGUMENT;
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    if (!tri_mul_is_quick(ctx, an, bn))
        return tri_leave(ctx, tri_confirmed(ctx, tri_nat_mul(ctx, r, a, an, b, bn)));
    tri_quick_mul(ctx, r, a, an, b, bn);
    return TRI_OK;
}

TRI_INLINE bool goes_straight(const tri_ctx *ctx, const tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                              size_t bn)
{
    return usually(an - 1 < TRI_KERNEL_LIMBS) && usually(bn - 1 < an) && usually(ctx != NULL) && usually(!ctx->check) &&
           usually(r != NULL) && is_apart(r, an + bn, a, an) && is_apart(r, an + bn, b, bn);
}

/* One limb by one limb takes less time than looking up a kernel would. */
TRI_INLINE tri_status limb_by_limb(tri_limb *r, tri_limb a, tri_limb b)
{
    const tri_u128 product = (tri_u128)a * b;
    r[0] = (tri_limb)product;
    r[1] = (tri_limb)(product >> 64);
    return TRI_OK;
}

TRI_SHORT_PATH tri_status tri_limbs_mul(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                        size_t bn)
{
    if (!goes_straight(ctx, r, a, an, b, bn))
        return any_product(ctx, r, a, an, b, bn);
    if (an == 1)
        return limb_by_limb(r, a[0], b[0]);
    return tri_mul_kernel_for(tri_limb_kernels_of(ctx), bn)(r, a, an, b, bn);
}

TRI_SHORT_PATH tri_status tri_limbs_sqr(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an)
{
    if (!goes_straight(ctx, r, a, an, a, an))
        return any_product(ctx, r, a, an, a, an);
    if (an == 1)
        return limb_by_limb(r, a[0], a[0]);
    return tri_sqr_kernel_for(tri_limb_kernels_of(ctx), an)(r, a, an);
}
