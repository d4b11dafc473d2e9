/* Products of arrays of limbs, against mpn_mul. */
#include "trial.h"

#include <stdlib.h>
#include <string.h>

/* Around the product, to show a write outside it; the margin before it varies, and with it the alignment. */
enum { MARGIN = 8, UNWRITTEN = 0xa5 };

/* an >= bn >= 1. A square where b is a. */
static tri_status compare_product(trial *t, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const size_t before = 1 + random_below(t, MARGIN), bytes = (before + an + bn + MARGIN) * sizeof *a;
    tri_limb *ours = memset(allocate(bytes), UNWRITTEN, bytes), *r = ours + before;
    mp_limb_t *gmp = memset(allocate(bytes), UNWRITTEN, bytes);
    mpn_mul(gmp + before, (const mp_limb_t *)a, (mp_size_t)an, (const mp_limb_t *)b, (mp_size_t)bn);
    const tri_status status = a == b && an == bn   ? tri_limbs_sqr(t->ctx, r, a, an)
                              : random_below(t, 2) ? tri_limbs_mul(t->ctx, r, a, an, b, bn)
                                                   : tri_limbs_mul(t->ctx, r, b, bn, a, an);
    expect(t, memcmp(ours, gmp, bytes) == 0);
    free(ours);
    free(gmp);
    return status;
}

static tri_limb *new_operand(trial *t, size_t n)
{
    tri_limb *x = allocate(n * sizeof *x);
    fill_limbs(t, x, n);
    return x;
}

static tri_status product(trial *t)
{
    const size_t an = t->limbs, bn = other_size(t);
    tri_limb *a = new_operand(t, an), *b = new_operand(t, bn);
    /* Now and then the second operand is the start or the end of the first. */
    const uint64_t sharing = t->worst || an == bn ? 2 : random_below(t, 16);
    const tri_status status = compare_product(t, a, an, sharing < 2 ? a + sharing * (an - bn) : b, bn);
    free(a);
    free(b);
    return status;
}

static tri_status square(trial *t)
{
    tri_limb *a = new_operand(t, t->limbs);
    const tri_status status = compare_product(t, a, t->limbs, a, t->limbs);
    free(a);
    return status;
}

const operation limb_operations[] = {
    {"tri_limbs_mul", product},
    {"tri_limbs_sqr", square},
    {NULL, NULL},
};
