/* Small products by FMA. */
#include "kernel/avx2/digits.h"

#include "core/float_guard.h"
#include "kernel/generic/schoolbook.inc"

static tri_status mul(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const uint64_t saved = tri_float_begin();
    schoolbook(r, a, an, b, bn, false);
    tri_float_end(saved);
    return TRI_OK;
}

static tri_status sqr(tri_limb *r, const tri_limb *a, size_t n)
{
    const uint64_t saved = tri_float_begin();
    schoolbook(r, a, n, a, n, true);
    tri_float_end(saved);
    return TRI_OK;
}

/* The assembly kernels have registers for nine limbs of b. Adding the tenth limb's row in a pass of its own still costs
 * less than the FMA schoolbook, which would need a fourth vector of digits. */
TRI_SHORT_PATH tri_status tri_adx_mul_by_10(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    (void)bn;
    tri_adx_mul_by_9(r, a, an, b, 9);
    r[an + 9] = tri_adx_addmul_1(r + 9, a, an, b[9]);
    return TRI_OK;
}

static const tri_thresholds thresholds = {
    .general_lopsided = 9,
    .pairs = 49,
    .karatsuba = 49,
    .karatsuba_square = 49,
    .transform = 130,
    .transform_square = 195,
    .transform_lopsided = 49,
};

const tri_limb_kernels tri_limbs_avx2_adx = {
    .mul_by = {tri_adx_mul_by_1, tri_adx_mul_by_2, tri_adx_mul_by_3, tri_adx_mul_by_4, tri_adx_mul_by_5,
               tri_adx_mul_by_6, tri_adx_mul_by_7, tri_adx_mul_by_8, tri_adx_mul_by_9, tri_adx_mul_by_10},
    .sqr_of = {tri_plain_sqr_1, tri_adx_sqr_2, tri_adx_sqr_3, tri_adx_sqr_4, tri_adx_sqr_5, tri_adx_sqr_6,
               tri_adx_sqr_7, tri_adx_sqr_8, tri_adx_sqr_9, tri_adx_sqr_10, tri_adx_sqr_11, tri_adx_sqr_12},
    .mul = mul,
    .sqr = sqr,
    .add_n = tri_x86_add_n,
    .sub_n = tri_x86_sub_n,
    .grain = VECTOR_BYTES / sizeof(tri_limb),
    .from = &thresholds,
};

const tri_limb_kernels tri_limbs_avx2 = {
    .mul_by = {tri_plain_mul_by_1, tri_plain_mul_by_2, tri_plain_mul_by_3, tri_plain_mul_by_4, tri_plain_mul,
               tri_plain_mul},
    .sqr_of = {tri_plain_sqr_1, tri_plain_sqr_2, tri_plain_sqr_3, tri_plain_sqr_4, tri_plain_sqr_5, tri_plain_sqr_6},
    .mul = mul,
    .sqr = sqr,
    .add_n = tri_x86_add_n,
    .sub_n = tri_x86_sub_n,
    .grain = VECTOR_BYTES / sizeof(tri_limb),
    .from = &thresholds,
};
