/* Factorials, binomial coefficients and Fibonacci numbers.
 *
 * Each has a bound on its bits, which saturates at UINT64_MAX, and is high by under a millionth near the longest
 * result. The result takes *rn limbs, perhaps with leading zeros, in room for tri_counting_limbs of that bound.
 */
#ifndef TRI_LIMBS_POWER_COUNTING_H
#define TRI_LIMBS_POWER_COUNTING_H

#include "core/context.h"

/* The largest n whose results all fit in a word. */
enum { TRI_WORD_FACTORIALS = 20, TRI_WORD_BINOMIALS = 67, TRI_WORD_FIBONACCIS = 93 };

/* Up to these n, n, and k, results are built up in their own limbs, with no context and no failure. */
enum { TRI_SHORT_FACTORIALS = 511, TRI_SHORT_FIBONACCIS = 819, TRI_SHORT_BINOMIALS = 80 };

/* So are binomials with a somewhat larger k, where the factors are small enough to pack well. */
static inline bool tri_binomial_is_short(uint64_t n, uint64_t k)
{
    return k <= TRI_SHORT_BINOMIALS || (n < 256 && k <= 112);
}

static inline size_t tri_counting_limbs(uint64_t bits)
{
    return bits / 64 + 4;
}

/* The odd part of n! modulo 2^64, its inverse, and the exponent of 2 in n!. */
extern const tri_limb tri_odd_factorials[TRI_WORD_BINOMIALS + 1], tri_odd_factorial_inverses[TRI_WORD_BINOMIALS + 1];
extern const uint8_t tri_factorial_twos[TRI_WORD_BINOMIALS + 1];

extern const tri_limb tri_word_fibonaccis[TRI_WORD_FIBONACCIS + 1];

/* For n > TRI_WORD_FACTORIALS. Each short form returns the result's size. */
uint64_t tri_factorial_bits(uint64_t n);
size_t tri_short_factorial(tri_limb *r, uint64_t n);
TRI_NODISCARD tri_status tri_nat_factorial(tri_ctx *ctx, tri_limb *r, size_t *rn, uint64_t n);

/* For k <= n <= TRI_WORD_BINOMIALS. */
static inline tri_limb tri_word_binomial(uint64_t n, uint64_t k)
{
    return tri_odd_factorials[n] * tri_odd_factorial_inverses[k] * tri_odd_factorial_inverses[n - k]
           << (tri_factorial_twos[n] - tri_factorial_twos[k] - tri_factorial_twos[n - k]);
}

/* For 2 <= k <= n / 2. */
uint64_t tri_binomial_bits(uint64_t n, uint64_t k);
size_t tri_short_binomial(tri_limb *r, uint64_t n, uint64_t k);
TRI_NODISCARD tri_status tri_nat_binomial(tri_ctx *ctx, tri_limb *r, size_t *rn, uint64_t n, uint64_t k);

/* The factor is 2^64 times the binary logarithm of the golden ratio, rounded up. */
static inline uint64_t tri_fibonacci_bits(uint64_t n)
{
    return (uint64_t)((tri_u128)n * UINT64_C(0xb1b9d68a8e53425e) >> 64) + 1;
}

/* For n > TRI_WORD_FIBONACCIS. */
size_t tri_short_fibonacci(tri_limb *r, uint64_t n);
TRI_NODISCARD tri_status tri_nat_fibonacci(tri_ctx *ctx, tri_limb *r, size_t *rn, uint64_t n);

#endif
