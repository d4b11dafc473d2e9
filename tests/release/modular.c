/* Arithmetic, number theory, convolutions and transforms modulo a word. */
#include "release.h"

_Static_assert(TRI_MAX_FACTORS == 15, "it sets the layout of tri_prime_factors");

static void arithmetic(void)
{
    uint64_t x = 0;
    EXPECT(tri_mod_add(&x, 9, 12, 17) == TRI_OK && x == 4);
    EXPECT(tri_mod_sub(&x, 9, 12, 17) == TRI_OK && x == 14);
    EXPECT(tri_mod_mul(&x, 9, 12, 17) == TRI_OK && x == 6);
    EXPECT(tri_mod_pow(&x, 3, 4, 17) == TRI_OK && x == 13);
    EXPECT(tri_mod_inverse(&x, 3, 17) == TRI_OK && x == 6);
    EXPECT(tri_mod_inverse(&x, 3, 15) == TRI_ERR_DOMAIN);

    /* 2^64 is 59 modulo m. */
    const uint64_t m = UINT64_MAX - 58;
    tri_montgomery mont;
    OK(tri_montgomery_init(&mont, m));
    EXPECT(mont.m == m && mont.inverse * m == 1 && mont.one == 59 && mont.square == 3481);
    EXPECT(tri_montgomery_to(&mont, 2) == 118 && tri_montgomery_from(&mont, 177) == 3);
    EXPECT(tri_montgomery_mul(&mont, 118, 177) == 354);

    tri_float_modulus modulus;
    EXPECT(tri_float_modulus_limit() >= (uint64_t)1 << 50);
    OK(tri_float_modulus_init(&modulus, 1000000007));
    EXPECT(modulus.m == 1000000007 && modulus.reciprocal > 0.99999e-9L && modulus.reciprocal < 1e-9L);
    EXPECT(tri_float_modulus_mul(&modulus, 1000000000, 1000000001) == 42);
}

static void number_theory(tri_ctx *ctx)
{
    bool answer = false;
    EXPECT(tri_is_prime(UINT64_MAX - 58) && !tri_is_prime(3215031751));
    EXPECT(tri_is_proth_prime(&answer, 119, 23) == TRI_OK && answer);
    EXPECT(tri_mod_is_cyclic(&answer, 15) == TRI_OK && !answer);

    tri_prime_factors factors;
    OK(tri_factor(&factors, 360));
    EXPECT(factors.count == 3 && HOLDS(uint64_t, factors.prime, 2, 3, 5) && HOLDS(unsigned, factors.exponent, 3, 2, 1));

    uint64_t primes[4], x = 0;
    size_t count = 0;
    OK(tri_fft_primes(primes, &count, 4, 2, 120, 16));
    EXPECT(count == 3 && HOLDS(uint64_t, primes, 17, 97, 113));

    EXPECT(tri_mod_phi(&x, 15) == TRI_OK && x == 8);
    EXPECT(tri_mod_order(&x, 4, 15) == TRI_OK && x == 2);
    EXPECT(tri_mod_max_order(&x, 15) == TRI_OK && x == 4);
    EXPECT(tri_mod_max_order_element(&x, 15) == TRI_OK && x == 2);
    EXPECT(tri_mod_primitive_root(&x, 17) == TRI_OK && x == 3);
    EXPECT(tri_mod_element_of_order(&x, 8, 17) == TRI_OK && x == 9);
    EXPECT(tri_mod_ntt_root(&x, 4, 17) == TRI_OK && x == 13);

    tri_crt *crt = NULL;
    tri_limb combined[3];
    OK(tri_crt_new(ctx, &crt, (const uint64_t[]){3, 5, 7}, 3));
    OK(tri_crt_combine(combined, (const uint64_t[]){2, 3, 2}, crt));
    EXPECT(HOLDS(tri_limb, combined, 23, 0, 0));
    tri_crt_free(crt);
}

static void convolutions(tri_ctx *ctx)
{
    const uint64_t a[] = {1, 2, 3}, b[] = {4, 5, 6};
    uint64_t r[6];
    EXPECT(tri_convolve_mod(ctx, r, a, 3, b, 2, 17) == TRI_OK && HOLDS(uint64_t, r, 4, 13, 5, 15));
    EXPECT(tri_convolve_self_mod(ctx, r, a, 3, 11) == TRI_OK && HOLDS(uint64_t, r, 1, 4, 10, 1, 9));
    EXPECT(tri_convolve_cyclic_mod(ctx, r, a, b, 3, 30) == TRI_OK && HOLDS(uint64_t, r, 1, 1, 28));
    OK(tri_convolve_u64(ctx, r, a, 2, (const uint64_t[]){UINT64_MAX}, 1));
    EXPECT(HOLDS(tri_limb, r, UINT64_MAX, 0, 0, UINT64_MAX - 1, 1, 0));
    OK(tri_convolve_i64(ctx, r, (const int64_t[]){1, -2}, 2, (const int64_t[]){-3}, 1));
    EXPECT(HOLDS(tri_limb, r, UINT64_MAX - 2, UINT64_MAX, UINT64_MAX, 6, 0, 0));
}

/* The flags' values are compiled into programs. */
static void flags(void)
{
    const unsigned all[] = {TRI_NTT_DIF,     TRI_NTT_DIT,     TRI_NTT_RADIX_4,
                            TRI_NTT_RADIX_2, TRI_NTT_NATURAL, TRI_NTT_REVERSED};
    EXPECT(HOLDS(unsigned, all, 0, 1, 0, 2, 0, 4));
}

static void transforms(tri_ctx *ctx)
{
    tri_ntt *ntt = NULL;
    OK(tri_ntt_new(ctx, &ntt, 4, 17, 0));
    EXPECT(tri_ntt_length(ntt) == 4 && tri_ntt_modulus(ntt) == 17 && tri_ntt_root(ntt) == 13);
    EXPECT(tri_ntt_index_at(ntt, 1) == 2 && tri_ntt_index_at(ntt, 3) == 3);

    uint64_t x[] = {1, 2, 3, 4};
    OK(tri_ntt_forward(ctx, x, ntt, TRI_NTT_DIF | TRI_NTT_RADIX_4 | TRI_NTT_NATURAL));
    EXPECT(HOLDS(uint64_t, x, 10, 6, 15, 7));
    OK(tri_ntt_inverse(ctx, x, ntt, TRI_NTT_DIT | TRI_NTT_RADIX_2));
    EXPECT(HOLDS(uint64_t, x, 1, 2, 3, 4));
    OK(tri_ntt_forward(ctx, x, ntt, TRI_NTT_DIF | TRI_NTT_REVERSED));
    EXPECT(HOLDS(uint64_t, x, 10, 15, 6, 7));
    OK(tri_ntt_multiply(ctx, x, x, x, ntt));
    OK(tri_ntt_inverse(ctx, x, ntt, TRI_NTT_DIT | TRI_NTT_REVERSED));
    EXPECT(HOLDS(uint64_t, x, 9, 11, 9, 3));
    OK(tri_ntt_hartley(ctx, x, ntt));
    EXPECT(HOLDS(uint64_t, x, 15, 8, 4, 9));
    tri_ntt_free(ntt);
}

void use_modular(tri_ctx *ctx)
{
    arithmetic();
    number_theory(ctx);
    convolutions(ctx);
    flags();
    transforms(ctx);
}
