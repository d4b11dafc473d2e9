/* The float trick: residues as signed integers in doubles. A quotient is estimated by rounding, and the remainder is
 * made exact by fused multiply-add. With U = 2^49, magnitudes are at most 1.8 U in the forward range, and 1.98 U in the
 * inverse range.
 *
 * A back end includes this after LANES, which is 4 or 8, its `vec`, and these words: load, store, splat, number, add,
 * minus, times, fused (a * b + c), fused_minus (a * b - c), minus_fused (c - a * b), bits_or, bits_xor, low_halves,
 * high_halves, where_negative and shifted. It adds the square of a leaf afterwards.
 */
#ifndef TRI_KERNEL_GENERIC_NTT_FLOAT_INC
#define TRI_KERNEL_GENERIC_NTT_FLOAT_INC

#include "core/float_guard.h"
#include "kernel/bounds.h"

#include <string.h>

enum { LEAF = LANES, GROUP = 4 };

/* |w| <= p / 2, and q is w / p within 2^-53. */
typedef struct {
    vec w, q;
} twiddle;

typedef struct {
    vec p, reciprocal, multiple, multiple_reciprocal;
} field;

static uint64_t begin(void)
{
    return tri_float_begin();
}

static void end(uint64_t saved)
{
    tri_float_end(saved);
}

static inline uint64_t word_of(double x)
{
    uint64_t word;
    memcpy(&word, &x, sizeof word);
    return word;
}

static void prepare(tri_field *f)
{
    f->leaf_divisor = 1;
    f->reciprocal[0] = word_of(1 / (double)f->p);
    f->reciprocal[1] = word_of(1 / (double)f->multiple);
}

static inline bool is_forward(const tri_field *f, uint64_t x)
{
    (void)f;
    return x << 1 <= word_of(TRI_FLOAT_FORWARD_BOUND) << 1;
}

static inline bool is_inverse(const tri_field *f, uint64_t x)
{
    (void)f;
    return x << 1 <= word_of(TRI_FLOAT_INVERSE_BOUND) << 1;
}

static inline bool is_centered(const tri_field *f, uint64_t x)
{
    (void)f;
    return x << 1 <= word_of(TRI_FLOAT_ENTERED_BOUND) << 1;
}

TRI_INLINE field field_of(const tri_field *f)
{
    return (field){number((double)(int64_t)f->p), splat(f->reciprocal[0]), number((double)(int64_t)f->multiple),
                   splat(f->reciprocal[1])};
}

TRI_INLINE vec from_integers(vec x)
{
    return minus(bits_or(x, number(0x1p52)), number(0x1p52));
}

TRI_INLINE vec to_integers(vec x)
{
    return bits_xor(add(x, number(0x1p52)), number(0x1p52));
}

/* The integer nearest a * b, for |a * b| < 2^51. */
TRI_INLINE vec rounded_product(vec a, vec b)
{
    return minus(fused(a, b, number(TRI_FLOAT_ROUNDER)), number(TRI_FLOAT_ROUNDER));
}

/* Returns a residue of x * w. If |x| <= k U with k < 8, its magnitude is at most (1/2 + k/16) p. */
TRI_INLINE vec mul(const field *f, vec x, twiddle by)
{
    const vec quotient = rounded_product(x, by.q);
    const vec high = times(x, by.w), low = fused_minus(x, by.w, high);
    return add(minus_fused(quotient, f->p, high), low);
}

/* Returns a residue of x whose magnitude is at most (p + 1) / 2, for |x| < 8 U. */
TRI_INLINE vec reduce(const field *f, vec x)
{
    return minus_fused(rounded_product(x, f->reciprocal), f->p, x);
}

TRI_INLINE vec enter_words(const field *f, vec x)
{
    const vec high = minus(bits_or(high_halves(x), number(0x1p84)), number(0x1p84));
    const vec rest = minus_fused(rounded_product(high, f->multiple_reciprocal), f->multiple, high);
    return add(rest, from_integers(low_halves(x)));
}

TRI_INLINE vec center(const field *f, vec x)
{
    return reduce(f, x);
}

TRI_INLINE vec settle(const field *f, vec x)
{
    (void)f;
    return x;
}

TRI_INLINE void spread(const field *f, vec *a, vec *b, twiddle w)
{
    const vec t = mul(f, *b, w);
    *b = minus(*a, t);
    *a = add(*a, t);
}

TRI_INLINE void spread_entered(const field *f, vec *a, vec *b, twiddle one)
{
    (void)f, (void)one;
    const vec t = *b;
    *b = minus(*a, t);
    *a = add(*a, t);
}

TRI_INLINE vec plus(const field *f, vec a, vec b)
{
    (void)f;
    return add(a, b);
}

TRI_INLINE vec sub(const field *f, vec a, vec b)
{
    (void)f;
    return minus(a, b);
}

TRI_INLINE vec canonical(const field *f, vec x)
{
    return add(x, where_negative(x, f->p));
}

TRI_INLINE twiddle twiddle_of(const field *f, vec x)
{
    const vec w = reduce(f, x);
    return (twiddle){w, times(w, f->reciprocal)};
}

/* `a` holds a leaf's reduced coefficients, and `wrapped` what they become when a shift takes them past x^LEAF. */
typedef struct {
    vec a, wrapped;
} leaf;

/* An exact sum of products: high - TRI_FLOAT_LEAF_BIAS + low. */
typedef struct {
    vec high, low;
} leaf_sum;

TRI_INLINE leaf open_leaf(const field *f, const uint64_t *x, twiddle w, bool negate, bool square)
{
    (void)square;
    /* Eight terms need the smaller product of a reduced value. Four need not wait for it. */
    const vec given = load(x), a = reduce(f, given), t = mul(f, LEAF > 4 ? a : given, w);
    return (leaf){a, negate ? bits_xor(t, number(-0.0)) : t};
}

TRI_INLINE void accumulate(leaf_sum *sum, vec a, vec b, bool first)
{
    const vec before = first ? number(TRI_FLOAT_LEAF_BIAS) : sum->high;
    const vec high = fused(a, b, before), low = fused(a, b, minus(before, high));
    *sum = (leaf_sum){high, first ? low : add(sum->low, low)};
}

TRI_INLINE void add_product_term(leaf_sum *sum, const leaf *l, uint64_t y, unsigned term)
{
    accumulate(sum, shifted(l->a, l->wrapped, term), splat(y), term == 0);
}

/* Reduces a sum of magnitude at most 7.7 U p to a residue of magnitude at most 1.97 p. */
TRI_INLINE void close_leaf(const field *f, uint64_t *x, const leaf_sum *sum)
{
    const vec high = minus(sum->high, number(TRI_FLOAT_LEAF_BIAS));
    const vec quotient = minus(fused(add(high, sum->low), f->reciprocal, number(TRI_FLOAT_LEAF_ROUNDER)),
                               number(TRI_FLOAT_LEAF_ROUNDER));
    store(x, add(minus_fused(quotient, f->p, high), sum->low));
}

TRI_INLINE vec lanes_up(vec x, vec before)
{
    return shifted(x, before, 1);
}

TRI_INLINE vec dot(const field *f, const vec *start, const vec *x, const twiddle *by, size_t count)
{
    vec sum = start != NULL ? add(*start, mul(f, x[0], by[0])) : mul(f, x[0], by[0]);
#pragma GCC unroll 2
    for (size_t i = 1; i < count; i++)
        sum = add(sum, mul(f, x[i], by[i]));
    return sum;
}

enum { SPLIT = TRI_FLOAT_SPLIT };

typedef struct {
    vec low, high;
} halves;

/* Both sums stay where a double's bits count up as an integer's do. */
TRI_INLINE halves place(halves start, vec digit, const vec *x, const vec *factors)
{
    const vec low_bias = number(0x1p52), high_bias = number(TRI_FLOAT_PLACE_BIAS);
    leaf_sum sum = {bits_or(start.high, high_bias), add(bits_or(start.low, low_bias), digit)};
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++)
        accumulate(&sum, x[i], factors[i], false);
    return (halves){bits_xor(sum.low, low_bias), bits_xor(sum.high, high_bias)};
}

#endif
