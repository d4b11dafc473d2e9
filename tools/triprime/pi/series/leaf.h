/* The shortest ranges of terms. */
#ifndef PI_LEAF_H
#define PI_LEAF_H

#include "sum.h"

enum { LEAF_TERMS = 16 };

/* For at most LEAF_TERMS terms besides term 0. `last` says that no terms follow. */
TRI_NODISCARD tri_status sum_leaf(tri_ctx *ctx, partial_sum *sum, uint64_t first, uint64_t end, bool last);

#endif
