/* Passes over limbs and schoolbook products in plain C. */
#include "kernel/limbs.h"

tri_limb tri_plain_add_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    tri_limb carry = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < n; i++) {
        const tri_limb x = a[i], sum = x + b[i], total = sum + carry;
        r[i] = total;
        carry = (tri_limb)(sum < x) + (total < sum);
    }
    return carry;
}

tri_limb tri_plain_sub_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    tri_limb borrow = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < n; i++) {
        const tri_limb x = a[i], y = b[i], difference = x - y;
        r[i] = difference - borrow;
        borrow = (tri_limb)(x < y) + (difference < borrow);
    }
    return borrow;
}

/* Compilers keep two limbs in registers better than one 128-bit sum. */
typedef struct {
    tri_limb low, high;
} pair;

TRI_INLINE pair times(tri_limb x, tri_limb y)
{
    const tri_u128 product = (tri_u128)x * y;
    return (pair){(tri_limb)product, (tri_limb)(product >> 64)};
}

TRI_INLINE pair plus(pair p, tri_limb x)
{
    p.low += x;
    p.high += p.low < x;
    return p;
}

/* r = a * b, plus r if `adding`. Returns the limb above. */
TRI_INLINE tri_limb row(tri_limb *r, const tri_limb *a, size_t n, tri_limb b, bool adding)
{
    tri_limb carry = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < n; i++) {
        const pair sum = plus(plus(times(a[i], b), adding ? r[i] : 0), carry);
        r[i] = sum.low;
        carry = sum.high;
    }
    return carry;
}

tri_limb tri_plain_mul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    return row(r, a, n, b, false);
}

tri_limb tri_plain_addmul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    return row(r, a, n, b, true);
}

/* A difference r - x equals ~(~r + x), so the borrow is the carry of a sum. */
tri_limb tri_plain_submul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b)
{
    tri_limb borrow = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < n; i++) {
        const pair sum = plus(plus(times(a[i], b), ~r[i]), borrow);
        r[i] = ~sum.low;
        borrow = sum.high;
    }
    return borrow;
}

enum { WIDEST_WINDOW = 4 };

/* r = a * b, plus r's first an limbs if `adding`, for a constant bn. The running sum stays in a window of registers. */
TRI_INLINE void rows(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn, bool adding)
{
    tri_limb window[WIDEST_WINDOW] = {0};
    for (size_t i = 0; i < an; i++) {
        const tri_limb x = a[i];
        pair sum = plus(plus(times(x, b[0]), adding ? r[i] : 0), window[0]);
        r[i] = sum.low;
#pragma GCC unroll 4
        for (size_t j = 1; j < bn; j++) {
            sum = plus(plus(times(x, b[j]), window[j]), sum.high);
            window[j - 1] = sum.low;
        }
        window[bn - 1] = sum.high;
    }
#pragma GCC unroll 4
    for (size_t j = 0; j < bn; j++)
        r[an + j] = window[j];
}

tri_status tri_plain_mul_by_1(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    (void)bn;
    rows(r, a, an, b, 1, false);
    return TRI_OK;
}

tri_status tri_plain_mul_by_2(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    (void)bn;
    rows(r, a, an, b, 2, false);
    return TRI_OK;
}

tri_status tri_plain_mul_by_3(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    (void)bn;
    rows(r, a, an, b, 3, false);
    return TRI_OK;
}

tri_status tri_plain_mul_by_4(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    (void)bn;
    rows(r, a, an, b, 4, false);
    return TRI_OK;
}

typedef struct {
    tri_u128 low;
    tri_limb top;
} column;

/* c + x[0] * y[0] + x[1] * y[-1] + ..., to `count` terms. */
TRI_INLINE column add_terms(column c, const tri_limb *x, const tri_limb *y, size_t count)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        c.top += __builtin_add_overflow(c.low, (tri_u128)x[i] * *(y - i), &c.low);
    return c;
}

/* Stores the column's limb, and returns its carry. */
TRI_INLINE column close_column(tri_limb *r, column c)
{
    *r = (tri_limb)c.low;
    return (column){c.low >> 64 | (tri_u128)c.top << 64, 0};
}

/* A short b is multiplied row by row, which costs less to start. A longer one is multiplied column by column, which
 * costs less for each product of two limbs. */
tri_status tri_plain_mul(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (bn <= TRI_UNROLLED_LIMBS) {
        const size_t first = (bn - 1) % WIDEST_WINDOW + 1;
        tri_limbs_portable.mul_by[first - 1](r, a, an, b, first);
        for (size_t j = first; j < bn; j += WIDEST_WINDOW)
            rows(r + j, a, an, b + j, WIDEST_WINDOW, true);
        return TRI_OK;
    }
    column c = {0, 0};
    for (size_t k = 0; k < an + bn; k++) {
        const size_t first = k < an ? 0 : k + 1 - an;
        c = close_column(r + k, add_terms(c, b + first, a + (k - first), tri_min(k + 1, bn) - first));
    }
    return TRI_OK;
}

/* r = 2 * cross + the squares of a's limbs. cross may be r; its first and last limbs count as 0. */
TRI_INLINE void add_diagonal(tri_limb *r, const tri_limb *cross, const tri_limb *a, size_t n)
{
    tri_limb carry = 0, before = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < n; i++) {
        const tri_limb low = i > 0 ? cross[2 * i] : 0, high = i + 1 < n ? cross[2 * i + 1] : 0;
        const pair even = plus(plus(times(a[i], a[i]), low << 1 | before >> 63), carry);
        const pair odd = plus((pair){even.high, 0}, high << 1 | low >> 63);
        r[2 * i] = even.low;
        r[2 * i + 1] = odd.low;
        carry = odd.high;
        before = high;
    }
}

TRI_INLINE void unrolled_square(tri_limb *restrict r, const tri_limb *restrict a, size_t n)
{
    tri_limb cross[2 * TRI_UNROLLED_LIMBS];
#pragma GCC unroll 8
    for (size_t i = 0; i + 1 < n; i++)
        cross[n + i] = row(cross + 2 * i + 1, a + i + 1, n - i - 1, a[i], i > 0);
    add_diagonal(r, cross, a, n);
}

tri_status tri_plain_sqr_1(tri_limb *r, const tri_limb *a, size_t n)
{
    (void)n;
    unrolled_square(r, a, 1);
    return TRI_OK;
}

tri_status tri_plain_sqr_2(tri_limb *r, const tri_limb *a, size_t n)
{
    (void)n;
    unrolled_square(r, a, 2);
    return TRI_OK;
}

tri_status tri_plain_sqr_3(tri_limb *r, const tri_limb *a, size_t n)
{
    (void)n;
    unrolled_square(r, a, 3);
    return TRI_OK;
}

tri_status tri_plain_sqr_4(tri_limb *r, const tri_limb *a, size_t n)
{
    (void)n;
    unrolled_square(r, a, 4);
    return TRI_OK;
}

tri_status tri_plain_sqr_5(tri_limb *r, const tri_limb *a, size_t n)
{
    (void)n;
    unrolled_square(r, a, 5);
    return TRI_OK;
}

tri_status tri_plain_sqr_6(tri_limb *r, const tri_limb *a, size_t n)
{
    (void)n;
    unrolled_square(r, a, 6);
    return TRI_OK;
}

static tri_status sqr(tri_limb *r, const tri_limb *a, size_t n)
{
    column c = {0, 0};
    for (size_t k = 1; k + 1 < 2 * n; k++) {
        const size_t first = k < n ? 0 : k + 1 - n;
        c = close_column(r + k, add_terms(c, a + first, a + (k - first), (k + 1) / 2 - first));
    }
    add_diagonal(r, r, a, n);
    return TRI_OK;
}

static const tri_thresholds thresholds = {
    .general_lopsided = TRI_UNROLLED_LIMBS + 1,
    .pairs = 40,
    .karatsuba = 40,
    .karatsuba_square = 76,
    .transform = 420,
    .transform_square = 440,
    .transform_lopsided = 100,
};

const tri_limb_kernels tri_limbs_portable = {
    .mul_by = {tri_plain_mul_by_1, tri_plain_mul_by_2, tri_plain_mul_by_3, tri_plain_mul_by_4},
    .sqr_of = {tri_plain_sqr_1, tri_plain_sqr_2, tri_plain_sqr_3, tri_plain_sqr_4, tri_plain_sqr_5, tri_plain_sqr_6},
    .mul = tri_plain_mul,
    .sqr = sqr,
    .add_n = tri_plain_add_n,
    .sub_n = tri_plain_sub_n,
    .grain = 1,
    .from = &thresholds,
};
