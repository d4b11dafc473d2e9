/* Sums and differences of products of natural numbers, which share their transforms. B is 2^64. */
#ifndef TRI_LIMBS_SUMS_SUMS_H
#define TRI_LIMBS_SUMS_SUMS_H

#include "core/context.h"
#include "limbs/sums/terms.h"

/* Sets each sum to the total of its terms. Neither count passes TRI_MOST_TERMS, and a sum overlaps nothing. It treats
 * the context as tri_nat_mul does. */
TRI_NODISCARD tri_status tri_nat_sum_products(tri_ctx *ctx, const tri_nat_sum *sums, size_t sum_count,
                                              const tri_nat_term *terms, size_t term_count);

#endif
