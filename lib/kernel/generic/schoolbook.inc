/* Schoolbook products in vectors of digits, written once over a back end's vocabulary.
 *
 * An operand is cut into vectors of LANES digits, each vector from VECTOR_BYTES bytes. Vector k of the product is the
 * sum over t of a's vector k - t times b's vector t. Each of b's LANES digits is broadcast and has its own sums, so the
 * inner loop shuffles nothing and multiplies no padding; the sums are shifted into place once, when vector k is done.
 *
 * The vocabulary:
 *
 *     FEWEST_UNROLLED              the least count of vectors at which the scalar kernels are slower
 *     MOST_VECTORS                 the most vectors that b may have, which keeps every sum in range
 *     digits  load_digits          a vector from the bytes that are left, padded with zeros
 *     sums    no_sums, add_products, double_sums
 *     carries no_carries           what one vector of the product leaves for the next
 *             store_sums           finishes a vector, and writes no more bytes than are left
 */
#ifndef TRI_KERNEL_GENERIC_SCHOOLBOOK_INC
#define TRI_KERNEL_GENERIC_SCHOOLBOOK_INC

#include "kernel/limbs.h"

#include <string.h>

enum { MOST_UNROLLED = FEWEST_UNROLLED + 2 };

TRI_INLINE size_t vectors_in(size_t limbs)
{
    return (limbs * sizeof(tri_limb) + VECTOR_BYTES - 1) / VECTOR_BYTES;
}

TRI_INLINE digits load_vector(const tri_limb *a, size_t n, size_t k)
{
    return load_digits((const unsigned char *)a + k * VECTOR_BYTES, n * sizeof *a - k * VECTOR_BYTES);
}

TRI_INLINE void store_vector(tri_limb *r, size_t n, size_t k, carries *c, const sums *s)
{
    store_sums((unsigned char *)r + k * VECTOR_BYTES, n * sizeof *r - k * VECTOR_BYTES, c, s);
}

/* The barrier keeps the digits in memory, from where a broadcast costs no shuffle. */
TRI_INLINE void load_vectors(digits *x, const tri_limb *a, size_t n, size_t first, size_t count)
{
    for (size_t t = 0; t < count; t++)
        x[t] = load_vector(a, n, first + t);
    __asm__ volatile("" : : "r"(x) : "memory");
}

/* Multiplies operands that both have `count` vectors; for any others it does nothing and returns false. `count` is a
 * constant, so the loops unroll fully and most tests of lengths fold away. */
TRI_INLINE bool unrolled_product(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn, size_t count,
                                 bool square)
{
    const size_t least = (count - 1) * VECTOR_BYTES / sizeof *a + 1, most = count * VECTOR_BYTES / sizeof *a;
    if (an > most || an < least || bn > most || bn < least)
        return false;
    digits x[MOST_UNROLLED], y[MOST_UNROLLED];
#pragma GCC unroll 8
    for (size_t t = 0; t < count; t++) {
        y[t] = load_vector(b, bn, t);
        x[t] = square ? y[t] : load_vector(a, an, t);
    }
    carries c = no_carries();
#pragma GCC unroll 16
    for (size_t k = 0; k < 2 * count; k++) {
        if (k + 1 == 2 * count && (an + bn) * sizeof *r <= k * VECTOR_BYTES)
            break;
        __asm__("" : "+m"(y));
        sums s = no_sums();
#pragma GCC unroll 8
        for (size_t t = 0; t < count; t++) {
            if (t <= k && k - t < count && (!square || 2 * t < k))
                add_products(&s, x[k - t], y + t);
        }
        if (square && k > 0 && k + 2 < 2 * count)
            double_sums(&s);
        if (square && k % 2 == 0)
            add_products(&s, x[k / 2], y + k / 2);
        store_vector(r, an + bn, k, &c, &s);
    }
    return true;
}

enum { WINDOW_VECTORS = 2 * MOST_VECTORS };

/* a may have any length: its vectors pass through a window, which keeps those that the next columns still need. */
static __attribute__((noinline)) void looped_mul(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                                 size_t bn)
{
    const size_t a_vectors = vectors_in(an), b_vectors = vectors_in(bn), r_vectors = vectors_in(an + bn);
    TRI_ASSERT(b_vectors >= 1 && b_vectors <= MOST_VECTORS && b_vectors <= a_vectors);
    digits window[MOST_VECTORS + WINDOW_VECTORS], y[MOST_VECTORS];
    digits *const x = window + MOST_VECTORS;
    load_vectors(y, b, bn, 0, b_vectors);

    carries c = no_carries();
    const digits *y_end = y;
    for (size_t k = 0;;) {
        const size_t count = tri_min(a_vectors - k, WINDOW_VECTORS);
        load_vectors(x, a, an, k, count);
        const size_t end = k + count == a_vectors ? r_vectors : k + count;
        const digits *newest = x - 1, *y_first = y;
        for (; k < end; k++) {
            y_end += k < b_vectors;
            if (k < a_vectors)
                newest++;
            else
                y_first++;
            sums s = no_sums();
            const digits *from_a = newest;
            for (const digits *from_b = y_first; from_b != y_end; from_b++)
                add_products(&s, *from_a--, from_b);
            store_vector(r, an + bn, k, &c, &s);
        }
        if (k >= a_vectors)
            return;
        memcpy(x - b_vectors, x + WINDOW_VECTORS - b_vectors, b_vectors * sizeof *x);
    }
}

static __attribute__((noinline)) void looped_sqr(tri_limb *r, const tri_limb *a, size_t n)
{
    const size_t vectors = vectors_in(n), r_vectors = vectors_in(2 * n);
    TRI_ASSERT(vectors <= MOST_VECTORS);
    digits x[MOST_VECTORS];
    load_vectors(x, a, n, 0, vectors);

    carries c = no_carries();
    for (size_t k = 0; k < r_vectors; k++) {
        const size_t first = k < vectors ? 0 : k + 1 - vectors;
        const digits *low = x + first, *high = x + (k - first);
        sums s = no_sums();
        for (; low < high; low++, high--)
            add_products(&s, *low, high);
        double_sums(&s);
        if (low == high)
            add_products(&s, *low, high);
        store_vector(r, 2 * n, k, &c, &s);
    }
}

TRI_INLINE void schoolbook(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn, bool square)
{
    if (unrolled_product(r, a, an, b, bn, FEWEST_UNROLLED, square) ||
        unrolled_product(r, a, an, b, bn, FEWEST_UNROLLED + 1, square) ||
        unrolled_product(r, a, an, b, bn, MOST_UNROLLED, square))
        return;
    if (square)
        looped_sqr(r, a, an);
    else
        looped_mul(r, a, an, b, bn);
}

#endif
