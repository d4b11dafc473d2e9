/* Chooses among full, cyclic and prepared products, and recovers small differences from their residues. */
#include "limbs/multiplier.h"

#include "limbs/linear.h"

/* Transforms are kept for operands from this size up, and as long as their fresh pages cost less than they save. */
enum { PREPARED_LEAST_LIMBS = 128, PREPARED_LIMBS_PER_USE = 1 << 18 };

static bool worth_preparing(const tri_ctx *ctx, size_t shorter, size_t length, size_t uses)
{
    return uses > 1 && shorter >= PREPARED_LEAST_LIMBS && length / uses <= PREPARED_LIMBS_PER_USE &&
           ctx->memory_limit == 0; /* which a factor would escape */
}

tri_status tri_multiplier_start(tri_ctx *ctx, tri_multiplier *by, const tri_limb *b, size_t bn, size_t an,
                                size_t cyclic, size_t uses)
{
    *by = (tri_multiplier){.b = b, .bn = bn, .cyclic = cyclic};
    if (!worth_preparing(ctx, tri_min(an, bn), cyclic != 0 ? cyclic : an + bn, uses))
        return TRI_OK;
    tri_nat_factor *factor;
    const tri_status status = tri_nat_factor_new(ctx, &factor, b, bn, an, cyclic);
    if (status == TRI_OK)
        by->factor = factor;
    return status;
}

void tri_multiplier_end(tri_multiplier *by)
{
    if (by->factor != NULL)
        tri_nat_factor_free(by->factor);
    by->factor = NULL;
}

tri_status tri_multiplier_apply(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_multiplier *by)
{
    if (by->factor != NULL)
        return tri_nat_factor_mul(ctx, r, a, an, by->factor);
    return by->cyclic != 0 ? tri_nat_mul_cyclic(ctx, r, by->cyclic, a, an, by->b, by->bn)
                           : tri_nat_mul(ctx, r, a, an, by->b, by->bn);
}

/* The least size from n up that is one convolution; 0 if n is too small for any. */
static size_t convolution_size(const tri_ctx *ctx, size_t n)
{
    const size_t size = tri_nat_cyclic_size(ctx, n);
    return size == n && tri_nat_cyclic_size(ctx, n + 1) == n + 1 ? 0 : size;
}

/* A product costs about its transform's length, but a lopsided one is done in shorter transforms. */
static bool beats_full_product(size_t cost, size_t an, size_t bn)
{
    return cost < an + bn && tri_min(an, bn) >= cost / 8;
}

size_t tri_cheaper_cyclic_size(const tri_ctx *ctx, size_t n, size_t an, size_t bn)
{
    const size_t size = convolution_size(ctx, n);
    return beats_full_product(size, an, bn) ? size : 0;
}

/* L for a residual of n limbs, or 0 for a full product. */
static size_t residual_cyclic_size(const tri_ctx *ctx, size_t n, size_t an, size_t bn)
{
    if (n < PREPARED_LEAST_LIMBS)
        return 0;
    const size_t above = tri_cheaper_cyclic_size(ctx, n, an, bn), below = convolution_size(ctx, n / 2 + 1);
    if (below == 0 || below >= n)
        return above;
    const size_t joined_cost = below + 2 * (n - below) + below / 16;
    return beats_full_product(joined_cost, an, bn) && (above == 0 || joined_cost < above) ? below : above;
}

/* r += a * B^shift, modulo B^n - 1. */
static void add_cyclic(tri_limb *r, size_t n, const tri_limb *a, size_t an, size_t shift)
{
    tri_limb carry = 0;
    for (size_t done = 0, at = shift % n; done < an; at = 0) {
        const size_t count = tri_min(an - done, n - at);
        carry += tri_nat_add(r + at, r + at, n - at, a + done, count);
        done += count;
    }
    while (carry != 0)
        carry = tri_nat_add_1(r, r, n, carry);
}

/* a modulo B^n - 1: a itself if it is short enough, or else its fold in `room`. */
static const tri_limb *fold(tri_limb *room, size_t n, const tri_limb *a, size_t an)
{
    if (an <= n)
        return a;
    tri_nat_copy(room, a, n);
    add_cyclic(room, n, a + n, an - n, 0);
    return room;
}

tri_status tri_residual_start(tri_ctx *ctx, tri_residual *residual, size_t n, const tri_limb *b, size_t bn, size_t an,
                              size_t uses)
{
    const size_t short_an = tri_min(an, n), short_bn = tri_min(bn, n);
    const size_t cyclic = residual_cyclic_size(ctx, n, short_an, short_bn);
    const size_t value_limbs = cyclic == 0 ? tri_max(short_an + short_bn, n) : tri_max(n, cyclic) * 2 - cyclic;
    const size_t a_limbs = an > cyclic ? cyclic : 0, b_limbs = bn > cyclic ? cyclic : 0;
    residual->by.factor = NULL;
    residual->b = b;
    residual->bn = bn;
    residual->n = n;
    residual->value = tri_buffer_open(ctx, &residual->buffer, value_limbs + b_limbs + a_limbs);
    if (residual->value == NULL)
        return TRI_ERR_MEMORY;
    residual->folded_a = residual->value + value_limbs + b_limbs;
    if (cyclic == 0)
        return tri_multiplier_start(ctx, &residual->by, b, short_bn, short_an, 0, uses);
    const tri_limb *folded_b = fold(residual->value + value_limbs, cyclic, b, bn);
    return tri_multiplier_start(ctx, &residual->by, folded_b, tri_min(bn, cyclic), tri_min(an, cyclic), cyclic, uses);
}

void tri_residual_end(tri_ctx *ctx, tri_residual *residual)
{
    tri_multiplier_end(&residual->by);
    tri_buffer_close(ctx, &residual->buffer);
}

/* r = c * B^shift - r modulo B^n, where r has rn limbs so far. */
static void subtract_from(tri_limb *r, size_t n, size_t rn, const tri_limb *c, size_t cn, size_t shift)
{
    if (rn < n)
        tri_nat_zero(r + rn, n - rn);
    if (shift == 0 && cn >= n) {
        tri_nat_sub_n(r, c, r, n);
        return;
    }
    tri_nat_negate(r, r, n);
    if (shift < n)
        tri_nat_add(r + shift, r + shift, n - shift, c, tri_min(cn, n - shift));
}

/* r = c * B^shift - r modulo B^n - 1, fully reduced. */
static void subtract_from_cyclic(tri_limb *r, size_t n, const tri_limb *c, size_t cn, size_t shift)
{
    if (shift == 0 && cn >= n) {
        tri_nat_sub_1(r, r, n, tri_nat_sub_n(r, c, r, n));
        add_cyclic(r, n, c + n, cn - n, 0);
    } else {
        tri_nat_complement(r, r, n);
        add_cyclic(r, n, c, cn, shift);
    }
    if (tri_nat_add_1(r, r, n, 1) == 0)
        tri_nat_sub_1(r, r, n, 1);
}

/* From u, the residual modulo B^L - 1. The whole is u + (B^L - 1) y, and its low limbs are those of u - y. */
static tri_status join_low_limbs(tri_ctx *ctx, const tri_residual *residual, const tri_limb *c, size_t cn, size_t shift,
                                 const tri_limb *a, size_t an)
{
    const size_t low = residual->n - residual->by.cyclic;
    const size_t low_an = tri_min(an, low), low_bn = tri_min(residual->bn, low);
    tri_limb *u = residual->value, *y = u + residual->by.cyclic;
    const tri_status status = tri_nat_mul(ctx, y, a, low_an, residual->b, low_bn);
    if (status != TRI_OK)
        return status;
    subtract_from(y, low, low_an + low_bn, c, cn, shift);
    tri_nat_sub_n(y, u, y, low);
    const tri_limb borrow = tri_nat_sub_n(u, u, y, low);
    tri_nat_sub_1(u + low, u + low, residual->n - low, borrow);
    return TRI_OK;
}

tri_status tri_residual_find(tri_ctx *ctx, tri_residual *residual, const tri_limb *c, size_t cn, size_t shift,
                             const tri_limb *a, size_t an)
{
    const tri_multiplier *by = &residual->by;
    const size_t n = residual->n, short_an = tri_min(an, by->cyclic != 0 ? by->cyclic : n);
    const tri_limb *short_a = a;
    if (by->cyclic != 0)
        short_a = a == residual->b && an == residual->bn ? by->b : fold(residual->folded_a, by->cyclic, a, an);
    const tri_status status = tri_multiplier_apply(ctx, residual->value, short_a, short_an, by);
    if (status != TRI_OK)
        return status;
    if (by->cyclic == 0) {
        subtract_from(residual->value, n, short_an + by->bn, c, cn, shift);
        return TRI_OK;
    }
    subtract_from_cyclic(residual->value, by->cyclic, c, cn, shift);
    return by->cyclic < n ? join_low_limbs(ctx, residual, c, cn, shift, a, an) : TRI_OK;
}
