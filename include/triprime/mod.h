/* Arithmetic and number theory modulo one word: any m with 2 <= m < 2^64.
 *
 * A modulus below 2 is TRI_ERR_ARGUMENT. Operands may be any 64-bit values, and stand for their residues; results are
 * in [0, m). A call that fails writes nothing. Only tri_crt_new allocates, and threads may share every object here.
 */
#ifndef TRIPRIME_MOD_H
#define TRIPRIME_MOD_H

#include "core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Arithmetic */

TRI_API TRI_NODISCARD tri_status tri_mod_add(uint64_t *sum, uint64_t a, uint64_t b, uint64_t m);
TRI_API TRI_NODISCARD tri_status tri_mod_sub(uint64_t *difference, uint64_t a, uint64_t b, uint64_t m);
TRI_API TRI_NODISCARD tri_status tri_mod_mul(uint64_t *product, uint64_t a, uint64_t b, uint64_t m);

/* 0^0 is 1. */
TRI_API TRI_NODISCARD tri_status tri_mod_pow(uint64_t *power, uint64_t x, uint64_t exponent, uint64_t m);

/* TRI_ERR_DOMAIN unless x is a unit: one that shares no factor with m. */
TRI_API TRI_NODISCARD tri_status tri_mod_inverse(uint64_t *inverse, uint64_t x, uint64_t m);

/* Montgomery's product, which does not divide. The "form" of x is x * 2^64 modulo m. Forms add and subtract as plain
 * numbers do. The fields are for reading only. */
typedef struct {
    uint64_t m;
    uint64_t inverse; /* 1/m modulo 2^64 */
    uint64_t one;     /* the form of 1 */
    uint64_t square;  /* the form of 2^64 */
} tri_montgomery;

/* TRI_ERR_DOMAIN if m is even. */
TRI_API TRI_NODISCARD tri_status tri_montgomery_init(tri_montgomery *mont, uint64_t m);
TRI_API uint64_t tri_montgomery_to(const tri_montgomery *mont, uint64_t x);
TRI_API uint64_t tri_montgomery_from(const tri_montgomery *mont, uint64_t form);

/* a * b / 2^64. Two forms give the form of the product; a form and a plain number give the plain product. */
TRI_API uint64_t tri_montgomery_mul(const tri_montgomery *mont, uint64_t a, uint64_t b);

/* The float-trick product: the quotient is estimated in floating point, and the remainder is made exact in wrapping
 * integers. It is right under every rounding mode. It may raise the flag FE_INEXACT, but never traps. The fields are
 * for reading only. */
typedef struct {
    long double reciprocal;
    uint64_t m;
} tri_float_modulus;

/* Moduli must be below this: 2^62 where long double computes with 64 bits or more, and 2^50 where it is a double. */
TRI_API uint64_t tri_float_modulus_limit(void);

/* TRI_ERR_TOO_LARGE if m is not below the limit. */
TRI_API TRI_NODISCARD tri_status tri_float_modulus_init(tri_float_modulus *modulus, uint64_t m);
TRI_API uint64_t tri_float_modulus_mul(const tri_float_modulus *modulus, uint64_t a, uint64_t b);

/* Primes */

/* Exact for every n. */
TRI_API bool tri_is_prime(uint64_t n);

/* Whether k * 2^e + 1 is prime, by Proth's theorem. TRI_ERR_ARGUMENT unless 0 < k < 2^e; TRI_ERR_TOO_LARGE if the
 * number is not below 2^64. */
TRI_API TRI_NODISCARD tri_status tri_is_proth_prime(bool *prime, uint64_t k, unsigned e);

/* No word has more distinct prime factors. */
#define TRI_MAX_FACTORS 15

/* The product of prime[i]^exponent[i] for i < count, with the primes ascending. */
typedef struct {
    uint64_t prime[TRI_MAX_FACTORS];
    unsigned exponent[TRI_MAX_FACTORS];
    unsigned count;
} tri_prime_factors;

/* 1 has no factors; 0 is TRI_ERR_DOMAIN. */
TRI_API TRI_NODISCARD tri_status tri_factor(tri_prime_factors *factors, uint64_t n);

/* The primes p for which `length` divides p - 1, which are those that have a transform of that length. The search
 * goes from `first` to `last`, both included, and so downwards if first > last. It writes `*count` primes, and stops
 * early once there are `most`. A length of 0 is TRI_ERR_ARGUMENT. */
TRI_API TRI_NODISCARD tri_status tri_fft_primes(uint64_t *primes, size_t *count, size_t most, uint64_t first,
                                                uint64_t last, uint64_t length);

/* The group of units */

/* Euler's phi: how many units there are. */
TRI_API TRI_NODISCARD tri_status tri_mod_phi(uint64_t *phi, uint64_t m);

/* The least n > 0 with x^n = 1. TRI_ERR_DOMAIN unless x is a unit. */
TRI_API TRI_NODISCARD tri_status tri_mod_order(uint64_t *order, uint64_t x, uint64_t m);

/* The largest order of a unit, which every other order divides: Carmichael's function. */
TRI_API TRI_NODISCARD tri_status tri_mod_max_order(uint64_t *order, uint64_t m);

/* Whether every unit is a power of one of them. That holds for 2, 4, p^k and 2 * p^k, with p an odd prime. */
TRI_API TRI_NODISCARD tri_status tri_mod_is_cyclic(bool *cyclic, uint64_t m);

/* The least element of maximal order. */
TRI_API TRI_NODISCARD tri_status tri_mod_max_order_element(uint64_t *x, uint64_t m);

/* The least primitive root. TRI_ERR_DOMAIN unless the units are cyclic. */
TRI_API TRI_NODISCARD tri_status tri_mod_primitive_root(uint64_t *root, uint64_t m);

/* An element of order n: g^(R/n), where g is the least element of the maximal order R. TRI_ERR_DOMAIN unless n
 * divides R. Modulo a composite it need not serve for a transform: tri_mod_ntt_root gives one that does. */
TRI_API TRI_NODISCARD tri_status tri_mod_element_of_order(uint64_t *x, uint64_t n, uint64_t m);

/* A root for a transform of length n: one whose order is n modulo every prime p of m. TRI_ERR_DOMAIN unless n divides
 * each p - 1. For a prime m it is g^((m - 1)/n), where g is the least primitive root. */
TRI_API TRI_NODISCARD tri_status tri_mod_ntt_root(uint64_t *root, uint64_t n, uint64_t m);

/* The Chinese remainder theorem */

/* A list of moduli with their precomputed inverses. Making it and using it each take about count^2 / 2 products. */
typedef struct tri_crt tri_crt;

/* Copies the moduli. TRI_ERR_DOMAIN if two share a factor; TRI_ERR_ARGUMENT if there are none. */
TRI_API TRI_NODISCARD tri_status tri_crt_new(tri_ctx *ctx, tri_crt **crt, const uint64_t *moduli, size_t count);

/* NULL is ignored. */
TRI_API void tri_crt_free(tri_crt *crt);

/* The least x >= 0 with x = residues[i] modulo moduli[i] for every i, in as many limbs as there are moduli. x may be
 * `residues` itself; any other overlap is TRI_ERR_ARGUMENT. */
TRI_API TRI_NODISCARD tri_status tri_crt_combine(tri_limb *x, const uint64_t *residues, const tri_crt *crt);

#ifdef __cplusplus
}
#endif

#endif
