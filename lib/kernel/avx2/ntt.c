/* Transforms by the float trick on AVX2 with FMA. */
#include "kernel/avx2/ntt_pack.h"

#include <immintrin.h>

enum { LANES = 4 };

typedef __m256d vec;

TRI_INLINE vec load(const uint64_t *x)
{
    return _mm256_loadu_pd((const double *)x);
}

TRI_INLINE void store(uint64_t *x, vec value)
{
    _mm256_storeu_pd((double *)x, value);
}

TRI_INLINE void stream(uint64_t *x, vec value)
{
    _mm256_stream_pd((double *)x, value);
}

static void end_streaming(void)
{
    _mm_sfence();
}

TRI_INLINE vec splat(uint64_t word)
{
    return _mm256_castsi256_pd(_mm256_set1_epi64x((long long)word));
}

TRI_INLINE vec number(double x)
{
    return _mm256_set1_pd(x);
}

TRI_INLINE vec add(vec a, vec b)
{
    return _mm256_add_pd(a, b);
}

TRI_INLINE vec minus(vec a, vec b)
{
    return _mm256_sub_pd(a, b);
}

TRI_INLINE vec times(vec a, vec b)
{
    return _mm256_mul_pd(a, b);
}

TRI_INLINE vec fused(vec a, vec b, vec c)
{
    return _mm256_fmadd_pd(a, b, c);
}

TRI_INLINE vec fused_minus(vec a, vec b, vec c)
{
    return _mm256_fmsub_pd(a, b, c);
}

TRI_INLINE vec minus_fused(vec a, vec b, vec c)
{
    return _mm256_fnmadd_pd(a, b, c);
}

TRI_INLINE vec bits_or(vec a, vec b)
{
    return _mm256_or_pd(a, b);
}

TRI_INLINE vec bits_xor(vec a, vec b)
{
    return _mm256_xor_pd(a, b);
}

TRI_INLINE vec low_halves(vec x)
{
    return _mm256_and_pd(x, splat(UINT32_MAX));
}

TRI_INLINE vec high_halves(vec x)
{
    return _mm256_castsi256_pd(_mm256_srli_epi64(_mm256_castpd_si256(x), 32));
}

/* `value` in the lanes where x < 0, else 0. */
TRI_INLINE vec where_negative(vec x, vec value)
{
    return _mm256_and_pd(_mm256_cmp_pd(x, _mm256_setzero_pd(), _CMP_LT_OQ), value);
}

/* a moved up j lanes, with the top lanes of `wrapped` moved in. */
TRI_INLINE vec shifted(vec a, vec wrapped, unsigned j)
{
    const vec two = _mm256_permute2f128_pd(wrapped, a, 0x21);
    return j == 0 ? a : j == 1 ? _mm256_shuffle_pd(two, a, 5) : j == 2 ? two : _mm256_shuffle_pd(wrapped, two, 5);
}

/* (x2 x3 x2 x3) */
TRI_INLINE vec upper_pair(const uint64_t *x)
{
    return _mm256_castsi256_pd(_mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i_u *)(x + 2))));
}

/* (x0 x0 x2 x2) */
TRI_INLINE vec evens_twice(vec x)
{
    return _mm256_movedup_pd(x);
}

/* (a0 0 b3 0) */
TRI_INLINE vec ends(vec a, vec b)
{
    return _mm256_shuffle_pd(_mm256_blend_pd(a, b, 12), _mm256_setzero_pd(), 4);
}

TRI_INLINE vec numbers(double a, double b, double c, double d)
{
    return _mm256_setr_pd(a, b, c, d);
}

TRI_INLINE void transpose_tile(vec *v)
{
    const vec even01 = _mm256_unpacklo_pd(v[0], v[1]), odd01 = _mm256_unpackhi_pd(v[0], v[1]);
    const vec even23 = _mm256_unpacklo_pd(v[2], v[3]), odd23 = _mm256_unpackhi_pd(v[2], v[3]);
    v[0] = _mm256_permute2f128_pd(even01, even23, 0x20);
    v[1] = _mm256_permute2f128_pd(odd01, odd23, 0x20);
    v[2] = _mm256_permute2f128_pd(even01, even23, 0x31);
    v[3] = _mm256_permute2f128_pd(odd01, odd23, 0x31);
}

typedef uint64_t integers __attribute__((vector_size(8 * LANES)));

TRI_INLINE unsigned top_bits(integers x)
{
    return (unsigned)_mm256_movemask_pd((vec)x);
}

#include "kernel/generic/ntt/float.inc"
#include "kernel/generic/ntt/float_square.inc"
#include "kernel/generic/ntt/passes.inc"
#include "kernel/generic/ntt/row_passes.inc"

#include "kernel/generic/ntt/numbers.inc"

const tri_ntt_kernels tri_ntt_avx2 = TRI_NTT_TABLE;
const tri_row_kernels tri_rows_avx2 = TRI_ROW_TABLE(&tri_ntt_avx2);
