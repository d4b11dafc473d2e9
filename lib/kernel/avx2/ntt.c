/* Transforms by the float trick on AVX2 with FMA. */
#include "kernel/generic/ntt_pack.inc"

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

/* Eight coefficients fill `width` bytes. Within those, coefficient i lies in words i - 1 and i. */
static void unpack(uint64_t *words, const tri_limb *limbs, size_t count, unsigned width)
{
    const long long gap = 64 - width;
    const __m256i mask = _mm256_set1_epi64x((long long)(UINT64_MAX >> gap)), all = _mm256_set1_epi64x(64);
    const __m256i up[2] = {_mm256_setr_epi64x(0, gap, 2 * gap, 3 * gap),
                           _mm256_setr_epi64x(4 * gap, 5 * gap, 6 * gap, 7 * gap)};
    const char *bytes = (const char *)limbs;
    for (size_t i = 0; i < count; i += 8, bytes += width) {
#pragma GCC unroll 2
        for (size_t half = 0; half < 2; half++) {
            const __m256i own = _mm256_loadu_si256((const __m256i_u *)(bytes + 32 * half));
            const __m256i before =
                half == 0 ? _mm256_permute4x64_epi64(own, 0x90) : _mm256_loadu_si256((const __m256i_u *)(bytes + 24));
            const __m256i both = _mm256_or_si256(_mm256_sllv_epi64(own, up[half]),
                                                 _mm256_srlv_epi64(before, _mm256_sub_epi64(all, up[half])));
            _mm256_storeu_si256((__m256i_u *)(words + i + 4 * half), _mm256_and_si256(both, mask));
        }
    }
}

#include "kernel/generic/ntt_float.inc"
#include "kernel/generic/ntt_float_square.inc"
#include "kernel/generic/ntt_passes.inc"
#include "kernel/generic/ntt_row_passes.inc"

const tri_ntt_kernels tri_ntt_avx2 = TRI_NTT_TABLE;
const tri_row_kernels tri_rows_avx2 = TRI_ROW_TABLE(&tri_ntt_avx2);
