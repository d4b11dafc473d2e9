/* Products of polynomials of eight coefficients, with one Montgomery reduction an output. Four leaves go through each
 * step together, which hides the multiplier's latency. */
#ifndef TRI_KERNEL_AVX512_NTT_LEAVES_H
#define TRI_KERNEL_AVX512_NTT_LEAVES_H

#include "kernel/avx512/ntt_field.h"

/* A leaf in [0, 2M], the same times x^LEAF, and a sum of products, high * 2^52 + low - (2^52 - 1). */
typedef struct {
    vec a, wrapped, high, low;
} leaf;

TRI_INLINE void open_leaves(const field *f, leaf *leaves, const uint64_t *x, twiddle w0, twiddle w1)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        const vec a = reduce(f, load(x + i * LEAF)), t = mul(f, a, i < 2 ? w0 : w1);
        leaves[i] = (leaf){a, i % 2 ? minus(add(f->p, f->p), t) : t, splat(0), splat(LOW_52)};
    }
}

TRI_INLINE void accumulate(leaf *sum, vec a, vec b)
{
    sum->low = add_low(sum->low, a, b);
    sum->high = add_high(sum->high, a, b);
}

/* Sums up to 8 * 2M * 7M, divided by 2^52, are below 16M. The bias in `low` rounds its carry up, as adding the
 * multiple of p would. */
TRI_INLINE void close_leaves(const field *f, uint64_t *x, const leaf *leaves)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        const vec multiplier = add_low(f->minus_inverse, leaves[i].low, f->minus_inverse);
        const vec sum = add_high(add(leaves[i].high, _mm512_srli_epi64(leaves[i].low, 52)), multiplier, f->p);
        store(x + i * LEAF, reduce(f, step_down(sum, add(f->offset, f->offset))));
    }
}

/* The leaf times x^j. The instruction wants its count as a literal. */
TRI_INLINE vec shifted(const leaf *l, size_t j)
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

TRI_INLINE void multiply_leaves(const field *f, uint64_t *x, const uint64_t *y, twiddle w0, twiddle w1)
{
    leaf leaves[4];
    open_leaves(f, leaves, x, w0, w1);
#pragma GCC unroll 8
    for (size_t j = 0; j < LEAF; j++) {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++)
            accumulate(&leaves[i], shifted(&leaves[i], j), splat(y[i * LEAF + j]));
    }
    close_leaves(f, x, leaves);
}

/* Term t of coefficient k is a[floor(k/2) - t] * a[ceil(k/2) + t]. It counts twice, but for even k once at t = 0 and
 * t = 4, and for odd k not at t = 4. A negative index picks from `wrapped`. */
TRI_INLINE void square_leaves(const field *f, uint64_t *x, twiddle w0, twiddle w1)
{
    const vec down = _mm512_setr_epi64(0, 0, 1, 1, 2, 2, 3, 3), up = _mm512_setr_epi64(0, 9, 1, 10, 2, 11, 3, 12);
    leaf leaves[4];
    open_leaves(f, leaves, x, w0, w1);
#pragma GCC unroll 5
    for (uint64_t t = 0; t < 5; t++) {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++) {
            const vec a = leaves[i].a, twice = add(a, a), right = add(up, splat(t));
            accumulate(&leaves[i], _mm512_permutex2var_epi64(a, minus(down, splat(t)), leaves[i].wrapped),
                       t == 0  ? _mm512_permutex2var_epi64(a, right, twice)
                       : t < 4 ? _mm512_permutexvar_epi64(right, twice)
                               : _mm512_maskz_permutexvar_epi64(0x55, right, a));
        }
    }
    close_leaves(f, x, leaves);
}

#endif
