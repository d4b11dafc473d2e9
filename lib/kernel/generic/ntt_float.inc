/* The float trick: residues as signed integers in doubles. A quotient is estimated by rounding, and the remainder is
 * made exact by fused multiply-add. With U = 2^49, values in either range are at most 1.8 U in magnitude.
 *
 * A back end includes this after its four-lane `vec` and these words: load, store, splat, number, add, minus, times,
 * fused (a * b + c), fused_minus (a * b - c), minus_fused (c - a * b), bits_or, bits_xor, low_halves, high_halves,
 * where_negative, numbers, rotations, upper_pair, evens_twice and ends.
 */
#ifndef TRI_KERNEL_GENERIC_NTT_FLOAT_INC
#define TRI_KERNEL_GENERIC_NTT_FLOAT_INC

#include "kernel/bounds.h"

#include <string.h>

enum { LANES = 4, LEAF = TRI_FLOAT_LEAF, GROUP = 4, SQUARE_TERMS = 3 };

/* |w| <= p / 2, and q is w / p within 2^-53. */
typedef struct {
    vec w, q;
} twiddle;

typedef struct {
    vec p, reciprocal, multiple, multiple_reciprocal;
} field;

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
    return x << 1 <= word_of(TRI_FLOAT_BOUND) << 1;
}

static inline bool is_inverse(const tri_field *f, uint64_t x)
{
    return is_forward(f, x);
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

TRI_INLINE leaf open_leaf(const field *f, const uint64_t *x, twiddle w, bool negate)
{
    const vec given = load(x), t = mul(f, given, w), a = reduce(f, given);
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
    vec shifted[LEAF];
    rotations(shifted, l->a, l->wrapped);
    accumulate(sum, shifted[term], splat(y), term == 0);
}

/* With x for the leaf as it lies in memory and v for `wrapped`, its square is
 *     (x0 0 x3 0) * (a0 0 v3 0) + (x2 x3 x2 x3) * (v2 2v2 2a0 2a0) + (x1 x1 x1 x1) * (2v3 2a0 a1 2a2) */
TRI_INLINE void add_square_term(leaf_sum *sum, const leaf *l, const uint64_t *x, unsigned term)
{
    vec shifted[LEAF];
    rotations(shifted, l->a, l->wrapped);
    if (term == 0)
        accumulate(sum, ends(l->a, l->wrapped), ends(load(x), load(x)), true);
    else if (term == 1)
        accumulate(sum, evens_twice(shifted[2]), times(upper_pair(x), numbers(1, 2, 2, 2)), false);
    else
        accumulate(sum, shifted[1], times(splat(x[1]), numbers(2, 2, 1, 2)), false);
}

/* Reduces a sum of magnitude at most 4.3 U p to a residue of magnitude at most 1.6 p. */
TRI_INLINE void close_leaf(const field *f, uint64_t *x, const leaf_sum *sum, bool square)
{
    (void)square;
    const vec high = minus(sum->high, number(TRI_FLOAT_LEAF_BIAS));
    const vec quotient = minus(fused(add(high, sum->low), f->reciprocal, number(TRI_FLOAT_LEAF_ROUNDER)),
                               number(TRI_FLOAT_LEAF_ROUNDER));
    store(x, add(minus_fused(quotient, f->p, high), sum->low));
}

#endif
