/* Limbs to coefficients and back, eight at a time. Eight coefficients fill as many bytes as one has bits. */
#ifndef TRI_KERNEL_AVX2_NTT_PACK_H
#define TRI_KERNEL_AVX2_NTT_PACK_H

#include "kernel/ntt.h"

#include <immintrin.h>
#include <string.h>

/* Within a group of eight, coefficient i lies in words i - 1 and i. */
static void unpack(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width)
{
    const long long gap = 64 - width;
    const __m256i mask = _mm256_set1_epi64x((long long)(UINT64_MAX >> gap)), all = _mm256_set1_epi64x(64);
    const __m256i up[2] = {_mm256_setr_epi64x(0, gap, 2 * gap, 3 * gap),
                           _mm256_setr_epi64x(4 * gap, 5 * gap, 6 * gap, 7 * gap)};
    const char *bytes = (const char *)limbs;
    for (size_t i = 0; i < count; i += 8, bytes += width) {
#pragma GCC unroll 2
        for (size_t half = 0; half < 2; half++) {
            const __m256i own = _mm256_loadu_si256((const __m256i_u *)(bytes + 32 * half));
            const __m256i before =
                half == 0 ? _mm256_permute4x64_epi64(own, 0x90) : _mm256_loadu_si256((const __m256i_u *)(bytes + 24));
            const __m256i both = _mm256_or_si256(_mm256_sllv_epi64(own, up[half]),
                                                 _mm256_srlv_epi64(before, _mm256_sub_epi64(all, up[half])));
            _mm256_storeu_si256((__m256i_u *)(words + i + 4 * half), _mm256_and_si256(both, mask));
        }
    }
}

/* Word j of a group holds the top of coefficient j and the bottom of the next. The last word passes the group's end. */
TRI_INLINE void pack_group(char *bytes, const uint64_t *group, unsigned width)
{
    const long long gap = 64 - width;
    const __m256i down = _mm256_setr_epi64x(0, gap, 2 * gap, 3 * gap), up = _mm256_set1_epi64x(width) - down;
    const __m256i half = _mm256_set1_epi64x(4 * gap);
    const __m256i low = _mm256_loadu_si256((const __m256i_u *)group),
                  high = _mm256_loadu_si256((const __m256i_u *)(group + 4));
    const __m256i after_low = _mm256_loadu_si256((const __m256i_u *)(group + 1));
    const __m256i after_high = _mm256_permute4x64_epi64(high, 0xf9);
    _mm256_storeu_si256((__m256i_u *)bytes, _mm256_srlv_epi64(low, down) | _mm256_sllv_epi64(after_low, up));
    _mm256_storeu_si256((__m256i_u *)(bytes + 32),
                        _mm256_srlv_epi64(high, down + half) | _mm256_sllv_epi64(after_high, up - half));
}

static void pack(tri_limb *limbs, const uint64_t *words, size_t count, unsigned width)
{
    char *bytes = (char *)limbs, last[64];
    for (size_t i = 0; i + 8 < count; i += 8, bytes += width)
        pack_group(bytes, words + i, width);
    pack_group(last, words + count - 8, width);
    memcpy(bytes, last, 32);
    memcpy(bytes + width - 32, last + width - 32, 32);
}

#endif
