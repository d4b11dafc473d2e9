/* The kernels for natural numbers: passes over limbs, schoolbook products, and the lengths at which each gives way. */
#ifndef TRI_KERNEL_LIMBS_H
#define TRI_KERNEL_LIMBS_H

#include "kernel/kernel.h"

/* The linker gathers such functions, so that a process's first short product faults in few pages of code. */
#define TRI_SHORT_PATH __attribute__((hot))

/* The contracts are those of limbs/linear/linear.h. */
typedef tri_limb tri_add_kernel(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n);
typedef tri_limb tri_scale_kernel(tri_limb *r, const tri_limb *a, size_t n, tri_limb b);

/* r = a * b for an >= bn >= 1, and r = a * a for n >= 1. r overlaps no operand. They cannot fail: they return TRI_OK so
 * that a public function can end in a jump to one, which saves a tenth of the shortest products. */
typedef tri_status tri_mul_kernel(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);
typedef tri_status tri_sqr_kernel(tri_limb *r, const tri_limb *a, size_t n);

/* Up to this length of the shorter operand, a length may have a kernel of its own. */
enum { TRI_UNROLLED_LIMBS = 12 };

/* Each is the least length of the shorter operand at which a method takes over. None is past TRI_SMALL_LIMBS. */
typedef struct {
    size_t general_lopsided; /* where the other operand is long, `mul` takes over from `mul_by` */
    size_t pairs;
    size_t karatsuba, karatsuba_square;
    size_t transform, transform_square;
    size_t transform_lopsided; /* where the other operand is much longer */
} tri_thresholds;

typedef struct {
    tri_mul_kernel *mul_by[TRI_UNROLLED_LIMBS]; /* indexed by bn - 1; NULL where the general kernel is as good */
    tri_sqr_kernel *sqr_of[TRI_UNROLLED_LIMBS];
    tri_mul_kernel *mul; /* general: for any an, and any bn below the threshold of pairs */
    tri_sqr_kernel *sqr;
    tri_mul_kernel *mul_by_pairs; /* for an <= 1.5 * bn; NULL where its threshold is also Karatsuba's */
    tri_add_kernel *add_n, *sub_n;
    unsigned grain; /* the general kernels waste nothing on a multiple of this many limbs */
    const tri_thresholds *from;
} tri_limb_kernels;

extern const tri_limb_kernels tri_limbs_avx512ifma, tri_limbs_avx512, tri_limbs_avx2_adx, tri_limbs_avx2,
    tri_limbs_portable;

static inline const tri_limb_kernels *tri_limb_kernels_of(const tri_ctx *ctx)
{
    static const tri_limb_kernels *const tables[2][TRI_BACKENDS] = {
        TRI_BY_BACKEND(&tri_limbs_avx2, &tri_limbs_avx2, &tri_limbs_avx2, &tri_limbs_portable, &tri_limbs_portable),
        TRI_BY_BACKEND(&tri_limbs_avx512ifma, &tri_limbs_avx512, &tri_limbs_avx2_adx, &tri_limbs_portable,
                       &tri_limbs_portable),
    };
    return tables[ctx->adx][ctx->backend];
}

/* The best kernel for operands of like lengths, within the general kernel's range. */
static inline tri_mul_kernel *tri_mul_kernel_for(const tri_limb_kernels *kernels, size_t bn)
{
    return bn <= TRI_UNROLLED_LIMBS && kernels->mul_by[bn - 1] != NULL ? kernels->mul_by[bn - 1] : kernels->mul;
}

static inline tri_sqr_kernel *tri_sqr_kernel_for(const tri_limb_kernels *kernels, size_t n)
{
    return n <= TRI_UNROLLED_LIMBS && kernels->sqr_of[n - 1] != NULL ? kernels->sqr_of[n - 1] : kernels->sqr;
}

/* The scalar kernels, which the tables share. Those in plain C run anywhere. */
tri_add_kernel tri_plain_add_n, tri_plain_sub_n;
tri_scale_kernel tri_plain_mul_1, tri_plain_addmul_1, tri_plain_submul_1;
tri_mul_kernel tri_plain_mul_by_1, tri_plain_mul_by_2, tri_plain_mul_by_3, tri_plain_mul_by_4, tri_plain_mul;
tri_sqr_kernel tri_plain_sqr_1, tri_plain_sqr_2, tri_plain_sqr_3, tri_plain_sqr_4, tri_plain_sqr_5, tri_plain_sqr_6;

/* These need AVX-512. */
tri_add_kernel tri_avx512_add_n, tri_avx512_sub_n;

/* These are built with the avx2 back end. The first two run on any x86-64, and the rest need a CPU with ADX and BMI2.
 */
tri_add_kernel tri_x86_add_n, tri_x86_sub_n;
uint64_t tri_adx_popcount(const tri_limb *a, size_t n);
tri_scale_kernel tri_adx_mul_1, tri_adx_addmul_1, tri_adx_submul_1;
tri_mul_kernel tri_adx_mul_by_1, tri_adx_mul_by_2, tri_adx_mul_by_3, tri_adx_mul_by_4, tri_adx_mul_by_5,
    tri_adx_mul_by_6, tri_adx_mul_by_7, tri_adx_mul_by_8, tri_adx_mul_by_9, tri_adx_mul_by_10;
tri_sqr_kernel tri_adx_sqr_2, tri_adx_sqr_3, tri_adx_sqr_4, tri_adx_sqr_5, tri_adx_sqr_6, tri_adx_sqr_7, tri_adx_sqr_8,
    tri_adx_sqr_9, tri_adx_sqr_10, tri_adx_sqr_11, tri_adx_sqr_12;

#endif
