/* Products and squares. */
#include "../report.h"
#include "entry.h"

#include <limits.h>
#include <string.h>

/* Products and squares with an operand shorter than this need no memory, and holding signals would add much to their
 * time. With a long other operand they can afford it, and may gain from threads. */
enum { BARE_LIMBS = 128, BARE_SQUARE_LIMBS = 192, BARE_OTHER_LIMBS = 2048 };

static inline outcome limb_product(const gmp *g, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                   size_t bn)
{
    const bool same = a == b && an == bn;
    const call_kind kind = same ? KIND_SQUARE : KIND_PRODUCT;
    if (bare_context != NULL && shorter(an, bn) < (same ? BARE_SQUARE_LIMBS : BARE_LIMBS) &&
        longer(an, bn) < BARE_OTHER_LIMBS) {
        const uint64_t start = start_time();
        if ((same ? tri_limbs_sqr(bare_context, r, a, an) : tri_limbs_mul(bare_context, r, a, an, b, bn)) == TRI_OK) {
            count_call(kind, start);
            return taken(r[an + bn - 1]);
        }
    }
    call c;
    begin(&c, g, kind, an + bn);
    if (multiply(&c, r, a, an, b, bn))
        c.value = r[an + bn - 1];
    return end(&c);
}

static bool is_large_product(const void *a, size_t an, const void *b, size_t bn)
{
    return is_large(a == b && an == bn ? KIND_SQUARE : KIND_PRODUCT, shorter(an, bn));
}

static outcome take_mpn_mul(const gmp *g, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    return is_large_product(a, an, b, bn) ? limb_product(g, r, a, an, b, bn) : declined;
}
FUNCTION(tri_limb, mpn_mul, KIND_PRODUCT, bn,
         (tri_limb * r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn), (r, a, an, b, bn))

static outcome take_mpn_mul_n(const gmp *g, tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    return take_mpn_mul(g, r, a, n, b, n);
}
PROCEDURE(mpn_mul_n, KIND_PRODUCT, n, (tri_limb * r, const tri_limb *a, const tri_limb *b, size_t n), (r, a, b, n))

static outcome take_mpn_sqr(const gmp *g, tri_limb *r, const tri_limb *a, size_t n)
{
    return limb_product(g, r, a, n, a, n);
}
PROCEDURE(mpn_sqr, KIND_SQUARE, n, (tri_limb * r, const tri_limb *a, size_t n), (r, a, n))

/* `answer` says that the operands are the same, and only the first is loaded. */
static const tri_int *second_factor(const values *v)
{
    return &v->in[v->answer ? 0 : 1];
}

static bool load_factors(call *c, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (!load(c, 0, a, an))
        return false;
    c->v->answer = a == b && an == bn;
    return c->v->answer || load(c, 1, b, bn);
}

static tri_status product(tri_ctx *ctx, values *v)
{
    return tri_int_mul(ctx, &v->out[0], &v->in[0], second_factor(v));
}

static tri_status cyclic_product(tri_ctx *ctx, values *v)
{
    return tri_int_mul_cyclic(ctx, &v->out[0], &v->in[0], second_factor(v), 64 * v->n);
}

/* The next three are not in GMP's manual. Its divisions and modular powers use them, and so does GMP-ECM.
 * mpn_sec_powm could reach them only through mpn_binvert, which it calls on two limbs: that takes no product. */

static outcome take_mpn_mullo_n(const gmp *g, tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n)
{
    call c;
    begin(&c, g, KIND_PART_PRODUCT, 2 * n);
    if (load_factors(&c, a, n, b, n) && compute(&c, product))
        store(&c, r, n, 0);
    return end(&c);
}
PROCEDURE(mpn_mullo_n, KIND_PART_PRODUCT, n, (tri_limb * r, const tri_limb *a, const tri_limb *b, size_t n),
          (r, a, b, n))

/* The product modulo B^rn - 1, in min(rn, an + bn) limbs. GMP gives 0 only if an operand is 0, and otherwise B^rn - 1
 * for a multiple of the modulus. */
static outcome take_mpn_mulmod_bnm1(const gmp *g, tri_limb *r, size_t rn, const tri_limb *a, size_t an,
                                    const tri_limb *b, size_t bn, const tri_limb *scratch)
{
    (void)scratch;
    call c;
    begin(&c, g, KIND_PART_PRODUCT, an + bn);
    if (!load_factors(&c, a, an, b, bn))
        return end(&c);
    c.v->n = rn;
    if (!compute(&c, an + bn <= rn ? product : cyclic_product))
        return end(&c);
    if (tri_int_sign(&c.v->out[0]) == 0 && tri_int_sign(&c.v->in[0]) != 0 && tri_int_sign(second_factor(c.v)) != 0)
        memset(r, 0xff, rn * sizeof *r);
    else
        store(&c, r, shorter(rn, an + bn), 0);
    return end(&c);
}
PROCEDURE(mpn_mulmod_bnm1, KIND_PART_PRODUCT, bn,
          (tri_limb * r, size_t rn, const tri_limb *a, size_t an, const tri_limb *b, size_t bn, tri_limb *scratch),
          (r, rn, a, an, b, bn, scratch))

static outcome take_mpn_sqrmod_bnm1(const gmp *g, tri_limb *r, size_t rn, const tri_limb *a, size_t an,
                                    const tri_limb *scratch)
{
    /* GMP gains more than we do from a square. */
    return is_large(KIND_PART_PRODUCT, an - an / 3) ? take_mpn_mulmod_bnm1(g, r, rn, a, an, a, an, scratch) : declined;
}
PROCEDURE(mpn_sqrmod_bnm1, KIND_PART_PRODUCT, an,
          (tri_limb * r, size_t rn, const tri_limb *a, size_t an, tri_limb *scratch), (r, rn, a, an, scratch))

/* Gives r the n limbs of a product that it already holds. */
static outcome settle(mpz *r, size_t n, bool negative)
{
    n -= r->limbs[n - 1] == 0;
    r->size = negative ? -(int)n : (int)n;
    return taken(0);
}

/* The product replaces an operand, so it is made elsewhere first. */
static outcome product_in_place(const gmp *g, mpz *r, const mpz *a, const mpz *b)
{
    enum { LOCAL_LIMBS = 4 * BARE_LIMBS };
    const size_t an = limbs_of(a), bn = limbs_of(b), n = an + bn;
    const bool negative = (a->size < 0) != (b->size < 0);
    if (n <= LOCAL_LIMBS) {
        tri_limb local[LOCAL_LIMBS];
        if (!limb_product(g, local, a->limbs, an, b->limbs, bn).taken)
            return declined;
        grow(g, r, n);
        /* gcc makes a memcpy of bounded length a string instruction, which starts slowly. */
        memmove(r->limbs, local, n * sizeof *local);
        return settle(r, n, negative);
    }
    call c;
    begin(&c, g, a == b ? KIND_SQUARE : KIND_PRODUCT, n);
    if (load_factors(&c, a->limbs, an, b->limbs, bn) && compute(&c, product) && store_mpzs(&c, r, NULL, NULL) &&
        negative)
        r->size = -r->size;
    return end(&c);
}

static outcome take_mpz_mul(const gmp *g, mpz *r, const mpz *a, const mpz *b)
{
    const size_t an = limbs_of(a), bn = limbs_of(b);
    if (!is_large_product(a->limbs, an, b->limbs, bn) || an + bn > INT_MAX)
        return declined;
    /* GMP's own callers make operands that are views of the result's limbs, so those are compared, not the structs. */
    if (r->limbs == a->limbs || r->limbs == b->limbs)
        return product_in_place(g, r, a, b);
    r->size = 0; /* A jump must leave a valid number. */
    grow(g, r, an + bn);
    if (!limb_product(g, r->limbs, a->limbs, an, b->limbs, bn).taken)
        return declined;
    return settle(r, an + bn, (a->size < 0) != (b->size < 0));
}
PROCEDURE(mpz_mul, KIND_PRODUCT, limbs_of(b), (mpz * r, const mpz *a, const mpz *b), (r, a, b))

static tri_status add_product(tri_ctx *ctx, values *v)
{
    const tri_status status = product(ctx, v);
    return status != TRI_OK ? status : (v->k ? tri_int_sub : tri_int_add)(ctx, &v->out[0], &v->in[2], &v->out[0]);
}

/* This makes three copies, so its threshold is that of the other products that are copied. */
static outcome accumulate(const gmp *g, mpz *r, const mpz *a, const mpz *b, bool subtract)
{
    const size_t an = limbs_of(a), bn = limbs_of(b);
    if (!is_large(KIND_PART_PRODUCT, shorter(an, bn)) || limbs_of(r) / 4 > an + bn)
        return declined;
    call c;
    begin(&c, g, KIND_PRODUCT, longer(an + bn, limbs_of(r)));
    if (load_factors(&c, a->limbs, an, b->limbs, bn) && load_mpz(&c, 2, r))
        c.v->k = subtract != ((a->size < 0) != (b->size < 0));
    compute(&c, add_product);
    store_mpzs(&c, r, NULL, NULL);
    return end(&c);
}

static outcome take_mpz_addmul(const gmp *g, mpz *r, const mpz *a, const mpz *b)
{
    return accumulate(g, r, a, b, false);
}
PROCEDURE(mpz_addmul, KIND_PART_PRODUCT, limbs_of(b), (mpz * r, const mpz *a, const mpz *b), (r, a, b))

static outcome take_mpz_submul(const gmp *g, mpz *r, const mpz *a, const mpz *b)
{
    return accumulate(g, r, a, b, true);
}
PROCEDURE(mpz_submul, KIND_PART_PRODUCT, limbs_of(b), (mpz * r, const mpz *a, const mpz *b), (r, a, b))
