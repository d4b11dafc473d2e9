/* Small products by FMA in eight lanes, and the sums between them. */
#include "kernel/avx512/digits.h"

#include "kernel/generic/schoolbook.inc"

static tri_status mul(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    schoolbook(r, a, an, b, bn, false);
    return TRI_OK;
}

static tri_status sqr(tri_limb *r, const tri_limb *a, size_t n)
{
    schoolbook(r, a, n, a, n, true);
    return TRI_OK;
}

/* x + y or x - y, with the carries between the lanes. */
TRI_INLINE __m512i add_lanes(unsigned *carry, __m512i x, __m512i y, bool subtract)
{
    const __m512i ones = _mm512_set1_epi64(-1), z = subtract ? _mm512_sub_epi64(x, y) : _mm512_add_epi64(x, y);
    if (subtract) {
        const __mmask8 reached = carried_into(carry, _mm512_cmplt_epu64_mask(x, y), _mm512_cmpeq_epu64_mask(x, y));
        return _mm512_mask_add_epi64(z, reached, z, ones);
    }
    const __mmask8 reached = carried_into(carry, _mm512_cmplt_epu64_mask(z, x), _mm512_cmpeq_epu64_mask(z, ones));
    return _mm512_mask_sub_epi64(z, reached, z, ones);
}

TRI_INLINE tri_limb add_limbs(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n, bool subtract)
{
    unsigned carry = 0;
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        _mm512_storeu_si512(r + i, add_lanes(&carry, _mm512_loadu_si512(a + i), _mm512_loadu_si512(b + i), subtract));
    if (i < n) {
        /* The lanes past the end pass the carry on. */
        const __mmask8 used = (__mmask8)((1U << (n - i)) - 1);
        const __m512i x = _mm512_mask_loadu_epi64(_mm512_set1_epi64(subtract ? 0 : -1), used, a + i);
        _mm512_mask_storeu_epi64(r + i, used, add_lanes(&carry, x, _mm512_maskz_loadu_epi64(used, b + i), subtract));
    }
    return carry;
}

tri_limb tri_avx512_add_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    return add_limbs(r, a, b, n, false);
}

tri_limb tri_avx512_sub_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    return add_limbs(r, a, b, n, true);
}

static const tri_thresholds thresholds = {
    .general_lopsided = 6,
    .pairs = 61,
    .karatsuba = 61,
    .karatsuba_square = 97,
    .transform = 130,
    .transform_square = 195,
    .transform_lopsided = 49,
};

const tri_limb_kernels tri_limbs_avx512 = {
    .mul_by = {tri_adx_mul_by_1, tri_adx_mul_by_2, tri_adx_mul_by_3, tri_adx_mul_by_4, tri_adx_mul_by_5,
               tri_adx_mul_by_6, tri_adx_mul_by_7, tri_adx_mul_by_8, tri_adx_mul_by_9, tri_adx_mul_by_10},
    .sqr_of = {tri_plain_sqr_1, tri_adx_sqr_2, tri_adx_sqr_3, tri_adx_sqr_4, tri_adx_sqr_5, tri_adx_sqr_6,
               tri_adx_sqr_7, tri_adx_sqr_8, tri_adx_sqr_9, tri_adx_sqr_10, tri_adx_sqr_11, tri_adx_sqr_12},
    .mul = mul,
    .sqr = sqr,
    .add_n = tri_avx512_add_n,
    .sub_n = tri_avx512_sub_n,
    .grain = VECTOR_BYTES / sizeof(tri_limb),
    .from = &thresholds,
};
