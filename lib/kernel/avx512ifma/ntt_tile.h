/* Transposes eight vectors, in three rounds that each exchange one bit of the row with that bit of the lane. */
#ifndef TRI_KERNEL_AVX512IFMA_NTT_TILE_H
#define TRI_KERNEL_AVX512IFMA_NTT_TILE_H

#include "kernel/avx512ifma/ntt_field.h"

TRI_INLINE void exchange_bit(vec *v, size_t bit, vec low_lanes)
{
#pragma GCC unroll 4
    for (size_t pair = 0; pair < LANES / 2; pair++) {
        const size_t i = pair + pair / bit * bit;
        const vec low = v[i], high = v[i + bit];
        v[i] = _mm512_permutex2var_epi64(low, low_lanes, high);
        v[i + bit] = _mm512_permutex2var_epi64(low, add(low_lanes, splat(bit)), high);
    }
}

TRI_INLINE void transpose_tile(vec *v)
{
    exchange_bit(v, 1, _mm512_setr_epi64(0, 8, 2, 10, 4, 12, 6, 14));
    exchange_bit(v, 2, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13));
    exchange_bit(v, 4, _mm512_setr_epi64(0, 1, 2, 3, 8, 9, 10, 11));
}

#endif
