/* Short convolutions of half words, a vector of outputs at a time. To the words of kernel/sequence_loops.h a back end
 * adds:
 *
 *     load_inside       the words of an array from any index on, negative too, with zeros outside the array
 *     multiply_halves   the products of the low 32 bits
 */
#ifndef TRI_KERNEL_SEQUENCE_HALVES_H
#define TRI_KERNEL_SEQUENCE_HALVES_H

#include "kernel/sequence.h"

enum { HALVES_BATCH = 128 };

/* Sums of the products' low and high halves, for the outputs from k on. Returns the bits of the words that it met. */
TRI_INLINE lanes sum_halves(uint64_t *lows, uint64_t *highs, tri_words a, tri_words b, size_t k, bool at_an_end)
{
    lanes wrapped = {0}, high = {0}, bits = {0};
    for (size_t j = k < a.count ? 0 : k - a.count + 1, end = tri_min(k + LANES, b.count); j < end; j++) {
        const lanes x = at_an_end ? load_inside(a, k - j) : *(const lanes *)(a.words + k - j);
        const lanes y = (lanes){0} + b.words[j], product = multiply_halves(x, y);
        wrapped += product;
        high += product >> 32;
        bits |= x | y;
    }
    *(lanes *)lows = wrapped - (high << 32);
    *(lanes *)highs = high;
    return bits;
}

static bool convolve_halves(const tri_digit_weights *weights, uint64_t *r, tri_words a, tri_words b, size_t first,
                            size_t end)
{
    _Alignas(8 * LANES) uint64_t lows[HALVES_BATCH], highs[HALVES_BATCH];
    lanes bits = {0};
    for (; first < end; first += HALVES_BATCH) {
        const size_t count = tri_min(HALVES_BATCH, end - first);
        for (size_t i = 0, k = first; i < count; i += LANES, k += LANES) {
            if (k + 1 < b.count || k + LANES > a.count)
                bits |= sum_halves(lows + i, highs + i, a, b, k, true);
            else
                bits |= sum_halves(lows + i, highs + i, a, b, k, false);
        }
        weigh_digits(weights, r + first, (uint64_t *const[]){lows, highs}, 0, count, 2);
    }
    uint64_t all = 0;
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANES; lane++)
        all |= bits[lane];
    return all >> 32 == 0;
}

#endif
