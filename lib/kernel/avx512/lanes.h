/* What the Walsh and wavelet kernels need of AVX-512. */
#ifndef TRI_KERNEL_AVX512_LANES_H
#define TRI_KERNEL_AVX512_LANES_H

#include "core/base.h"

#include <immintrin.h>

enum { VECTOR_BYTES = 64 };
typedef double vec_f64 __attribute__((vector_size(VECTOR_BYTES)));
typedef float vec_f32 __attribute__((vector_size(VECTOR_BYTES)));

TRI_INLINE vec_f64 multiply_add_f64(vec_f64 a, vec_f64 b, vec_f64 c)
{
    return _mm512_fmadd_pd(a, b, c);
}

TRI_INLINE vec_f32 multiply_add_f32(vec_f32 a, vec_f32 b, vec_f32 c)
{
    return _mm512_fmadd_ps(a, b, c);
}

/* x[0], x[1], x[0], x[1], ... */
TRI_INLINE vec_f64 alternating(const double *x)
{
    return _mm512_broadcast_f64x2(_mm_loadu_pd(x));
}

/* Keeps gcc from loading v again for each instruction that uses it. */
TRI_INLINE vec_f64 in_register(vec_f64 v)
{
    __asm__("" : "+v"(v));
    return v;
}

#endif
