/* Moduli to test with, and arithmetic by the definition. */
#ifndef TESTS_MOD_MODULI_H
#define TESTS_MOD_MODULI_H

#include "core/base.h"
#include "support/support.h"

#include <gmp.h>
#include <inttypes.h>

enum { SMALL_MODULI = 2000, EDGE_MODULI = 47 };

/* What an output holds before a call that must not write it. */
#define UNTOUCHED UINT64_C(0xa5a5a5a5a5a5a5a5)

/* The moduli within 2 of the powers of two where some arithmetic changes, for i < EDGE_MODULI. */
static inline uint64_t edge_modulus(size_t i)
{
    static const unsigned powers[] = {2, 30, 31, 32, 49, 50, 52, 62, 63, 64};
    return (uint64_t)(((tri_u128)1 << powers[i / 5]) - 2 + i % 5);
}

/* At least 2, and as likely to have any length as any other. */
static inline uint64_t random_modulus(void)
{
    return (test_random() | UINT64_C(1) << 63) >> test_random_below(63);
}

static inline uint64_t plain_mul_add(uint64_t a, uint64_t b, uint64_t c, uint64_t m)
{
    return (uint64_t)(((tri_u128)a * b + c) % m);
}

static inline uint64_t plain_mul(uint64_t a, uint64_t b, uint64_t m)
{
    return plain_mul_add(a, b, 0, m);
}

static inline uint64_t plain_pow(uint64_t x, uint64_t e, uint64_t m)
{
    mpz_t power, modulus;
    mpz_init_set_ui(power, x);
    mpz_init_set_ui(modulus, m);
    mpz_powm_ui(power, power, e, modulus);
    const uint64_t result = mpz_get_ui(power);
    mpz_clears(power, modulus, NULL);
    return result;
}

static inline bool plain_is_unit(uint64_t x, uint64_t m)
{
    const mp_limb_t limb = m;
    return x != 0 && mpn_gcd_1(&limb, 1, x) == 1;
}

#endif
