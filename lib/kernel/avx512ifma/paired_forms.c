/* The three products of forms.c with half the multiplications, by Winograd's identity for inner products:
 *
 *     x[i] y[j] + x[i + 1] y[j - 1] = (x[i] + y[j - 1]) (x[i + 1] + y[j]) - x[i] x[i + 1] - y[j - 1] y[j]
 *
 * Unlike Karatsuba's it also halves a square. The products of neighbours that one vector loses are every second one of
 * a range, so running totals give them, and those of m and its inverse are found once. i is always even. Digits have
 * 51 bits, as in pairs.c, and doc/exactness.md has the ranges. */
#include "kernel/avx512ifma/forms.h"
#include "kernel/avx512ifma/halves.h"

#include <string.h>

enum { DIGIT_BITS = TRI_PAIRS_DIGIT_BITS, LONGEST = TRI_PAIRED_FORM_MOST_VECTORS };

/* The 16 columns of a sum of products of two vectors. */
typedef struct {
    __m512i low, high;
} wide;

/* A number of n vectors. Both arrays may be indexed from -1 to n + 1. v is 0 outside the number, and totals[j + 2] is
 * totals[j] + v[j] v[j + 1]. */
typedef struct {
    __m512i *v;
    wide *totals;
} operand;

/* The operands in the scratch. The first two last. */
enum { MODULUS, INVERSE, FIRST, SECOND, THIRD, OPERANDS };

static size_t operand_vectors(size_t n)
{
    return 3 * (n + 3);
}

TRI_INLINE operand operand_at(const tri_forms *f, size_t index)
{
    const size_t n = f->digits / LANES;
    __m512i *start = (__m512i *)f->scratch + index * operand_vectors(n);
    return (operand){start + 1, (wide *)(start + n + 3) + 1};
}

/* Fills in x's totals: those of even index if `step` is 2, and all if it is 1. */
static void total_neighbours(operand x, size_t n, size_t step)
{
    for (size_t j = 0; j < n; j += step) {
        halves h = no_halves();
        const halves none = no_halves();
        sums before = no_sums();
        add_products(&h, x.v[j], x.v + j + 1);
        x.totals[j + 2].low = _mm512_add_epi64(x.totals[j].low, columns_of(&before, &h));
        x.totals[j + 2].high = _mm512_add_epi64(x.totals[j].high, columns_of(&before, &none));
    }
}

static operand load_operand(const tri_forms *f, size_t index, const uint64_t *a, size_t step)
{
    const operand x = operand_at(f, index);
    const size_t n = f->digits / LANES;
    for (size_t i = 0; i < n; i++)
        x.v[i] = _mm512_load_si512(a + i * LANES);
    total_neighbours(x, n, step);
    return x;
}

/* The zeros around each operand, and its first totals, are never written again. */
static void prepare(const tri_forms *f)
{
    memset(f->scratch, 0, f->scratch_words * sizeof *f->scratch);
    load_operand(f, MODULUS, f->m, 1);
    load_operand(f, INVERSE, f->inverse, 1);
}

/* What one vector of a product leaves for the next. */
typedef struct {
    carries carries;
    __m512i owed; /* the high columns of its products of neighbours */
} state;

/* Each column borrows 2^63 from the next, which keeps it positive. */
TRI_INLINE __m512i with_loan(__m512i columns)
{
    return _mm512_add_epi64(columns, _mm512_set1_epi64(INT64_MAX - (1LL << (63 - DIGIT_BITS)) + 1));
}

TRI_INLINE state first_state(void)
{
    state s = {no_carries(), _mm512_setzero_si512()};
    s.carries.excess = _mm512_set1_epi64(1LL << (63 - DIGIT_BITS));
    return s;
}

TRI_INLINE __m512i two_ranges(__m512i x_end, __m512i x_start, __m512i y_end, __m512i y_start)
{
    return _mm512_add_epi64(_mm512_sub_epi64(x_end, x_start), _mm512_sub_epi64(y_end, y_start));
}

/* Adds the terms x[i] y[k - i] for i from `first` to end - 1, which are both even, and returns what that adds too
 * much. A broadcast from a sum that was just stored would stall, so the sums are made first. */
TRI_INLINE wide add_pairs(halves *h, operand x, operand y, ptrdiff_t k, ptrdiff_t first, ptrdiff_t end)
{
    __m512i paired[LONGEST / 2 + 1];
    for (ptrdiff_t i = first, p = 0; i < end; i += 2, p++)
        paired[p] = _mm512_add_epi64(x.v[i + 1], y.v[k - i]);
    const __m512i *from_x = x.v + first, *from_y = y.v + (k - first - 1), *sum = paired;
    for (; from_x < x.v + end; from_x += 2, from_y -= 2)
        add_products(h, _mm512_add_epi64(*from_x, *from_y), sum++);
    const wide *x_end = x.totals + end, *x_start = x.totals + first;
    const wide *y_end = y.totals + (k - first + 1), *y_start = y.totals + (k - end + 1);
    return (wide){two_ranges(x_end->low, x_start->low, y_end->low, y_start->low),
                  two_ranges(x_end->high, x_start->high, y_end->high, y_start->high)};
}

TRI_INLINE __m512i less_excess(state *s, const halves *h, wide excess)
{
    const __m512i columns = _mm512_sub_epi64(columns_of(&s->carries.before, h), _mm512_add_epi64(excess.low, s->owed));
    s->owed = excess.high;
    return columns;
}

/* The signed columns of vector k of x y. A term without a partner is paired with one that is 0. */
TRI_INLINE __m512i product_columns(state *s, operand x, operand y, ptrdiff_t k, ptrdiff_t n)
{
    halves h = no_halves();
    const wide excess = add_pairs(&h, x, y, k, k < n ? 0 : (k + 1 - n) & ~1, ((k < n ? k + 1 : n) + 1) & ~1);
    return less_excess(s, &h, excess);
}

TRI_INLINE __m512i twice(__m512i x)
{
    return _mm512_add_epi64(x, x);
}

/* The same for a square, whose terms x[i] x[k - i] with 2i < k count twice. */
TRI_INLINE __m512i square_columns(state *s, operand x, ptrdiff_t k, ptrdiff_t n)
{
    halves h = no_halves();
    const ptrdiff_t end = (k + 1) / 2;
    const wide excess = add_pairs(&h, x, x, k, k < n ? 0 : (k + 1 - n) & ~1, end & ~1);
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        h.low[i] = twice(h.low[i]);
        h.high[i] = twice(h.high[i]);
    }
    if (end % 2 == 1)
        add_products(&h, twice(x.v[end - 1]), x.v + (k + 1 - end));
    if (k % 2 == 0)
        add_products(&h, x.v[end], x.v + end);
    return less_excess(s, &h, (wide){twice(excess.low), twice(excess.high)});
}

/* x = a b: its low half in digits, and its columns from vector n - 1 on in `high`. */
TRI_INLINE void multiply(__m512i *low, __m512i *high, operand a, operand b, ptrdiff_t n, bool square)
{
    state s = first_state();
    for (ptrdiff_t k = 0; k < 2 * n; k++) {
        const __m512i columns = square ? square_columns(&s, a, k, n) : product_columns(&s, a, b, k, n);
        if (k < n)
            low[k] = carry_columns(&s.carries, with_loan(columns), DIGIT_BITS);
        if (k + 1 >= n)
            high[k + 1 - n] = columns;
    }
}

static void find_quotient(operand q, operand low, operand inverse, ptrdiff_t n)
{
    state s = first_state();
    for (ptrdiff_t k = 0; k < n; k++)
        q.v[k] = carry_columns(&s.carries, with_loan(product_columns(&s, low, inverse, k, n)), DIGIT_BITS);
}

/* Vector n - 2 is needed only for what it adds to the next. */
static void reduce(__m512i *r, const __m512i *high, operand q, operand m, ptrdiff_t n)
{
    state s = first_state();
    for (ptrdiff_t k = n - 2; k < 2 * n; k++) {
        const __m512i own = product_columns(&s, q, m, k, n);
        if (k >= n)
            r[k - n] = carry_columns(&s.carries, with_loan(_mm512_add_epi64(own, high[k + 1 - n])), DIGIT_BITS);
        else if (k + 1 == n)
            s.carries.excess = carry_of_low_half(with_loan(_mm512_add_epi64(own, high[0])), DIGIT_BITS);
    }
}

static void mul(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const size_t n = f->digits / LANES;
    __m512i high[LONGEST + 1];
    const operand x = load_operand(f, FIRST, a, a == b ? 1 : 2), low = operand_at(f, THIRD);
    if (a == b)
        multiply(low.v, high, x, x, (ptrdiff_t)n, true);
    else
        multiply(low.v, high, x, load_operand(f, SECOND, b, 1), (ptrdiff_t)n, false);
    total_neighbours(low, n, 2);
    find_quotient(x, low, operand_at(f, INVERSE), (ptrdiff_t)n);
    total_neighbours(x, n, 2);
    reduce((__m512i *)r, high, x, operand_at(f, MODULUS), (ptrdiff_t)n);
}

static void add(const tri_forms *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    add_forms(f, r, a, b, DIGIT_BITS);
}

bool tri_plan_paired_forms(const tri_ctx *ctx, tri_forms *f, uint64_t bits)
{
    (void)ctx;
    const size_t n = form_vectors(bits, DIGIT_BITS);
    *f = (tri_forms){
        mul, add, prepare, DIGIT_BITS, n * LANES, n * LANES, .scratch_words = OPERANDS * operand_vectors(n) * LANES};
    return n <= LONGEST;
}
