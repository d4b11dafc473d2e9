/* Small products by IFMA, and the sums between them. */
#include "kernel/avx512ifma/digits.h"

#include "kernel/generic/schoolbook.inc"

TRI_SHORT_PATH static tri_status mul(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    schoolbook(r, a, an, b, bn, false);
    return TRI_OK;
}

TRI_SHORT_PATH static tri_status sqr(tri_limb *r, const tri_limb *a, size_t n)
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

static tri_limb add_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    return add_limbs(r, a, b, n, false);
}

static tri_limb sub_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    return add_limbs(r, a, b, n, true);
}

static const tri_thresholds thresholds = {
    .general_lopsided = 3,
    .pairs = 66,
    .karatsuba = TRI_PAIRS_LIMBS + 1,
    .karatsuba_square = 183,
    .transform = 410,
    .transform_square = 410,
    .transform_lopsided = 96,
};

const tri_limb_kernels tri_limbs_avx512ifma = {
    .mul_by = {tri_adx_mul_by_1, tri_adx_mul_by_2, tri_adx_mul_by_3, tri_adx_mul_by_4, tri_adx_mul_by_5,
               tri_adx_mul_by_6, tri_adx_mul_by_7},
    .sqr_of = {tri_plain_sqr_1, tri_adx_sqr_2, tri_adx_sqr_3, tri_adx_sqr_4, tri_adx_sqr_5, tri_adx_sqr_6,
               tri_adx_sqr_7, tri_adx_sqr_8, tri_adx_sqr_9},
    .mul = mul,
    .sqr = sqr,
    .mul_by_pairs = tri_avx512ifma_mul_by_pairs,
    .add_n = add_n,
    .sub_n = sub_n,
    .grain = 1,
    .from = &thresholds,
};
