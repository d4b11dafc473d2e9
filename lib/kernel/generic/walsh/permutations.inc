/* Bit reversal, the Gray code and plain reversal: in place, a vector at a time. */
#ifndef TRI_KERNEL_GENERIC_WALSH_PERMUTATIONS_INC
#define TRI_KERNEL_GENERIC_WALSH_PERMUTATIONS_INC

#include "core/memory.h"
#include "kernel/generic/walsh/pointwise.inc"

enum { SIDE = TRI_LINE_BYTES / sizeof(element), EDGE_BITS = 3, PREFETCH_STEPS = 4, PREFETCH_FROM_BYTES = 2 << 20 };

TRI_INLINE void swap(element *a, element *b)
{
    const element kept = *a;
    *a = *b;
    *b = kept;
}

/* k < 2^bits, with those bits in reverse order. */
TRI_INLINE size_t bits_reversed(uint64_t k, unsigned bits)
{
    k = (k & 0x5555555555555555) << 1 | (k >> 1 & 0x5555555555555555);
    k = (k & 0x3333333333333333) << 2 | (k >> 2 & 0x3333333333333333);
    k = (k & 0x0f0f0f0f0f0f0f0f) << 4 | (k >> 4 & 0x0f0f0f0f0f0f0f0f);
    return __builtin_bswap64(k) >> 1 >> (63 - bits);
}

/* Bit reversal sees x as LANES rows, and a tile is one vector of each. An index is (row, tile, lane), and its reverse
 * is (rev(lane), rev(tile), rev(row)): tiles swap in pairs, and each is transposed. */
TRI_INLINE void load_tile(vec *v, const element *x, size_t width, size_t start, bool with_signs)
{
    UNROLLED
    for (int r = 0; r < LANES; r++) {
        const size_t k = start + bits_reversed((uint64_t)r, LANE_BITS) * width;
        v[r] = with_signs ? negated_in(sign_mask(k, 0), load(x + k)) : load(x + k);
    }
    UNROLLED
    for (int level = 0; level < LANE_BITS; level++) {
        UNROLLED
        for (int r = 0; r < LANES; r++) {
            if ((r >> level & 1) == 0)
                exchange(&v[r], &v[r + (1 << level)], 1 << level);
        }
    }
}

TRI_INLINE void store_tile(element *x, size_t width, size_t start, const vec *v)
{
    UNROLLED
    for (int r = 0; r < LANES; r++)
        store(x + start + bits_reversed((uint64_t)r, LANE_BITS) * width, v[r]);
}

TRI_INLINE void swap_tiles(element *x, size_t width, size_t first, size_t second, bool with_signs)
{
    vec a[LANES], b[LANES];
    load_tile(a, x, width, first, with_signs);
    load_tile(b, x, width, second, with_signs);
    store_tile(x, width, second, a);
    store_tile(x, width, first, b);
}

/* Likewise a square is one cache line of each of SIDE rows, and consists of tiles. Square `first` swaps with `second`,
 * which may be itself. */
TRI_INLINE void swap_squares(element *x, size_t n, size_t first, size_t second, bool with_signs)
{
    const unsigned bits = tri_ceil_log2(SIDE / LANES);
    for (size_t i = 0; i < SIDE / LANES; i++) {
        for (size_t j = 0; j < SIDE / LANES; j++) {
            const size_t a = bits_reversed(i, bits) * (n / SIDE) + first * SIDE + j * LANES;
            const size_t b = bits_reversed(j, bits) * (n / SIDE) + second * SIDE + i * LANES;
            if (first != second || i <= j)
                swap_tiles(x, n / LANES, a, b, with_signs);
        }
    }
}

TRI_INLINE void prefetch_square(const element *x, size_t n, size_t square)
{
    UNROLLED
    for (size_t r = 0; r < SIDE; r++)
        __builtin_prefetch(x + r * (n / SIDE) + square * SIDE + SIDE - 1, 1, 2);
}

/* A square's number is (high, middle, low), with `edge` bits in each outer part. Taking the squares in the order
 * (middle, high, low) keeps both them and their partners in runs of 2^edge neighbours. */
TRI_INLINE size_t square_of_step(size_t step, unsigned bits, unsigned edge)
{
    const size_t outer = ((size_t)1 << edge) - 1, middle = (step & (((size_t)1 << bits) - 1)) >> 2 * edge;
    return (step >> edge & outer) << (bits - edge) | middle << edge | (step & outer);
}

TRI_INLINE void swap_all_squares(element *x, size_t n, bool with_signs)
{
    const unsigned bits = tri_ceil_log2(n / SIDE / SIDE), edge = (unsigned)tri_min(EDGE_BITS, bits / 2);
    const unsigned middle_bits = bits - 2 * edge;
    for (size_t middle = 0; middle >> middle_bits == 0; middle++) {
        const size_t other = bits_reversed(middle, middle_bits);
        for (size_t step = middle << 2 * edge; step >> 2 * edge == middle && middle <= other; step++) {
            const size_t square = square_of_step(step, bits, edge), partner = bits_reversed(square, bits);
            if (n * sizeof *x >= PREFETCH_FROM_BYTES) {
                const size_t later = square_of_step(step + PREFETCH_STEPS, bits, edge);
                prefetch_square(x, n, later);
                prefetch_square(x, n, bits_reversed(later, bits));
            }
            if (middle < other || square <= partner)
                swap_squares(x, n, square, partner, with_signs);
        }
    }
}

static void reverse_bits(void *data, size_t n, bool with_signs)
{
    element *x = data;
    if (n >= (size_t)SIDE * SIDE) {
        if (with_signs)
            swap_all_squares(x, n, true);
        else
            swap_all_squares(x, n, false);
        return;
    }
    if (with_signs)
        change_signs(x, n, 0);
    for (size_t k = 1; k < n; k++) {
        const size_t r = bits_reversed(k, tri_ceil_log2(n));
        if (k < r)
            swap(x + k, x + r);
    }
}

/* Vector number i of the permuted array is vector gray(i), with its lanes in Gray order: backwards if i is odd. */
TRI_INLINE vec gray_lanes(vec v, size_t i, bool inverse)
{
    const lanes odd = (lanes){0} - (lane_word)(i & 1);
    lanes index = lane_numbers() ^ (lane_numbers() >> 1);
    if (inverse) {
        index ^= index >> 2;
        v = choose(odd, reversed(v), v);
        return shuffle(v, v, index);
    }
    v = shuffle(v, v, index);
    return choose(odd, reversed(v), v);
}

/* Moves the vectors round the cycle first, gray(first), gray(gray(first)), ... */
TRI_INLINE void gray_cycle(element *x, size_t first, bool inverse)
{
    vec carried = load(x + first * LANES);
    size_t i = first;
    do {
        const size_t next = i ^ i >> 1;
        if (inverse) {
            const vec displaced = load(x + next * LANES);
            store(x + next * LANES, gray_lanes(carried, i, true));
            carried = displaced;
        } else {
            store(x + i * LANES, gray_lanes(next == first ? carried : load(x + next * LANES), i, false));
        }
        i = next;
    } while (i != first);
}

/* The Gray code keeps an index's top bit, and applying it 2^j times XORs that bit onto the one 2^j places lower, and
 * onto none between. So each cycle has exactly one member with zeros 1, 2, 4, ... places below its top bit. */
TRI_INLINE void gray_cycles(element *x, size_t n, bool inverse)
{
    store_some(x, gray_lanes(load_some(x, n), 0, inverse), n);
    for (size_t top = 1; top < n / LANES; top *= 2) {
        size_t free_bits = top - 1, rest = 0;
        for (unsigned places = 1; places < 64; places *= 2)
            free_bits &= ~(top >> places);
        do {
            gray_cycle(x, top | rest, inverse);
            rest = (rest - free_bits) & free_bits;
        } while (rest != 0);
    }
}

static void gray(void *x, size_t n, bool inverse)
{
    if (inverse)
        gray_cycles(x, n, true);
    else
        gray_cycles(x, n, false);
}

static void reverse(void *data, size_t n)
{
    element *x = data;
    size_t low = 0, high = n;
    for (; high - low >= (size_t)2 * LANES; low += LANES, high -= LANES) {
        const vec kept = load(x + low);
        store(x + low, reversed(load(x + high - LANES)));
        store(x + high - LANES, reversed(kept));
    }
    for (; high - low >= 2; low++, high--)
        swap(x + low, x + high - 1);
}

#endif
