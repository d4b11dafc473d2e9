/* The vocabulary of kernel/generic/schoolbook.inc for IFMA: eight digits of 52 bits.
 *
 * A column gets at most 8 * MOST_VECTORS low halves and as many high halves, each under 2^52: it stays under 2^61. */
#ifndef TRI_KERNEL_AVX512IFMA_DIGITS_H
#define TRI_KERNEL_AVX512IFMA_DIGITS_H

#include "kernel/avx512ifma/columns.h"
#include "kernel/bounds.h"

enum { FEWEST_UNROLLED = 2 };
enum { DIGIT_BITS = TRI_IFMA_DIGIT_BITS, VECTOR_BYTES = TRI_IFMA_VECTOR_BYTES, MOST_VECTORS = TRI_IFMA_MOST_VECTORS };

/* A digit's top 12 bits are junk, which IFMA ignores. */
typedef __m512i digits;

/* Odd digits start in the middle of a byte. */
TRI_INLINE __m512i half_bytes(void)
{
    return _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4);
}

TRI_INLINE digits load_digits(const unsigned char *bytes, size_t left)
{
    static const _Alignas(64) unsigned char spread[64] = {
        0,  1,  2,  3,  4,  5,  6,  7,  6,  7,  8,  9,  10, 11, 12, 13, 13, 14, 15, 16, 17, 18,
        19, 20, 19, 20, 21, 22, 23, 24, 25, 26, 26, 27, 28, 29, 30, 31, 32, 33, 32, 33, 34, 35,
        36, 37, 38, 39, 39, 40, 41, 42, 43, 44, 45, 46, 45, 46, 47, 48, 49, 50, 51, 52,
    };
    return _mm512_srlv_epi64(load_in_order(bytes, left, _mm512_load_si512(spread)), half_bytes());
}

TRI_INLINE void add_products(sums *s, digits x, const digits *y)
{
    __m512i digit[LANES];
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        digit[i] = broadcast_lane(y, i);
        s->at[i] = _mm512_madd52lo_epu64(s->at[i], x, digit[i]);
    }
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++)
        s->at[i + 1] = _mm512_madd52hi_epu64(s->at[i + 1], x, digit[i]);
}

TRI_INLINE void double_sums(sums *s)
{
#pragma GCC unroll 9
    for (int i = 0; i <= LANES; i++)
        s->at[i] = _mm512_add_epi64(s->at[i], s->at[i]);
}

TRI_INLINE void store_sums(unsigned char *bytes, size_t left, carries *c, const sums *s)
{
    static const _Alignas(64) unsigned char gather[128] = {
        [64] = 0, 1,  2,  3,  4,  5,  8,  9,  10, 11, 12, 13, 14, 16, 17, 18, 19, 20, 21, 24, 25, 26, 27, 28, 29, 30,
        32,       33, 34, 35, 36, 37, 40, 41, 42, 43, 44, 45, 46, 48, 49, 50, 51, 52, 53, 56, 57, 58, 59, 60, 61, 62,
    };
    const __m512i x = carry_columns(c, next_columns(&c->before, s), DIGIT_BITS);
    /* Each odd digit takes the top half byte of the digit below. */
    const __m512i tops = _mm512_maskz_shuffle_epi8(0x0100010001000100, x, _mm512_set1_epi8(6));
    const __m512i whole = _mm512_or_si512(_mm512_sllv_epi64(x, half_bytes()), tops);
    const __m512i order = _mm512_load_si512(gather + 64);
    if (left >= 64) {
        _mm512_storeu_si512(bytes, _mm512_permutexvar_epi8(order, whole));
    } else {
        const __m512i at_top = _mm512_permutexvar_epi8(_mm512_loadu_si512(gather + left), whole);
        _mm512_mask_storeu_epi8(bytes + left - 64, last_bytes(left), at_top);
    }
}

#endif
