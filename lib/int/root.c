/* Higher roots and the test for squares: their signs, trivial cases and two outputs. */
#include "limbs/root/root.h"

#include "int/value.h"
#include "limbs/linear/long.h"
#include "mod/reciprocal.h"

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

static bool has_room(const tri_int *x)
{
    return x == NULL || x->capacity > 0;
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
    if (a->size == 1 && k > 2 && k < tri_bit_length(a->limbs[0]) && has_room(root) && has_room(r))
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
    return status != TRI_OK ? status : tri_leave(ctx, tri_nat_is_square(ctx, square, a->limbs, a->size));
}

tri_status tri_int_is_square(tri_ctx *ctx, bool *square, const tri_int *a)
{
    const size_t n = a->size;
    if (n == 0 || a->negative || !tri_may_end_square(a->limbs[0]) ||
        (n <= TRI_LONG_LIMBS && !tri_has_square_residues(a->limbs, n)))
        *square = n == 0;
    else if (n <= 2)
        *square = tri_is_short_square(n == 1 ? a->limbs[0] : tri_join(a->limbs[1], a->limbs[0]));
    else
        return test_square(ctx, square, a);
    return TRI_OK;
}
