/* The kernel of Lehmer's method: a 2 x 2 matrix of words times two numbers, in place and in one pass. */
#ifndef TRI_KERNEL_MIX_H
#define TRI_KERNEL_MIX_H

#include "core/base.h"

/* Weights are below 2^63, so that two products and a carry fit two limbs. */
typedef struct {
    tri_limb weights[2][2];
    tri_limb carries[2]; /* into the lowest limbs, and then out of the top */
} tri_mix;

/* These are built with the avx2 back end, and need BMI2. */
void tri_adx_mix(tri_limb *x, tri_limb *y, size_t n, tri_mix *mix);
void tri_adx_mix_complement(tri_limb *x, tri_limb *y, size_t n, tri_mix *mix);

/* (x, y) = weights * (x, y) + carries, in n >= 1 limbs. With `complement`, y is complemented before and after. */
TRI_INLINE void tri_mix_limbs(bool adx, tri_limb *x, tri_limb *y, size_t n, tri_mix *mix, bool complement)
{
#ifdef TRI_HAVE_AVX2
    if (adx) {
        (complement ? tri_adx_mix_complement : tri_adx_mix)(x, y, n, mix);
        return;
    }
#else
    (void)adx;
#endif
    const tri_limb flip = complement ? UINT64_MAX : 0;
    tri_mix m = *mix;
    for (size_t i = 0; i < n; i++) {
        const tri_u128 from_x = x[i], from_y = y[i] ^ flip;
        const tri_u128 to_x = from_x * m.weights[0][0] + from_y * m.weights[0][1] + m.carries[0];
        const tri_u128 to_y = from_x * m.weights[1][0] + from_y * m.weights[1][1] + m.carries[1];
        x[i] = (tri_limb)to_x;
        y[i] = (tri_limb)to_y ^ flip;
        m.carries[0] = (tri_limb)(to_x >> 64);
        m.carries[1] = (tri_limb)(to_y >> 64);
    }
    *mix = m;
}

#endif
