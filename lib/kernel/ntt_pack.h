/* Limbs to coefficients and back, a word at a time. */
#ifndef TRI_KERNEL_NTT_PACK_H
#define TRI_KERNEL_NTT_PACK_H

#include "kernel/ntt.h"

static inline void unpack_words(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width)
{
    const uint64_t mask = UINT64_MAX >> (64 - width);
    for (size_t i = 0, bit = 0; i < count; i++, bit += width) {
        const tri_limb *at = limbs + bit / 64;
        words[i] = (at[0] >> (bit % 64) | at[1] << 1 << (~bit % 64)) & mask;
    }
}

/* Returns the low limb of carry + coefficient, and leaves the rest in carry. */
TRI_INLINE uint64_t add_coefficient(tri_places places, tri_u128 *carry, uint64_t first, uint64_t second, uint64_t third)
{
    const tri_u128 low = (tri_u128)places.second * second + (tri_u128)(uint64_t)places.third * third + first + *carry;
    *carry = (tri_u128)(uint64_t)(places.third >> 64) * third + (uint64_t)(low >> 64);
    return (uint64_t)low;
}

static tri_u128 assemble(const tri_places *given, tri_limb *limbs, uint64_t *const *digits, size_t count,
                         tri_u128 carry)
{
    const tri_places places = *given;
    const uint64_t *first = digits[0], *second = digits[1], *third = digits[2];
    if (places.width == 64) {
        for (size_t i = 0; i < count; i++)
            limbs[i] = add_coefficient(places, &carry, first[i], second[i], third[i]);
        return carry;
    }
    const unsigned width = places.width % 64, gap = (64 - width) % 64;
    uint64_t pending = 0;
    unsigned filled = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t low = add_coefficient(places, &carry, first[i], second[i], third[i]);
        const uint64_t piece = low << gap >> gap;
        carry = carry << gap | low >> width;
        pending |= piece << filled;
        filled += width;
        if (filled >= 64) {
            filled -= 64;
            *limbs++ = pending;
            pending = piece >> (width - filled);
        }
    }
    return carry;
}

#endif
