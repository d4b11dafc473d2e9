/* Products of many factors of one word. */
#ifndef TRI_LIMBS_POWER_FACTORS_H
#define TRI_LIMBS_POWER_FACTORS_H

#include "core/context.h"

/* Factors, packed into as few words as their order allows. Start it as {words, 0, 1}. */
typedef struct {
    tri_limb *words;
    size_t count;
    tri_limb open; /* the product of those that are not yet in a word */
} tri_factors;

/* The words for factors of up to `largest` whose product has up to `bits` bits, and for one more of any size. A closed
 * word overflows with the factor after it, and so with the word after it. */
static inline size_t tri_factor_words(uint64_t bits, uint64_t largest)
{
    return bits / tri_max(32, 64 - tri_bit_length(largest)) + 4;
}

/* The factor is not 0. This has no branch, since none could be predicted. */
static inline void tri_add_factor(tri_factors *factors, tri_limb factor)
{
    const tri_u128 product = (tri_u128)factors->open * factor;
    const bool full = product >> 64 != 0;
    factors->words[factors->count] = factors->open;
    factors->count += full;
    factors->open = full ? factor : (tri_limb)product;
}

/* Closes the list, and multiplies it out by a balanced tree. The product takes the place of the words, in
 * factors->count limbs of which the top one is not zero. */
TRI_NODISCARD tri_status tri_multiply_factors(tri_ctx *ctx, tri_factors *factors);

/* A long loop over factors calls this at each turn, with a counter of its own. */
TRI_NODISCARD static inline tri_status tri_poll_factors(const tri_ctx *ctx, uint64_t turn, uint64_t at, uint64_t end)
{
    return (turn + 1) % (1 << 16) != 0 ? TRI_OK : tri_poll(ctx, "factoring", tri_fraction(at, end));
}

#endif
