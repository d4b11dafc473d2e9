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

/* The sum is known to fit. */
static inline void carry_into(tri_limb *r, tri_limb carry)
{
    for (; (*r += carry) < carry; r++)
        carry = 1;
}

/* Lengths of b that fill their last vector of digits poorly, where two strips by the assembly kernels cost less. */
enum { STRIPPED_LENGTHS = 1 << 11 | 1 << 13 | 1 << 16 | 1 << 17 | 1 << 19, LONGEST_STRIPPED = 24, LONGEST_HALVED = 20 };

static tri_status mul_with_adx(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (an > LONGEST_STRIPPED || (STRIPPED_LENGTHS >> bn & 1) == 0)
        return mul(r, a, an, b, bn);
    const size_t low = bn / 2, high = bn - low;
    tri_limb strip[2 * LONGEST_STRIPPED];
    tri_limbs_avx2_adx.mul_by[high - 1](r + low, a, an, b + low, high);
    tri_limbs_avx2_adx.mul_by[low - 1](strip, a, an, b, low);
    for (size_t i = 0; i < low; i++)
        r[i] = strip[i];
    carry_into(r + low + an, tri_x86_add_n(r + low, r + low, strip + low, an));
    return TRI_OK;
}

/* The squares of both halves, and twice their product. */
static tri_status sqr_with_adx(tri_limb *r, const tri_limb *a, size_t n)
{
    if (n <= TRI_UNROLLED_LIMBS || n > LONGEST_HALVED)
        return sqr(r, a, n);
    const size_t low = n / 2, high = n - low;
    tri_limb cross[LONGEST_HALVED];
    tri_limbs_avx2_adx.mul_by[low - 1](cross, a + low, high, a, low);
    tri_limbs_avx2_adx.sqr_of[low - 1](r, a, low);
    tri_limbs_avx2_adx.sqr_of[high - 1](r + 2 * low, a + low, high);
    const tri_limb doubled = tri_x86_add_n(cross, cross, cross, n);
    carry_into(r + low + n, doubled + tri_x86_add_n(r + low, r + low, cross, n));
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
    .mul = mul_with_adx,
    .sqr = sqr_with_adx,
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
