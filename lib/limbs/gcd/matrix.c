/* Products with a matrix of steps, as sums that share their transforms. */
#include "limbs/gcd/matrix.h"

#include "limbs/linear/long.h"
#include "limbs/sums/sums.h"

static tri_nat_sum sum_in(tri_limb *scratch, size_t index, size_t size)
{
    tri_nat_sum sum = {.size = size};
    sum.limbs = scratch + index * size;
    return sum;
}

tri_status tri_matrix_multiply(tri_ctx *ctx, tri_matrix *m, const tri_span *by, tri_limb *scratch)
{
    const tri_span own[] = {tri_entry(m, 0, 0), tri_entry(m, 0, 1), tri_entry(m, 1, 0), tri_entry(m, 1, 1)};
    tri_nat_term terms[8];
    size_t count = 0, size = 0;
    for (size_t i = 0; i < 8; i++) {
        const tri_span a = own[i / 4 * 2 + i % 2], b = by[i % 2 * 2 + i / 2 % 2];
        if (a.size > 0 && b.size > 0) {
            terms[count++] = (tri_nat_term){i / 2, a, b, false};
            size = tri_max(size, a.size + b.size + 1);
        }
    }
    tri_nat_sum sums[4];
    for (size_t i = 0; i < 4; i++)
        sums[i] = sum_in(scratch, i, size);
    tri_status status = tri_nat_sum_products(ctx, sums, 4, terms, count);
    if (status != TRI_OK)
        return status;
    while ((sums[0].limbs[size - 1] | sums[1].limbs[size - 1] | sums[2].limbs[size - 1] | sums[3].limbs[size - 1]) == 0)
        size--;
    m->size = size;
    for (size_t i = 0; i < 4; i++)
        tri_long_copy(ctx, &status, m->at[i / 2][i % 2], sums[i].limbs, size);
    return status;
}

/* Replaces the `low` limbs of x by a signed sum that is longer than they are. The result fits x's n limbs. */
static void put_under(tri_ctx *ctx, tri_status *status, tri_limb *x, size_t n, size_t low, tri_nat_sum sum)
{
    const size_t end = tri_min(sum.size, n);
    tri_long_copy(ctx, status, x, sum.limbs, low);
    const tri_limb carry = tri_long_add_n(ctx, status, x + low, x + low, sum.limbs + low, end - low);
    if (tri_sum_is_negative(sum))
        tri_long_sub_1(ctx, status, x + end, x + end, n - end, 1 - carry);
    else
        tri_long_add_1(ctx, status, x + end, x + end, n - end, carry);
}

tri_status tri_follow_top(tri_ctx *ctx, tri_pair *x, size_t low, const tri_matrix *m, tri_limb *scratch)
{
    const tri_span a = {x->a, low}, b = {x->b, low};
    const tri_nat_term terms[] = {{0, a, tri_entry(m, 1, 1), false},
                                  {0, b, tri_entry(m, 0, 1), true},
                                  {1, b, tri_entry(m, 0, 0), false},
                                  {1, a, tri_entry(m, 1, 0), true}};
    const size_t size = low + m->size + 1;
    tri_nat_sum sums[2];
    for (size_t i = 0; i < 2; i++)
        sums[i] = sum_in(scratch, i, size);
    tri_status status = tri_nat_sum_products(ctx, sums, 2, terms, 4);
    if (status != TRI_OK)
        return status;
    put_under(ctx, &status, x->a, x->n, low, sums[0]);
    put_under(ctx, &status, x->b, x->n, low, sums[1]);
    if (status == TRI_OK)
        tri_pair_trim(x);
    return status;
}
