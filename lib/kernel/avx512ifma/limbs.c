/* Small products by IFMA. */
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

static const tri_thresholds thresholds = {
    .general_lopsided = 3,
    .pairs = 66,
    .karatsuba = TRI_PAIRS_LIMBS + 1,
    .karatsuba_square = 183,
    .transform = 256,
    .transform_square = 385,
    .transform_lopsided = 84,
};

const tri_limb_kernels tri_limbs_avx512ifma = {
    .mul_by = {tri_adx_mul_by_1, tri_adx_mul_by_2, tri_adx_mul_by_3, tri_adx_mul_by_4, tri_adx_mul_by_5,
               tri_adx_mul_by_6, tri_adx_mul_by_7},
    .sqr_of = {tri_plain_sqr_1, tri_adx_sqr_2, tri_adx_sqr_3, tri_adx_sqr_4, tri_adx_sqr_5, tri_adx_sqr_6,
               tri_adx_sqr_7, tri_adx_sqr_8, tri_adx_sqr_9},
    .mul = mul,
    .sqr = sqr,
    .mul_by_pairs = tri_avx512ifma_mul_by_pairs,
    .add_n = tri_avx512_add_n,
    .sub_n = tri_avx512_sub_n,
    .grain = 1,
    .from = &thresholds,
};
