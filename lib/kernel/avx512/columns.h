/* What the products on AVX-512 share: columns from shifted sums, their carries, and the ends of arrays. */
#ifndef TRI_KERNEL_AVX512_COLUMNS_H
#define TRI_KERNEL_AVX512_COLUMNS_H

#include "kernel/limbs.h"

#include <immintrin.h>

enum { LANES = 8 };

/* Lane i of at[s] belongs to column i + s. */
typedef struct {
    __m512i at[LANES + 1];
} shifted_sums;

TRI_INLINE __m512i add_four(__m512i w, __m512i x, __m512i y, __m512i z)
{
    return _mm512_add_epi64(_mm512_add_epi64(w, x), _mm512_add_epi64(y, z));
}

/* The next eight columns. `earlier` has the sums that reach into them from below, and becomes s. */
TRI_INLINE __m512i next_columns(shifted_sums *earlier, const shifted_sums *s)
{
    const __m512i *now = s->at, *before = earlier->at;
    const __m512i near = add_four(now[0], _mm512_alignr_epi64(now[1], before[1], 7),
                                  _mm512_alignr_epi64(now[2], before[2], 6), _mm512_alignr_epi64(now[3], before[3], 5));
    const __m512i far = add_four(_mm512_alignr_epi64(now[4], before[4], 4), _mm512_alignr_epi64(now[5], before[5], 3),
                                 _mm512_alignr_epi64(now[6], before[6], 2), _mm512_alignr_epi64(now[7], before[7], 1));
    const __m512i columns = _mm512_add_epi64(_mm512_add_epi64(near, before[8]), far);
    *earlier = *s;
    return columns;
}

/* The lanes that a carry reaches, from those that make one and those that pass one on. An addition of the masks does
 * the rippling. `carry` comes into lane 0, and becomes what leaves the last lane. */
TRI_INLINE __mmask8 carried_into(unsigned *carry, unsigned makes, unsigned passes)
{
    const unsigned rippled = 2 * makes + passes + *carry;
    *carry = rippled >> LANES;
    return (__mmask8)(rippled ^ passes);
}

/* What one vector of the product leaves for the next. */
typedef struct {
    shifted_sums before;
    __m512i excess;  /* the bits of the columns, past their digits */
    unsigned ripple; /* the carry out of adding those to the digits */
} carries;

/* Carries unsigned columns into digits of `bits` bits: each column's excess is added to the digit above. With random
 * operands hardly one such sum in 2^38 overflows, so the second round of carries is behind a branch. */
TRI_INLINE __m512i carry_columns(carries *c, __m512i columns, unsigned bits)
{
    const __m512i full = _mm512_set1_epi64((1LL << bits) - 1), excess = _mm512_srli_epi64(columns, bits);
    const __m512i x = _mm512_add_epi64(_mm512_and_si512(columns, full), _mm512_alignr_epi64(excess, c->excess, 7));
    c->excess = excess;
    const unsigned over = _mm512_cmpgt_epu64_mask(x, full);
    if (__builtin_expect((over | c->ripple) == 0, 1))
        return x;
    const __mmask8 reached = carried_into(&c->ripple, over, _mm512_cmpeq_epu64_mask(x, full));
    return _mm512_and_si512(_mm512_mask_sub_epi64(x, reached, x, full), full);
}

/* The mask of a vector's top `count` bytes. An array's last bytes are loaded and stored there, because a vector that
 * reached past the array's end, though masked, would wait for stores to whatever lies beyond. */
TRI_INLINE __mmask64 last_bytes(size_t count)
{
    return ~UINT64_C(0) << (64 - count);
}

#endif
