/* Square roots and higher ones. */
#include "entry.h"

static tri_status root(tri_ctx *ctx, values *v)
{
    return v->k == 2 ? tri_int_sqrt(ctx, &v->out[0], if_wanted(v, 1), &v->in[0])
                     : tri_int_root(ctx, &v->out[0], if_wanted(v, 1), &v->in[0], v->k);
}

static tri_limb low_power(tri_limb base, uint64_t exponent)
{
    tri_limb power = 1;
    for (; exponent > 0; exponent /= 2, base *= base)
        power *= exponent % 2 != 0 ? base : 1;
    return power;
}

/* Sets `answer` to whether the root is exact. The lowest limbs nearly always show that it is not, without a product. */
static tri_status root_and_exactness(tri_ctx *ctx, values *v)
{
    tri_status status = root(ctx, v);
    v->answer = status == TRI_OK && low_power(tri_int_limbs(&v->out[0])[0], v->k) == tri_int_limbs(&v->in[0])[0];
    if (v->answer) {
        status = tri_int_pow(ctx, &v->out[1], &v->out[0], v->k);
        v->answer = tri_int_cmp(&v->out[1], &v->in[0]) == 0;
    }
    return status;
}

/* For a that is not zero. */
static bool compute_root(call *c, const tri_limb *a, size_t n, uint64_t k, bool remainder, method *m)
{
    if (!load(c, 0, a, n))
        return false;
    c->v->k = k;
    c->v->wanted[1] = remainder;
    return compute(c, m);
}

/* Returns the remainder's size, or without r whether there is a remainder. */
static outcome take_mpn_sqrtrem(const gmp *g, tri_limb *s, tri_limb *r, const tri_limb *a, size_t n)
{
    /* GMP's answer without r is 0 or 1, except on so few limbs, where it is the size of one of its working values. */
    enum { FEW_LIMBS = 8 };
    if (a[n - 1] == 0 || (r == NULL && n <= FEW_LIMBS))
        return declined;
    call c;
    begin(&c, g, KIND_SQUARE_ROOT, n);
    if (compute_root(&c, a, n, 2, r != NULL, r != NULL ? root : root_and_exactness)) {
        store(&c, s, (n + 1) / 2, 0);
        c.value = r != NULL ? store_exactly(&c, r, 1) : !c.v->answer;
    }
    return end(&c);
}
FUNCTION(size_t, mpn_sqrtrem, KIND_SQUARE_ROOT, n, (tri_limb * s, tri_limb *r, const tri_limb *a, size_t n),
         (s, r, a, n))

/* s may be NULL. An odd root of a negative number is that of its magnitude, with both results negated. */
static outcome signed_root(const gmp *g, mpz *s, mpz *r, const mpz *a, uint64_t k, method *m)
{
    const size_t n = limbs_of(a);
    const bool negative = a->size < 0;
    const call_kind kind = k == 2 ? KIND_SQUARE_ROOT : KIND_ROOT;
    if (k < 2 || (negative && k % 2 == 0) || (s == r && s != NULL) || !is_large(kind, k == 2 ? n : (n - 1) / k + 1))
        return declined;
    call c;
    begin(&c, g, kind, n);
    if (compute_root(&c, a->limbs, n, k, r != NULL, m) && store_mpzs(&c, s, r, NULL)) {
        c.value = c.v->answer;
        if (negative)
            negate(s), negate(r);
    }
    return end(&c);
}

static outcome take_mpz_sqrt(const gmp *g, mpz *s, const mpz *a)
{
    return signed_root(g, s, NULL, a, 2, root);
}
PROCEDURE(mpz_sqrt, KIND_SQUARE_ROOT, limbs_of(a), (mpz * s, const mpz *a), (s, a))

static outcome take_mpz_sqrtrem(const gmp *g, mpz *s, mpz *r, const mpz *a)
{
    return signed_root(g, s, r, a, 2, root);
}
PROCEDURE(mpz_sqrtrem, KIND_SQUARE_ROOT, limbs_of(a), (mpz * s, mpz *r, const mpz *a), (s, r, a))

static outcome take_mpz_root(const gmp *g, mpz *s, const mpz *a, unsigned long k)
{
    return signed_root(g, s, NULL, a, k, root_and_exactness);
}
FUNCTION(int, mpz_root, KIND_ROOT, limbs_of(a), (mpz * s, const mpz *a, unsigned long k), (s, a, k))

static outcome take_mpz_rootrem(const gmp *g, mpz *s, mpz *r, const mpz *a, unsigned long k)
{
    return signed_root(g, s, r, a, k, root);
}
PROCEDURE(mpz_rootrem, KIND_ROOT, limbs_of(a), (mpz * s, mpz *r, const mpz *a, unsigned long k), (s, r, a, k))
