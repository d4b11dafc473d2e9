/* The workloads of a long operand and a short one. */
#include "workloads.h"

static tri_status mul(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul(ctx, &out->second, &in->a, &in->b);
}

/* The same limbs with the other sign. */
static tri_int negated(const tri_int *x)
{
    return (tri_int){x->limbs, x->size, 0, true};
}

static tri_status mul_word(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul_u64(ctx, &out->second, &in->a, in->b.limbs[0]);
}

static tri_status mul_cyclic(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul_cyclic(ctx, &out->second, &in->a, &in->b, 1279);
}

static tri_status mul_cyclic_long(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int b = negated(&in->b);
    return tri_int_mul_cyclic(ctx, &out->second, &in->a, &b, 50 * in->a.size + 1);
}

static tri_status quotient(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_div_trunc(ctx, &out->first, NULL, &in->a, &in->b);
}

static tri_status rest(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_div_trunc(ctx, NULL, &out->second, &in->a, &in->b);
}

static tri_status floored_quotient(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int b = negated(&in->b);
    return tri_int_div_floor(ctx, &out->first, NULL, &in->a, &b);
}

static tri_status short_by_long(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int b = negated(&in->b);
    const tri_status status = tri_int_div_floor(ctx, &out->first, NULL, &b, &in->a);
    return status != TRI_OK ? status : tri_int_div_floor(ctx, NULL, &out->second, &b, &in->a);
}

static tri_status div_word(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_status status = tri_int_div_u64(ctx, NULL, out->array, &in->a, 10);
    return status != TRI_OK ? status : tri_int_div_u64(ctx, &out->second, NULL, &in->a, in->b.limbs[0] | 1);
}

static tri_status add_and_sub(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_status status = tri_int_add(ctx, &out->first, &in->a, &in->a);
    return status != TRI_OK ? status : tri_int_sub(ctx, &out->second, &in->b, &in->a);
}

static tri_status shifts(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_status status = tri_int_shift_left(ctx, &out->first, &in->b, 64 * in->a.size + 1);
    return status != TRI_OK ? status : tri_int_shift_right(ctx, &out->second, &in->a, 3);
}

static tri_status first_power(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_pow(ctx, &out->second, &in->a, 1);
}

static tri_status sum_products(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_term terms[] = {{&out->second, &in->a, &in->b, false}, {&out->second, &in->ones, &in->a, true}};
    return tri_int_sum_products(ctx, terms, COUNT_OF(terms));
}

static tri_status lcm(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_lcm(ctx, &out->second, &in->a, &in->b);
}

static tri_status long_cofactor(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_gcd_extended(ctx, &out->first, &out->second, NULL, &in->b, &in->a);
}

static tri_status short_cofactor(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_gcd_extended(ctx, &out->first, NULL, &out->second, &in->b, &in->a);
}

static tri_status prepared_divisor(tri_ctx *ctx, outputs *out, const inputs *in)
{
    tri_divisor *divisor = NULL;
    tri_status status = tri_divisor_new(ctx, &divisor, &in->b);
    exempt_what_is_held(ctx, out);
    if (status == TRI_OK)
        status = tri_int_div_prepared(ctx, NULL, &out->first, &in->a, divisor);
    if (status == TRI_OK)
        status = tri_int_mul_mod(ctx, &out->second, &out->first, &in->a, divisor);
    tri_divisor_free(divisor);
    return status;
}

static tri_status power_of_long_base(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int e = {(tri_limb[]){1001}, 1, 0, false};
    return tri_int_pow_mod(ctx, &out->second, &in->a, &e, &in->b);
}

static tri_status logic(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_status status = tri_int_xor(ctx, &out->first, &in->a, &in->b);
    return status != TRI_OK ? status : tri_int_not(ctx, &out->second, &in->a);
}

/* The dividend is made in the other output, as a multiple of b. */
static tri_status exact_quotient(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_status status = tri_int_mul(ctx, &out->first, &in->a, &in->b);
    return status != TRI_OK ? status : tri_int_div_exact(ctx, &out->second, &out->first, &in->b);
}

static tri_status highest_root(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_root(ctx, &out->first, &out->second, &in->a, UINT64_MAX);
}

const workload lopsided_workloads[] = {
    {"tri_int_mul", mul},
    {"tri_int_mul_u64", mul_word},
    {"tri_int_mul_cyclic by a short modulus", mul_cyclic},
    {"tri_int_mul_cyclic by a long modulus", mul_cyclic_long},
    {"tri_int_div_trunc for the quotient", quotient},
    {"tri_int_div_trunc for the remainder", rest},
    {"tri_int_div_floor for the quotient", floored_quotient},
    {"tri_int_div_floor by the long one", short_by_long},
    {"tri_int_div_u64", div_word},
    {"tri_int_add and tri_int_sub", add_and_sub},
    {"tri_int_shift_*", shifts},
    {"tri_int_pow", first_power},
    {"tri_int_sum_products", sum_products},
    {"tri_int_gcd within tri_int_lcm", lcm},
    {"tri_int_gcd_extended for the long cofactor", long_cofactor},
    {"tri_int_gcd_extended for the short cofactor", short_cofactor},
    {"tri_int_div_prepared and tri_int_mul_mod", prepared_divisor},
    {"tri_int_pow_mod", power_of_long_base},
    {"tri_int_xor and tri_int_not", logic},
    {"tri_int_div_exact", exact_quotient},
    {"tri_int_root", highest_root},
    {NULL, NULL},
};
