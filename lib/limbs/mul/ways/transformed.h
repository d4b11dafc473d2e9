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

/* top * p0 * p1 + low is added to each coefficient, to make it positive, and their sum starts from `carry`. `low` is
 * below 2^width, and `carry` below its square. */
typedef struct {
    uint64_t low, top;
    tri_u128 carry;
} tri_bias;

/* The sink that adds coefficients at their places in r, modulo B^rn. */
typedef struct {
    tri_sink sink;
    const tri_ntt_kernels *kernels;
    tri_places places;
    tri_limb *r;
    size_t rn, runs;
    struct tri_run_end *ends;
} tri_result;

/* The sink keeps its runs' carries in tri_result_words `words`, and adds them when it is closed. */
enum { TRI_RUN_WORDS = 3 };
size_t tri_result_words(const tri_conv_plan *conv);
void tri_result_open(tri_result *out, const tri_product_plan *plan, tri_limb *r, size_t rn, uint64_t *words,
                     tri_bias bias);
void tri_result_close(const tri_result *out, bool cyclic);

/* Closes the sink of a whole panel instead, whose rows do not carry into each other. Each row takes a carry of two
 * limbs from `carries`, and leaves its own there. */
void tri_result_close_rows(const tri_result *out, size_t rows, tri_limb *carries);

/* r = a * b in rn limbs, with memory acquired; b as for tri_conv_run. */
TRI_NODISCARD tri_status tri_product_run(tri_ctx *ctx, const tri_product_plan *plan, tri_limb *r, size_t rn,
                                         const tri_operand *a, const tri_source *b);

#endif
