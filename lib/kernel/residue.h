/* The kernel of checked products: a number's residue modulo a prime P that suits vectors.
 *
 * With B = 2^64, P divides B^8 - 3. So the limbs fall into 8 columns in which row r weighs 3^r, and many rows are
 * summed with no product and no reduction. The order of 2 modulo P is (P - 1)/2, so unlike in a sum modulo B^k - 1 no
 * two bits of a number weigh the same, and limbs that are swapped or shifted change the residue.
 */
#ifndef TRI_KERNEL_RESIDUE_H
#define TRI_KERNEL_RESIDUE_H

#include "kernel/kernel.h"

#define TRI_CHECK_PRIME UINT64_C(102772308896213303)

/* x modulo P, in [0, P). */
typedef uint64_t tri_residue_kernel(const tri_limb *x, size_t n);

tri_residue_kernel tri_residue_avx512, tri_residue_avx2, tri_residue_portable;

/* The portable kernel's vectors are NEON's on every 64-bit ARM. */
static inline tri_residue_kernel *tri_residue_for(const tri_ctx *ctx)
{
    static tri_residue_kernel *const kernels[] = TRI_BY_BACKEND(
        tri_residue_avx512, tri_residue_avx512, tri_residue_avx2, tri_residue_portable, tri_residue_portable);
    return kernels[ctx->backend];
}

#endif
