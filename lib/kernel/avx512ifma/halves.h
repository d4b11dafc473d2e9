/* Sums of products of 51-bit digits. IFMA cuts a product at bit 52, so its high half counts double and is kept apart.
 */
#ifndef TRI_KERNEL_AVX512IFMA_HALVES_H
#define TRI_KERNEL_AVX512IFMA_HALVES_H

#include "kernel/avx512ifma/columns.h"

typedef struct {
    __m512i low[LANES], high[LANES];
} halves;

TRI_INLINE halves no_halves(void)
{
    halves h;
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++)
        h.low[i] = h.high[i] = _mm512_setzero_si512();
    return h;
}

TRI_INLINE void add_products(halves *h, __m512i x, const __m512i *y)
{
#pragma GCC unroll 8
    for (int i = 0; i < LANES; i++) {
        h->low[i] = _mm512_madd52lo_epu64(h->low[i], x, broadcast_lane(y, i));
        h->high[i] = _mm512_madd52hi_epu64(h->high[i], x, broadcast_lane(y, i));
    }
}

TRI_INLINE __m512i columns_of(sums *earlier, const halves *h)
{
    sums s = {{h->low[0]}};
#pragma GCC unroll 8
    for (int i = 1; i <= LANES; i++) {
        const __m512i twice = _mm512_add_epi64(h->high[i - 1], h->high[i - 1]);
        s.at[i] = i < LANES ? _mm512_add_epi64(twice, h->low[i]) : twice;
    }
    return next_columns(earlier, &s);
}

#endif
