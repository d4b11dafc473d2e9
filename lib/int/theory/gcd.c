/* Greatest common divisors, least common multiples and modular inverses: their signs, and operands of zero. */
#include "limbs/gcd/gcd.h"

#include "int/theory/inverse.h"
#include "int/value.h"
#include "limbs/div/exact.h"
#include "limbs/gcd/words.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"

static bool are_words(const tri_int *a, const tri_int *b)
{
    return a->size == 1 && b->size == 1;
}

tri_status tri_int_gcd(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    if (are_words(a, b))
        return tri_int_set_word(ctx, r, tri_gcd_of_words(a->limbs[0], b->limbs[0]), false);
    const tri_int *longer = a->size >= b->size ? a : b, *shorter = a->size >= b->size ? b : a;
    const size_t n = shorter->size;
    if (n == 0)
        return tri_int_abs(ctx, r, longer);
    if (n == 1 && longer->size < TRI_LONG_LIMBS)
        return tri_int_set_word(ctx, r, tri_gcd_with_word(longer->limbs, longer->size, shorter->limbs[0]), false);
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = tri_nat_gcd(ctx, draft.limbs, longer->limbs, longer->size, shorter->limbs, n);
    return tri_leave(ctx, tri_draft_close(&draft, status, n, false));
}

/* r = a * (b / gcd), for the shorter b. Low limbs of zeros are not multiplied. The scratch is 2 * b->size + 2 limbs. */
static tri_status least_multiple(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, tri_limb *scratch)
{
    tri_limb *g = scratch, *q = scratch + b->size;
    tri_status status = tri_nat_gcd(ctx, g, a->limbs, a->size, b->limbs, b->size);
    if (status != TRI_OK)
        return status;
    const size_t gn = tri_nat_size(g, b->size);
    const bool coprime = gn == 1 && g[0] == 1;
    if (!coprime && (status = tri_nat_divide_exactly(ctx, q, b->limbs, b->size, g, gn)) != TRI_OK)
        return status;
    const tri_limb *factor = coprime ? b->limbs : q;
    const size_t factor_size = tri_nat_size(factor, b->size - gn + 1), n = a->size + factor_size;
    if (n > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    const size_t a_zeros = tri_nat_twos(a->limbs) / 64, factor_zeros = tri_nat_twos(factor) / 64;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = tri_nat_mul(ctx, draft.limbs + a_zeros + factor_zeros, a->limbs + a_zeros, a->size - a_zeros,
                             factor + factor_zeros, factor_size - factor_zeros);
    tri_long_zero(ctx, &status, draft.limbs, a_zeros + factor_zeros);
    return tri_draft_close(&draft, status, n, false);
}

tri_status tri_int_lcm(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    const tri_int *longer = a->size >= b->size ? a : b, *shorter = a->size >= b->size ? b : a;
    if (shorter->size == 0)
        return tri_int_set_u64(ctx, r, 0);
    if (shorter->size == 1 && longer->size < TRI_LONG_LIMBS) {
        const tri_limb word = shorter->limbs[0];
        const tri_limb g = are_words(a, b) ? tri_gcd_of_words(longer->limbs[0], word)
                                           : tri_gcd_with_word(longer->limbs, longer->size, word);
        return tri_int_mul_u64(ctx, r, &(tri_int){longer->limbs, longer->size, 0, false}, word / g);
    }
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    tri_buffer buffer;
    tri_limb *scratch = tri_buffer_open(ctx, &buffer, 2 * shorter->size + 2);
    status = scratch != NULL ? least_multiple(ctx, r, longer, shorter, scratch) : TRI_ERR_MEMORY;
    tri_buffer_close(ctx, &buffer);
    return tri_leave(ctx, status);
}

/* As tri_nat_gcd_extended, where b may also be zero, and then u has one limb. */
static tri_status find_cofactors(tri_ctx *ctx, tri_bezout *r, const tri_int *a, const tri_int *b)
{
    if (b->size > 0 && a->size > 1)
        return tri_nat_gcd_extended(ctx, r, a->limbs, a->size, b->limbs, b->size);
    tri_status status = TRI_OK;
    tri_word_bezout words = {.u = a->size > 0};
    if (b->size > 0) {
        words = tri_bezout_of_words(a->limbs[0], b->limbs[0]);
        r->g[0] = words.g;
    } else {
        tri_long_copy(ctx, &status, r->g, a->limbs, a->size);
    }
    if (r->u != NULL)
        r->u[0] = words.u;
    if (r->v != NULL)
        r->v[0] = words.v;
    r->negative = words.negative;
    return status;
}

/* For a that has no fewer limbs than b. */
static tri_status extended(tri_ctx *ctx, tri_int *g, tri_int *s, tri_int *t, const tri_int *a, const tri_int *b)
{
    const size_t gn = b->size > 0 ? b->size : a->size;
    const size_t sn = s != NULL ? tri_max(b->size, 1) : 0, tn = t == NULL ? 0 : b->size > 0 ? a->size : 1;
    const bool a_negative = a->negative, b_negative = b->negative;
    tri_draft of_g, of_s, of_t;
    tri_status status = tri_draft_open(ctx, &of_g, g, gn);
    const tri_status s_status = tri_draft_open(ctx, &of_s, s, sn), t_status = tri_draft_open(ctx, &of_t, t, tn + 2);
    tri_bezout found = {of_g.limbs, s != NULL ? of_s.limbs : NULL, t != NULL ? of_t.limbs : NULL, false};
    if (status == TRI_OK)
        status = s_status != TRI_OK ? s_status : t_status;
    if (status == TRI_OK)
        status = find_cofactors(ctx, &found, a, b);
    tri_draft_close(&of_s, status, sn, found.negative != a_negative);
    tri_draft_close(&of_t, status, tn, found.negative == b_negative);
    return tri_draft_close(&of_g, status, gn, false);
}

tri_status tri_int_gcd_extended(tri_ctx *ctx, tri_int *g, tri_int *s, tri_int *t, const tri_int *a, const tri_int *b)
{
    if (g == s || g == t || (s == t && s != NULL))
        return TRI_ERR_ARGUMENT;
    if (s == NULL && t == NULL)
        return tri_int_gcd(ctx, g, a, b);
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    return tri_leave(ctx, a->size >= b->size ? extended(ctx, g, s, t, a, b) : extended(ctx, g, t, s, b, a));
}

/* r has m's limbs, in room for two more, and g those of the shorter of a and m. */
static tri_status invert(tri_ctx *ctx, tri_limb *r, tri_limb *g, const tri_int *a, const tri_int *m)
{
    const bool a_first = a->size >= m->size;
    tri_bezout found = {g, a_first ? r : NULL, a_first ? NULL : r, false};
    tri_status status = find_cofactors(ctx, &found, a_first ? a : m, a_first ? m : a);
    if (status == TRI_OK && (g[0] != 1 || tri_nat_size(g, tri_min(a->size, m->size)) != 1))
        return TRI_ERR_DOMAIN;
    if ((found.negative == a_first) != a->negative)
        tri_long_sub_n(ctx, &status, r, m->limbs, r, m->size);
    return status;
}

tri_status tri_find_inverse(tri_ctx *ctx, tri_limb *r, const tri_int *a, const tri_int *m)
{
    if ((a->limbs[0] | m->limbs[0]) % 2 == 0)
        return TRI_ERR_DOMAIN;
    tri_buffer buffer;
    tri_limb *g = tri_buffer_open(ctx, &buffer, tri_min(a->size, m->size));
    const tri_status status = g != NULL ? invert(ctx, r, g, a, m) : TRI_ERR_MEMORY;
    tri_buffer_close(ctx, &buffer);
    return status;
}

tri_status tri_int_invert_mod(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *m)
{
    if (m->size == 1 && m->limbs[0] == 1)
        return tri_int_set_u64(ctx, r, 0);
    if (m->size == 0 || a->size == 0)
        return TRI_ERR_DOMAIN;
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, m->size + 2);
    if (status == TRI_OK)
        status = tri_find_inverse(ctx, draft.limbs, a, m);
    return tri_leave(ctx, tri_draft_close(&draft, status, m->size, false));
}
