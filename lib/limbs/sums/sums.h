/* Sums and differences of products of natural numbers, which share their transforms. B is 2^64. */
#ifndef TRI_LIMBS_SUMS_SUMS_H
#define TRI_LIMBS_SUMS_SUMS_H

#include "core/context.h"

enum { TRI_MOST_TERMS = 32 };

/* A factor may be empty or have leading zeros. Two with the same limbs and size are transformed once. */
typedef struct {
    const tri_limb *limbs;
    size_t size;
} tri_span;

typedef struct {
    size_t sum; /* an index */
    tri_span a, b;
    bool subtract;
} tri_nat_term;

/* Room for a sum in two's complement: more limbs than the two factors of any of its terms have together. */
typedef struct {
    tri_limb *limbs;
    size_t size;
} tri_nat_sum;

static inline bool tri_sum_is_negative(tri_nat_sum sum)
{
    return sum.limbs[sum.size - 1] >> 63 != 0;
}

/* Sets each sum to the total of its terms. Neither count passes TRI_MOST_TERMS, and a sum overlaps nothing. It treats
 * the context as tri_nat_mul does. */
TRI_NODISCARD tri_status tri_nat_sum_products(tri_ctx *ctx, const tri_nat_sum *sums, size_t sum_count,
                                              const tri_nat_term *terms, size_t term_count);

#endif
