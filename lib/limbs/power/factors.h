/* Products of many factors of one word. */
#ifndef TRI_LIMBS_POWER_FACTORS_H
#define TRI_LIMBS_POWER_FACTORS_H

#include "core/context.h"
#include "limbs/linear/linear.h"
#include "limbs/power/sieve.h"

/* Factors, packed into as few words as their order allows. Start it as {words, 0, 1}. */
typedef struct {
    tri_limb *words;
    size_t count;
    tri_limb open; /* the product of those that are not yet in a word */
} tri_factors;

/* Primes are gathered from so many numbers at a time. */
enum { TRI_PIECE_NUMBERS = 1 << 17 };

/* The words for factors of up to `largest` whose product has up to `bits` bits, and for one more of any size. A closed
 * word overflows with the factor after it, and so with the word after it. Each piece may add two words. */
static inline size_t tri_factor_words(uint64_t bits, uint64_t largest)
{
    return bits / tri_max(32, 64 - tri_bit_length(largest)) + 2 * (largest / TRI_PIECE_NUMBERS) + 6;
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

/* r = r factor, which is not 0, in room for one more limb. Returns the new size. A call would cost the shortest more
 * than their work. */
static inline size_t tri_take_factor(tri_limb *r, size_t size, tri_limb factor)
{
    tri_limb carry = 0;
    for (size_t i = 0; i < size && size <= 3; i++) {
        const tri_u128 product = (tri_u128)r[i] * factor + carry;
        r[i] = (tri_limb)product;
        carry = (tri_limb)(product >> 64);
    }
    r[size] = size <= 3 ? carry : tri_nat_mul_1(r, r, size, factor);
    return size + (r[size] != 0);
}

/* The odd primes up to a bound, of which `gather` makes at most one factor each. It gets n and k as they are here. */
typedef struct {
    const tri_limb *sieve;
    uint64_t bound;
    tri_factors (*gather)(tri_factors list, tri_prime_walk walk, uint64_t n, uint64_t k);
    uint64_t n, k;
} tri_prime_source;

/* Adds the source's factors to the list. */
TRI_NODISCARD tri_status tri_gather_factors(tri_ctx *ctx, tri_factors *list, const tri_prime_source *source);

/* Closes the list, and multiplies it out by a balanced tree. The product takes the place of the words, in
 * factors->count limbs of which the top one is not zero. */
TRI_NODISCARD tri_status tri_multiply_factors(tri_ctx *ctx, tri_factors *factors);

#endif
