/* What the IFMA products share: sums that start at zero, and digits from bytes. */
#ifndef TRI_KERNEL_AVX512IFMA_COLUMNS_H
#define TRI_KERNEL_AVX512IFMA_COLUMNS_H

#include "kernel/avx512/columns.h"

typedef shifted_sums sums;

TRI_INLINE sums no_sums(void)
{
    sums s;
#pragma GCC unroll 9
    for (int i = 0; i <= LANES; i++)
        s.at[i] = _mm512_setzero_si512();
    return s;
}

TRI_INLINE __m512i broadcast_lane(const __m512i *x, int lane)
{
    return _mm512_set1_epi64(((const long long *)x)[lane]);
}

TRI_INLINE carries no_carries(void)
{
    return (carries){no_sums(), _mm512_setzero_si512(), 0};
}

/* Byte i of the result is bytes[order[i]], or 0 where order[i] >= left. `left` is at least 1. */
TRI_INLINE __m512i load_in_order(const unsigned char *bytes, size_t left, __m512i order)
{
    if (left >= 64)
        return _mm512_permutexvar_epi8(order, _mm512_loadu_si512(bytes));
    return _mm512_permutexvar_epi8(_mm512_sub_epi8(order, _mm512_set1_epi8((char)left)),
                                   _mm512_maskz_loadu_epi8(last_bytes(left), bytes + left - 64));
}

/* r = a * b for bn <= an <= 1.5 * bn and bn <= TRI_PAIRS_LIMBS. */
enum { TRI_PAIRS_LIMBS = 255 };
tri_mul_kernel tri_avx512ifma_mul_by_pairs;

#endif
