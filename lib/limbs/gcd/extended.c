/* The gcd with its cofactors. A pair is halved again and again, and each half-gcd's matrix is kept. On the way back
 * each matrix turns the cofactors of the shorter pair into those of the longer, so every product has factors of like
 * lengths, and neither cofactor needs a division. */
#include "limbs/div/divide.h"
#include "limbs/div/word/word.h"
#include "limbs/gcd/gcd.h"
#include "limbs/gcd/reduce.h"
#include "limbs/gcd/words.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/sums/sums.h"

enum { SHORTEST_BLOCK = 2048 };

/* g = u a - v b, or its negative. As a column, (v, u) is multiplied by the same matrices as (a, b). */
typedef struct {
    tri_limb *at[2]; /* v and u, each with room for two limbs more than the first pair has */
    size_t size;
    bool negative;
} cofactors;

/* The pair is equal after the steps of m, so either column holds cofactors. The last step added to the greater. */
static tri_status take_lesser_column(tri_ctx *ctx, cofactors *c, const tri_matrix *m)
{
    const int upper = tri_nat_cmp(m->at[0][0], m->at[0][1], m->size);
    c->negative = (upper != 0 ? upper : tri_nat_cmp(m->at[1][0], m->at[1][1], m->size)) < 0;
    c->size = m->size;
    tri_status status = TRI_OK;
    for (size_t row = 0; row < 2; row++)
        tri_long_copy(ctx, &status, c->at[row], m->at[row][!c->negative], m->size);
    return status;
}

static bool is_equal(const tri_pair *x)
{
    return tri_nat_cmp(x->a, x->b, x->n) == 0;
}

static __attribute__((noinline)) tri_status solve_short(tri_ctx *ctx, cofactors *c, tri_pair *x)
{
    tri_limb room[4 * (TRI_LEHMER_LIMBS + 2)];
    tri_matrix m = tri_identity(room, x->n);
    const tri_status status = tri_reduce(ctx, x, 0, &m);
    if (status != TRI_OK || is_equal(x))
        return status != TRI_OK ? status : take_lesser_column(ctx, c, &m);
    const tri_word_bezout last = tri_bezout_of_words(x->a[0], x->b[0]);
    x->b[0] = last.g;
    for (size_t row = 0; row < 2; row++) {
        tri_limb *r = c->at[row];
        r[m.size] = tri_nat_mul_1(r, m.at[row][0], m.size, last.v);
        const tri_limb carry = tri_nat_addmul_1(r, m.at[row][1], m.size, last.u);
        r[m.size + 1] = tri_nat_add_1(r + m.size, r + m.size, 1, carry);
    }
    c->size = m.size + 2;
    c->negative = last.negative;
    return TRI_OK;
}

/* c = m * c, in the rows from `first_row` on. */
static __attribute__((noinline)) tri_status go_back(tri_ctx *ctx, cofactors *c, const tri_matrix *m, size_t first_row)
{
    tri_buffer buffer;
    tri_limb *old = tri_buffer_open(ctx, &buffer, 2 * c->size);
    if (old == NULL)
        return TRI_ERR_MEMORY;
    tri_status status = TRI_OK;
    tri_nat_term terms[4];
    size_t count = 0, size = 1;
    for (size_t column = 0; column < 2; column++) {
        const tri_span from = {old + column * c->size, tri_nat_size(c->at[column], c->size)};
        tri_long_copy(ctx, &status, old + column * c->size, c->at[column], from.size);
        for (size_t row = first_row; row < 2; row++) {
            terms[count] = (tri_nat_term){row - first_row, tri_entry(m, row, column), from, false};
            size = tri_max(size, terms[count++].a.size + from.size + 1);
        }
    }
    const tri_nat_sum sums[] = {{c->at[0], size}, {c->at[1], size}};
    if (status == TRI_OK)
        status = tri_nat_sum_products(ctx, sums + first_row, 2 - first_row, terms, count);
    c->size = size;
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* For a positive pair that is not equal. It leaves the gcd in x->b. The floor is at most half the one before, so that
 * it falls even where the pair cannot yet follow. */
static tri_status solve(tri_ctx *ctx, cofactors *c, tri_pair *x, uint64_t floor, size_t first_row)
{
    if (x->n <= TRI_LEHMER_LIMBS)
        return solve_short(ctx, c, x);
    for (;;) {
        floor = tri_min(floor, tri_pair_bits(x)) / 2;
        const size_t above = tri_limbs_above(x, floor);
        tri_limb *room = tri_scratch_new(ctx, tri_matrix_limbs(above) * sizeof *room);
        if (room == NULL)
            return TRI_ERR_MEMORY;
        tri_matrix m = tri_identity(room, above);
        tri_status status = tri_reduce(ctx, x, floor, &m);
        const bool moved = status == TRI_OK && !tri_is_identity(&m);
        if (moved && is_equal(x))
            status = take_lesser_column(ctx, c, &m);
        else if (moved && (status = solve(ctx, c, x, floor, 0)) == TRI_OK)
            status = go_back(ctx, c, &m, first_row);
        tri_scratch_free(ctx, room);
        if (moved || status != TRI_OK)
            return status;
    }
}

/* r = q * u in n limbs, where q is r's first qn. It goes down by blocks, each of which needs little scratch. */
static tri_status scale_in_place(tri_ctx *ctx, tri_limb *r, size_t n, size_t qn, tri_span u)
{
    const size_t spare = tri_scratch_room(ctx) / (8 * sizeof *r);
    const size_t block = tri_min(qn, tri_max(tri_min(spare, 64 * tri_max(u.size, SHORTEST_BLOCK)), u.size + 1));
    tri_buffer buffer;
    tri_limb *product = tri_buffer_open(ctx, &buffer, block + u.size);
    tri_status status = product != NULL ? TRI_OK : TRI_ERR_MEMORY;
    tri_long_zero(ctx, &status, r + qn, n - qn);
    for (size_t at = qn; at > 0 && status == TRI_OK;) {
        const size_t count = tri_min(block, at), end = at;
        at -= count;
        status = tri_nat_mul(ctx, product, r + at, count, u.limbs, u.size);
        tri_long_copy(ctx, &status, r + at, product, count);
        tri_long_add(ctx, &status, r + end, r + end, n - end, product + count, u.size);
        if (status == TRI_OK && at > 0)
            status = tri_poll(ctx, "gcd", tri_fraction(qn - at, qn));
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}

static void copy_padded(tri_ctx *ctx, tri_status *status, tri_limb *r, size_t n, tri_span x)
{
    tri_long_copy(ctx, status, r, x.limbs, x.size);
    tri_long_zero(ctx, status, r + x.size, n - x.size);
}

/* Where a was longer, c is for a - q b, and r->v holds q. */
static tri_status deliver(tri_ctx *ctx, tri_bezout *r, const cofactors *c, size_t an, size_t bn)
{
    tri_status status = TRI_OK;
    const tri_span u = tri_trimmed(c->at[1], c->size);
    r->negative = c->negative;
    if (r->u != NULL)
        copy_padded(ctx, &status, r->u, bn, u);
    if (r->v == NULL || status != TRI_OK)
        return status;
    const tri_span v = tri_trimmed(c->at[0], c->size);
    if (an == bn) {
        copy_padded(ctx, &status, r->v, an, v);
        return status;
    }
    status = scale_in_place(ctx, r->v, an + 1, an - bn + 1, u);
    tri_long_add(ctx, &status, r->v, r->v, an, v.limbs, v.size);
    return status;
}

static tri_status solve_with_word(tri_ctx *ctx, tri_bezout *r, const tri_limb *a, size_t an, tri_limb b)
{
    tri_status status = TRI_OK;
    const tri_word_bezout last = tri_bezout_of_words(tri_long_divide_1(ctx, &status, r->v, a, an, b), b);
    r->g[0] = last.g;
    r->negative = last.negative;
    if (r->u != NULL)
        r->u[0] = last.u;
    if (r->v != NULL) {
        tri_long_mul_1(ctx, &status, r->v, r->v, an, last.u);
        tri_long_add_1(ctx, &status, r->v, r->v, an, last.v);
    }
    return status;
}

/* c is for the pair (rest, b), where the rest is far shorter than b, and not zero. g has bn limbs. */
static tri_status solve_afresh(tri_ctx *ctx, cofactors *c, tri_limb *g, tri_span rest, const tri_limb *b, size_t bn)
{
    tri_bezout found = {g, c->at[0], c->at[1], false};
    tri_status status = tri_nat_gcd_extended(ctx, &found, b, bn, rest.limbs, rest.size);
    tri_long_zero(ctx, &status, g + rest.size, bn - rest.size);
    tri_long_zero(ctx, &status, c->at[0] + rest.size, bn - rest.size);
    c->size = bn;
    c->negative = !found.negative;
    return status;
}

/* For close numbers of n limbs that are not equal, whose first quotient is 1. `room` has n limbs. */
static tri_status solve_close(tri_ctx *ctx, cofactors *c, tri_limb *g, tri_limb *room, const tri_limb *a,
                              const tri_limb *b, size_t n)
{
    const bool swapped = tri_nat_cmp(a, b, n / 4) < 0;
    tri_status status = TRI_OK;
    tri_long_sub_n(ctx, &status, room, swapped ? b : a, swapped ? a : b, n / 4);
    if (status == TRI_OK)
        status = solve_afresh(ctx, c, g, tri_trimmed(room, n / 4), swapped ? a : b, n);
    tri_long_add_n(ctx, &status, c->at[0], c->at[0], c->at[1], n);
    if (swapped)
        *c = (cofactors){{c->at[1], c->at[0]}, n, !c->negative};
    return status;
}

tri_status tri_nat_gcd_extended(tri_ctx *ctx, tri_bezout *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (bn == 1)
        return solve_with_word(ctx, r, a, an, b[0]);
    tri_buffer buffer;
    tri_pair x = {tri_buffer_open(ctx, &buffer, 3 * bn + 4), r->g, bn};
    if (x.a == NULL)
        return TRI_ERR_MEMORY;
    tri_status status = TRI_OK;
    if (an > bn)
        status = tri_nat_divide(ctx, r->v, x.a, a, an, b, bn);
    else
        tri_long_copy(ctx, &status, x.a, a, bn);
    tri_long_copy(ctx, &status, x.b, b, bn);

    /* These are the cofactors where b divides a. */
    cofactors c = {{x.a + bn, x.a + 2 * bn + 2}, 1, true};
    c.at[0][0] = 1;
    c.at[1][0] = 0;
    if (status == TRI_OK && tri_nat_size(x.a, bn) > 0 && !is_equal(&x)) {
        const tri_span rest = tri_trimmed(x.a, bn);
        if (tri_is_lopsided_pair(bn, rest.size))
            status = solve_afresh(ctx, &c, r->g, rest, b, bn);
        else if (an == bn && tri_are_close(a, b, bn))
            status = solve_close(ctx, &c, r->g, x.a, a, b, bn);
        else
            status = solve(ctx, &c, &x, UINT64_MAX, r->v == NULL);
    }
    if (status == TRI_OK)
        status = deliver(ctx, r, &c, an, bn);
    tri_buffer_close(ctx, &buffer);
    return status;
}
