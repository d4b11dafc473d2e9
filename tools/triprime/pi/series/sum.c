/* Joins the sums of neighbouring ranges. */
#include "sum.h"

/* Shorter products gain nothing by sharing. Two that share a factor need so many times their length as scratch. */
enum { LEAST_SHARED_LIMBS = 200, SHARED_SCRATCH = 7 };

void partial_sum_init(partial_sum *sum)
{
    tri_int_init(&sum->p);
    tri_int_init(&sum->q);
    tri_int_init(&sum->t);
    sum->twos = 0;
}

void partial_sum_clear(partial_sum *sum)
{
    tri_int_clear(&sum->p);
    tri_int_clear(&sum->q);
    tri_int_clear(&sum->t);
}

/* x *= factor and y *= factor, where x is the longer. */
static tri_status multiply_both(tri_ctx *ctx, tri_int *x, tri_int *y, const tri_int *factor, size_t scratch_limbs)
{
    const size_t limbs = tri_int_limb_count(x) + tri_int_limb_count(factor);
    if (limbs >= LEAST_SHARED_LIMBS && SHARED_SCRATCH * limbs <= scratch_limbs)
        return tri_int_sum_products(ctx, (const tri_term[]){{x, x, factor, false}, {y, y, factor, false}}, 2);
    TRY(tri_int_mul(ctx, y, y, factor));
    return tri_int_mul(ctx, x, x, factor);
}

/* Once each t has its factor. */
static tri_status add_right(tri_ctx *ctx, partial_sum *left, partial_sum *right)
{
    TRY(tri_int_shift_left(ctx, &left->t, &left->t, right->twos));
    TRY(tri_int_add(ctx, &left->t, &left->t, &right->t));
    tri_int_clear(&right->t);
    left->twos += right->twos;
    return TRI_OK;
}

/* The two terms of t are not summed in one transform: their lengths differ by enough to undo that gain. Each number
 * goes as soon as it is spent. */
tri_status partial_sum_join(tri_ctx *ctx, partial_sum *left, partial_sum *right, size_t scratch_limbs)
{
    TRY(multiply_both(ctx, &right->t, &right->p, &left->p, scratch_limbs));
    tri_int_swap(&left->p, &right->p);
    tri_int_clear(&right->p);
    TRY(multiply_both(ctx, &left->t, &left->q, &right->q, scratch_limbs));
    tri_int_clear(&right->q);
    return add_right(ctx, left, right);
}

tri_status partial_sum_join_part(tri_ctx *ctx, partial_sum *left, partial_sum *right, unsigned pending)
{
    if (pending == 1) {
        TRY(tri_int_mul(ctx, &left->t, &left->t, &right->q));
        return add_right(ctx, left, right);
    }
    tri_int *x = pending == 0 ? &left->q : &right->t, *spent = pending == 0 ? &right->q : &left->p;
    TRY(tri_int_mul(ctx, x, x, spent));
    tri_int_clear(spent);
    return TRI_OK;
}
