/* Exact sums of Chudnovsky's series:
 *
 *     426880 sqrt(10005) / pi = sum over k >= 0 of a(k) r(0) r(1) ... r(k)
 *
 *     a(k) = 13591409 + 545140134 k      r(0) = 1      r(k) = -(6k - 5)(2k - 1)(6k - 1) / (k^3 640320^3 / 24)
 */
#ifndef PI_SUM_H
#define PI_SUM_H

#include "../job.h"

/* For the terms from `first` to before `end`, with Q = q 2^twos:
 *
 *     p / Q = r(first) ... r(end - 1)      t / Q = sum of a(k) r(first) ... r(k)
 *
 * p is 0 where no later terms need it. */
typedef struct {
    tri_int p, q, t;
    uint64_t twos;
} partial_sum;

void partial_sum_init(partial_sum *sum);
void partial_sum_clear(partial_sum *sum);

/* Appends to `left` the terms of `right`, whose numbers are then spent. Products share their transforms if that takes
 * no more than about `scratch_limbs`. */
TRI_NODISCARD tri_status partial_sum_join(tri_ctx *ctx, partial_sum *left, partial_sum *right, size_t scratch_limbs);

/* The same for a `right` whose p is 0, a product at a time: call it with JOIN_PRODUCTS - 1 left to do after it, then
 * with one fewer, down to 0. Between the calls the p of both is 0. */
enum { JOIN_PRODUCTS = 3 };
TRI_NODISCARD tri_status partial_sum_join_part(tri_ctx *ctx, partial_sum *left, partial_sum *right, unsigned pending);

#endif
