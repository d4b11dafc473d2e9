/* The vocabulary of kernel/schoolbook.h for IFMA: eight digits of 52 bits.
 *
 * A column gets at most 8 * MOST_VECTORS low halves and as many high halves, each under 2^52: it stays under 2^61. */
#ifndef TRI_KERNEL_AVX512_DIGITS_H
#define TRI_KERNEL_AVX512_DIGITS_H

#include "core/base.h"

#include <immintrin.h>

enum { LANES = 8, DIGIT_BITS = 52, VECTOR_BYTES = 52, FEWEST_UNROLLED = 2, MOST_VECTORS = 32 };

/* A digit's top 12 bits are junk, which IFMA ignores. */
typedef __m512i digits;

/* Lane i of at[s] belongs to column i + s. */
typedef struct {
    __m512i at[LANES + 1];
} sums;

typedef struct {
    sums before;
    __m512i excess;  /* the bits of the columns before, past their digits */
    unsigned ripple; /* the carry out of adding those to the digits */
} carries;

TRI_INLINE __mmask64 first_bytes(size_t count)
{
    return _bzhi_u64(~UINT64_C(0), (unsigned)count);
}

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
    const __m512i packed = left >= 64 ? _mm512_loadu_si512(bytes) : _mm512_maskz_loadu_epi8(first_bytes(left), bytes);
    return _mm512_srlv_epi64(_mm512_permutexvar_epi8(_mm512_load_si512(spread), packed), half_bytes());
}

TRI_INLINE sums no_sums(void)
{
    sums s;
#pragma GCC unroll 9
    for (int i = 0; i <= LANES; i++)
        s.at[i] = _mm512_setzero_si512();
    return s;
}

TRI_INLINE void add_products(sums *s, digits x, const digits *y)
{
    __m512i digit[LANES];
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        digit[i] = _mm512_set1_epi64(((const long long *)y)[i]);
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

TRI_INLINE carries no_carries(void)
{
    return (carries){no_sums(), _mm512_setzero_si512(), 0};
}

TRI_INLINE __m512i add_four(__m512i w, __m512i x, __m512i y, __m512i z)
{
    return _mm512_add_epi64(_mm512_add_epi64(w, x), _mm512_add_epi64(y, z));
}

TRI_INLINE __m512i columns_of(const __m512i *now, const __m512i *before)
{
    const __m512i near = add_four(now[0], _mm512_alignr_epi64(now[1], before[1], 7),
                                  _mm512_alignr_epi64(now[2], before[2], 6), _mm512_alignr_epi64(now[3], before[3], 5));
    const __m512i far = add_four(_mm512_alignr_epi64(now[4], before[4], 4), _mm512_alignr_epi64(now[5], before[5], 3),
                                 _mm512_alignr_epi64(now[6], before[6], 2), _mm512_alignr_epi64(now[7], before[7], 1));
    return _mm512_add_epi64(_mm512_add_epi64(near, before[8]), far);
}

/* The lanes that a carry reaches, from those that make one and those that pass one on. An addition of the masks does
 * the rippling. `carry` comes into lane 0, and becomes what leaves the last lane. */
TRI_INLINE __mmask8 carried_into(unsigned *carry, unsigned makes, unsigned passes)
{
    const unsigned rippled = 2 * makes + passes + *carry;
    *carry = rippled >> LANES;
    return (__mmask8)(rippled ^ passes);
}

/* Columns to digits under 2^52. With random operands, one digit in 2^40 overflows again. */
TRI_INLINE __m512i carry_columns(carries *c, __m512i columns)
{
    const __m512i full = _mm512_set1_epi64((1LL << DIGIT_BITS) - 1), excess = _mm512_srli_epi64(columns, DIGIT_BITS);
    const __m512i x = _mm512_add_epi64(_mm512_and_si512(columns, full), _mm512_alignr_epi64(excess, c->excess, 7));
    c->excess = excess;
    const unsigned over = _mm512_cmpgt_epu64_mask(x, full);
    if (__builtin_expect((over | c->ripple) == 0, 1))
        return x;
    const __mmask8 reached = carried_into(&c->ripple, over, _mm512_cmpeq_epu64_mask(x, full));
    return _mm512_and_si512(_mm512_mask_sub_epi64(x, reached, x, full), full);
}

TRI_INLINE void store_sums(unsigned char *bytes, size_t left, carries *c, const sums *s)
{
    static const _Alignas(64) unsigned char gather[64] = {
        0,  1,  2,  3,  4,  5,  8,  9,  10, 11, 12, 13, 14, 16, 17, 18, 19, 20, 21, 24, 25, 26, 27, 28, 29, 30,
        32, 33, 34, 35, 36, 37, 40, 41, 42, 43, 44, 45, 46, 48, 49, 50, 51, 52, 53, 56, 57, 58, 59, 60, 61, 62,
    };
    const __m512i x = carry_columns(c, columns_of(s->at, c->before.at));
    c->before = *s;
    /* Each odd digit takes the top half byte of the digit below. */
    const __m512i tops = _mm512_maskz_shuffle_epi8(0x0100010001000100, x, _mm512_set1_epi8(6));
    const __m512i whole = _mm512_or_si512(_mm512_sllv_epi64(x, half_bytes()), tops);
    const __m512i packed = _mm512_permutexvar_epi8(_mm512_load_si512(gather), whole);
    if (left >= 64)
        _mm512_storeu_si512(bytes, packed);
    else
        _mm512_mask_storeu_epi8(bytes, first_bytes(left), packed);
}

#endif
