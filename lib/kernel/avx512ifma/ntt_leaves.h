/* Products of polynomials of eight coefficients, with one Montgomery reduction an output. */
#ifndef TRI_KERNEL_AVX512IFMA_NTT_LEAVES_H
#define TRI_KERNEL_AVX512IFMA_NTT_LEAVES_H

#include "kernel/avx512ifma/ntt_field.h"

enum { GROUP = 4 };

/* `a` holds a leaf's coefficients, which for a square are reduced to below p + 2^48. `wrapped` holds what they become
 * when a shift takes them past x^LEAF, at most 2p. */
typedef struct {
    vec a, wrapped;
} leaf;

/* A sum of products, whose value is high * 2^52 + low - (2^52 - 1). */
typedef struct {
    vec high, low;
} leaf_sum;

TRI_INLINE leaf open_leaf(const field *f, const uint64_t *x, twiddle w, bool negate, bool square)
{
    const vec given = load(x), t = mul(f, given, w), a = square ? reduce(f, given) : given;
    return (leaf){a, negate ? minus(add(f->p, f->p), t) : t};
}

TRI_INLINE void accumulate(leaf_sum *sum, vec a, vec b, bool first)
{
    sum->low = add_low(first ? splat(LOW_52) : sum->low, a, b);
    sum->high = add_high(first ? splat(0) : sum->high, a, b);
}

TRI_INLINE void add_product_term(leaf_sum *sum, const leaf *l, uint64_t y, unsigned term)
{
    accumulate(sum, shifted(l->a, l->wrapped, term), splat(y), term == 0);
}

#include "kernel/avx512/ntt_square.h"

/* Montgomery's reduction adds the multiple of p that clears the low 52 bits, and drops them. The bias in `low` rounds
 * its carry up, as adding that multiple's low half would. The result is below 2^55, and Barrett's quotient by M is
 * short by less than 2. */
TRI_INLINE void close_leaf(const field *f, uint64_t *x, const leaf_sum *sum)
{
    const vec multiplier = add_low(f->minus_inverse, sum->low, f->minus_inverse);
    const vec result = add_high(add(sum->high, _mm512_srli_epi64(sum->low, 52)), multiplier, f->p);
    const vec quotient = add_high(splat(0), _mm512_srli_epi64(result, 4), f->leaf_reciprocal);
    store(x, add_low(result, quotient, f->minus_multiple));
}

#endif
