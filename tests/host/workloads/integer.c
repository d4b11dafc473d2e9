/* The workloads of integers and limbs. */
#include "workloads.h"

#include <string.h>

static tri_status limbs_mul(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_limbs_mul(ctx, out->array, tri_int_limbs(&in->a), 2 * in->n, tri_int_limbs(&in->ones), in->n / 8 + 1);
}

static tri_status limbs_sqr(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_limbs_sqr(ctx, out->array, tri_int_limbs(&in->ones), in->n);
}

static tri_status set(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set(ctx, &out->second, &in->a);
}

static tri_status set_i64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set_i64(ctx, &out->first, -(int64_t)in->n);
}

static tri_status set_u64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set_u64(ctx, &out->first, in->n);
}

static tri_status set_limbs(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set_limbs(ctx, &out->second, tri_int_limbs(&in->a), 2 * in->n);
}

static tri_status set_bytes(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set_bytes(ctx, &out->second, in->decimal, strlen(in->decimal), TRI_BIG_ENDIAN);
}

static tri_status set_text(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set_text(ctx, &out->second, in->decimal, strlen(in->decimal), 10);
}

static tri_status set_hex(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set_text(ctx, &out->second, in->decimal, strlen(in->decimal), 16);
}

static tri_status get_text(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_get_text(ctx, out->array, out->bytes, &in->a, 10);
}

static tri_status get_fraction_digits(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_get_fraction_digits(ctx, out->array, 19 * in->n, &in->b, 64 * in->n - 5, 10);
}

static tri_status neg(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_neg(ctx, &out->second, &in->a);
}

static tri_status absolute(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_abs(ctx, &out->second, &in->a);
}

static tri_status add(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_add(ctx, &out->second, &out->second, &in->a);
}

static tri_status sub(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_sub(ctx, &out->second, &in->b, &in->a);
}

static tri_status add_u64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_add_u64(ctx, &out->second, &in->ones, 1);
}

static tri_status sub_u64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_sub_u64(ctx, &out->second, &in->a, UINT64_MAX);
}

static tri_status shift_left(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_shift_left(ctx, &out->second, &out->second, 64 * in->n + 3);
}

static tri_status shift_right(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_shift_right(ctx, &out->second, &in->a, 3);
}

static tri_status mul(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul(ctx, &out->second, &in->a, &in->b);
}

static tri_status sqr(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_sqr(ctx, &out->second, &in->b);
}

static tri_status mul_u64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul_u64(ctx, &out->second, &in->a, UINT64_MAX);
}

static tri_status power(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_pow(ctx, &out->second, &out->second, 40 * in->n + 3);
}

static tri_status product(tri_ctx *ctx, outputs *out, const inputs *in)
{
    enum { COUNT = 64 }; /* enough for threads to take a subtree each */
    tri_int factors[COUNT];
    for (size_t i = 0; i < COUNT; i++) /* views of a's limbs */
        factors[i] = (tri_int){.limbs = in->a.limbs + i * in->n / COUNT, .size = in->n / 32 + 1};
    /* The header allows the partial products twice the factors' size. */
    out->exempt_bytes = 2 * COUNT * (in->n / 32 + 8) * sizeof(tri_limb);
    return tri_int_product(ctx, &out->second, factors, in->n < COUNT ? in->n : COUNT);
}

static tri_status mul_cyclic(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul_cyclic(ctx, &out->second, &in->a, &in->b, 32 * in->points);
}

static tri_status mul_cyclic_odd(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_mul_cyclic(ctx, &out->second, &in->a, &in->b, 50 * in->n + 1);
}

static tri_status mul_prepared(tri_ctx *ctx, outputs *out, const inputs *in)
{
    tri_prepared *prepared = NULL;
    tri_status status = tri_prepared_new(ctx, &prepared, &in->ones, 64 * in->n);
    exempt_what_is_held(ctx, out);
    if (status == TRI_OK)
        status = tri_int_mul_prepared(ctx, &out->second, &in->b, prepared);
    tri_prepared_free(prepared);
    return status;
}

static tri_status div_trunc(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_div_trunc(ctx, &out->first, &out->second, &in->a, &in->b);
}

/* With operands of opposite signs, which takes the longer way. */
static tri_status div_floor(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int negative = {in->b.limbs, in->b.size, 0, true};
    return tri_int_div_floor(ctx, &out->second, &out->first, &in->a, &negative);
}

static tri_status div_u64(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_div_u64(ctx, &out->second, out->array, &in->a, 10);
}

static tri_status root(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_sqrt(ctx, &out->first, &out->second, &in->a);
}

static tri_status root_remainder(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_sqrt(ctx, NULL, &out->second, &in->a);
}

static tri_status remainder_of_short_quotient(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int shorter = {in->a.limbs + in->n / 2, in->a.size - in->n / 2, 0, false};
    return tri_int_div_trunc(ctx, NULL, &out->second, &shorter, &in->b);
}

static tri_status sum_products(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_term terms[] = {{&out->first, &in->b, &in->ones, false},
                              {&out->first, &in->ones, &in->ones, true},
                              {&out->second, &in->b, &in->b, false},
                              {&out->second, &out->second, &in->a, true}};
    return tri_int_sum_products(ctx, terms, COUNT_OF(terms));
}

/* A gcd costs dozens of products, so it takes the top quarter of an input. */
static tri_int top_quarter(const tri_int *x, size_t n)
{
    const size_t size = n / 4 + 2;
    return (tri_int){x->limbs + x->size - size, size, 0, false};
}

static tri_status gcd(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int a = top_quarter(&in->a, in->n), b = top_quarter(&in->b, in->n);
    return tri_int_gcd(ctx, &out->second, &a, &b);
}

static tri_status gcd_extended(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int b = top_quarter(&in->b, in->n);
    return tri_int_gcd_extended(ctx, &out->first, NULL, &out->second, &in->a, &b);
}

static tri_status lcm(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int b = top_quarter(&in->b, in->n / 4);
    return tri_int_lcm(ctx, &out->second, &in->a, &b);
}

/* The modulus 2^k - 1 is odd, so a power of two has an inverse. */
static tri_status invert_mod(tri_ctx *ctx, outputs *out, const inputs *in)
{
    const tri_int power_of_two = {(tri_limb[]){0, 8}, 2, 0, true};
    return tri_int_invert_mod(ctx, &out->second, &power_of_two, &in->ones);
}

static tri_status conjunction(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_and(ctx, &out->second, &in->a, &in->b);
}

static tri_status disjunction(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_or(ctx, &out->second, &in->a, &in->b);
}

static tri_status exclusive_disjunction(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_xor(ctx, &out->second, &out->second, &in->a);
}

static tri_status complement(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_not(ctx, &out->second, &in->a);
}

static tri_status set_double(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_set_double(ctx, &out->second, in->n % 2 ? 0x1.8p900 : -0x1.4p700);
}

static tri_status cube_root(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_root(ctx, &out->first, &out->second, &in->a, 3);
}

static tri_status high_root(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_root(ctx, NULL, &out->second, &in->a, 101);
}

static tri_status factorial(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_factorial(ctx, &out->second, 8 * in->n + 10);
}

static tri_status binomial(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_binomial(ctx, &out->second, 64 * in->n, 30 * in->n);
}

static tri_status few_chosen(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_binomial(ctx, &out->second, UINT64_MAX, in->n);
}

static tri_status fibonacci(tri_ctx *ctx, outputs *out, const inputs *in)
{
    return tri_int_fibonacci(ctx, &out->second, 150 * in->n + 1);
}

/* B^2m - 1 is a multiple of B^m - 1. */
static tri_status div_exact(tri_ctx *ctx, outputs *out, const inputs *in)
{
    /* B^km - 1 is a multiple of B^m - 1. */
    const size_t m = in->n > 1 ? in->n / 2 : 1;
    const tri_int whole = {in->ones.limbs, in->n / m * m, 0, false}, half = {in->ones.limbs, m, 0, true};
    return tri_int_div_exact(ctx, &out->second, &whole, &half);
}

static tri_status is_square(tri_ctx *ctx, outputs *out, const inputs *in)
{
    tri_int square = {0};
    tri_status status = tri_int_sqr(ctx, &square, &in->b);
    exempt_what_is_held(ctx, out);
    if (status == TRI_OK)
        status = tri_int_is_square(ctx, out->array, &square);
    tri_int_clear(&square);
    return status;
}

const workload integer_workloads[] = {
    {"tri_limbs_mul", limbs_mul},
    {"tri_limbs_sqr", limbs_sqr},
    {"tri_int_set", set},
    {"tri_int_set_i64", set_i64},
    {"tri_int_set_u64", set_u64},
    {"tri_int_set_limbs", set_limbs},
    {"tri_int_set_bytes", set_bytes},
    {"tri_int_set_text", set_text},
    {"tri_int_set_text in hex", set_hex},
    {"tri_int_get_text", get_text},
    {"tri_int_get_fraction_digits", get_fraction_digits},
    {"tri_int_neg", neg},
    {"tri_int_abs", absolute},
    {"tri_int_add", add},
    {"tri_int_sub", sub},
    {"tri_int_add_u64", add_u64},
    {"tri_int_sub_u64", sub_u64},
    {"tri_int_shift_left", shift_left},
    {"tri_int_shift_right", shift_right},
    {"tri_int_mul", mul},
    {"tri_int_sqr", sqr},
    {"tri_int_mul_u64", mul_u64},
    {"tri_int_pow", power},
    {"tri_int_product", product},
    {"tri_int_mul_cyclic", mul_cyclic},
    {"tri_int_mul_cyclic at any size", mul_cyclic_odd},
    {"tri_int_mul_prepared", mul_prepared},
    {"tri_int_div_trunc", div_trunc},
    {"tri_int_div_floor", div_floor},
    {"tri_int_div_u64", div_u64},
    {"tri_int_sqrt", root},
    {"tri_int_sqrt with no root", root_remainder},
    {"tri_int_div_trunc with no quotient", remainder_of_short_quotient},
    {"tri_int_sum_products", sum_products},
    {"tri_int_gcd", gcd},
    {"tri_int_gcd_extended", gcd_extended},
    {"tri_int_lcm", lcm},
    {"tri_int_invert_mod", invert_mod},
    {"tri_int_and", conjunction},
    {"tri_int_or", disjunction},
    {"tri_int_xor", exclusive_disjunction},
    {"tri_int_not", complement},
    {"tri_int_set_double", set_double},
    {"tri_int_root", cube_root},
    {"tri_int_root of a high degree, its remainder alone", high_root},
    {"tri_int_factorial", factorial},
    {"tri_int_binomial", binomial},
    {"tri_int_binomial of a huge n", few_chosen},
    {"tri_int_fibonacci", fibonacci},
    {"tri_int_div_exact", div_exact},
    {"tri_int_is_square", is_square},
    {NULL, NULL},
};
