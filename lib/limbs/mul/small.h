/* Products whose shorter operand is too short for a transform. */
#ifndef TRI_LIMBS_MUL_SMALL_H
#define TRI_LIMBS_MUL_SMALL_H

#include "core/context.h"
#include "kernel/limbs.h"

enum { TRI_SMALL_LIMBS = 1024 };

/* r = a * b in an + bn limbs, for an >= bn >= 1 and bn <= TRI_SMALL_LIMBS. It is a square, and quicker, where a == b
 * and an == bn. r overlaps neither operand. It allocates nothing, takes under 48 KB of stack, and only reads the
 * context, so threads may share one. */
void tri_small_mul(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);

/* Up to TRI_KERNEL_LIMBS every back end uses one schoolbook kernel. Up to TRI_QUICK_LIMBS, a power of two, none
 * transforms or uses threads. */
enum { TRI_KERNEL_LIMBS = 24, TRI_QUICK_LIMBS = 128 };

/* tri_small_mul for operands in either order, with one call less for the shortest. */
TRI_INLINE void tri_quick_mul(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                              size_t bn)
{
    const tri_limb *large = an >= bn ? a : b, *small = an >= bn ? b : a;
    const size_t most = tri_max(an, bn), least = tri_min(an, bn);
    if (most > TRI_KERNEL_LIMBS)
        tri_small_mul(ctx, r, large, most, small, least);
    else if (a == b && an == bn)
        tri_sqr_kernel_for(tri_limb_kernels_of(ctx), an)(r, a, an);
    else
        tri_mul_kernel_for(tri_limb_kernels_of(ctx), least)(r, large, most, small, least);
}

/* Whether that is all that tri_nat_mul has to do. */
static inline bool tri_mul_is_quick(const tri_ctx *ctx, size_t an, size_t bn)
{
    return ((an - 1) | (bn - 1)) < TRI_QUICK_LIMBS && !ctx->check;
}

/* Whether tri_small_mul beats a transform, for an >= bn. Never true for bn > TRI_SMALL_LIMBS. */
bool tri_small_is_faster(const tri_ctx *ctx, size_t an, size_t bn, bool square);

#endif
