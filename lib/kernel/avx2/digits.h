/* The vocabulary of kernel/generic/schoolbook.inc for FMA: four digits of 48 bits in doubles. The caller makes sure of
 * rounding to nearest. */
#ifndef TRI_KERNEL_AVX2_DIGITS_H
#define TRI_KERNEL_AVX2_DIGITS_H

#include "core/base.h"
#include "kernel/bounds.h"

#include <immintrin.h>
#include <string.h>

enum { LANES = 4, FEWEST_UNROLLED = 4 };
enum { DIGIT_BITS = TRI_FMA_DIGIT_BITS, VECTOR_BYTES = TRI_FMA_VECTOR_BYTES, MOST_VECTORS = TRI_FMA_MOST_VECTORS };

typedef __m256d digits;

TRI_INLINE digits repeated(double x)
{
    return _mm256_set1_pd(x);
}

TRI_INLINE digits nearest_fused(digits a, digits b, digits c)
{
    return _mm256_fmadd_pd(a, b, c);
}

#include "kernel/generic/schoolbook_float.inc"

/* What one vector of the product leaves for the next. by_s holds sums that belong s columns above their lanes, so its
 * top s lanes fall into the next vector. */
typedef struct {
    __m256i by_1, by_2, by_3, by_4;
    int64_t carry;
} carries;

TRI_INLINE digits load_digits(const unsigned char *bytes, size_t left)
{
    __m128i low, high; /* limbs 0 and 1; limbs 1 and 2 */
    if (left >= VECTOR_BYTES) {
        low = _mm_loadu_si128((const void *)bytes);
        high = _mm_loadu_si128((const void *)(bytes + 8));
    } else {
        low = left >= 16 ? _mm_loadu_si128((const void *)bytes) : _mm_loadl_epi64((const void *)bytes);
        high = _mm_srli_si128(low, 8);
    }
    const __m256i spread = _mm256_setr_epi8(0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1, /* */
                                            4, 5, 6, 7, 8, 9, -1, -1, 10, 11, 12, 13, 14, 15, -1, -1);
    const __m256d whole = _mm256_castsi256_pd(_mm256_shuffle_epi8(_mm256_set_m128i(high, low), spread));
    const __m256d unit = _mm256_set1_pd(0x1p52);
    return _mm256_sub_pd(_mm256_or_pd(whole, unit), unit);
}

TRI_INLINE __m256i add_bits(__m256d x, __m256d y)
{
    return _mm256_add_epi64(_mm256_castpd_si256(x), _mm256_castpd_si256(y));
}

/* Each sum still holds the bits of its starting value, and columns_of subtracts them once from a whole column. So the
 * carries into the first vector must hold them too. */
TRI_INLINE __m256i both_starts(void)
{
    return add_bits(_mm256_set1_pd(TRI_FMA_LOW_START), _mm256_set1_pd(TRI_FMA_HIGH_START));
}

TRI_INLINE carries no_carries(void)
{
    const __m256i both = both_starts();
    return (carries){_mm256_add_epi64(both, both), both, both, _mm256_castpd_si256(_mm256_set1_pd(TRI_FMA_HIGH_START)),
                     0};
}

TRI_INLINE __m256i up_two_lanes(__m256i now, __m256i before)
{
    return _mm256_permute2x128_si256(before, now, 0x21);
}

/* Returns the next four columns of the product, as signed integers of magnitude below 2^55. */
TRI_INLINE __m256i columns_of(carries *c, const sums *s)
{
    const __m256i by_2 = add_bits(s->low[2], s->high[1]), by_3 = add_bits(s->low[3], s->high[2]);
    const __m256i by_1 = _mm256_add_epi64(add_bits(s->low[1], s->high[0]), up_two_lanes(by_3, c->by_3));
    const __m256i odd = _mm256_alignr_epi8(by_1, up_two_lanes(by_1, c->by_1), 8);
    const __m256i by_0 = _mm256_add_epi64(_mm256_castpd_si256(s->low[0]), c->by_4);
    const __m256i even = _mm256_add_epi64(by_0, up_two_lanes(by_2, c->by_2));
    *c = (carries){by_1, by_2, by_3, _mm256_castpd_si256(s->high[3]), c->carry};
    return _mm256_add_epi64(_mm256_sub_epi64(even, _mm256_slli_epi64(both_starts(), 2)), odd);
}

/* The scalar units are idle, so they do the carrying. Each digit's store overwrites the excess of the one before. */
TRI_INLINE void store_sums(unsigned char *bytes, size_t left, carries *c, const sums *s)
{
    _Alignas(32) int64_t columns[LANES];
    _mm256_store_si256((void *)columns, columns_of(c, s));
    __asm__("" : "+m"(columns)); /* loads are cheaper than extracting the lanes */
    uint64_t digit[LANES];
#pragma GCC unroll 4
    for (int i = 0; i < LANES; i++) {
        c->carry += columns[i];
        digit[i] = (uint64_t)c->carry;
        c->carry >>= DIGIT_BITS;
    }
    if (__builtin_expect(left > VECTOR_BYTES, 1)) {
#pragma GCC unroll 4
        for (int i = 0; i < LANES; i++)
            memcpy(bytes + i * DIGIT_BITS / 8, &digit[i], 8);
        return;
    }
    const uint64_t limbs[] = {digit[0] << 16 >> 16 | digit[1] << 48, digit[1] << 16 >> 32 | digit[2] << 32,
                              digit[2] << 16 >> 48 | digit[3] << 16};
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        if (8 * i < left)
            memcpy(bytes + 8 * i, &limbs[i], 8);
    }
}

#endif
