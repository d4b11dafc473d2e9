/* Those terms of some sums that go through the transforms together. */
#ifndef TRI_LIMBS_SUMS_SHARED_H
#define TRI_LIMBS_SUMS_SHARED_H

#include "limbs/mul/ways/transformed.h"
#include "limbs/sums/terms.h"

/* A term with a shorter factor never shares. */
enum { TRI_SHORTEST_SHARED = 32 };

/* The widest coefficients at which a sum is exact, if the shorter factors of its terms have so many limbs in all; 0 if
 * there are none. */
unsigned tri_width_for_sum(size_t shorter);

/* For coefficients from which at most so many products are subtracted. The bias is its carry times 2^width - 1, so that
 * over all the coefficients the two cancel: doc/exactness.md. */
tri_bias tri_bias_for(size_t subtracted, unsigned width);

/* Sets some of the sums to the totals of some of their terms, where that saves time and fits the memory limit. Those
 * terms are the bits of *done, and a sum that has none of them is untouched. Nothing is checked. */
TRI_NODISCARD tri_status tri_share_transforms(tri_ctx *ctx, uint32_t *done, const tri_nat_sum *sums,
                                              const tri_nat_term *terms, size_t term_count);

#endif
