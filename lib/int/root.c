/* Higher roots and the test for squares: their signs, trivial cases and two outputs. */
#include "limbs/root/root.h"

#include "int/value.h"
#include "limbs/linear/linear.h"

/* For k other than 2. The root has sn limbs, and the remainder, unless r is NULL, a's size. */
static tri_status root_of_magnitude(tri_ctx *ctx, tri_limb *s, size_t sn, tri_limb *r, const tri_int *a, uint64_t k)
{
    if (k == 1) {
        tri_nat_copy(s, a->limbs, sn);
        return TRI_OK;
    }
    if (k < tri_nat_bit_length(a->limbs, a->size))
        return tri_nat_root(ctx, s, r, a->limbs, a->size, k);
    s[0] = 1;
    tri_nat_zero(s + 1, sn - 1);
    if (r != NULL)
        tri_nat_sub_1(r, a->limbs, a->size, 1);
    return TRI_OK;
}

tri_status tri_int_root(tri_ctx *ctx, tri_int *root, tri_int *r, const tri_int *a, uint64_t k)
{
    if (root == r && root != NULL)
        return TRI_ERR_ARGUMENT;
    if (k == 0 || (a->negative && k % 2 == 0))
        return TRI_ERR_DOMAIN;
    if (k == 2 || a->size == 0)
        return tri_int_sqrt(ctx, root, r, a);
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

tri_status tri_int_is_square(tri_ctx *ctx, bool *square, const tri_int *a)
{
    if (a->size == 0 || a->negative || !tri_may_end_square(a->limbs[0])) {
        *square = a->size == 0;
        return TRI_OK;
    }
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, tri_nat_is_square(ctx, square, a->limbs, a->size));
}
