/* The passes of kernel/ntt.h, written once. A back end includes this after its vocabulary:
 *
 *     LANES, LEAF                 words in a vec, and in a leaf
 *     vec, twiddle, field         residues; a factor {w, q}; a modulus's constants, from field_of
 *     load, store, splat          words as they are
 *     stream, end_streaming       a store that may bypass the cache; the fence after the last
 *     from_integers, to_integers  integers in [0, 2^49) and residues
 *     enter_words                 takes any integers to the forward range, centred
 *     center, spread              a centred value may be the first operand of two butterflies (spread) in a row
 *     spread_entered              spread for the twiddle 1, where the results are sums of at most three entered values
 *     plus, sub                   each operand is a value in the inverse range, or a sum of two
 *     mul, reduce                 take the result of plus or sub to the inverse range
 *     settle                      takes the sum of two results of mul to the inverse range
 *     canonical, twiddle_of       take the result of mul to [0, p), and to a twiddle
 *     leaf, open_leaf             a leaf modulo x^LEAF - w, or + w, made ready to multiply; GROUP (2 or 4) at a time
 *     leaf_sum, close_leaf        a product of leaves as it is summed, and its reduction to the inverse range
 *     add_product_term            adds one of a product's LEAF terms to a leaf_sum; term 0 starts the sum
 *     add_square_term             the same for a square, which has SQUARE_TERMS terms
 *     is_forward, is_inverse      whether a word is in range
 *     is_centered                 whether it is as enter_words leaves it
 *     begin, end, prepare         as in the table
 */
#ifndef TRI_KERNEL_GENERIC_NTT_PASSES_INC
#define TRI_KERNEL_GENERIC_NTT_PASSES_INC

static inline bool all(bool (*in_range)(const tri_field *, uint64_t), const tri_field *f, const uint64_t *x, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        if (!in_range(f, x[i]))
            return false;
    }
    return true;
}

TRI_INLINE twiddle splat_twiddle(tri_twiddle t)
{
    return (twiddle){splat(t.w), splat(t.q)};
}

TRI_INLINE twiddle root(tri_roots roots, size_t node)
{
    return (twiddle){splat(roots.w[node]), splat(roots.q[node])};
}

static tri_twiddle make_twiddle(const tri_field *modulus, uint64_t w)
{
    const field f = field_of(modulus);
    const twiddle t = twiddle_of(&f, from_integers(splat(w)));
    uint64_t words[2][LANES];
    store(words[0], t.w);
    store(words[1], t.q);
    return (tri_twiddle){words[0][0], words[1][0]};
}

static void scale_roots(const tri_field *modulus, const tri_roots *to, size_t at, const tri_roots *from, size_t count,
                        uint64_t factor)
{
    const field f = field_of(modulus);
    const twiddle by = twiddle_of(&f, from_integers(splat(factor)));
    const uint64_t *source = from->w;
    uint64_t *w = to->w + at, *q = to->q + at;
    for (size_t i = 0; i < count; i += LANES) {
        const twiddle t = twiddle_of(&f, mul(&f, load(source + i), by));
        store(w + i, t.w);
        store(q + i, t.q);
    }
}

static void enter(const tri_field *modulus, uint64_t *x, const uint64_t *words, size_t count)
{
    const field f = field_of(modulus);
    for (size_t i = 0; i < count; i += LANES)
        store(x + i, enter_words(&f, load(words + i)));
    TRI_ASSERT(all(is_centered, modulus, x, count));
}

static void clear(const tri_field *modulus, uint64_t *x, size_t count)
{
    const field f = field_of(modulus);
    const vec zero = enter_words(&f, splat(0));
    for (size_t i = 0; i < count; i += LANES)
        store(x + i, zero);
}

TRI_INLINE void garner_digit(const field *f, const tri_twiddle *factors, uint64_t *const *digits, unsigned index,
                             size_t count, tri_lookahead *ahead)
{
    twiddle by[TRI_MAX_PRIMES];
    uint64_t *digit[TRI_MAX_PRIMES];
#pragma GCC unroll 4
    for (unsigned j = 0; j <= index; j++) {
        by[j] = splat_twiddle(factors[j]);
        digit[j] = digits[j];
    }
    for (size_t i = 0; i < count; i += LANES) {
        if (index == 0)
            tri_fetch_line(ahead);
        vec x = mul(f, load(digit[index] + i), by[0]);
#pragma GCC unroll 4
        for (unsigned j = 0; j < index; j++)
            x = mul(f, sub(f, x, from_integers(load(digit[j] + i))), by[j + 1]);
        store(digit[index] + i, to_integers(canonical(f, x)));
    }
}

static void garner(const tri_field *modulus, const tri_twiddle *factors, uint64_t *const *digits, unsigned index,
                   size_t count, tri_lookahead *ahead)
{
    const field f = field_of(modulus);
    tri_lookahead fetched = *ahead;
    if (index == 0)
        garner_digit(&f, factors, digits, 0, count, &fetched);
    else if (index == 1)
        garner_digit(&f, factors, digits, 1, count, &fetched);
    else if (index == 2)
        garner_digit(&f, factors, digits, 2, count, &fetched);
    else
        garner_digit(&f, factors, digits, 3, count, &fetched);
    *ahead = fetched;
}

/* The four values of a butterfly of radix 4. */
typedef struct {
    vec a, b, c, d;
} quad;

TRI_INLINE quad load_quad(const uint64_t *x, size_t stride)
{
    return (quad){load(x), load(x + stride), load(x + 2 * stride), load(x + 3 * stride)};
}

TRI_INLINE void put(uint64_t *x, vec value, bool streams)
{
    if (streams)
        stream(x, value);
    else
        store(x, value);
}

TRI_INLINE void put_quad(uint64_t *x, size_t stride, quad q, bool streams)
{
    put(x, q.a, streams);
    put(x + stride, q.b, streams);
    put(x + 2 * stride, q.c, streams);
    put(x + 3 * stride, q.d, streams);
}

TRI_INLINE void look_ahead(tri_traffic traffic)
{
    if (traffic.ahead != NULL)
        tri_fetch_line(traffic.ahead);
}

#include "kernel/generic/ntt/forward.inc"
#include "kernel/generic/ntt/inverse.inc"
#include "kernel/generic/ntt/leaves.inc"

/* The table's entries that every modulus has. */
#define TRI_NTT_PASSES                                                                                                 \
    .leaf = LEAF, .begin = begin, .end = end, .prepare = prepare, .twiddle = make_twiddle, .scale_roots = scale_roots, \
    .enter = enter, .clear = clear, .forward2 = forward2, .forward4 = forward4, .fold = fold,                          \
    .forward4_first = forward4_first, .inverse2 = inverse2, .inverse4 = inverse4, .tail_right = tail_right,            \
    .tail_zero = tail_zero, .tail_left = tail_left, .tail_join = tail_join, .tail_last = tail_last,                    \
    .multiply = multiply, .multiply_into = multiply_into, .garner = garner, .forward4_far = forward4_far,              \
    .inverse4_far = inverse4_far, .end_streaming = end_streaming

#endif
