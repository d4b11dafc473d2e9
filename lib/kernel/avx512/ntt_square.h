/* The square of a leaf of eight coefficients. A back end includes this after its `add`, `leaf` and `accumulate`. */
#ifndef TRI_KERNEL_AVX512_NTT_SQUARE_H
#define TRI_KERNEL_AVX512_NTT_SQUARE_H

enum { SQUARE_TERMS = 5 };

/* Term t of coefficient k is a[floor(k/2) - t] * a[ceil(k/2) + t], where a negative index picks from `wrapped`. For
 * even k, terms 0 and 4 count once and the others twice. For odd k, terms 0 to 3 count twice and term 4 is left out. A
 * term counts twice by doubling its second factor. */
TRI_INLINE void add_square_term(leaf_sum *sum, const leaf *l, const uint64_t *x, unsigned t)
{
    (void)x;
    const vec down = _mm512_sub_epi64(_mm512_setr_epi64(0, 0, 1, 1, 2, 2, 3, 3), splat(t));
    const vec up = _mm512_add_epi64(_mm512_setr_epi64(0, 1, 1, 2, 2, 3, 3, 4), splat(t));
    const vec around_zero = _mm512_mask_blend_epi64(0xf0, l->a, l->wrapped), twice = add(l->a, l->a);
    const vec middle = _mm512_permutexvar_epi64(up, l->a);
    accumulate(sum, _mm512_permutexvar_epi64(down, t == 0 ? l->a : around_zero),
               t == 0  ? _mm512_mask_blend_epi64(0xaa, middle, add(middle, middle))
               : t < 4 ? _mm512_permutexvar_epi64(up, twice)
                       : _mm512_maskz_mov_epi64(0x55, middle),
               t == 0);
}

#endif
