/* Each operation in terms of the library's, whose exponents and counts are words where ours may have any size. */
#include "compute.h"

#include "bounds.h"
#include "operations.h"

#include <math.h>
#include <string.h>

/* |x|, or if that is no word, one of the two largest words with x's parity. As an exponent or a count, that gives the
 * same result as x, or one that is too large as well. */
static uint64_t as_word(const tri_int *x)
{
    const size_t n = tri_int_limb_count(x);
    return n == 0 ? 0 : n == 1 ? tri_int_limbs(x)[0] : tri_int_limbs(x)[0] | (UINT64_MAX - 1);
}

/* r = (n - from) (n - from - 1) ... (n - to + 1), for from < to. */
static tri_status falling_product(tri_ctx *ctx, tri_int *r, const tri_int *n, uint64_t from, uint64_t to)
{
    if (to - from == 1)
        return tri_int_sub_u64(ctx, r, n, from);
    const uint64_t middle = from + (to - from) / 2;
    tri_int rest;
    tri_int_init(&rest);
    tri_status status = falling_product(ctx, r, n, from, middle);
    if (status == TRI_OK)
        status = falling_product(ctx, &rest, n, middle, to);
    if (status == TRI_OK)
        status = tri_int_mul(ctx, r, r, &rest);
    tri_int_clear(&rest);
    return status;
}

/* This spoils k. */
static tri_status binomial(tri_ctx *ctx, tri_int *r, const tri_int *n, tri_int *k)
{
    tri_status status = tri_int_sub(ctx, r, n, k);
    if (status != TRI_OK || tri_int_sign(r) < 0)
        return status != TRI_OK ? status : tri_int_set_u64(ctx, r, 0);
    const uint64_t fewer = as_word(tri_int_cmp(r, k) < 0 ? r : k);
    if (tri_int_limb_count(n) <= 1 || fewer == 0)
        return tri_int_binomial(ctx, r, as_word(n), fewer);
    status = tri_int_factorial(ctx, k, fewer);
    if (status == TRI_OK)
        status = falling_product(ctx, r, n, 0, fewer);
    return status == TRI_OK ? tri_int_div_exact(ctx, r, r, k) : status;
}

/* The leading bits decide, unless x is very near a power of ten. */
static tri_status count_digits(tri_ctx *ctx, tri_int *r, const tri_int *x)
{
    const bounds size = bounds_of(x);
    uint64_t count = (uint64_t)(fmax(size.low, 0) * log10(2)) + 1;
    const uint64_t most = (uint64_t)(fmax(size.high, 0) * log10(2)) + 1;
    tri_status status = TRI_OK;
    for (; count < most; count++) {
        status = tri_int_set_u64(ctx, r, 10);
        if (status == TRI_OK)
            status = tri_int_pow(ctx, r, r, count);
        if (status != TRI_OK || tri_int_cmp_abs(x, r) < 0)
            break;
    }
    tri_int_clear(r);
    return status == TRI_OK ? tri_int_set_u64(ctx, r, count) : status;
}

static tri_status test_prime(tri_ctx *ctx, tri_int *r, const tri_int *x)
{
    bool prime = false;
    const tri_status status = tri_int_is_probable_prime(ctx, &prime, x);
    return status == TRI_OK ? tri_int_set_u64(ctx, r, prime) : status;
}

static tri_status compute_unary(tri_ctx *ctx, step_kind kind, tri_int *r, tri_int *a)
{
    switch (kind) {
    case STEP_NEGATE:
    case STEP_ABS:
        tri_int_swap(r, a);
        return (kind == STEP_ABS ? tri_int_abs : tri_int_neg)(ctx, r, r);
    case STEP_FACTORIAL:
        return tri_int_factorial(ctx, r, as_word(a));
    case STEP_BITS:
        return tri_int_set_u64(ctx, r, tri_int_bit_length(a));
    case STEP_DIGITS:
        return count_digits(ctx, r, a);
    case STEP_FIB:
        return tri_int_fibonacci(ctx, r, as_word(a));
    case STEP_ISPRIME:
        return test_prime(ctx, r, a);
    default:
        return tri_int_sqrt(ctx, r, NULL, a);
    }
}

static tri_status compute_binary(tri_ctx *ctx, step_kind kind, tri_int *r, tri_int *a, tri_int *b)
{
    switch (kind) {
    case STEP_ADD:
    case STEP_SUBTRACT:
        /* The sum is made in the place of the longer operand. */
        if (tri_int_limb_count(a) >= tri_int_limb_count(b)) {
            tri_int_swap(r, a);
            a = r;
        } else {
            tri_int_swap(r, b);
            b = r;
        }
        return (kind == STEP_ADD ? tri_int_add : tri_int_sub)(ctx, r, a, b);
    case STEP_MULTIPLY:
        return tri_int_mul(ctx, r, a, tri_int_cmp(a, b) == 0 ? a : b);
    case STEP_DIVIDE:
        return tri_int_div_floor(ctx, r, NULL, a, b);
    case STEP_MODULO:
        return tri_int_div_floor(ctx, NULL, r, a, b);
    case STEP_POWER:
        return tri_int_pow(ctx, r, a, as_word(b));
    case STEP_SHIFT_LEFT:
        return tri_int_shift_left(ctx, r, a, as_word(b));
    case STEP_SHIFT_RIGHT:
        return tri_int_shift_right(ctx, r, a, as_word(b));
    case STEP_BINOMIAL:
        return binomial(ctx, r, a, b);
    case STEP_GCD:
        return tri_int_gcd(ctx, r, a, b);
    case STEP_INVMOD:
        return tri_int_invert_mod(ctx, r, a, b);
    case STEP_LCM:
        return tri_int_lcm(ctx, r, a, b);
    default:
        return tri_int_root(ctx, r, NULL, a, as_word(b));
    }
}

tri_status compute_step(tri_ctx *ctx, step *s, step *const *operands)
{
    switch (operations[s->kind].operands) {
    case 0:
        return tri_int_set_text(ctx, &s->value, s->word, strlen(s->word), s->base);
    case 1:
        return compute_unary(ctx, s->kind, &s->value, &operands[0]->value);
    case 2:
        return compute_binary(ctx, s->kind, &s->value, &operands[0]->value, &operands[1]->value);
    default:
        return tri_int_pow_mod(ctx, &s->value, &operands[0]->value, &operands[1]->value, &operands[2]->value);
    }
}
