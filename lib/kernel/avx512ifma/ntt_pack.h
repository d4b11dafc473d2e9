/* Coefficients to limbs, eight at a time. */
#ifndef TRI_KERNEL_AVX512IFMA_NTT_PACK_H
#define TRI_KERNEL_AVX512IFMA_NTT_PACK_H

#include "kernel/avx512/ntt_pack.h"
#include "kernel/avx512ifma/ntt_field.h"

/* A coefficient in three pieces of `width` bits, each at the top of its lane so that sums overflow as pieces do. */
typedef struct {
    vec low, middle, high;
} pieces;

TRI_INLINE pieces pieces_of(tri_places places, vec first, vec second, vec third)
{
    const vec p = splat(places.second), low = splat((uint64_t)places.third);
    const vec high = splat((uint64_t)(places.third >> 52));
    const vec sum0 = add_low(add_low(first, p, second), low, third);
    const vec sum1 =
        add(add_low(add_high(add_high(splat(0), p, second), low, third), high, third), _mm512_srli_epi64(sum0, 52));
    const vec sum2 = add_high(_mm512_srli_epi64(sum1, 52), high, third);
    const unsigned width = places.width;
    const vec gap = splat(64 - width);
    const vec word0 = (sum0 & splat(LOW_52)) | _mm512_slli_epi64(sum1, 52);
    const vec word1 = shift_down(sum1 & splat(LOW_52), splat(width - 52)) | shift_up(sum2, splat(104 - width));
    const vec word2 = shift_down(sum2, splat(2 * width - 104));
    return width == 64 ? (pieces){word0, word1, word2}
                       : (pieces){shift_up(word0, gap), shift_up(word1, gap), shift_up(word2, gap)};
}

TRI_INLINE tri_u128 assemble_at(tri_places places, tri_limb *limbs, uint64_t *const *digits, size_t count,
                                tri_u128 carry)
{
    const unsigned width = places.width, gap = 64 - width;
    const vec unit = splat(UINT64_C(1) << gap), full = splat(UINT64_MAX << gap), lead = lead_of(width);
    const uint64_t *first = digits[0], *second = digits[1], *third = digits[2];
    char *bytes = (char *)limbs;

    /* The carry comes in as the upper pieces of a coefficient before the first. */
    pieces last = {splat(0), splat((uint64_t)carry << gap),
                   _mm512_maskz_mov_epi64(0x80, splat((uint64_t)(carry >> width) << gap))};
    vec last_overflows = splat(0);
    unsigned ripple = 0;
    for (size_t i = 0; i < count; i += LANES, bytes += width) {
        const pieces now = pieces_of(places, load(first + i), load(second + i), load(third + i));
        const vec two = add(now.low, _mm512_alignr_epi64(now.middle, last.middle, 7));
        const vec three = add(two, _mm512_alignr_epi64(now.high, last.high, 6));
        vec overflows = _mm512_maskz_mov_epi64(_mm512_cmplt_epu64_mask(two, now.low), unit);
        overflows = _mm512_mask_add_epi64(overflows, _mm512_cmplt_epu64_mask(three, two), overflows, unit);
        vec sum = add(three, _mm512_alignr_epi64(overflows, last_overflows, 7));

        /* A carry out of this last sum runs on through the lanes above it that are all ones. Adding the lanes' bit
         * masks as integers finds every lane that it reaches. */
        const unsigned passes = _mm512_cmpeq_epu64_mask(sum, full);
        ripple += 2U * _mm512_cmplt_epu64_mask(sum, three) + passes;
        sum = _mm512_mask_add_epi64(sum, (__mmask8)(ripple ^ passes), sum, unit);
        ripple >>= LANES;
        last = now;
        last_overflows = overflows;

        if (width == 64) {
            _mm512_storeu_si512(bytes, sum);
        } else {
            const vec piece = shift_down(sum, splat(gap)), next = _mm512_alignr_epi64(piece, piece, 1);
            _mm512_mask_storeu_epi8(bytes, UINT64_MAX >> gap,
                                    shift_down(piece, lead) | shift_up(next, minus(splat(width), lead)));
        }
    }
    const tri_u128 next = (tri_u128)(uint64_t)last.middle[7] + (uint64_t)last.high[6] + (uint64_t)last_overflows[7];
    return (next >> gap) + ripple + ((tri_u128)((uint64_t)last.high[7] >> gap) << width);
}

static tri_u128 assemble(const tri_places *places, tri_limb *limbs, uint64_t *const *digits, size_t count,
                         tri_u128 carry)
{
    if (places->width == 64)
        return assemble_at((tri_places){places->second, places->third, 64}, limbs, digits, count, carry);
    return assemble_at(*places, limbs, digits, count, carry);
}

#endif
