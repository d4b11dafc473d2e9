/* The vocabulary of kernel/generic/schoolbook.inc for FMA: eight digits of 48 bits in doubles. The one operation that
 * rounds carries its own mode and raises no exception, so the caller's mode does not matter. */
#ifndef TRI_KERNEL_AVX512_DIGITS_H
#define TRI_KERNEL_AVX512_DIGITS_H

#include "kernel/avx512/columns.h"
#include "kernel/bounds.h"

enum { FEWEST_UNROLLED = 2, MOST_VECTORS = TRI_FMA_MOST_VECTORS };
enum { DIGIT_BITS = TRI_FMA_DIGIT_BITS, VECTOR_BYTES = TRI_FMA_WIDE_VECTOR_BYTES };

typedef __m512d digits;

TRI_INLINE digits repeated(double x)
{
    return _mm512_set1_pd(x);
}

TRI_INLINE digits nearest_fused(digits a, digits b, digits c)
{
    /* The form without a mask fails -Wconversion in gcc at -O0. */
    return _mm512_mask_fmadd_round_pd(a, 0xff, b, c, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

#include "kernel/generic/schoolbook_float.inc"

/* A digit is three pieces of 16 bits, which is the finest permutation that there is without VBMI. */
TRI_INLINE digits load_digits(const unsigned char *bytes, size_t left)
{
    static const _Alignas(64) uint16_t spread[32] = {0,  1,  2,  0, 3,  4,  5,  0, 6,  7,  8,  0, 9,  10, 11, 0,
                                                     12, 13, 14, 0, 15, 16, 17, 0, 18, 19, 20, 0, 21, 22, 23, 0};
    __m512i order = _mm512_load_si512(spread), given;
    if (left >= 64) {
        given = _mm512_loadu_si512(bytes);
    } else {
        given = _mm512_maskz_loadu_epi8(last_bytes(left), bytes + left - 64);
        order = _mm512_sub_epi16(order, _mm512_set1_epi16((short)(left / 2)));
    }
    return _mm512_cvtepi64_pd(_mm512_maskz_permutexvar_epi16(0x77777777, order, given));
}

/* Each sum still holds the bits of its starting value. */
TRI_INLINE shifted_sums bits_of(const sums *s)
{
    shifted_sums bits;
    bits.at[0] = _mm512_castpd_si512(s->low[0]);
#pragma GCC unroll 7
    for (int i = 1; i < LANES; i++)
        bits.at[i] = _mm512_add_epi64(_mm512_castpd_si512(s->low[i]), _mm512_castpd_si512(s->high[i - 1]));
    bits.at[LANES] = _mm512_castpd_si512(s->high[LANES - 1]);
    return bits;
}

/* A column may be negative, so each borrows from the next. The first has no loan to repay, and is given as much. */
enum { REPAYMENT = 1 << (TRI_FMA_LOAN_BITS - DIGIT_BITS) };

TRI_INLINE carries no_carries(void)
{
    const sums none = no_sums();
    return (carries){bits_of(&none), _mm512_set1_epi64(REPAYMENT), 0};
}

TRI_INLINE void store_sums(unsigned char *bytes, size_t left, carries *c, const sums *s)
{
    static const _Alignas(64) uint16_t gather[64] = {[32] = 0, 1,  2,  4,  5,  6,  8,  9,  10, 12, 13, 14,
                                                     16,       17, 18, 20, 21, 22, 24, 25, 26, 28, 29, 30};
    const __m512i starts = _mm512_slli_epi64(_mm512_add_epi64(_mm512_castpd_si512(repeated(TRI_FMA_LOW_START)),
                                                              _mm512_castpd_si512(repeated(TRI_FMA_HIGH_START))),
                                             3);
    const __m512i offset = _mm512_sub_epi64(_mm512_set1_epi64((1LL << TRI_FMA_LOAN_BITS) - REPAYMENT), starts);
    const shifted_sums bits = bits_of(s);
    const __m512i x = carry_columns(c, _mm512_add_epi64(next_columns(&c->before, &bits), offset), DIGIT_BITS);
    if (left >= 64)
        _mm512_storeu_si512(bytes, _mm512_permutexvar_epi16(_mm512_load_si512(gather + 32), x));
    else
        _mm512_mask_storeu_epi8(bytes + left - 64, last_bytes(left),
                                _mm512_permutexvar_epi16(_mm512_loadu_si512(gather + left / 2), x));
}

#endif
