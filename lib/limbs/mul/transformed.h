/* One product by one convolution: split into coefficients, convolve modulo three primes, recombine. */
#ifndef TRI_LIMBS_MUL_TRANSFORMED_H
#define TRI_LIMBS_MUL_TRANSFORMED_H

#include "ntt/engine/convolve.h"

typedef struct {
    tri_conv_plan conv;
    unsigned width; /* of a coefficient, in bits */
    bool cyclic;
} tri_product_plan;

/* The most products of two coefficients whose sum stays below the product of the primes: doc/exactness.md. */
size_t tri_most_terms(unsigned width);

/* The widest coefficients that are exact where the shorter operand has so many limbs. */
unsigned tri_width_for(size_t shorter);

/* For a product of rn limbs. */
tri_product_plan tri_plan_product(const tri_ctx *ctx, size_t rn, unsigned width, unsigned threads);

/* For a product modulo B^rn - 1, where rn is the least size from n up that is one convolution. */
tri_product_plan tri_plan_cyclic_product(const tri_ctx *ctx, size_t n);

/* The limbs that the plan has room for. */
static inline size_t tri_product_limbs(const tri_product_plan *plan)
{
    return plan->conv.kept * plan->width / 64;
}

/* The same plan for a product that may be shorter, and for other threads. */
tri_product_plan tri_product_shorten(const tri_product_plan *plan, size_t rn, unsigned threads);

/* What plan->conv.memory must hold, in whole cache lines; `second` as for tri_conv_words. */
size_t tri_product_words(const tri_product_plan *plan, bool second);

/* A number of n >= 1 limbs as coefficients. */
typedef struct {
    tri_source source;
    size_t limbs;
} tri_operand;
tri_operand tri_operand_of(const tri_product_plan *plan, const tri_limb *a, size_t n);

/* r = a * b in rn limbs, with memory acquired; b as for tri_conv_run. */
TRI_NODISCARD tri_status tri_product_run(tri_ctx *ctx, const tri_product_plan *plan, tri_limb *r, size_t rn,
                                         const tri_operand *a, const tri_source *b);

#endif
