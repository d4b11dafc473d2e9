/* Limbs to coefficients and back, eight at a time. Eight coefficients fill as many bytes as one has bits. */
#ifndef TRI_KERNEL_AVX512_NTT_PACK_H
#define TRI_KERNEL_AVX512_NTT_PACK_H

#include "kernel/avx512/ntt_vector.h"

/* Lane i has the bits by which coefficient i of a group of eight starts below word i. */
TRI_INLINE vec lead_of(unsigned width)
{
    return _mm512_mul_epu32(_mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7), splat(64 - width));
}

TRI_INLINE vec shift_up(vec x, vec bits)
{
    return _mm512_sllv_epi64(x, bits);
}

TRI_INLINE vec shift_down(vec x, vec bits)
{
    return _mm512_srlv_epi64(x, bits);
}

static void unpack(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width)
{
    const vec lead = lead_of(width), rest = _mm512_sub_epi64(splat(64), lead), mask = splat(UINT64_MAX >> (64 - width));
    const char *bytes = (const char *)limbs;
    for (size_t i = 0; i < count; i += LANES, bytes += width) {
        const vec own = _mm512_loadu_si512(bytes), before = _mm512_alignr_epi64(own, own, 7);
        store(words + i, (shift_up(own, lead) | shift_down(before, rest)) & mask);
    }
}

static void pack(tri_limb *limbs, const uint64_t *words, size_t count, unsigned width)
{
    const vec lead = lead_of(width), rest = _mm512_sub_epi64(splat(width), lead);
    char *bytes = (char *)limbs;
    for (size_t i = 0; i < count; i += LANES, bytes += width) {
        const vec own = load(words + i), next = _mm512_alignr_epi64(own, own, 1);
        _mm512_mask_storeu_epi8(bytes, UINT64_MAX >> (64 - width), shift_down(own, lead) | shift_up(next, rest));
    }
}

#endif
