/* Limbs to coefficients and back, a word at a time. */
#ifndef TRI_KERNEL_GENERIC_NTT_PACK_INC
#define TRI_KERNEL_GENERIC_NTT_PACK_INC

#include "kernel/ntt.h"

#include <string.h>

static inline void unpack_words(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width)
{
    const uint64_t mask = UINT64_MAX >> (64 - width);
    for (size_t i = 0, bit = 0; i < count; i++, bit += width) {
        const tri_limb *at = limbs + bit / 64;
        words[i] = (at[0] >> (bit % 64) | at[1] << 1 << (~bit % 64)) & mask;
    }
}

typedef struct {
    uint64_t low, high;
} carry_words;

/* Returns the low limb of carry + coefficient, and leaves the rest in carry. Digits are below 2^56. */
TRI_INLINE uint64_t add_coefficient(tri_places places, carry_words *carry, uint64_t first, uint64_t second,
                                    uint64_t third)
{
    const uint64_t third_low = (uint64_t)places.third, third_high = (uint64_t)(places.third >> 64);
#ifdef __BMI2__ /* gcc passes the sums below through the stack */
    uint64_t low, middle, next_low, next_high;
    __asm__("mulx %[tl], %[low], %[middle]\n\t"
            "mulx %[th], %[nl], %[nh]\n\t"
            "add %[low], %[first]\n\t"
            "adc $0, %[middle]\n\t"
            "mov %[second], %%rdx\n\t"
            "mulx %[p], %[low], %%rdx\n\t"
            "add %[low], %[first]\n\t"
            "adc %%rdx, %[middle]\n\t"
            "add %[cl], %[first]\n\t"
            "adc %[ch], %[middle]\n\t"
            "add %[middle], %[nl]\n\t"
            "adc $0, %[nh]"
            : [first] "+&r"(first),
              "+&d"(third), [low] "=&r"(low), [middle] "=&r"(middle), [nl] "=&r"(next_low), [nh] "=&r"(next_high)
            : [second] "rm"(second), [p] "rm"(places.second), [tl] "rm"(third_low), [th] "rm"(third_high),
              [cl] "r"(carry->low), [ch] "r"(carry->high)
            : "cc");
    *carry = (carry_words){next_low, next_high};
    return first;
#else
    const tri_u128 sum = (tri_u128)places.second * second + (tri_u128)third_low * third + first +
                         ((tri_u128)carry->high << 64 | carry->low);
    const tri_u128 rest = (tri_u128)third_high * third + (uint64_t)(sum >> 64);
    *carry = (carry_words){(uint64_t)rest, (uint64_t)(rest >> 64)};
    return (uint64_t)sum;
#endif
}

/* The low `count` bytes of a word, from the number's byte `at` up. */
TRI_INLINE void put_bytes(tri_limb *limbs, size_t at, uint64_t word, size_t count)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy((char *)limbs + at, &word, count);
#else
    for (size_t i = 0; i < count; i++)
        ((unsigned char *)limbs)[(at + i) ^ 7] = (unsigned char)(word >> 8 * i);
#endif
}

/* A coefficient of fewer than 64 bits may start within a byte. Its digits are shifted up by that many bits, so that
 * each step can write whole bytes: 8 or 7, as the width is at least 56. */
static tri_u128 assemble(const tri_places *given, tri_limb *limbs, uint64_t *const *digits, size_t count,
                         tri_u128 carry_in)
{
    const tri_places places = *given;
    const uint64_t *first = digits[0], *second = digits[1], *third = digits[2];
    carry_words carry = {(uint64_t)carry_in, (uint64_t)(carry_in >> 64)};
    if (places.width == 64) {
        for (size_t i = 0; i < count; i++)
            limbs[i] = add_coefficient(places, &carry, first[i], second[i], third[i]);
    } else {
        for (size_t i = 0, at = 0, bit = 0; i < count; i++, bit %= 8) {
            const uint64_t word = add_coefficient(places, &carry, first[i] << bit, second[i] << bit, third[i] << bit);
            bit += places.width;
            if (bit >= 64) {
                put_bytes(limbs, at, word, 8);
                at += 8;
            } else {
                put_bytes(limbs, at, word, 7);
                at += 7;
                carry = (carry_words){carry.low << 8 | word >> 56, carry.high << 8 | carry.low >> 56};
            }
        }
    }
    return (tri_u128)carry.high << 64 | carry.low;
}

#endif
