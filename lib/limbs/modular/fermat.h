/* Montgomery's product with R = B^L + 1, where L is a power of two and B is 2^64, after McLaughlin, "New frameworks for
 * Montgomery's modular multiplication method". Every convolution has L points: a square takes 7 transforms of that
 * length, where one with a prepared divisor takes the worth of 10. It runs on one thread, and is not checked. */
#ifndef TRI_LIMBS_MODULAR_FERMAT_H
#define TRI_LIMBS_MODULAR_FERMAT_H

#include "ntt/engine/layouts.h"

enum { TRI_FERMAT_MOST_LIMBS = 1 << 15 };

typedef struct {
    const tri_limb *m;
    size_t n, length; /* n <= L */
    tri_conv_plan conv;
    tri_garner_steps steps;
    uint64_t bias[3];                          /* in Garner's digits; it makes a coefficient modulo x^L + 1 positive */
    uint64_t *m_transform, *inverse_transform; /* of m modulo B^L - 1, and of -1 / m modulo R, for each prime */
    tri_limb *inverse, *q;                     /* L limbs, and L + 1 */
} tri_fermat;

/* The limbs that it keeps, and whether the memory limit has room for its products after `limbs` more of scratch. */
size_t tri_fermat_limbs(size_t length);
bool tri_fermat_fits(const tri_ctx *ctx, size_t length, size_t limbs);

/* For 1 < m < B^L with a top limb that is not zero, and TRI_BLOCK <= L <= TRI_FERMAT_MOST_LIMBS. `room` starts on a
 * cache line; it and m must outlive f, which must not move. TRI_ERR_DOMAIN if m shares a factor with R. */
TRI_NODISCARD tri_status tri_fermat_start(tri_ctx *ctx, tri_fermat *f, tri_limb *room, size_t length, const tri_limb *m,
                                          size_t n);

/* r = a b / R modulo m, where all three are below m and have n limbs. r may be a or b. */
TRI_NODISCARD tri_status tri_fermat_mul(tri_ctx *ctx, tri_fermat *f, tri_limb *r, const tri_limb *a, const tri_limb *b);

#endif
