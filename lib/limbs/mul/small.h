/* Products whose shorter operand is too short for a transform. */
#ifndef TRI_LIMBS_MUL_SMALL_H
#define TRI_LIMBS_MUL_SMALL_H

#include "core/context.h"

enum { TRI_SMALL_LIMBS = 1024 };

/* r = a * b in an + bn limbs, for an >= bn >= 1 and bn <= TRI_SMALL_LIMBS. It is a square, and quicker, where a == b
 * and an == bn. r overlaps neither operand. It allocates nothing, takes under 48 KB of stack, and only reads the
 * context, so threads may share one. */
void tri_small_mul(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);

/* Whether tri_small_mul beats a transform, for an >= bn. Never true for bn > TRI_SMALL_LIMBS. */
bool tri_small_is_faster(const tri_ctx *ctx, size_t an, size_t bn, bool square);

#endif
