/* Products with half the schoolbook's multiplications, by Karatsuba's identity on every pair of vectors:
 *
 *     x[i] y[j] + x[j] y[i] = (x[i] + x[j]) (y[i] + y[j]) - x[i] y[i] - x[j] y[j]
 *
 * This is Weimerskirch and Paar's generalisation. The terms x[i] y[i] that one vector of the product loses are
 * consecutive, so running totals give them. Vectors and columns are as in kernel/generic/schoolbook.inc, but digits
 * have 51 bits, so that IFMA takes a sum of two whole, and a product's high half counts double.
 *
 * With 40 vectors a column gains under 2^62, and loses under 2^61. It stays positive by borrowing 2^62 from the next.
 */
#include "kernel/avx512ifma/halves.h"
#include "kernel/bounds.h"

enum {
    DIGIT_BITS = TRI_PAIRS_DIGIT_BITS,
    VECTOR_BYTES = TRI_PAIRS_VECTOR_BYTES,
    MOST_VECTORS = TRI_PAIRS_MOST_VECTORS,
    LOAN_BITS = TRI_PAIRS_LOAN_BITS
};
_Static_assert(TRI_PAIRS_LIMBS * sizeof(tri_limb) <= (size_t)MOST_VECTORS * VECTOR_BYTES, "b must fit");

/* Where each digit starts within its first byte. */
TRI_INLINE __m512i bit_offsets(void)
{
    return _mm512_setr_epi64(0, 3, 6, 1, 4, 7, 2, 5);
}

/* Cuts a into vectors of digits, and returns how many it made. */
static size_t load_vectors(__m512i *x, const tri_limb *a, size_t n)
{
    static const _Alignas(64) unsigned char spread[64] = {
        0,  1,  2,  3,  4,  5,  6,  7,  6,  7,  8,  9,  10, 11, 12, 13, 12, 13, 14, 15, 16, 17,
        18, 19, 19, 20, 21, 22, 23, 24, 25, 26, 25, 26, 27, 28, 29, 30, 31, 32, 31, 32, 33, 34,
        35, 36, 37, 38, 38, 39, 40, 41, 42, 43, 44, 45, 44, 45, 46, 47, 48, 49, 50, 51,
    };
    const __m512i full = _mm512_set1_epi64((1LL << DIGIT_BITS) - 1), order = _mm512_load_si512(spread);
    size_t count = 0;
    for (size_t at = 0; at < n * sizeof *a; at += VECTOR_BYTES) {
        const __m512i bytes = load_in_order((const unsigned char *)a + at, n * sizeof *a - at, order);
        x[count++] = _mm512_and_si512(_mm512_srlv_epi64(bytes, bit_offsets()), full);
    }
    return count;
}

/* Neighbouring digits share a byte, so the even digits and the odd ones are gathered apart. The tables use index 7 for
 * a zero byte, since the top byte of lane 0 is always zero. */
TRI_INLINE void store_digits(unsigned char *bytes, size_t left, __m512i x)
{
    static const _Alignas(64) unsigned char even[64] = {
        0,  1,  2,  3,  4,  5,  6, 7, 7, 7, 7, 7, 16, 17, 18, 19, 20, 21, 22, 23, 7, 7, 7, 7, 7, 32,
        33, 34, 35, 36, 37, 38, 7, 7, 7, 7, 7, 7, 48, 49, 50, 51, 52, 53, 54, 7,  7, 7, 7, 7, 7,
    };
    static const _Alignas(64) unsigned char odd[64] = {
        7, 7, 7, 7, 7, 7,  8,  9,  10, 11, 12, 13, 14, 7, 7, 7, 7, 7, 7,  24, 25, 26, 27, 28, 29, 30,
        7, 7, 7, 7, 7, 40, 41, 42, 43, 44, 45, 46, 47, 7, 7, 7, 7, 7, 56, 57, 58, 59, 60, 61, 62,
    };
    x = _mm512_sllv_epi64(x, bit_offsets());
    x = _mm512_or_si512(_mm512_permutexvar_epi8(_mm512_load_si512(even), x),
                        _mm512_permutexvar_epi8(_mm512_load_si512(odd), x));
    if (left >= 64)
        _mm512_storeu_si512(bytes, x);
    else
        _mm512_mask_storeu_epi8(bytes, ~last_bytes(64 - left), x);
}

/* totals[k] = the sum of vectors 0 to k of the number whose vector i is x[i] y[i], for k <= n. */
static void total_diagonal(__m512i *totals, const __m512i *x, const __m512i *y, size_t n)
{
    sums before = no_sums();
    __m512i total = _mm512_setzero_si512();
    for (size_t k = 0; k <= n; k++) {
        halves h = no_halves();
        if (k < n)
            add_products(&h, x[k], y + k);
        totals[k] = total = _mm512_add_epi64(total, columns_of(&before, &h));
    }
}

/* Adds (x[i] + x[j]) (y[i] + y[j]) for each i < j < n with i + j = k, and 2 x[i] y[i] where 2i = k. A broadcast from a
 * sum that was just stored would stall, so y's sums are made a step early: `paired` has those for k, and those for k +
 * 1 go to `next`. */
TRI_INLINE void add_pairs(halves *h, __m512i *next, const __m512i *paired, const __m512i *x, const __m512i *y, size_t n,
                          size_t k)
{
    size_t i = k < n ? 0 : k + 1 - n, j = k - i;
    const __m512i *y_low = y + (k + 1 >= n), *y_high = y + (k + 1 < n);
    for (; i < j; i++, j--) {
        *next++ = _mm512_add_epi64(y_low[i], y_high[j]);
        add_products(h, _mm512_add_epi64(x[i], x[j]), paired++);
    }
    if (i == j) {
        if (j + 1 < n)
            *next = _mm512_add_epi64(y[i], y[j + 1]);
        add_products(h, _mm512_add_epi64(x[i], x[i]), y + i);
    }
}

tri_status tri_avx512ifma_mul_by_pairs(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    TRI_ASSERT(bn <= an && 2 * an <= 3 * bn && bn <= TRI_PAIRS_LIMBS);
    __m512i x[3 * MOST_VECTORS / 2], y[MOST_VECTORS], totals[MOST_VECTORS + 1], paired[2][MOST_VECTORS / 2];
    const size_t a_vectors = load_vectors(x, a, an), n = load_vectors(y, b, bn), r_bytes = (an + bn) * sizeof *r;
    total_diagonal(totals, x, y, n);

    const long long repaid = 1LL << (LOAN_BITS - DIGIT_BITS);
    const __m512i loan = _mm512_set1_epi64((1LL << LOAN_BITS) - repaid);
    const __m512i loan_less_all = _mm512_sub_epi64(loan, totals[n]);
    carries c = no_carries();
    c.excess = _mm512_set1_epi64(repaid);
    for (size_t k = 0, at = 0; at < r_bytes; k++, at += VECTOR_BYTES) {
        halves h = no_halves();
        if (k + 1 < 2 * n)
            add_pairs(&h, paired[~k & 1], paired[k & 1], x, y, n, k);
        /* Those of a's vectors that are past b's length have no pair. */
        for (size_t i = k < 2 * n ? n : k + 1 - n; i < a_vectors && i <= k; i++)
            add_products(&h, x[i], y + (k - i));
        const __m512i start = k < n       ? _mm512_sub_epi64(loan, totals[k])
                              : k < 2 * n ? _mm512_add_epi64(loan_less_all, totals[k - n])
                                          : loan;
        const __m512i columns = _mm512_add_epi64(start, columns_of(&c.before, &h));
        store_digits((unsigned char *)r + at, r_bytes - at, carry_columns(&c, columns, DIGIT_BITS));
    }
    return TRI_OK;
}
