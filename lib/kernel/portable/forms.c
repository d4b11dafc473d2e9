/* Montgomery's arithmetic in limbs: a product by the back end's kernels, then one row for each limb that is cleared. */
#include "kernel/forms.h"

#include "mod/arith.h"

static void add_words(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    *r = tri_addmod(*a, *b, f->m[0]);
}

static void mul_words(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    *r = tri_mont_mul(&(tri_mont){.m = f->m[0], .inverse = -f->inverse[0]}, *a, *b);
}

static void add(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    const tri_limb carry = f->limbs->add_n(r, a, b, f->digits);
    size_t i = f->digits - 1;
    while (i > 0 && r[i] == f->m[i])
        i--;
    if (carry != 0 || r[i] >= f->m[i])
        f->limbs->sub_n(r, r, f->m, f->digits);
}

TRI_INLINE void multiply(const tri_forms *f, const tri_limb *a, const tri_limb *b)
{
    if (a == b)
        f->sqr_limbs(f->scratch, a, f->digits);
    else
        f->mul_limbs(f->scratch, a, f->digits, b, f->digits);
}

/* Each row's carry waits in the limb that the row has cleared. */
static void mul_by_rows(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    const size_t n = f->digits;
    tri_limb *x = f->scratch;
    multiply(f, a, b);
    for (size_t i = 0; i < n; i++)
        x[i] = f->addmul_1(x + i, f->m, n, x[i] * f->inverse[0]);
    add(f, r, x, x + n);
}

#ifdef TRI_HAVE_AVX2
static void add_unrolled(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    f->add_mod(r, a, b, f->m);
}

static void mul_unrolled(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    multiply(f, a, b);
    f->reduce(r, f->scratch, f->inverse[0], f->m);
}

static void use_assembly(tri_forms *f)
{
    static const struct {
        tri_reduce_kernel *reduce;
        tri_add_mod_kernel *add_mod;
    } unrolled[TRI_MOST_REDUCED_LIMBS + 1] = {
        [2] = {tri_adx_reduce_2, tri_adx_add_mod_2}, {tri_adx_reduce_3, tri_adx_add_mod_3},
        {tri_adx_reduce_4, tri_adx_add_mod_4},       {tri_adx_reduce_5, tri_adx_add_mod_5},
        {tri_adx_reduce_6, tri_adx_add_mod_6},       {tri_adx_reduce_7, tri_adx_add_mod_7},
        {tri_adx_reduce_8, tri_adx_add_mod_8},       {tri_adx_reduce_9, tri_adx_add_mod_9}};
    f->addmul_1 = tri_adx_addmul_1;
    if (f->digits < 2 || f->digits > TRI_MOST_REDUCED_LIMBS)
        return;
    f->reduce = unrolled[f->digits].reduce;
    f->add_mod = unrolled[f->digits].add_mod;
    f->mul = mul_unrolled;
    f->add = add_unrolled;
}
#endif

/* False where the operands are too long for one kernel. */
static bool plan_products(const tri_ctx *ctx, tri_forms *f, size_t n)
{
    const tri_limb_kernels *limbs = tri_limb_kernels_of(ctx);
    f->prepare = NULL;
    f->digit_bits = 64;
    f->digits = n;
    f->inverse_digits = 1;
    f->scratch_words = 2 * n;
    f->limbs = limbs;
    f->mul_limbs = tri_mul_kernel_for(limbs, n);
    f->sqr_limbs = tri_sqr_kernel_for(limbs, n);
    return n < limbs->from->pairs && n < limbs->from->karatsuba_square;
}

bool tri_plan_limb_forms(const tri_ctx *ctx, tri_forms *f, uint64_t bits)
{
    const size_t n = tri_ceil_div(bits, 64);
    if (!plan_products(ctx, f, n))
        return false;
    f->addmul_1 = tri_plain_addmul_1;
    f->mul = n == 1 ? mul_words : mul_by_rows;
    f->add = n == 1 ? add_words : add;
#ifdef TRI_HAVE_AVX2
    if (ctx->adx && ctx->backend != TRI_BACKEND_PORTABLE)
        use_assembly(f);
#endif
    return true;
}

static void low_1(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    (void)f;
    *r = *a * *b;
}

static void low_2(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    (void)f;
    const tri_u128 first = (tri_u128)a[0] * b[0];
    r[1] = (tri_limb)(first >> 64) + a[0] * b[1] + a[1] * b[0];
    r[0] = (tri_limb)first;
}

/* The copy goes a limb at a time, since a wider load would wait for the product's stores. */
static void low(const tri_forms *f, tri_limb *r, const tri_limb *a, const tri_limb *b)
{
    multiply(f, a, b);
    const volatile tri_limb *x = f->scratch;
    for (size_t i = 0, n = f->digits; i < n; i++)
        r[i] = x[i];
}

bool tri_plan_low_forms(const tri_ctx *ctx, tri_forms *f, uint64_t bits)
{
    f->mul = bits == 64 ? low_1 : bits == 128 ? low_2 : low;
    return plan_products(ctx, f, bits / 64);
}
