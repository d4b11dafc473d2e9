/* Montgomery's product in digits of 52 bits, as three schoolbook products that never leave that radix: x = a b, then
 * the low half q of x times -1 / m, then the high half of x + q m. Vectors and columns are as in
 * kernel/generic/schoolbook.inc, and doc/exactness.md has the ranges. */
#include "kernel/avx512ifma/forms.h"

#include "kernel/avx512ifma/digits.h"

enum { LONGEST = TRI_FORM_MOST_VECTORS, LONGEST_UNROLLED = 6 };

/* The first vector of one operand that reaches vector k of a product. */
TRI_INLINE size_t first_term(size_t k, size_t n)
{
    return k < n ? 0 : k + 1 - n;
}

/* The barrier keeps the digits of y in memory, from where a broadcast costs no shuffle. */
TRI_INLINE sums product_sums(const digits *x, const digits *y, size_t k, size_t n, bool square)
{
    __asm__("" : "+r"(y));
    sums s = no_sums();
    const size_t first = first_term(k, n), end = square ? (k + 1) / 2 : tri_min(k + 1, n);
#pragma GCC unroll 6
    for (size_t i = first; i < end; i++)
        add_products(&s, x[k - i], y + i);
    if (square && first < end)
        double_sums(&s);
    if (square && k % 2 == 0)
        add_products(&s, x[k / 2], y + k / 2);
    return s;
}

/* Of the terms of vector n - 2 of q m, only the high halves of the products of their last digits reach the last column
 * of the low half. */
TRI_INLINE sums sums_from_below(const digits *q, const digits *m, size_t n)
{
    sums s = no_sums();
#pragma GCC unroll 6
    for (size_t i = 0; i + 1 < n; i++)
        s.at[LANES] = _mm512_madd52hi_epu64(s.at[LANES], q[i], m[n - 2 - i]);
    return s;
}

/* A product in progress. x keeps its columns from vector n - 1 on uncarried. */
typedef struct {
    digits low[LONGEST], q[LONGEST];
    __m512i high[LONGEST + 1];
} product;

TRI_INLINE void product_step(product *p, carries *c, const digits *a, const digits *b, size_t k, size_t n, bool square)
{
    const sums s = product_sums(a, b, k, n, square);
    const __m512i columns = next_columns(&c->before, &s);
    if (k < n)
        p->low[k] = carry_columns(c, columns, DIGIT_BITS);
    if (k + 1 >= n)
        p->high[k + 1 - n] = columns;
}

TRI_INLINE void quotient_step(product *p, carries *c, const digits *inverse, size_t k, size_t n)
{
    const sums s = product_sums(p->low, inverse, k, n, false);
    p->q[k] = carry_columns(c, next_columns(&c->before, &s), DIGIT_BITS);
}

TRI_INLINE void reduction_step(digits *r, const product *p, carries *c, const digits *m, size_t k, size_t n)
{
    if (k == 0)
        c->before = sums_from_below(p->q, m, n);
    const sums s = product_sums(p->q, m, n - 1 + k, n, false);
    const __m512i columns = _mm512_add_epi64(next_columns(&c->before, &s), p->high[k]);
    if (k == 0)
        c->excess = carry_of_low_half(columns, DIGIT_BITS);
    else
        r[k - 1] = carry_columns(c, columns, DIGIT_BITS);
}

/* n is a constant, so every loop unrolls. */
TRI_INLINE void unrolled(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    product p;
    carries c = no_carries();
    if (a == b) {
#pragma GCC unroll 12
        for (size_t k = 0; k < 2 * n; k++)
            product_step(&p, &c, (const digits *)a, (const digits *)a, k, n, true);
    } else {
#pragma GCC unroll 12
        for (size_t k = 0; k < 2 * n; k++)
            product_step(&p, &c, (const digits *)a, (const digits *)b, k, n, false);
    }
    c = no_carries();
#pragma GCC unroll 6
    for (size_t k = 0; k < n; k++)
        quotient_step(&p, &c, (const digits *)f->inverse, k, n);
    c = no_carries();
    const digits *m = (const digits *)f->m;
#pragma GCC unroll 7
    for (size_t k = 0; k <= n; k++)
        reduction_step((digits *)r, &p, &c, m, k, n);
}

static void looped(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const size_t n = f->digits / LANES;
    const digits *m = (const digits *)f->m, *inverse = (const digits *)f->inverse;
    product p;
    carries c = no_carries();
    for (size_t k = 0; k < 2 * n; k++)
        product_step(&p, &c, (const digits *)a, (const digits *)b, k, n, a == b);
    c = no_carries();
    for (size_t k = 0; k < n; k++)
        quotient_step(&p, &c, inverse, k, n);
    c = no_carries();
    for (size_t k = 0; k <= n; k++)
        reduction_step((digits *)r, &p, &c, m, k, n);
}

static void mul_2(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    unrolled(f, r, a, b, 2);
}

static void mul_3(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    unrolled(f, r, a, b, 3);
}

static void mul_4(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    unrolled(f, r, a, b, 4);
}

static void mul_5(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    unrolled(f, r, a, b, 5);
}

static void mul_6(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    unrolled(f, r, a, b, 6);
}

static void add(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    add_forms(f, r, a, b, DIGIT_BITS);
}

bool tri_plan_ifma_forms(const tri_ctx *ctx, tri_forms *f, uint64_t bits)
{
    static tri_form_kernel *const kernels[LONGEST_UNROLLED + 1] = {[2] = mul_2, mul_3, mul_4, mul_5, mul_6};
    const size_t n = form_vectors(bits, DIGIT_BITS);
    if (bits <= 64 * (uint64_t)TRI_MOST_REDUCED_LIMBS)
        return tri_plan_limb_forms(ctx, f, bits);
    if (n > LONGEST)
        return tri_plan_paired_forms(ctx, f, bits);
    *f = (tri_forms){.mul = n <= LONGEST_UNROLLED ? kernels[n] : looped,
                     .add = add,
                     .digit_bits = DIGIT_BITS,
                     .digits = n * LANES,
                     .inverse_digits = n * LANES};
    return true;
}
