/* Higher roots of natural numbers, and the test for squares. An operand's top limb is not zero. Outputs overlap
 * nothing, and are garbage after a failure. */
#ifndef TRI_LIMBS_ROOT_ROOT_H
#define TRI_LIMBS_ROOT_ROOT_H

#include "core/context.h"

/* The limbs that tri_nat_root writes to s. */
static inline size_t tri_root_limbs(size_t an, uint64_t k)
{
    return (an - 1) / k + 2;
}

/* The same as tri_nat_root, for one limb. */
tri_limb tri_word_root(tri_limb *rest, tri_limb a, uint64_t k);

/* s = floor(a^(1/k)) for 3 <= k < a's length in bits, and, unless r is NULL, a - s^k in an limbs, in room for two
 * more. */
TRI_NODISCARD tri_status tri_nat_root(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an, uint64_t k);

/* Whether a square can have this lowest limb, as one in six can: a square is 4^j (8m + 1). */
static inline bool tri_may_end_square(tri_limb low)
{
    const unsigned zeros = (unsigned)__builtin_ctzll(low | UINT64_C(1) << 62);
    return ((low >> zeros & 6) | (zeros & 1)) == 0;
}

/* The test's other steps: residues, and then a root. The first is for up to TRI_SHORT_RADICAND limbs, and cannot fail:
 * it returns TRI_OK so that a public function can end in a jump to it. */
tri_status tri_test_short_square(bool *square, const tri_limb *a, size_t an);
TRI_NODISCARD tri_status tri_nat_is_square(tri_ctx *ctx, bool *square, const tri_limb *a, size_t an);

#endif
