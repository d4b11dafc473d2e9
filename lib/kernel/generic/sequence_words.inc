/* Weighs digits a word at a time, for the back ends whose vectors have no wide products. */
#ifndef TRI_KERNEL_GENERIC_SEQUENCE_WORDS_INC
#define TRI_KERNEL_GENERIC_SEQUENCE_WORDS_INC

#include "kernel/sequence.h"

/* The weights' fractions estimate the sum's quotient by m, too low by less than 2^-12. With that much added, the
 * estimate's whole part is right or one too large. It can be too large only if the estimate's fractional part is below
 * 2^-12. The remainder is then near zero, so its top bit shows whether to add m. */
TRI_INLINE void weigh_digits(const tri_digit_weights *given, uint64_t *r, uint64_t *const *digits, size_t first,
                             size_t count, unsigned digit_count)
{
    const tri_digit_weights w = *given;
    const uint64_t slack = UINT64_C(1) << 52;
    const uint64_t *digit[TRI_MAX_PRIMES];
#pragma GCC unroll 4
    for (unsigned d = 0; d < digit_count; d++)
        digit[d] = digits[d] + first;
    for (size_t i = 0; i < count; i++) {
        tri_u128 quotient = (tri_u128)w.base.fraction + slack;
        uint64_t rest = w.base.value;
#pragma GCC unroll 4
        for (unsigned d = 0; d < digit_count; d++) {
            const uint64_t x =
                d + 1 < digit_count ? digit[d][i] : tri_min(digit[d][i] + w.lift, digit[d][i] + w.lift - w.top);
            quotient += (tri_u128)x * w.places[d].fraction;
            rest += d == 0 ? x : x * w.places[d].value;
        }
        rest -= (uint64_t)(quotient >> 64) * w.m;
        r[i] = __builtin_expect((uint64_t)quotient < slack, 0) && rest >> 63 != 0 ? rest + w.m : rest;
    }
}

#endif
