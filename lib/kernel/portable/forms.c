/* Montgomery's arithmetic in limbs: a product by the back end's kernels, then one row for each limb that is cleared. */
#include "kernel/forms.h"

#include <string.h>

enum { MOST_LIMBS = 48 };

/* r = x modulo m, for x below 2m, whose limb above the others is `top`. */
TRI_INLINE void subtract_once(const tri_forms *f, tri_limb *r, tri_limb top)
{
    size_t i = f->digits - 1;
    while (i > 0 && r[i] == f->m[i])
        i--;
    if (top != 0 || r[i] >= f->m[i])
        f->limbs->sub_n(r, r, f->m, f->digits);
}

static void add(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    subtract_once(f, r, f->limbs->add_n(r, a, b, f->digits));
}

/* Each row's carry waits in the limb that the row has cleared. */
static void mul(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    const size_t n = f->digits;
    tri_limb *x = f->scratch;
    if (a == b)
        tri_sqr_kernel_for(f->limbs, n)(x, a, n);
    else
        tri_mul_kernel_for(f->limbs, n)(x, a, n, b, n);
    for (size_t i = 0; i < n; i++)
        x[i] = f->addmul_1(x + i, f->m, n, x[i] * f->inverse[0]);
    add(f, r, x, x + n);
}

bool tri_plan_limb_forms(const tri_ctx *ctx, tri_forms *f, uint64_t bits)
{
    const size_t n = tri_ceil_div(bits, 64);
    const tri_limb_kernels *limbs = tri_limb_kernels_of(ctx);
    if (n > MOST_LIMBS || n >= limbs->from->pairs)
        return false;
    *f = (tri_forms){mul, add, NULL, 64, n, 1, 2 * n, limbs, .addmul_1 = tri_plain_addmul_1};
#ifdef TRI_HAVE_AVX2
    if (ctx->adx && ctx->backend != TRI_BACKEND_PORTABLE)
        f->addmul_1 = tri_adx_addmul_1;
#endif
    return true;
}
