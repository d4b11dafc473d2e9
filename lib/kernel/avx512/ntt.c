/* Transforms by the float trick on AVX-512. */
#include "kernel/avx512/ntt_pack.h"

TRI_INLINE vec number(double x)
{
    return (vec)_mm512_set1_pd(x);
}

TRI_INLINE vec add(vec a, vec b)
{
    return (vec)_mm512_add_pd((__m512d)a, (__m512d)b);
}

TRI_INLINE vec minus(vec a, vec b)
{
    return (vec)_mm512_sub_pd((__m512d)a, (__m512d)b);
}

TRI_INLINE vec times(vec a, vec b)
{
    return (vec)_mm512_mul_pd((__m512d)a, (__m512d)b);
}

TRI_INLINE vec fused(vec a, vec b, vec c)
{
    return (vec)_mm512_fmadd_pd((__m512d)a, (__m512d)b, (__m512d)c);
}

TRI_INLINE vec fused_minus(vec a, vec b, vec c)
{
    return (vec)_mm512_fmsub_pd((__m512d)a, (__m512d)b, (__m512d)c);
}

TRI_INLINE vec minus_fused(vec a, vec b, vec c)
{
    return (vec)_mm512_fnmadd_pd((__m512d)a, (__m512d)b, (__m512d)c);
}

TRI_INLINE vec bits_or(vec a, vec b)
{
    return a | b;
}

TRI_INLINE vec bits_xor(vec a, vec b)
{
    return a ^ b;
}

TRI_INLINE vec low_halves(vec x)
{
    return x & splat(UINT32_MAX);
}

TRI_INLINE vec high_halves(vec x)
{
    return _mm512_srli_epi64(x, 32);
}

/* `value` in the lanes where x < 0, else 0. */
TRI_INLINE vec where_negative(vec x, vec value)
{
    return _mm512_maskz_mov_epi64(_mm512_cmp_pd_mask((__m512d)x, _mm512_setzero_pd(), _CMP_LT_OQ), value);
}

#include "kernel/generic/ntt/float.inc"

#include "kernel/avx512/ntt_square.h"

#include "kernel/generic/ntt/passes.inc"
#include "kernel/generic/ntt/row_passes.inc"

#include "kernel/generic/ntt/numbers.inc"

const tri_ntt_kernels tri_ntt_avx512 = TRI_NTT_TABLE;
const tri_row_kernels tri_rows_avx512 = TRI_ROW_TABLE(&tri_ntt_avx512);
