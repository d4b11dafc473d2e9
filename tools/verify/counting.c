/* Factorials, binomial coefficients and Fibonacci numbers of about the trial's size, against mpz. */
#include "trial.h"

static tri_status factorial(trial *t)
{
    pair *r = pick_output(t, NULL);
    const uint64_t n = random_below(t, 4 * t->limbs + 40);
    mpz_fac_ui(r->gmp, n);
    return tri_int_factorial(t->ctx, &r->ours, n);
}

/* GMP takes quadratic time unless k is a good part of n, so any other k is kept small. */
static tri_status binomial(trial *t)
{
    pair *r = pick_output(t, NULL);
    const bool few = random_below(t, 2);
    const uint64_t n = few ? edge_word(t) : random_below(t, 64 * t->limbs + 1);
    const uint64_t fewer =
        few ? random_size(t, t->limbs < 2000 ? 4 * t->limbs : 8000) - 1 : n / 2 - random_below(t, n / 3 + 1);
    const uint64_t k = fewer <= n && random_below(t, 2) ? n - fewer : fewer;
    mpz_bin_uiui(r->gmp, n, k);
    return tri_int_binomial(t->ctx, &r->ours, n, k);
}

static tri_status fibonacci(trial *t)
{
    pair *r = pick_output(t, NULL);
    const uint64_t n = random_below(t, 100 * t->limbs);
    mpz_fib_ui(r->gmp, n);
    return tri_int_fibonacci(t->ctx, &r->ours, n);
}

const operation counting_operations[] = {
    {"tri_int_factorial", factorial},
    {"tri_int_binomial", binomial},
    {"tri_int_fibonacci", fibonacci},
    {NULL, NULL},
};
