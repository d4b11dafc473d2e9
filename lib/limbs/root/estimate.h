/* Estimates of a k-th root, for 3 <= k < the operand's length in bits. */
#ifndef TRI_LIMBS_ROOT_ESTIMATE_H
#define TRI_LIMBS_ROOT_ESTIMATE_H

#include "limbs/linear/long.h"
#include "mod/logarithm.h"

/* An estimate "of b bits" is of the real root times 2^(b - root_bits), which lies in [2^(b - 1), 2^b). It is never
 * above that, and is below it by less than TRI_ROOT_SHORTFALL. */
enum { TRI_ROOT_SHORTFALL = 16, TRI_FIRST_ROOT_BITS = 58 };

typedef struct {
    const tri_limb *a;
    size_t an;
    uint64_t k, root_bits;
} tri_radicand;

static inline tri_radicand tri_radicand_of(const tri_limb *a, size_t an, uint64_t k)
{
    return (tri_radicand){a, an, k, (tri_nat_bit_length(a, an) - 1) / k + 1};
}

/* The estimate of `bits` <= TRI_FIRST_ROOT_BITS bits, as 2^(log2(a) / k). */
static inline tri_limb tri_first_root_estimate(const tri_radicand *p, unsigned bits)
{
    const uint64_t length = tri_nat_bit_length(p->a, p->an), whole = length - 1 - p->k * (p->root_bits - 1);
    const tri_limb top = tri_nat_bits_at(p->a, p->an, (int64_t)length - 64);
    const uint64_t fraction = (uint64_t)(((tri_u128)whole << 64 | tri_log2_fraction(top, bits)) / p->k);
    return tri_exp2_fraction(fraction, bits) >> (64 - bits);
}

/* x, in room for bits / 64 + 3 limbs, gets the estimate of `bits` bits in bits / 64 + 1. */
TRI_NODISCARD tri_status tri_estimate_root(tri_ctx *ctx, const tri_radicand *p, tri_limb *x, uint64_t bits);

#endif
