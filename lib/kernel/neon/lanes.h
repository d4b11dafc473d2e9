/* What the Walsh and wavelet kernels need of NEON. */
#ifndef TRI_KERNEL_NEON_LANES_H
#define TRI_KERNEL_NEON_LANES_H

#include "core/base.h"

#include <arm_neon.h>

enum { VECTOR_BYTES = 16 };
typedef double vec_f64 __attribute__((vector_size(VECTOR_BYTES)));
typedef float vec_f32 __attribute__((vector_size(VECTOR_BYTES)));

TRI_INLINE vec_f64 multiply_add_f64(vec_f64 a, vec_f64 b, vec_f64 c)
{
    return (vec_f64)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b);
}

TRI_INLINE vec_f32 multiply_add_f32(vec_f32 a, vec_f32 b, vec_f32 c)
{
    return (vec_f32)vfmaq_f32((float32x4_t)c, (float32x4_t)a, (float32x4_t)b);
}

/* x[0], x[1], x[0], x[1], ... */
TRI_INLINE vec_f64 alternating(const double *x)
{
    return (vec_f64)vld1q_f64(x);
}

TRI_INLINE vec_f64 in_register(vec_f64 v)
{
    return v;
}

#endif
