/* Greatest common divisors, and what follows from them. */
#include "entry.h"

static tri_status gcd(tri_ctx *ctx, values *v)
{
    return tri_int_gcd(ctx, &v->out[0], &v->in[0], &v->in[1]);
}

static tri_status extended_gcd(tri_ctx *ctx, values *v)
{
    return tri_int_gcd_extended(ctx, &v->out[0], if_wanted(v, 1), if_wanted(v, 2), &v->in[0], &v->in[1]);
}

static tri_status lcm(tri_ctx *ctx, values *v)
{
    return tri_int_lcm(ctx, &v->out[0], &v->in[0], &v->in[1]);
}

/* `answer` says whether there is an inverse. */
static tri_status invert(tri_ctx *ctx, values *v)
{
    const tri_status status = tri_int_invert_mod(ctx, &v->out[0], &v->in[0], &v->in[1]);
    v->answer = status == TRI_OK;
    return status == TRI_ERR_DOMAIN ? TRI_OK : status;
}

static outcome take_mpn_gcd(const gmp *g, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (b[bn - 1] == 0)
        return declined;
    call c;
    begin(&c, g, KIND_GCD, an);
    load(&c, 0, a, an), load(&c, 1, b, bn);
    if (compute(&c, gcd))
        c.value = store_exactly(&c, r, 0);
    return end(&c);
}
FUNCTION(size_t, mpn_gcd, KIND_GCD, bn, (tri_limb * r, tri_limb *a, size_t an, tri_limb *b, size_t bn),
         (r, a, an, b, bn))

/* s is a's cofactor, and *sn its size with its sign. */
static outcome take_mpn_gcdext(const gmp *g, tri_limb *r, tri_limb *s, long *sn, const tri_limb *a, size_t an,
                               const tri_limb *b, size_t bn)
{
    if (b[bn - 1] == 0)
        return declined;
    call c;
    begin(&c, g, KIND_EXTENDED_GCD, an);
    if (load(&c, 0, a, an) && load(&c, 1, b, bn))
        c.v->wanted[1] = true, c.v->wanted[2] = false;
    if (compute(&c, extended_gcd)) {
        *sn = (long)store_exactly(&c, s, 1) * tri_int_sign(&c.v->out[1]);
        c.value = store_exactly(&c, r, 0);
    }
    return end(&c);
}
FUNCTION(size_t, mpn_gcdext, KIND_EXTENDED_GCD, bn,
         (tri_limb * r, tri_limb *s, long *sn, tri_limb *a, size_t an, tri_limb *b, size_t bn),
         (r, s, sn, a, an, b, bn))

static bool begin_pair(call *c, const gmp *g, call_kind kind, const mpz *a, const mpz *b)
{
    begin(c, g, kind, longer(limbs_of(a), limbs_of(b)));
    return load_mpz(c, 0, a) && load_mpz(c, 1, b);
}

static outcome combine(const gmp *g, mpz *r, const mpz *a, const mpz *b, method *m)
{
    if (!is_large(KIND_GCD, limbs_of(a)) || is_mostly_zeros(a) || is_mostly_zeros(b))
        return declined;
    call c;
    begin_pair(&c, g, KIND_GCD, a, b);
    compute(&c, m);
    store_mpzs(&c, r, NULL, NULL);
    return end(&c);
}

static outcome take_mpz_gcd(const gmp *g, mpz *r, const mpz *a, const mpz *b)
{
    return combine(g, r, a, b, gcd);
}
PROCEDURE(mpz_gcd, KIND_GCD, limbs_of(b), (mpz * r, const mpz *a, const mpz *b), (r, a, b))

static outcome take_mpz_lcm(const gmp *g, mpz *r, const mpz *a, const mpz *b)
{
    return combine(g, r, a, b, lcm);
}
PROCEDURE(mpz_lcm, KIND_GCD, limbs_of(b), (mpz * r, const mpz *a, const mpz *b), (r, a, b))

/* Any of the results may be NULL. */
static outcome take_mpz_gcdext(const gmp *g, mpz *r, mpz *s, mpz *t, const mpz *a, const mpz *b)
{
    if (!is_large(KIND_EXTENDED_GCD, limbs_of(a)) || (r != NULL && (r == s || r == t)) || (s != NULL && s == t))
        return declined;
    call c;
    if (begin_pair(&c, g, KIND_EXTENDED_GCD, a, b))
        c.v->wanted[1] = s != NULL, c.v->wanted[2] = t != NULL;
    compute(&c, extended_gcd);
    store_mpzs(&c, r, s, t);
    return end(&c);
}
PROCEDURE(mpz_gcdext, KIND_EXTENDED_GCD, limbs_of(b), (mpz * r, mpz *s, mpz *t, const mpz *a, const mpz *b),
          (r, s, t, a, b))

/* Without an inverse, r keeps its value. */
static outcome take_mpz_invert(const gmp *g, mpz *r, const mpz *a, const mpz *m)
{
    if (!is_large(KIND_EXTENDED_GCD, limbs_of(a)))
        return declined;
    call c;
    begin_pair(&c, g, KIND_EXTENDED_GCD, a, m);
    if (compute(&c, invert) && c.v->answer)
        c.value = store_mpzs(&c, r, NULL, NULL);
    return end(&c);
}
FUNCTION(int, mpz_invert, KIND_EXTENDED_GCD, limbs_of(m), (mpz * r, const mpz *a, const mpz *m), (r, a, m))
