/* What describes some sums of products. */
#ifndef TRI_LIMBS_SUMS_TERMS_H
#define TRI_LIMBS_SUMS_TERMS_H

#include "core/base.h"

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

#endif
