/* The conversions of tri_int to and from words, limbs, bytes and text, against mpz. */
#include "trial.h"

#include <stdlib.h>
#include <string.h>

static tri_status from_words(trial *t)
{
    const uint64_t word = edge_word(t);
    mpz_set_ui(t->pairs[2].gmp, word);
    mpz_set_si(t->pairs[3].gmp, (int64_t)word);
    const tri_status status = tri_int_set_u64(t->ctx, &t->pairs[2].ours, word);
    return status != TRI_OK ? status : tri_int_set_i64(t->ctx, &t->pairs[3].ours, (int64_t)word);
}

static tri_status to_words(trial *t)
{
    pair *a = &t->pairs[0];
    mpz_set_ui(a->gmp, edge_word(t));
    mpz_add_ui(a->gmp, a->gmp, random_below(t, 3));
    if (random_below(t, 2))
        mpz_neg(a->gmp, a->gmp);
    pair_from_gmp(a);
    uint64_t word = 0;
    int64_t signed_word = 0;
    const tri_status status = tri_int_get_u64(&word, &a->ours), signed_status = tri_int_get_i64(&signed_word, &a->ours);
    expect(t, mpz_fits_ulong_p(a->gmp) ? status == TRI_OK && word == mpz_get_ui(a->gmp) : status == TRI_ERR_TOO_LARGE);
    expect(t, mpz_fits_slong_p(a->gmp) ? signed_status == TRI_OK && signed_word == mpz_get_si(a->gmp)
                                       : signed_status == TRI_ERR_TOO_LARGE);
    return TRI_OK;
}

/* From a stretch of another number's limbs, or of the output's own. */
static tri_status from_limbs(trial *t)
{
    pair *a = &t->pairs[0], *r = pick_output(t, NULL);
    do
        draw(t, a, t->limbs);
    while (mpz_sgn(a->gmp) == 0);
    const size_t first = random_below(t, mpz_size(a->gmp)), count = random_below(t, mpz_size(a->gmp) - first + 1);
    mpz_abs(r->gmp, a->gmp);
    mpz_fdiv_q_2exp(r->gmp, r->gmp, 64 * first);
    mpz_fdiv_r_2exp(r->gmp, r->gmp, 64 * count);
    return tri_int_set_limbs(t->ctx, &r->ours, tri_int_limbs(&a->ours) + first, count);
}

static tri_status bytes(trial *t)
{
    pair *a = &t->pairs[0], *r = &t->pairs[2];
    draw(t, a, t->limbs);
    const bool big = random_below(t, 2);
    const tri_byte_order order = big ? TRI_BIG_ENDIAN : TRI_LITTLE_ENDIAN;
    const size_t count = (tri_int_bit_length(&a->ours) + 7) / 8 + random_below(t, 10);
    unsigned char *buffer = memset(allocate(count), 0xa5, count);
    tri_status status = tri_int_get_bytes(buffer, count, &a->ours, order);
    mpz_import(r->gmp, count, big ? 1 : -1, 1, 0, 0, buffer);
    expect(t, mpz_cmpabs(r->gmp, a->gmp) == 0);
    if (status == TRI_OK)
        status = tri_int_set_bytes(t->ctx, &r->ours, buffer, count, order);
    free(buffer);
    return status;
}

/* Draws the first operand and returns a base. Some operands have long runs of zeros or nines in that base. */
static unsigned draw_for_text(trial *t)
{
    const unsigned base = random_below(t, 2) ? 10 : 2 + (unsigned)random_below(t, 35);
    pair *a = &t->pairs[0];
    draw(t, a, t->limbs);
    if (random_below(t, 3) == 0) {
        const size_t digits = mpz_sizeinbase(a->gmp, (int)base);
        mpz_t power;
        mpz_init(power);
        mpz_ui_pow_ui(power, base, random_below(t, 2) ? digits - 1 : random_below(t, digits));
        mpz_tdiv_q(a->gmp, a->gmp, power);
        mpz_mul(a->gmp, a->gmp, power);
        mpz_sub_ui(a->gmp, a->gmp, random_below(t, 2));
        mpz_clear(power);
        pair_from_gmp(a);
    }
    return base;
}

static tri_status to_text(trial *t)
{
    const unsigned base = draw_for_text(t);
    const pair *a = &t->pairs[0];
    const size_t size = tri_int_text_size(&a->ours, base);
    char *ours = allocate(size), *gmp = mpz_get_str(NULL, (int)base, a->gmp);
    const tri_status status = tri_int_get_text(t->ctx, ours, size, &a->ours, base);
    expect(t, size > strlen(gmp) && size <= strlen(gmp) + 3 && strcmp(ours, gmp) == 0);
    free(ours);
    free(gmp);
    return status;
}

static tri_status from_text(trial *t)
{
    const unsigned base = draw_for_text(t);
    const pair *a = &t->pairs[0];
    pair *r = pick_output(t, NULL);
    char *text = mpz_get_str(NULL, random_below(t, 2) ? (int)base : -(int)base, a->gmp); /* either letter case */
    mpz_set(r->gmp, a->gmp);
    const tri_status status = tri_int_set_text(t->ctx, &r->ours, text, strlen(text), base);
    free(text);
    return status;
}

/* The digits are those of floor(fraction * base^count), with its leading zeros. */
static tri_status fraction_digits(trial *t)
{
    const unsigned base = draw_for_text(t);
    pair *a = &t->pairs[0];
    const uint64_t point = random_below(t, 70 * t->limbs);
    const size_t count = 1 + random_below(t, 20 * t->limbs);
    mpz_t power, fraction;
    mpz_inits(power, fraction, NULL);
    if (random_below(t, 2)) { /* beside a fraction whose digits end, where truncation is hardest */
        mpz_ui_pow_ui(power, base, random_size(t, count));
        mpz_tdiv_r(a->gmp, a->gmp, power);
        mpz_mul_2exp(a->gmp, a->gmp, point);
        mpz_fdiv_q(a->gmp, a->gmp, power);
        mpz_add_ui(a->gmp, a->gmp, random_below(t, 2));
        pair_from_gmp(a);
    }
    mpz_ui_pow_ui(power, base, count);
    mpz_abs(fraction, a->gmp);
    mpz_fdiv_r_2exp(fraction, fraction, point);
    mpz_mul(fraction, fraction, power);
    mpz_fdiv_q_2exp(fraction, fraction, point);
    mpz_add(fraction, fraction, power); /* a leading 1 keeps the zeros */
    char *ours = memset(allocate(count), 0, count), *gmp = mpz_get_str(NULL, (int)base, fraction);
    const tri_status status = tri_int_get_fraction_digits(t->ctx, ours, count, &a->ours, point, base);
    expect(t, memcmp(ours, gmp + 1, count) == 0);
    free(ours);
    free(gmp);
    mpz_clears(power, fraction, NULL);
    return status;
}

static tri_status single_bits(trial *t)
{
    pair *x = &t->pairs[0];
    draw(t, x, t->limbs);
    const uint64_t index = random_below(t, 64 * t->limbs + 64);
    expect(t, tri_int_bit(&x->ours, index) == mpz_tstbit(x->gmp, index));
    expect(t, tri_int_popcount(&x->ours) == mpz_popcount(x->gmp));
    expect(t, tri_int_trailing_zeros(&x->ours) == mpz_scan1(x->gmp, 0));
    return TRI_OK;
}

/* GMP truncates, so the number is first rounded to 53 bits: up if the next bit is set, unless that is a tie after an
 * even bit. */
static tri_status doubles(trial *t)
{
    pair *x = &t->pairs[0];
    draw(t, x, 1 + random_below(t, 17));
    double value = 0;
    const tri_status status = tri_int_get_double(&value, &x->ours);
    const size_t bits = mpz_sizeinbase(x->gmp, 2), cut = bits > 53 ? bits - 53 : 0;
    const bool negative = mpz_sgn(x->gmp) < 0;
    mpz_abs(x->gmp, x->gmp);
    const bool up =
        cut > 0 && mpz_tstbit(x->gmp, cut - 1) && (mpz_scan1(x->gmp, 0) < cut - 1 || mpz_tstbit(x->gmp, cut));
    mpz_tdiv_q_2exp(x->gmp, x->gmp, cut);
    mpz_add_ui(x->gmp, x->gmp, up);
    mpz_mul_2exp(x->gmp, x->gmp, cut);
    mpz_mul_si(x->gmp, x->gmp, negative ? -1 : 1);
    expect(t, status == (mpz_sizeinbase(x->gmp, 2) > 1024 ? TRI_ERR_TOO_LARGE : TRI_OK));
    expect(t, status != TRI_OK || mpz_cmp_d(x->gmp, value) == 0);
    value /= (double)(edge_word(t) | 1);
    mpz_set_d(x->gmp, value);
    return tri_int_set_double(t->ctx, &x->ours, value);
}

const operation conversion_operations[] = {
    {"tri_int_set_u64", from_words},
    {"tri_int_get_u64", to_words},
    {"tri_int_set_limbs", from_limbs},
    {"tri_int_get_bytes", bytes},
    {"tri_int_get_text", to_text},
    {"tri_int_set_text", from_text},
    {"tri_int_get_fraction_digits", fraction_digits},
    {"tri_int_bit", single_bits},
    {"tri_int_get_double", doubles},
    {NULL, NULL},
};
