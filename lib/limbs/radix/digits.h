/* Eight digits at a time, one in each byte of a word, with the first in the lowest. */
#ifndef TRI_LIMBS_RADIX_DIGITS_H
#define TRI_LIMBS_RADIX_DIGITS_H

#include "limbs/radix/radix.h"
#include "mod/halves.h"

#include <string.h>

#define TRI_EACH_BYTE UINT64_C(0x0101010101010101)

/* Digits' values to and from their characters. Of valid digits, the letters are those with bit 6 set. */
static inline uint64_t tri_digit_characters(uint64_t values)
{
    const uint64_t letters = (values + (128 - 10) * TRI_EACH_BYTE) >> 7 & TRI_EACH_BYTE;
    return values + '0' * TRI_EACH_BYTE + letters * ('a' - '0' - 10);
}

static inline uint64_t tri_digit_values(uint64_t characters)
{
    const uint64_t letters = characters >> 6 & TRI_EACH_BYTE;
    return (characters & (15 * TRI_EACH_BYTE | letters << 4)) + 9 * letters;
}

static inline void tri_store_8(char *digits, uint64_t characters)
{
    characters = tri_little_endian(characters);
    memcpy(digits, &characters, sizeof characters);
}

/* Eight valid digits' values. Numerals need only a mask. */
TRI_INLINE uint64_t tri_load_8(const char *digits, uint64_t base)
{
    uint64_t x;
    memcpy(&x, digits, sizeof x);
    x = tri_little_endian(x);
    return base <= 10 ? x & 15 * TRI_EACH_BYTE : tri_digit_values(x);
}

/* The number that eight values spell: neighbours join into pairs, fours and the whole. Up to base 16 a pair fits a
 * byte, so that one product makes each sum beside its operands. */
TRI_INLINE uint64_t tri_join_8(uint64_t x, uint64_t base)
{
    const uint64_t second = base * base, fourth = second * second;
    if (base <= 16) {
        x = x * (base << 8 | 1) >> 8 & 0x00ff00ff00ff00ff;
        x = x * (second << 16 | 1) >> 16 & 0x0000ffff0000ffff;
        return x * (fourth << 32 | 1) >> 32;
    }
    x = (x & 0x00ff00ff00ff00ff) * base + (x >> 8 & 0x00ff00ff00ff00ff);
    x = (x & 0x0000ffff0000ffff) * second + (x >> 16 & 0x0000ffff0000ffff);
    return (x & 0xffffffff) * fourth + (x >> 32);
}

/* The value of valid digits that fit a limb. */
TRI_INLINE tri_limb tri_read_chunk(const char *digits, size_t count, uint64_t base)
{
    const uint64_t fourth = base * base * base * base;
    tri_limb value = 0;
    size_t i = count % 8;
    if (count < 8) {
        for (size_t j = 0; j < count; j++)
            value = value * base + tri_digit_values((unsigned char)digits[j]);
    } else if (i > 0) {
        value = tri_join_8(tri_load_8(digits, base) << (64 - 8 * i), base);
    }
#pragma GCC unroll 2
    for (; i < count; i += 8)
        value = value * (fourth * fourth) + tri_join_8(tri_load_8(digits + i, base), base);
    return value;
}

/* x < 10^8 in decimal. 10486 / 2^20 divides by 100 below 10^4, and 103 / 2^10 by 10 below 100. */
static inline uint64_t tri_decimal_8(uint32_t x)
{
    const uint64_t fours = x / 10000 | (uint64_t)(x % 10000) << 32;
    const uint64_t hundreds = fours * 10486 >> 20 & 0x0000007f0000007f;
    const uint64_t pairs = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = pairs * 103 >> 10 & 0x000f000f000f000f;
    return (tens | (pairs - 10 * tens) << 8) + '0' * TRI_EACH_BYTE;
}

/* Writes value < chunk_base in chunk_digits digits. */
static inline void tri_write_chunk(char *digits, tri_limb value, const tri_radix *radix)
{
    if (radix->base == 10) {
        const uint64_t high = value / 100000000;
        tri_store_8(digits, tri_decimal_8((uint32_t)(high / 100000000)) >> 40);
        tri_store_8(digits + 3, tri_decimal_8((uint32_t)(high % 100000000)));
        tri_store_8(digits + 11, tri_decimal_8((uint32_t)(value % 100000000)));
        return;
    }
    /* value / chunk_base, rounded up by less than 1 / chunk_base, has the same digits after its point. */
    const tri_limb base = radix->base;
    tri_halves product = {tri_divide_halves(&value, radix->chunk_base - 1, radix->chunk_base), 0};
#pragma GCC unroll 4
    for (const char *end = digits + radix->chunk_digits; digits < end; digits++) {
        product = tri_halves_product(product.low, base);
        *digits = "0123456789abcdefghijklmnopqrstuvwxyz"[product.high];
    }
}

#endif
