/* The gcd and its kin, and the sums of products that they are built on, against mpz. */
#include "trial.h"

/* A gcd costs some dozens of products, so its operands are shorter than the trial's. They often share a factor. */
static void draw_pair(trial *t, bool common_factor)
{
    pair *a = &t->pairs[0], *b = &t->pairs[1], *factor = &t->pairs[2];
    const size_t n = t->limbs < 100 ? t->limbs : 100 + (t->limbs - 100) / 16;
    draw(t, a, n);
    draw(t, b, random_below(t, 2) ? n : random_size(t, n));
    if (random_below(t, 8) == 0)
        mpz_add(b->gmp, b->gmp, a->gmp);
    if (common_factor) {
        draw(t, factor, random_size(t, n));
        mpz_mul(a->gmp, a->gmp, factor->gmp);
        mpz_mul(b->gmp, b->gmp, factor->gmp);
    }
    if (random_below(t, 2))
        mpz_swap(a->gmp, b->gmp);
    pair_from_gmp(a);
    pair_from_gmp(b);
}

static tri_status gcd(trial *t)
{
    draw_pair(t, random_below(t, 2));
    pair *a = &t->pairs[0], *b = &t->pairs[1], *r = pick_output(t, NULL);
    mpz_gcd(r->gmp, a->gmp, b->gmp);
    return tri_int_gcd(t->ctx, &r->ours, &a->ours, &b->ours);
}

static tri_status lcm(trial *t)
{
    draw_pair(t, random_below(t, 2));
    pair *a = &t->pairs[0], *b = &t->pairs[1], *r = pick_output(t, NULL);
    mpz_lcm(r->gmp, a->gmp, b->gmp);
    return tri_int_lcm(t->ctx, &r->ours, &a->ours, &b->ours);
}

static tri_status extended_gcd(trial *t)
{
    draw_pair(t, random_below(t, 2));
    const pair *a = &t->pairs[0], *b = &t->pairs[1];
    mpz_t found[3];
    mpz_inits(found[0], found[1], found[2], NULL);
    mpz_gcdext(found[0], found[1], found[2], a->gmp, b->gmp);
    tri_int *outputs[3] = {NULL};
    const size_t first = random_below(t, TRIAL_PAIRS);
    for (size_t i = 0; i < 3; i++) {
        pair *r = &t->pairs[(first + i) % TRIAL_PAIRS];
        if (i == 0 || random_below(t, 4) != 0) {
            mpz_swap(r->gmp, found[i]);
            outputs[i] = &r->ours;
        }
        mpz_clear(found[i]);
    }
    return tri_int_gcd_extended(t->ctx, outputs[0], outputs[1], outputs[2], &a->ours, &b->ours);
}

static tri_status inverse(trial *t)
{
    draw_pair(t, false);
    pair *a = &t->pairs[0], *m = &t->pairs[1], *r = pick_output(t, NULL);
    mpz_t found;
    mpz_init(found);
    const bool exists = mpz_sgn(m->gmp) != 0 && mpz_invert(found, a->gmp, m->gmp) != 0;
    if (exists)
        mpz_swap(r->gmp, found);
    mpz_clear(found);
    const tri_status status = tri_int_invert_mod(t->ctx, &r->ours, &a->ours, &m->ours);
    if (status == TRI_ERR_MEMORY)
        return status;
    expect(t, exists || status == TRI_ERR_DOMAIN);
    return exists ? status : TRI_OK;
}

static tri_status sum_of_products(trial *t)
{
    enum { MOST_TERMS = 8 };
    mpz_t totals[TRIAL_PAIRS];
    bool written[TRIAL_PAIRS] = {false};
    for (size_t i = 0; i < TRIAL_PAIRS; i++) {
        draw(t, &t->pairs[i], i == 0 ? t->limbs : other_size(t));
        mpz_init(totals[i]);
    }
    tri_term terms[MOST_TERMS];
    const size_t count = 1 + random_below(t, MOST_TERMS);
    for (size_t i = 0; i < count; i++) {
        const size_t sum = random_below(t, TRIAL_PAIRS);
        const pair *a = pick_output(t, NULL), *b = pick_output(t, NULL);
        terms[i] = (tri_term){&t->pairs[sum].ours, &a->ours, &b->ours, random_below(t, 2)};
        (terms[i].subtract ? mpz_submul : mpz_addmul)(totals[sum], a->gmp, b->gmp);
        written[sum] = true;
    }
    for (size_t i = 0; i < TRIAL_PAIRS; i++) {
        if (written[i])
            mpz_swap(t->pairs[i].gmp, totals[i]);
        mpz_clear(totals[i]);
    }
    return tri_int_sum_products(t->ctx, terms, count);
}

const operation gcd_operations[] = {
    {"tri_int_gcd", gcd},
    {"tri_int_gcd_extended", extended_gcd},
    {"tri_int_lcm", lcm},
    {"tri_int_invert_mod", inverse},
    {"tri_int_sum_products", sum_of_products},
    {NULL, NULL},
};
