/* The part of the transforms' vocabulary that only moves words, and so serves integers and doubles alike. */
#ifndef TRI_KERNEL_AVX512_NTT_VECTOR_H
#define TRI_KERNEL_AVX512_NTT_VECTOR_H

#include "kernel/ntt.h"

#include <immintrin.h>

enum { LANES = 8 };

typedef __m512i vec;

/* The empty statement keeps gcc from loading the value again for each use. */
TRI_INLINE vec load(const uint64_t *x)
{
    vec value = _mm512_loadu_si512(x);
    __asm__("" : "+v"(value));
    return value;
}

TRI_INLINE void store(uint64_t *x, vec value)
{
    _mm512_storeu_si512(x, value);
}

TRI_INLINE void stream(uint64_t *x, vec value)
{
    _mm512_stream_si512((vec *)x, value);
}

static void end_streaming(void)
{
    _mm_sfence();
}

TRI_INLINE vec splat(uint64_t word)
{
    return _mm512_set1_epi64((long long)word);
}

/* a moved up j lanes, with the top lanes of `wrapped` moved in. The instruction wants its count as a literal. */
TRI_INLINE vec shifted(vec a, vec wrapped, unsigned j)
{
    return j == 0   ? a
           : j == 1 ? _mm512_alignr_epi64(a, wrapped, 7)
           : j == 2 ? _mm512_alignr_epi64(a, wrapped, 6)
           : j == 3 ? _mm512_alignr_epi64(a, wrapped, 5)
           : j == 4 ? _mm512_alignr_epi64(a, wrapped, 4)
           : j == 5 ? _mm512_alignr_epi64(a, wrapped, 3)
           : j == 6 ? _mm512_alignr_epi64(a, wrapped, 2)
                    : _mm512_alignr_epi64(a, wrapped, 1);
}

typedef uint64_t integers __attribute__((vector_size(8 * LANES)));

TRI_INLINE unsigned top_bits(integers x)
{
    return _mm512_movepi64_mask((vec)x);
}

/* Each of the three rounds of a transposition exchanges one bit of the row with that bit of the lane. */
TRI_INLINE void exchange_bit(vec *v, size_t bit, vec low_lanes)
{
#pragma GCC unroll 4
    for (size_t pair = 0; pair < LANES / 2; pair++) {
        const size_t i = pair + pair / bit * bit;
        const vec low = v[i], high = v[i + bit];
        v[i] = _mm512_permutex2var_epi64(low, low_lanes, high);
        v[i + bit] = _mm512_permutex2var_epi64(low, _mm512_add_epi64(low_lanes, splat(bit)), high);
    }
}

TRI_INLINE void transpose_tile(vec *v)
{
    exchange_bit(v, 1, _mm512_setr_epi64(0, 8, 2, 10, 4, 12, 6, 14));
    exchange_bit(v, 2, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13));
    exchange_bit(v, 4, _mm512_setr_epi64(0, 1, 2, 3, 8, 9, 10, 11));
}

#endif
