/* Finds the common factor, and divides by it from the low end: an exact quotient is the low limbs of the product with
 * the divisor's inverse modulo a power of two. */
#include "factor.h"

#include <math.h>
#include <stdlib.h>

/* e(r) for L terms. */
static uint64_t exponent_of(uint64_t r, uint64_t terms)
{
    uint64_t e = 0;
    for (uint64_t multiples = terms / r; multiples > 0; multiples /= r)
        e += multiples - 1;
    return e;
}

static tri_status multiply_powers(tri_ctx *ctx, tri_int *divisor, tri_int *powers, bool *composite, uint64_t terms)
{
    size_t count = 0;
    for (uint64_t r = 3; r <= terms / 2; r += 2) {
        if (composite[r / 2])
            continue;
        for (uint64_t multiple = r * r; multiple <= terms / 2; multiple += 2 * r)
            composite[multiple / 2] = true;
        const uint64_t e = exponent_of(r, terms);
        TRY(tri_int_set_u64(ctx, &powers[count], r));
        TRY(tri_int_pow(ctx, &powers[count], &powers[count], r == 3 ? e : 3 * e));
        count++;
    }
    return tri_int_product(ctx, divisor, powers, count);
}

/* divisor = R(terms). A prime above terms / 2 has e(r) = 0. */
static tri_status find_divisor(tri_ctx *ctx, tri_int *divisor, uint64_t terms)
{
    const size_t odd_numbers = terms / 4 + 1, most_primes = terms / 6 + 2;
    bool *composite = calloc(odd_numbers, sizeof *composite);
    tri_int *powers = malloc(most_primes * sizeof *powers);
    tri_status status = TRI_ERR_MEMORY;
    if (composite != NULL && powers != NULL) {
        for (size_t i = 0; i < most_primes; i++)
            tri_int_init(&powers[i]);
        status = multiply_powers(ctx, divisor, powers, composite, terms);
        for (size_t i = 0; i < most_primes; i++)
            tri_int_clear(&powers[i]);
    }
    free(composite);
    free(powers);
    return status;
}

/* x = -1 / d modulo B^n, with B = 2^64. If d x = -1 + e B^h, then x + x e B^h is right to twice as many limbs. */
static tri_status invert(tri_ctx *ctx, tri_int *x, tri_int *e, const tri_int *d, size_t n)
{
    if (n == 1) {
        const uint64_t low = tri_int_limbs(d)[0];
        uint64_t word = 1;
        for (int step = 0; step < 6; step++)
            word *= 2 + low * word;
        return tri_int_set_u64(ctx, x, word);
    }
    const size_t h = n - n / 2;
    TRY(invert(ctx, x, e, d, h));
    TRY(take_limbs(ctx, e, d, 0, n));
    TRY(tri_int_mul(ctx, e, e, x));
    TRY(tri_int_add_u64(ctx, e, e, 1));
    TRY(take_limbs(ctx, e, e, h, n));
    TRY(tri_int_mul(ctx, e, e, x));
    TRY(take_limbs(ctx, e, e, 0, n - h));
    TRY(tri_int_shift_left(ctx, e, e, 64 * h));
    return tri_int_add(ctx, x, x, e);
}

static tri_status prepare(tri_ctx *ctx, low_inverse *inverse, tri_int *spare, const tri_int *whole)
{
    TRY(take_limbs(ctx, spare, whole, 0, inverse->limbs));
    return tri_prepared_new(ctx, &inverse->value, spare, 64 * inverse->limbs);
}

/* The limbs that hold a block's number, if each term adds at most `bits` bits before the factor is removed. Two
 * limbs more cover a(k) in t, the twos that the k of a block may lack, and the rounding here. */
static size_t quotient_limbs(const common_factor *factor, double bits)
{
    return (size_t)((bits * (double)factor->terms - (double)factor->bits) / 64) + 3;
}

static tri_status find(tri_ctx *ctx, common_factor *factor, uint64_t last, tri_int *spare)
{
    tri_int *divisor = &spare[0], *inverse = &spare[1], *other = &spare[2];
    TRY(find_divisor(ctx, divisor, factor->terms));
    factor->bits = tri_int_bit_length(divisor);
    /* A term's numerator is under 72 k^3, and its denominator is under 2^53.3 k^3, with about 18 twos. */
    const double cube = 3 * log2((double)last);
    factor->for_p.limbs = quotient_limbs(factor, cube + 6.2);
    factor->for_q.limbs = quotient_limbs(factor, cube + 53.3 - 18);
    factor->for_t.limbs = quotient_limbs(factor, cube + 53.3);
    TRY(invert(ctx, inverse, other, divisor, factor->for_t.limbs));
    TRY(tri_int_set_u64(ctx, other, 1));
    TRY(tri_int_shift_left(ctx, other, other, 64 * factor->for_t.limbs));
    TRY(tri_int_sub(ctx, inverse, other, inverse));
    TRY(prepare(ctx, &factor->for_p, other, inverse));
    TRY(prepare(ctx, &factor->for_q, other, inverse));
    return prepare(ctx, &factor->for_t, other, inverse);
}

tri_status common_factor_find(tri_ctx *ctx, common_factor *factor, uint64_t terms, uint64_t last)
{
    *factor = (common_factor){.terms = terms};
    tri_int spare[3];
    for (int i = 0; i < 3; i++)
        tri_int_init(&spare[i]);
    const tri_status status = find(ctx, factor, last, spare);
    for (int i = 0; i < 3; i++)
        tri_int_clear(&spare[i]);
    return status;
}

void common_factor_clear(common_factor *factor)
{
    tri_prepared_free(factor->for_p.value);
    tri_prepared_free(factor->for_q.value);
    tri_prepared_free(factor->for_t.value);
    *factor = (common_factor){0};
}

/* The quotient gets a block of its own size, as it may be kept for long. */
static tri_status divide(tri_ctx *ctx, tri_int *x, const common_factor *factor, const low_inverse *inverse)
{
    if (tri_int_sign(x) == 0)
        return TRI_OK;
    const bool negative = tri_int_sign(x) < 0;
    const size_t most = (tri_int_bit_length(x) - factor->bits) / 64 + 1,
                 limbs = most < inverse->limbs ? most : inverse->limbs;
    TRY(take_limbs(ctx, x, x, 0, limbs));
    TRY(tri_int_mul_prepared(ctx, x, x, inverse->value));
    tri_int quotient;
    tri_int_init(&quotient);
    const tri_status status = take_limbs(ctx, &quotient, x, 0, limbs);
    tri_int_swap(x, &quotient);
    tri_int_clear(&quotient);
    return status == TRI_OK && negative ? tri_int_neg(ctx, x, x) : status;
}

tri_status common_factor_remove(tri_ctx *ctx, partial_sum *block, const common_factor *factor)
{
    TRY(divide(ctx, &block->p, factor, &factor->for_p));
    TRY(divide(ctx, &block->q, factor, &factor->for_q));
    return divide(ctx, &block->t, factor, &factor->for_t);
}
