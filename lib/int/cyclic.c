/* Products modulo 2^bits - 1. The residue may be the modulus itself until the last step. */
#include "int/value.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"

/* From the residue of |a b| to the least one of a b. Below the modulus, negation is the complement. */
static tri_status make_least(tri_ctx *ctx, tri_limb *x, size_t n, uint64_t bits, bool negative)
{
    const tri_limb top = UINT64_MAX >> (64 * n - bits);
    size_t ones = 0;
    while (ones < n && x[ones] == (ones + 1 < n ? UINT64_MAX : top))
        ones++;
    tri_status status = TRI_OK;
    if (ones == n || (negative && tri_nat_size(x, n) > 0)) {
        tri_long_complement(ctx, &status, x, x, n);
        x[n - 1] &= top;
    }
    return status;
}

static tri_status multiply(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, uint64_t bits)
{
    const bool negative = a->negative != b->negative;
    if (a->size == 0 || b->size == 0 || (!negative && a->size + b->size <= bits / 64))
        return tri_int_mul(ctx, r, a, b);
    const size_t n = tri_ceil_div(bits, 64);
    tri_draft draft;
    tri_status status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = tri_nat_mul_wrapped(ctx, draft.limbs, bits, a->limbs, a->size, b->limbs, b->size);
    if (status == TRI_OK)
        status = make_least(ctx, draft.limbs, n, bits, negative);
    return tri_draft_close(&draft, status, n, false);
}

tri_status tri_int_mul_cyclic(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, uint64_t bits)
{
    if (bits == 0)
        return TRI_ERR_DOMAIN;
    if (bits > TRI_MAX_BITS)
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, multiply(ctx, r, a, b, bits));
}

tri_status tri_int_cyclic_bits(tri_ctx *ctx, uint64_t *bits, uint64_t at_least)
{
    if (at_least > TRI_MAX_BITS)
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t n = tri_nat_cyclic_size(ctx, tri_max(tri_ceil_div(at_least, 64), 1));
    if (n > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    *bits = 64 * (uint64_t)n;
    return TRI_OK;
}
