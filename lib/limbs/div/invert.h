/* The inverse of a divisor, whose top limb is not zero. B is 2^64. */
#ifndef TRI_LIMBS_DIV_INVERT_H
#define TRI_LIMBS_DIV_INVERT_H

#include "core/context.h"

/* x, of n + 1 limbs in room for n + 2, is short of B^(dn + n) / d by more than 0 and less than 4. */
TRI_NODISCARD tri_status tri_nat_invert(tri_ctx *ctx, tri_limb *x, size_t n, const tri_limb *d, size_t dn);

/* The same, and quicker, where the top known + 1 limbs of x are already short of theirs by from -1/2 to 2. */
TRI_NODISCARD tri_status tri_nat_extend_inverse(tri_ctx *ctx, tri_limb *x, size_t n, size_t known, const tri_limb *d,
                                                size_t dn);

/* The top of an inverse, which spares the first steps of the next one whose divisor extends this one's by lower limbs.
 */
typedef struct {
    tri_limb *limbs; /* n + 1 of them */
    size_t n;        /* 0 if there is no inverse yet */
    size_t most;     /* the greatest n that there is room for */
} tri_inverse_seed;

/* The same from a seed, which it then replaces, or from nothing if that is NULL. */
TRI_NODISCARD tri_status tri_nat_invert_from(tri_ctx *ctx, tri_limb *x, size_t n, const tri_limb *d, size_t dn,
                                             tri_inverse_seed *seed);

#endif
