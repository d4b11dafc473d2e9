/* What the kernels of kernel/sequence.h need of AVX-512. */
#ifndef TRI_KERNEL_AVX512_SEQUENCE_LANES_H
#define TRI_KERNEL_AVX512_SEQUENCE_LANES_H

#include "kernel/sequence.h"

#include <immintrin.h>

enum { LANES = 8 };
typedef uint64_t lanes __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

TRI_INLINE __m512i splat(uint64_t word)
{
    return _mm512_set1_epi64((long long)word);
}

TRI_INLINE lanes load_inside(tri_words x, size_t start)
{
    const lanes indices = (lanes){0, 1, 2, 3, 4, 5, 6, 7} + start;
    return (lanes)_mm512_maskz_loadu_epi64(_mm512_cmplt_epu64_mask((__m512i)indices, splat(x.count)),
                                           x.words + (ptrdiff_t)start);
}

TRI_INLINE lanes multiply_halves(lanes a, lanes b)
{
    return (lanes)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

#endif
