/* Prepared divisors, modular products and powers, and the test for primes, against mpz. */
#include "trial.h"

/* Limbs of the modulus times bits of the exponent, beyond a few bits; and the limbs of a number to test. */
enum { POWER_WORK = 1 << 17, MOST_TESTED_LIMBS = 48, MOST_PRIME_LIMBS = 8 };

/* Sets *divisor to NULL for a zero m, which must be refused. */
static tri_status prepare(trial *t, tri_divisor **divisor, const pair *m)
{
    *divisor = NULL;
    const tri_status status = tri_divisor_new(t->ctx, divisor, &m->ours);
    if (mpz_sgn(m->gmp) != 0)
        return status;
    expect(t, status == TRI_ERR_DOMAIN);
    return TRI_OK;
}

static tri_status prepared_division(trial *t)
{
    pair *a = &t->pairs[0], *b = &t->pairs[1], *q = pick_output(t, NULL), *r = pick_output(t, q);
    draw(t, a, t->limbs);
    draw(t, b, random_below(t, 2) ? t->limbs / 2 + 1 : other_size(t));
    tri_divisor *divisor;
    tri_status status = prepare(t, &divisor, b);
    if (divisor != NULL) {
        mpz_fdiv_qr(q->gmp, r->gmp, a->gmp, b->gmp);
        status = tri_int_div_prepared(t->ctx, &q->ours, &r->ours, &a->ours, divisor);
    }
    tri_divisor_free(divisor);
    return status;
}

static tri_status modular_product(trial *t)
{
    pair *a = &t->pairs[0], *b = &t->pairs[random_below(t, 2)], *m = &t->pairs[2], *r = pick_output(t, m);
    draw(t, a, t->limbs);
    draw(t, &t->pairs[1], other_size(t));
    draw(t, m, other_size(t));
    tri_divisor *divisor;
    tri_status status = prepare(t, &divisor, m);
    if (divisor != NULL) {
        mpz_mul(r->gmp, a->gmp, b->gmp);
        mpz_mod(r->gmp, r->gmp, m->gmp);
        status = tri_int_mul_mod(t->ctx, &r->ours, &a->ours, &b->ours, divisor);
    }
    tri_divisor_free(divisor);
    return status;
}

static tri_status modular_power(trial *t)
{
    pair *a = &t->pairs[0], *e = &t->pairs[1], *m = &t->pairs[2], *r = pick_output(t, NULL);
    const size_t n = random_below(t, 2) ? t->limbs / 4 + 1 : random_size(t, t->limbs < 600 ? t->limbs : 600);
    const size_t bits = 2 + random_below(t, n < 128 ? 1024 : POWER_WORK / n + 1);
    draw(t, a, other_size(t));
    draw(t, m, n);
    draw(t, e, bits / 64 + 1);
    mpz_tdiv_r_2exp(e->gmp, e->gmp, bits);
    pair_from_gmp(e);
    mpz_t inverse;
    mpz_init(inverse);
    const bool defined = mpz_sgn(m->gmp) != 0 && (mpz_sgn(e->gmp) >= 0 || mpz_invert(inverse, a->gmp, m->gmp));
    mpz_clear(inverse);
    if (defined)
        mpz_powm(r->gmp, a->gmp, e->gmp, m->gmp);
    const tri_status status = tri_int_pow_mod(t->ctx, &r->ours, &a->ours, &e->ours, &m->ours);
    expect(t, defined || status == TRI_ERR_DOMAIN);
    return defined ? status : TRI_OK;
}

/* Any odd number, a prime, or the product of two. */
static tri_status primality(trial *t)
{
    pair *a = &t->pairs[0], *b = &t->pairs[1];
    const uint64_t kind = random_below(t, 3);
    const size_t most = kind == 0 ? MOST_TESTED_LIMBS : MOST_PRIME_LIMBS;
    draw(t, a, random_size(t, t->limbs < most ? t->limbs : most));
    mpz_setbit(a->gmp, 0);
    if (kind > 0)
        mpz_nextprime(a->gmp, a->gmp);
    if (kind > 1) {
        mpz_nextprime(b->gmp, a->gmp);
        mpz_mul(a->gmp, a->gmp, b->gmp);
        pair_from_gmp(b);
    }
    pair_from_gmp(a);
    bool prime = false;
    const tri_status status = tri_int_is_probable_prime(t->ctx, &prime, &a->ours);
    expect(t, prime == (mpz_sgn(a->gmp) > 0 && mpz_probab_prime_p(a->gmp, 25) != 0));
    return status;
}

const operation modular_operations[] = {
    {"tri_int_div_prepared", prepared_division},
    {"tri_int_mul_mod", modular_product},
    {"tri_int_pow_mod", modular_power},
    {"tri_int_is_probable_prime", primality},
    {NULL, NULL},
};
