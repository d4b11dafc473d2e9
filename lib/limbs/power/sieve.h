/* The odd primes up to a bound, one bit each. */
#ifndef TRI_LIMBS_POWER_SIEVE_H
#define TRI_LIMBS_POWER_SIEVE_H

#include "core/context.h"

static inline size_t tri_sieve_limbs(uint64_t bound)
{
    return bound / 128 + 1;
}

/* Sets bit i of the sieve if 2i + 1 is prime, at least up to `bound`. */
TRI_NODISCARD tri_status tri_sieve(tri_ctx *ctx, tri_limb *sieve, uint64_t bound);

/* A walk through the odd primes, in order. */
typedef struct {
    const tri_limb *sieve;
    size_t at;
    tri_limb left; /* the bits of sieve[at] that are still to come */
    uint64_t bound;
} tri_prime_walk;

static inline tri_prime_walk tri_walk_primes(const tri_limb *sieve, uint64_t bound)
{
    return (tri_prime_walk){sieve, 0, sieve[0], bound};
}

/* 0 past the bound. */
static inline uint64_t tri_next_prime(tri_prime_walk *walk)
{
    while (walk->left == 0) {
        if (walk->at + 1 == tri_sieve_limbs(walk->bound))
            return 0;
        walk->left = walk->sieve[++walk->at];
    }
    const uint64_t prime = 128 * (uint64_t)walk->at + 2 * (uint64_t)__builtin_ctzll(walk->left) + 1;
    walk->left &= walk->left - 1;
    return prime <= walk->bound ? prime : 0;
}

#endif
