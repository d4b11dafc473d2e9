/* The factor that p, q and t have in common in every block of L consecutive terms, term 0 aside. With
 * e(r) = v_r(L!) - floor(log_r L) for a prime r, it is
 *
 *     R(L) = 3^e(3) * product of r^(3 e(r)) over the primes 5 <= r <= L
 *
 * doc/algorithms.md has the proof. The idea is from the design notes of demondancer/suPiposition. */
#ifndef PI_FACTOR_H
#define PI_FACTOR_H

#include "sum.h"

/* An odd divisor's inverse modulo 2^(64 limbs). */
typedef struct {
    size_t limbs;
    tri_prepared *value;
} low_inverse;

/* Threads may share it. */
typedef struct {
    uint64_t terms; /* L */
    uint64_t bits;  /* of R(L) */
    low_inverse for_p, for_q, for_t;
} common_factor;

/* For blocks of so many terms that end at term `last` or before. The factor is to be cleared, even after a failure. */
TRI_NODISCARD tri_status common_factor_find(tri_ctx *ctx, common_factor *factor, uint64_t terms, uint64_t last);
void common_factor_clear(common_factor *factor);

TRI_NODISCARD tri_status common_factor_remove(tri_ctx *ctx, partial_sum *block, const common_factor *factor);

#endif
