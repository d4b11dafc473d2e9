/* Powers, plain and modular. mpz_powm_sec is not here, and calls nothing that is. */
#include "entry.h"

#include <limits.h>

static tri_status power(tri_ctx *ctx, values *v)
{
    return tri_int_pow(ctx, &v->out[0], &v->in[0], v->n);
}

static outcome take_mpz_pow_ui(const gmp *g, mpz *r, const mpz *a, unsigned long exponent)
{
    const size_t n = limbs_of(a);
    if (exponent < 2 || a->limbs[n - 1] == 0)
        return declined;
    const size_t low = n - stripped_limbs(a);
    const uint64_t bits = 64 * n - (uint64_t)__builtin_clzll(a->limbs[n - 1]);
    const uint64_t odd_bits = bits - 64 * low - (uint64_t)__builtin_ctzll(a->limbs[low]);
    /* GMP raises only the odd part and then shifts in place, and it has its own answer to a result that no mpz_t can
     * hold. */
    if (odd_bits == 1 || odd_bits < bits / 8 || exponent > 64 * (uint64_t)INT_MAX / bits ||
        !is_large(KIND_POWER, (odd_bits - 1) * exponent / (exponent == 2 ? 128 : 64) + 1))
        return declined;
    call c;
    begin(&c, g, KIND_POWER, bits * exponent / 64);
    if (load_mpz(&c, 0, a))
        c.v->n = exponent;
    compute(&c, power);
    store_mpzs(&c, r, NULL, NULL);
    return end(&c);
}
PROCEDURE(mpz_pow_ui, KIND_POWER, limbs_of(a) * exponent, (mpz * r, const mpz *a, unsigned long exponent),
          (r, a, exponent))

static outcome take_mpz_ui_pow_ui(const gmp *g, mpz *r, tri_limb a, unsigned long exponent)
{
    return take_mpz_pow_ui(g, r, &(mpz){0, 1, &a}, exponent);
}
PROCEDURE(mpz_ui_pow_ui, KIND_POWER, exponent, (mpz * r, unsigned long a, unsigned long exponent), (r, a, exponent))

/* Without an inverse for a negative exponent this fails, and GMP then divides by zero. */
static tri_status modular_power(tri_ctx *ctx, values *v)
{
    return tri_int_pow_mod(ctx, &v->out[0], &v->in[0], &v->in[1], &v->in[2]);
}

static outcome take_mpz_powm(const gmp *g, mpz *r, const mpz *a, const mpz *exponent, const mpz *m)
{
    /* The threshold is for an exponent long enough to repay the preparation of the modulus. GMP needs no division for
     * a modulus that is mostly a power of two, and no product for a first power. */
    enum { SHORT_EXPONENT = 1 << 16 };
    const size_t n = limbs_of(m), en = limbs_of(exponent);
    const size_t low = n - stripped_limbs(m);
    const bool is_short = en == 1 && exponent->limbs[0] < SHORT_EXPONENT;
    const bool is_first = exponent->size == 1 && exponent->limbs[0] == 1;
    if (en == 0 || is_first || a->size == 0 || !is_large(KIND_MODULAR_POWER, n - low) ||
        ((is_short || low > 0) && !is_large(KIND_QUOTIENT, n - low)))
        return declined;
    call c;
    begin(&c, g, KIND_MODULAR_POWER, longer(n, longer(en, limbs_of(a))));
    /* The time grows with the product of the lengths. */
    c.lasts |= n * en >= 256;
    load_mpz(&c, 0, a), load_mpz(&c, 1, exponent), load_mpz(&c, 2, m);
    compute(&c, modular_power);
    store_mpzs(&c, r, NULL, NULL);
    return end(&c);
}
PROCEDURE(mpz_powm, KIND_MODULAR_POWER, limbs_of(m), (mpz * r, const mpz *a, const mpz *exponent, const mpz *m),
          (r, a, exponent, m))

static outcome take_mpz_powm_ui(const gmp *g, mpz *r, const mpz *a, tri_limb exponent, const mpz *m)
{
    /* Below this exponent GMP works at the base's own length until the power outgrows the modulus. */
    enum { PLAIN_EXPONENT = 20 };
    if (exponent < PLAIN_EXPONENT && limbs_of(a) < limbs_of(m) - limbs_of(m) / 8)
        return declined;
    return take_mpz_powm(g, r, a, &(mpz){0, exponent != 0, &exponent}, m);
}
PROCEDURE(mpz_powm_ui, KIND_MODULAR_POWER, limbs_of(m), (mpz * r, const mpz *a, unsigned long exponent, const mpz *m),
          (r, a, exponent, m))
