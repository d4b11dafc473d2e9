/* Short convolutions by the definition, a vector of outputs at a time, in products of half words. To the words of
 * kernel/generic/sequence_loops.inc a back end adds:
 *
 *     load_inside       the words of an array from any index on, negative too, with zeros outside the array
 *     multiply_halves   the products of the low 32 bits
 */
#ifndef TRI_KERNEL_GENERIC_SEQUENCE_SHORT_INC
#define TRI_KERNEL_GENERIC_SEQUENCE_SHORT_INC

#include "kernel/sequence.h"

enum { SHORT_BATCH = 128 };

/* A sum of products, kept modulo 2^64 in `wrapped`. The sum of the products' high halves recovers the lost bits. */
typedef struct {
    lanes wrapped, highs;
} long_sum;

TRI_INLINE void add_product(long_sum *sum, lanes x, lanes y)
{
    const lanes product = multiply_halves(x, y);
    sum->wrapped += product;
    sum->highs += product >> 32;
}

TRI_INLINE lanes lows_of(long_sum sum)
{
    return sum.wrapped - (sum.highs << 32);
}

/* Writes a vector of outputs from k on, each as 2 or 4 digits that are 32 bits apart. With 2 digits it returns the OR
 * of the words that it read, from which the caller sees whether they all fit 32 bits. */
TRI_INLINE lanes sum_digits(uint64_t *const *digits, size_t at, tri_words a, tri_words b, size_t k, bool at_an_end,
                            unsigned digit_count)
{
    lanes bits = {0};
    long_sum low = {bits, bits}, middle = low, high = low;
    for (size_t j = k < a.count ? 0 : k - a.count + 1, end = tri_min(k + LANES, b.count); j < end; j++) {
        const lanes x = at_an_end ? load_inside(a, k - j) : *(const lanes *)(a.words + k - j);
        const lanes y = (lanes){0} + b.words[j];
        add_product(&low, x, y);
        if (digit_count == 2) {
            bits |= x | y;
        } else {
            add_product(&middle, x >> 32, y);
            add_product(&middle, x, y >> 32);
            add_product(&high, x >> 32, y >> 32);
        }
    }
    *(lanes *)(digits[0] + at) = lows_of(low);
    *(lanes *)(digits[1] + at) = low.highs + lows_of(middle);
    if (digit_count == 4) {
        *(lanes *)(digits[2] + at) = middle.highs + lows_of(high);
        *(lanes *)(digits[3] + at) = high.highs;
    }
    return bits;
}

TRI_INLINE lanes convolve_digits(const tri_digit_weights *weights, uint64_t *r, tri_words a, tri_words b, size_t first,
                                 size_t end, unsigned digit_count)
{
    _Alignas(8 * LANES) uint64_t batch[4][SHORT_BATCH];
    uint64_t *const digits[] = {batch[0], batch[1], batch[2], batch[3]};
    lanes bits = {0};
    for (; first < end; first += SHORT_BATCH) {
        const size_t count = tri_min(SHORT_BATCH, end - first);
        for (size_t i = 0, k = first; i < count; i += LANES, k += LANES) {
            if (k + 1 < b.count || k + LANES > a.count)
                bits |= sum_digits(digits, i, a, b, k, true, digit_count);
            else
                bits |= sum_digits(digits, i, a, b, k, false, digit_count);
        }
        weigh_digits(weights, r + first, digits, 0, count, digit_count);
    }
    return bits;
}

static bool convolve_short(const tri_digit_weights *weights, uint64_t *r, tri_words a, tri_words b, size_t first,
                           size_t end)
{
    const lanes bits = weights->count == 2 ? convolve_digits(weights, r, a, b, first, end, 2)
                                           : convolve_digits(weights, r, a, b, first, end, 4);
    uint64_t all = 0;
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++)
        all |= bits[lane];
    return all >> 32 == 0;
}

#endif
