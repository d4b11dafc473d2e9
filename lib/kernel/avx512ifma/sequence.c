/* The ends of a convolution of words on AVX-512 with IFMA. */
#include "kernel/avx512/sequence_lanes.h"

TRI_INLINE __mmask8 first_lanes(size_t count)
{
    return (__mmask8)(count < LANES ? (1U << count) - 1 : 0xff);
}

/* The weights' fractions, cut to 52 bits, estimate the sum's quotient by m, too low by less than 1/2. With 1/2 added,
 * the estimate's whole part is right or one too large. It can be too large only if the estimate's fractional part is
 * below 1/2. The remainder then lies within (-m/2, m/2), so its sign shows whether to add m. */
TRI_INLINE void weigh_digits(const tri_digit_weights *w, uint64_t *r, uint64_t *const *digits, size_t first,
                             size_t count, unsigned digit_count)
{
    const uint64_t half = UINT64_C(1) << 51;
    const __m512i m = splat(w->m), lift = splat(w->lift), top = splat(w->top);
    const __m512i base = splat(w->base.value), base_fraction = splat((w->base.fraction >> 12) + half);
    const uint64_t *digit[TRI_MAX_PRIMES];
    __m512i values[TRI_MAX_PRIMES], fractions[TRI_MAX_PRIMES];
#pragma GCC unroll 4
    for (unsigned d = 0; d < digit_count; d++) {
        digit[d] = digits[d] + first;
        values[d] = splat(w->places[d].value);
        fractions[d] = splat(w->places[d].fraction >> 12);
    }
    for (size_t i = 0; i < count; i += LANES) {
        const __mmask8 present = first_lanes(count - i);
        __m512i whole = splat(0), fraction = base_fraction, rest = base;
#pragma GCC unroll 4
        for (unsigned d = 0; d < digit_count; d++) {
            __m512i x = _mm512_maskz_loadu_epi64(present, digit[d] + i);
            if (d + 1 == digit_count)
                x = _mm512_min_epu64(_mm512_add_epi64(x, lift), _mm512_sub_epi64(_mm512_add_epi64(x, lift), top));
            whole = _mm512_madd52hi_epu64(whole, x, fractions[d]);
            fraction = _mm512_madd52lo_epu64(fraction, x, fractions[d]);
            rest = _mm512_add_epi64(rest, d == 0 ? x : _mm512_mullo_epi64(x, values[d]));
        }
        whole = _mm512_add_epi64(whole, _mm512_srli_epi64(fraction, 52));
        rest = _mm512_sub_epi64(rest, _mm512_mullo_epi64(whole, m));
        const __mmask8 negative =
            _mm512_mask_cmplt_epi64_mask(_mm512_testn_epi64_mask(fraction, splat(half)), rest, splat(0));
        _mm512_mask_storeu_epi64(r + i, present, _mm512_mask_add_epi64(rest, negative, rest, m));
    }
}

#include "kernel/generic/sequence_loops.inc"
#include "kernel/generic/sequence_short.inc"

const tri_sequence_kernels tri_sequence_avx512ifma = {largest, shift_above, weigh, convolve_short};
