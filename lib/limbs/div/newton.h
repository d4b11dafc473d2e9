/* Where division and square roots change from the schoolbook methods to Newton's. */
#ifndef TRI_LIMBS_DIV_NEWTON_H
#define TRI_LIMBS_DIV_NEWTON_H

#include "core/context.h"

/* The sizes, in limbs, at which the schoolbook methods give way. */
typedef struct {
    size_t divide;  /* of the divisor and the quotient, as a geometric mean */
    size_t divisor; /* of the divisor, however long the quotient */
    size_t invert;  /* of the inverse */
    size_t root;    /* of the root */
} tri_newton_thresholds;

static inline tri_newton_thresholds tri_newton_from(const tri_ctx *ctx)
{
    return ctx->backend == TRI_BACKEND_AVX512IFMA ? (tri_newton_thresholds){28, 8, 14, 72}
                                                  : (tri_newton_thresholds){56, 24, 28, 300};
}

/* More than the halvings from TRI_MAX_LIMBS to a threshold. */
enum { TRI_NEWTON_STEPS = 36 };

#endif
