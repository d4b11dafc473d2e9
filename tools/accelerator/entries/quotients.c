/* Quotients and remainders. A divisor of zero has no limbs, and so is below every threshold. */
#include "entry.h"

/* For a short quotient with no remainder GMP reads only as many limbs as the quotient has, and our copies of the
 * operands would take longer than that. */
static bool is_large_quotient(call_kind kind, size_t an, size_t dn, bool remainder)
{
    const size_t qn = an - dn + 1;
    return an >= dn && is_large(kind, shorter(dn, qn)) && (remainder || qn >= dn / 4 || qn / 4 >= an / qn);
}

/* Divides the first input, moved up by n limbs. */
static tri_status round_to_zero(tri_ctx *ctx, values *v)
{
    const tri_status status = v->n > 0 ? tri_int_shift_left(ctx, &v->in[0], &v->in[0], 64 * v->n) : TRI_OK;
    return status != TRI_OK ? status : tri_int_div_trunc(ctx, if_wanted(v, 0), if_wanted(v, 1), &v->in[0], &v->in[1]);
}

static tri_status round_down(tri_ctx *ctx, values *v)
{
    return tri_int_div_floor(ctx, if_wanted(v, 0), if_wanted(v, 1), &v->in[0], &v->in[1]);
}

static tri_status divide_exactly(tri_ctx *ctx, values *v)
{
    return tri_int_div_exact(ctx, &v->out[0], &v->in[0], &v->in[1]);
}

static void want(call *c, const void *q, const void *r, size_t shift)
{
    if (!c->ok)
        return;
    c->v->wanted[0] = q != NULL;
    c->v->wanted[1] = r != NULL;
    c->v->n = shift;
}

/* a * B^shift over d. q gets qn limbs, and the call returns the next. */
static outcome divide_limbs(const gmp *g, tri_limb *q, size_t qn, tri_limb *r, const tri_limb *a, size_t an,
                            size_t shift, const tri_limb *d, size_t dn)
{
    if (an < dn || !is_large_quotient(KIND_QUOTIENT, an + shift, dn, r != NULL) || d[dn - 1] == 0)
        return declined;
    call c;
    begin(&c, g, KIND_QUOTIENT, an + shift);
    load(&c, 0, a, an), load(&c, 1, d, dn);
    want(&c, q, r, shift);
    if (compute(&c, round_to_zero)) {
        if (r != NULL)
            store(&c, r, dn, 1);
        store(&c, q, qn, 0);
        c.value = tri_int_limb_count(&c.v->out[0]) > qn ? tri_int_limbs(&c.v->out[0])[qn] : 0;
    }
    return end(&c);
}

static outcome take_mpn_tdiv_qr(const gmp *g, tri_limb *q, tri_limb *r, size_t shift, const tri_limb *a, size_t an,
                                const tri_limb *d, size_t dn)
{
    return shift == 0 ? divide_limbs(g, q, an - dn + 1, r, a, an, 0, d, dn) : declined;
}
PROCEDURE(mpn_tdiv_qr, KIND_QUOTIENT, dn,
          (tri_limb * q, tri_limb *r, size_t shift, const tri_limb *a, size_t an, const tri_limb *d, size_t dn),
          (q, r, shift, a, an, d, dn))

/* The remainder replaces the low limbs of a. */
static outcome take_mpn_divrem(const gmp *g, tri_limb *q, size_t shift, tri_limb *a, size_t an, const tri_limb *d,
                               size_t dn)
{
    return divide_limbs(g, q, an - dn + shift, a, a, an, shift, d, dn);
}
FUNCTION(tri_limb, mpn_divrem, KIND_QUOTIENT, dn,
         (tri_limb * q, size_t shift, tri_limb *a, size_t an, const tri_limb *d, size_t dn), (q, shift, a, an, d, dn))

/* This is not in GMP's manual. mpf_div uses it, and so does an MPFR that was built with GMP's inner header. */
static outcome take_mpn_div_q(const gmp *g, tri_limb *q, const tri_limb *a, size_t an, const tri_limb *d, size_t dn,
                              const tri_limb *scratch)
{
    (void)scratch;
    return divide_limbs(g, q, an - dn + 1, NULL, a, an, 0, d, dn);
}
PROCEDURE(mpn_div_q, KIND_QUOTIENT, dn,
          (tri_limb * q, const tri_limb *a, size_t an, const tri_limb *d, size_t dn, tri_limb *scratch),
          (q, a, an, d, dn, scratch))

typedef enum { TRUNCATE, FLOOR, CEILING, MODULO, EXACT } rounding;

static outcome divide(const gmp *g, mpz *q, mpz *r, const mpz *a, const mpz *d, rounding how)
{
    const call_kind kind = how == EXACT ? KIND_EXACT_QUOTIENT : KIND_QUOTIENT;
    if (!is_large_quotient(kind, limbs_of(a), limbs_of(d), r != NULL) || q == r || is_mostly_zeros(d))
        return declined;
    call c;
    begin(&c, g, kind, limbs_of(a));
    /* Rounding a / d up is rounding -a / d down, and negating both results. */
    load_signed(&c, 0, a, (a->size < 0) != (how == CEILING));
    load_signed(&c, 1, d, d->size < 0 && how != MODULO);
    want(&c, q, r, 0);
    compute(&c, how == TRUNCATE ? round_to_zero : how == EXACT ? divide_exactly : round_down);
    if (store_mpzs(&c, q, r, NULL) && how == CEILING)
        negate(q), negate(r);
    return end(&c);
}

#define ONE_RESULT(name, kind, q, r, how)                                                                              \
    static outcome take_##name(const gmp *g, mpz *x, const mpz *a, const mpz *d)                                       \
    {                                                                                                                  \
        return divide(g, q, r, a, d, how);                                                                             \
    }                                                                                                                  \
    PROCEDURE(name, kind, limbs_of(d), (mpz * x, const mpz *a, const mpz *d), (x, a, d))

#define BOTH_RESULTS(name, how)                                                                                        \
    static outcome take_##name(const gmp *g, mpz *q, mpz *r, const mpz *a, const mpz *d)                               \
    {                                                                                                                  \
        return divide(g, q, r, a, d, how);                                                                             \
    }                                                                                                                  \
    PROCEDURE(name, KIND_QUOTIENT, limbs_of(d), (mpz * q, mpz * r, const mpz *a, const mpz *d), (q, r, a, d))

ONE_RESULT(mpz_tdiv_q, KIND_QUOTIENT, x, NULL, TRUNCATE)
ONE_RESULT(mpz_tdiv_r, KIND_QUOTIENT, NULL, x, TRUNCATE)
ONE_RESULT(mpz_fdiv_q, KIND_QUOTIENT, x, NULL, FLOOR)
ONE_RESULT(mpz_fdiv_r, KIND_QUOTIENT, NULL, x, FLOOR)
ONE_RESULT(mpz_cdiv_q, KIND_QUOTIENT, x, NULL, CEILING)
ONE_RESULT(mpz_cdiv_r, KIND_QUOTIENT, NULL, x, CEILING)
ONE_RESULT(mpz_mod, KIND_QUOTIENT, NULL, x, MODULO)
ONE_RESULT(mpz_divexact, KIND_EXACT_QUOTIENT, x, NULL, EXACT)
BOTH_RESULTS(mpz_tdiv_qr, TRUNCATE)
BOTH_RESULTS(mpz_fdiv_qr, FLOOR)
BOTH_RESULTS(mpz_cdiv_qr, CEILING)
