/* Products of polynomials of eight coefficients, with one Montgomery reduction an output. */
#ifndef TRI_KERNEL_AVX512IFMA_NTT_LEAVES_H
#define TRI_KERNEL_AVX512IFMA_NTT_LEAVES_H

#include "kernel/avx512ifma/ntt_field.h"

enum { GROUP = 4, SQUARE_TERMS = 5 };

/* `a` holds a leaf's reduced coefficients, below p + 2^48, and `wrapped` what they become when a shift takes them past
 * x^LEAF, at most 2p. Both bounds are at most 2M. */
typedef struct {
    vec a, wrapped;
} leaf;

/* A sum of products, whose value is high * 2^52 + low - (2^52 - 1). */
typedef struct {
    vec high, low;
} leaf_sum;

TRI_INLINE leaf open_leaf(const field *f, const uint64_t *x, twiddle w, bool negate)
{
    const vec given = load(x), t = mul(f, given, w), a = reduce(f, given);
    return (leaf){a, negate ? minus(add(f->p, f->p), t) : t};
}

TRI_INLINE void accumulate(leaf_sum *sum, vec a, vec b, bool first)
{
    sum->low = add_low(first ? splat(LOW_52) : sum->low, a, b);
    sum->high = add_high(first ? splat(0) : sum->high, a, b);
}

/* The leaf times x^j. The instruction wants its count as a literal. */
TRI_INLINE vec shifted(const leaf *l, unsigned j)
{
    return j == 0   ? l->a
           : j == 1 ? _mm512_alignr_epi64(l->a, l->wrapped, 7)
           : j == 2 ? _mm512_alignr_epi64(l->a, l->wrapped, 6)
           : j == 3 ? _mm512_alignr_epi64(l->a, l->wrapped, 5)
           : j == 4 ? _mm512_alignr_epi64(l->a, l->wrapped, 4)
           : j == 5 ? _mm512_alignr_epi64(l->a, l->wrapped, 3)
           : j == 6 ? _mm512_alignr_epi64(l->a, l->wrapped, 2)
                    : _mm512_alignr_epi64(l->a, l->wrapped, 1);
}

TRI_INLINE void add_product_term(leaf_sum *sum, const leaf *l, uint64_t y, unsigned term)
{
    accumulate(sum, shifted(l, term), splat(y), term == 0);
}

/* Term t of coefficient k is a[floor(k/2) - t] * a[ceil(k/2) + t], where a negative index picks from `wrapped`. For
 * even k, terms 0 and 4 count once and the others twice. For odd k, terms 0 to 3 count twice and term 4 is left out. A
 * term counts twice by doubling its second factor, which is then below 2p + 2^49 and still fits 52 bits. */
TRI_INLINE void add_square_term(leaf_sum *sum, const leaf *l, const uint64_t *x, unsigned t)
{
    (void)x;
    const vec down = minus(_mm512_setr_epi64(0, 0, 1, 1, 2, 2, 3, 3), splat(t));
    const vec up = add(_mm512_setr_epi64(0, 1, 1, 2, 2, 3, 3, 4), splat(t));
    const vec around_zero = _mm512_mask_blend_epi64(0xf0, l->a, l->wrapped), twice = add(l->a, l->a);
    const vec middle = _mm512_permutexvar_epi64(up, l->a);
    accumulate(sum, _mm512_permutexvar_epi64(down, t == 0 ? l->a : around_zero),
               t == 0  ? _mm512_mask_add_epi64(middle, 0xaa, middle, middle)
               : t < 4 ? _mm512_permutexvar_epi64(up, twice)
                       : _mm512_maskz_mov_epi64(0x55, middle),
               t == 0);
}

/* Montgomery's reduction adds the multiple of p that clears the low 52 bits, and drops them. The bias in `low` rounds
 * its carry up, as adding that multiple's low half would. The result is below 16M for a product, and below 2^51 for a
 * square. */
TRI_INLINE void close_leaf(const field *f, uint64_t *x, const leaf_sum *sum, bool square)
{
    const vec multiplier = add_low(f->minus_inverse, sum->low, f->minus_inverse);
    const vec result = add_high(add(sum->high, _mm512_srli_epi64(sum->low, 52)), multiplier, f->p);
    store(x, square ? settle(f, result) : reduce(f, step_down(result, add(f->offset, f->offset))));
}

#endif
