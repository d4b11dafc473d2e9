/* The workloads of prepared divisors, modular powers and the test for primes. */
#include "workloads.h"

static tri_status div_prepared(tri_ctx *ctx, outputs *out, const inputs *in)
{
    tri_divisor *divisor = NULL;
    tri_status status = tri_divisor_new(ctx, &divisor, &in->b);
    exempt_what_is_held(ctx, out);
    if (status == TRI_OK)
        status = tri_int_div_prepared(ctx, &out->first, &out->second, &in->a, divisor);
    tri_divisor_free(divisor);
    return status;
}

static tri_status mul_mod(tri_ctx *ctx, outputs *out, const inputs *in)
{
    tri_divisor *divisor = NULL;
    tri_status status = tri_divisor_new(ctx, &divisor, &in->b);
    exempt_what_is_held(ctx, out);
    if (status == TRI_OK)
        status = tri_int_mul_mod(ctx, &out->second, &out->second, &in->a, divisor);
    tri_divisor_free(divisor);
    return status;
}

/* An input of up to `most` of x's low limbs. */
static tri_int low_part(const tri_int *x, size_t most)
{
    return (tri_int){x->limbs, x->size < most ? x->size : most, 0, false};
}

static tri_status cube(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int three = {(tri_limb[]){3}, 1, 0, false};
    return tri_int_pow_mod(ctx, &out->second, &in->a, &three, &in->b);
}

/* The modulus is long enough for transforms wherever b is, and the exponent for the forms modulo a Fermat number. */
static tri_status long_power(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int m = low_part(&in->ones, in->n > LARGE_LIMBS ? 256 : 100), e = {(tri_limb[]){1, 0, 0, 2}, 4, 0, false};
    return tri_int_pow_mod(ctx, &out->second, &in->a, &e, &m);
}

/* The modulus is 2^100 times an odd number, and has no factor 7. */
static tri_status inverse_power(tri_ctx *ctx, outputs *out, const inputs *in)
{
    (void)in;
    tri_limb limbs[90] = {0, UINT64_C(1) << 36, [89] = 7};
    const tri_int m = {limbs, COUNT_OF(limbs), 0, false}, e = {(tri_limb[]){101}, 1, 0, true};
    return tri_int_pow_mod(ctx, &out->second, &out->second, &e, &m);
}

static tri_status test(tri_ctx *ctx, outputs *out, const tri_int *a)
{
    return tri_int_is_probable_prime(ctx, out->array, a);
}

/* 2^1279 - 1, or 2^127 - 1 among the shortest inputs. */
static tri_status prime(tri_ctx *ctx, outputs *out, const inputs *in)
{
    tri_limb limbs[20];
    const size_t n = in->n > SMALL_LIMBS ? 20 : 2;
    for (size_t i = 0; i < n; i++)
        limbs[i] = i + 1 < n ? UINT64_MAX : INT64_MAX;
    return test(ctx, out, &(tri_int){limbs, n, 0, false});
}

static tri_status composite(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return test(ctx, out, &in->ones);
}

const workload modular_workloads[] = {
    {"tri_int_div_prepared", div_prepared},
    {"tri_int_mul_mod", mul_mod},
    {"tri_int_pow_mod", cube},
    {"tri_int_pow_mod to a long exponent", long_power},
    {"tri_int_pow_mod of an inverse, modulo an even number", inverse_power},
    {"tri_int_is_probable_prime", prime},
    {"tri_int_is_probable_prime of a long composite", composite},
    {NULL, NULL},
};
