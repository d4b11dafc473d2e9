/* Roots and the test for squares: their signs, trivial cases and two outputs. */
#include "limbs/root/root.h"

#include "core/estimate.h"
#include "int/value.h"
#include "limbs/root/sqrt.h"

static inline bool has_room(const tri_int *x, size_t n)
{
    return x == NULL || n <= x->capacity;
}

static __attribute__((noinline)) tri_status square_root_in_drafts(tri_ctx *ctx, tri_int *root, tri_int *r,
                                                                  const tri_int *a)
{
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t n = (a->size + 1) / 2, rn = r != NULL && n > 0 ? n + 1 : 0;
    tri_draft whole, remainder;
    status = tri_draft_open(ctx, &whole, root, root != NULL ? n : 0);
    if (status == TRI_OK) {
        status = tri_draft_open(ctx, &remainder, r, rn);
        if (status == TRI_OK && n > 0 && root != r)
            status = tri_nat_sqrt(ctx, root != NULL ? whole.limbs : NULL, rn > 0 ? remainder.limbs : NULL, a->limbs,
                                  a->size);
        tri_draft_close(&remainder, status, rn, false);
    }
    return tri_leave(ctx, tri_draft_close(&whole, status, n, false));
}

static __attribute__((noinline)) tri_status square_root_straight(tri_int *root, tri_int *r, const tri_int *a)
{
    const size_t n = (a->size + 1) / 2;
    tri_nat_short_sqrt(root != NULL ? root->limbs : NULL, r != NULL ? r->limbs : NULL, a->limbs, a->size);
    if (root != NULL)
        tri_int_settle_top(root, n, false);
    return r != NULL ? tri_int_settle(r, n + 1, false) : TRI_OK;
}

tri_status tri_int_sqrt(tri_ctx *ctx, tri_int *root, tri_int *r, const tri_int *a)
{
    if (root == r && root != NULL)
        return TRI_ERR_ARGUMENT;
    if (a->negative)
        return TRI_ERR_DOMAIN;
    const size_t an = a->size, n = (an + 1) / 2;
    if (an - 1 >= TRI_SHORT_RADICAND || !has_room(root, n) || !has_room(r, n + 1))
        return square_root_in_drafts(ctx, root, r, a);
    if (an > 2)
        return square_root_straight(root, r, a);
    const tri_halves x = {a->limbs[0], an == 2 ? a->limbs[1] : 0};
    const tri_limb whole = an == 1 ? tri_word_sqrt(x.low) : tri_two_limb_sqrt(x);
    if (root != NULL) {
        root->limbs[0] = whole;
        tri_int_settle_top(root, 1, false);
    }
    const tri_halves rest = tri_halves_sub(x, tri_halves_product(whole, whole));
    return r != NULL ? tri_int_put_two(r, rest.high, rest.low, false) : TRI_OK;
}

/* For k other than 2. The root has sn limbs, and the remainder, unless r is NULL, a's size. */
static tri_status root_of_magnitude(tri_ctx *ctx, tri_limb *s, size_t sn, tri_limb *r, const tri_int *a, uint64_t k)
{
    tri_status status = TRI_OK;
    if (k == 1) {
        tri_long_copy(ctx, &status, s, a->limbs, sn);
        return status;
    }
    if (k < tri_nat_bit_length(a->limbs, a->size))
        return tri_nat_root(ctx, s, r, a->limbs, a->size, k);
    s[0] = 1;
    tri_nat_zero(s + 1, sn - 1);
    if (r != NULL)
        tri_long_sub_1(ctx, &status, r, a->limbs, a->size, 1);
    return status;
}

/* With room in both outputs, neither can fail after the other has changed. */
static tri_status root_of_word(tri_ctx *ctx, tri_int *root, tri_int *r, const tri_int *a, uint64_t k)
{
    const bool negative = a->negative;
    tri_limb rest = 0;
    const tri_limb whole = tri_word_root(&rest, a->limbs[0], k);
    const tri_status status = root != NULL ? tri_int_set_word(ctx, root, whole, negative) : TRI_OK;
    return r != NULL ? tri_int_set_word(ctx, r, rest, negative) : status;
}

tri_status tri_int_root(tri_ctx *ctx, tri_int *root, tri_int *r, const tri_int *a, uint64_t k)
{
    if (root == r && root != NULL)
        return TRI_ERR_ARGUMENT;
    if (k == 0 || (a->negative && k % 2 == 0))
        return TRI_ERR_DOMAIN;
    if (k == 2 || a->size == 0)
        return tri_int_sqrt(ctx, root, r, a);
    if (a->size == 1 && k > 2 && k < tri_bit_length(a->limbs[0]) && has_room(root, 1) && has_room(r, 1))
        return root_of_word(ctx, root, r, a, k);
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const bool negative = a->negative;
    const size_t sn = k == 1 ? a->size : tri_root_limbs(a->size, k), rn = r != NULL && k > 1 ? a->size : 0;
    tri_draft whole, remainder;
    status = tri_draft_open(ctx, &whole, root, sn);
    if (status == TRI_OK) {
        status = tri_draft_open(ctx, &remainder, r, rn > 0 ? rn + 2 : 0);
        if (status == TRI_OK)
            status = root_of_magnitude(ctx, whole.limbs, sn, rn > 0 ? remainder.limbs : NULL, a, k);
        tri_draft_close(&remainder, status, rn, negative);
    }
    return tri_leave(ctx, tri_draft_close(&whole, status, sn, negative));
}

static __attribute__((noinline)) tri_status test_square(tri_ctx *ctx, bool *square, const tri_int *a)
{
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status
                            : tri_leave(ctx, tri_confirmed(ctx, tri_nat_is_square(ctx, square, a->limbs, a->size)));
}

tri_status tri_int_is_square(tri_ctx *ctx, bool *square, const tri_int *a)
{
    const size_t n = a->size;
    if (n == 0 || a->negative || !tri_may_end_square(a->limbs[0])) {
        *square = n == 0;
        return TRI_OK;
    }
    return n <= TRI_SHORT_RADICAND ? tri_test_short_square(square, a->limbs, n) : test_square(ctx, square, a);
}
