/* The kernels of kernel/sequence.h, over the compiler's generic vectors. A back end first defines:
 *
 *     LANES, lanes      the words in a vector, and its type, which needs no more than a word's alignment
 *     weigh_digits      `weigh` for a constant number of digits
 */
#ifndef TRI_KERNEL_GENERIC_SEQUENCE_LOOPS_INC
#define TRI_KERNEL_GENERIC_SEQUENCE_LOOPS_INC

#include "kernel/sequence.h"

TRI_INLINE lanes larger(lanes a, lanes b)
{
    return a ^ ((a ^ b) & (lanes)(b > a));
}

TRI_INLINE lanes magnitudes(const uint64_t *words, bool is_signed)
{
    const lanes x = *(const lanes *)words;
    return x ^ -(x >> 63 & (uint64_t)is_signed);
}

TRI_INLINE uint64_t largest_of(const uint64_t *words, size_t count, bool is_signed)
{
    lanes first = {0}, second = {0};
    size_t i = 0;
    for (; count - i >= 2 * (size_t)LANES; i += 2 * (size_t)LANES) {
        first = larger(first, magnitudes(words + i, is_signed));
        second = larger(second, magnitudes(words + i + LANES, is_signed));
    }
    first = larger(first, second);
    uint64_t most = 0;
    for (size_t lane = 0; lane < LANES; lane++)
        most = tri_max(most, first[lane]);
    for (; i < count; i++)
        most = tri_max(most, is_signed ? words[i] ^ -(words[i] >> 63) : words[i]);
    return most;
}

static uint64_t largest(const uint64_t *words, size_t count, bool is_signed)
{
    return is_signed ? largest_of(words, count, true) : largest_of(words, count, false);
}

static void shift_above(uint64_t *to, const uint64_t *words, size_t count, uint64_t half, uint64_t shift)
{
    size_t i = 0;
    for (; count - i >= LANES; i += LANES) {
        const lanes x = *(const lanes *)(words + i);
        *(lanes *)(to + i) = x + ((lanes)(x > half) & shift);
    }
    for (; i < count; i++)
        to[i] = words[i] + (words[i] > half ? shift : 0);
}

static void weigh(const tri_digit_weights *weights, uint64_t *r, uint64_t *const *digits, size_t first, size_t count)
{
    if (weights->count == 1)
        weigh_digits(weights, r, digits, first, count, 1);
    else if (weights->count == 2)
        weigh_digits(weights, r, digits, first, count, 2);
    else if (weights->count == 3)
        weigh_digits(weights, r, digits, first, count, 3);
    else
        weigh_digits(weights, r, digits, first, count, 4);
}

#endif
