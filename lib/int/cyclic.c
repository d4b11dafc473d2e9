/* Products modulo 2^bits - 1. A residue of at most `bits` bits may be the modulus itself until the last step. */
#include "int/value.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/mul.h"

static void keep_low_bits(tri_limb *x, size_t n, uint64_t bits)
{
    if (bits < 64 * n)
        x[n - 1] &= UINT64_MAX >> (64 * n - bits);
}

/* Points *x to a number of at most `bits` bits that is congruent to it: itself, or `folded`, which it may already be.
 * Each round adds the two halves on either side of a multiple of `bits`. */
static tri_status reduce(tri_ctx *ctx, tri_int *folded, const tri_int **x, uint64_t bits)
{
    tri_status status = TRI_OK;
    while (status == TRI_OK && tri_int_bit_length(*x) > bits) {
        const uint64_t cut = tri_max(tri_int_bit_length(*x) / bits / 2, 1) * bits;
        const size_t n = tri_ceil_div(cut, 64);
        const bool negative = (*x)->negative;
        const tri_int magnitude = {(*x)->limbs, (*x)->size, 0, false};
        tri_int high = {0};
        status = tri_int_shift_right(ctx, &high, &magnitude, cut);
        if (status == TRI_OK)
            status = tri_int_set_limbs(ctx, folded, magnitude.limbs, n);
        if (status == TRI_OK) {
            keep_low_bits(folded->limbs, folded->size, cut);
            folded->size = tri_nat_size(folded->limbs, folded->size);
            status = tri_int_add(ctx, folded, folded, &high);
            folded->negative = negative && folded->size > 0;
        }
        tri_int_clear(&high);
        *x = folded;
    }
    return status;
}

/* r is congruent to a * b, and is neither of them. */
static tri_status multiply(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, uint64_t bits)
{
    const size_t n = bits / 64;
    if (bits % 64 != 0 || a->size + b->size <= n)
        return tri_int_mul(ctx, r, a, b);
    tri_draft draft;
    tri_status status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = tri_nat_mul_cyclic(ctx, draft.limbs, n, a->limbs, a->size, b->limbs, b->size);
    return tri_draft_close(&draft, status, n, a->negative != b->negative);
}

static bool is_modulus(const tri_int *x, uint64_t bits)
{
    if (tri_int_bit_length(x) != bits)
        return false;
    for (size_t i = 0; i + 1 < x->size; i++) {
        if (x->limbs[i] != UINT64_MAX)
            return false;
    }
    return (x->limbs[x->size - 1] & (x->limbs[x->size - 1] + 1)) == 0;
}

/* From a residue of either sign to the least one. Below the modulus, negation is the complement. */
static tri_status make_least(tri_ctx *ctx, tri_int *x, uint64_t bits)
{
    if (is_modulus(x, bits))
        return tri_int_set_u64(ctx, x, 0);
    if (!x->negative)
        return TRI_OK;
    const size_t n = tri_ceil_div(bits, 64);
    tri_draft draft;
    const tri_status status = tri_draft_open_in_place(ctx, &draft, x, n);
    if (status == TRI_OK) {
        tri_nat_complement(draft.limbs, x->limbs, x->size);
        memset(draft.limbs + x->size, 0xff, (n - x->size) * sizeof(tri_limb));
        keep_low_bits(draft.limbs, n, bits);
    }
    return tri_draft_close(&draft, status, n, false);
}

static tri_status multiply_reduced(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, uint64_t bits)
{
    const bool square = a == b;
    tri_int folded_a = {0}, folded_b = {0}, product = {0};
    tri_status status = reduce(ctx, &folded_a, &a, bits);
    if (status == TRI_OK && !square)
        status = reduce(ctx, &folded_b, &b, bits);
    if (status == TRI_OK)
        status = multiply(ctx, &product, a, square ? a : b, bits);
    tri_int_clear(&folded_a);
    tri_int_clear(&folded_b);
    const tri_int *residue = &product;
    if (status == TRI_OK)
        status = reduce(ctx, &product, &residue, bits);
    if (status == TRI_OK)
        status = make_least(ctx, &product, bits);
    return tri_int_hand_over(r, &product, status);
}

tri_status tri_int_mul_cyclic(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b, uint64_t bits)
{
    if (bits == 0)
        return TRI_ERR_DOMAIN;
    if (bits > TRI_MAX_BITS)
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, multiply_reduced(ctx, r, a, b, bits));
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
