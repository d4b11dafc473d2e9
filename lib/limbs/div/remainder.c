/* Recovers a remainder from the low limbs of a product, or from a cyclic product. */
#include "limbs/div/remainder.h"

#include "limbs/linear/long.h"

/* An operand of more times the remainder's length is cut and not folded, since its low limbs are enough. */
enum { LONGEST_FOLDED = 4 };

/* The L of the modulus B^L - 1 for a remainder of n limbs, or 0 if the full product costs less. */
static size_t remainder_cyclic_size(const tri_ctx *ctx, size_t n, size_t an, size_t bn)
{
    if (n < TRI_LEAST_TRANSFORMED_LIMBS)
        return 0;
    const size_t above = tri_cheaper_cyclic_size(ctx, n, an, bn), below = tri_convolution_size(ctx, n / 2 + 1);
    if (below == 0 || below >= n)
        return above;
    const size_t joined_cost = below + 2 * (n - below) + below / 16;
    return tri_beats_full_product(joined_cost, an, bn) && (above == 0 || joined_cost < above) ? below : above;
}

/* r += a * B^shift, modulo B^n - 1. */
static void add_cyclic(tri_ctx *ctx, tri_status *status, tri_limb *r, size_t n, const tri_limb *a, size_t an,
                       size_t shift)
{
    tri_limb carry = 0;
    for (size_t done = 0, at = shift % n; done < an; at = 0) {
        const size_t count = tri_min(an - done, n - at);
        carry += tri_long_add(ctx, status, r + at, r + at, n - at, a + done, count);
        done += count;
    }
    while (carry != 0)
        carry = tri_long_add_1(ctx, status, r, r, n, carry);
}

/* Points *a to an equal modulo B^n - 1 of at most n limbs: itself, or its fold in `room`. */
static tri_status fold(tri_ctx *ctx, tri_limb *room, size_t n, const tri_limb **a, size_t an)
{
    if (an <= n)
        return TRI_OK;
    tri_status status = TRI_OK;
    tri_long_copy(ctx, &status, room, *a, n);
    add_cyclic(ctx, &status, room, n, *a + n, an - n, 0);
    *a = room;
    return status;
}

/* The full product is the longest that any way needs. Each operand may also be folded, to no more than its own length
 * or the product's. */
size_t tri_remainder_limbs(size_t n, size_t an, size_t bn)
{
    const size_t full = tri_min(an, n) + tri_min(bn, n);
    return tri_max(full, n) + (n < TRI_LEAST_TRANSFORMED_LIMBS ? 0 : tri_min(an, full) + tri_min(bn, full));
}

tri_status tri_remainder_start(tri_ctx *ctx, tri_remainder *remainder, tri_limb *scratch, size_t n, const tri_limb *b,
                               size_t bn, size_t an, size_t uses)
{
    const size_t short_an = tri_min(an, n), short_bn = tri_min(bn, n);
    const size_t cyclic = an > LONGEST_FOLDED * n ? 0 : remainder_cyclic_size(ctx, n, short_an, short_bn);
    *remainder = (tri_remainder){.b = b, .bn = bn, .n = n, .value = scratch};
    if (cyclic == 0)
        return tri_nat_prepare_for_uses(ctx, &remainder->by, b, short_bn, short_an, 0, uses);
    tri_limb *room = scratch + (tri_max(n, cyclic) * 2 - cyclic);
    remainder->folded_a = bn > cyclic ? room + cyclic : room;
    const tri_status status = fold(ctx, room, cyclic, &b, bn);
    if (status != TRI_OK)
        return status;
    return tri_nat_prepare_for_uses(ctx, &remainder->by, b, tri_min(bn, cyclic), tri_min(an, cyclic), cyclic, uses);
}

/* r = c - r modulo B^n, where r has rn limbs so far. */
static tri_status subtract_from(tri_ctx *ctx, tri_limb *r, size_t n, size_t rn, tri_shifted c)
{
    tri_status status = TRI_OK;
    if (rn < n)
        tri_long_zero(ctx, &status, r + rn, n - rn);
    if (c.shift == 0 && c.size >= n) {
        tri_long_sub_n(ctx, &status, r, c.limbs, r, n);
        return status;
    }
    tri_long_negate(ctx, &status, r, r, n);
    if (c.shift < n)
        tri_long_add(ctx, &status, r + c.shift, r + c.shift, n - c.shift, c.limbs, tri_min(c.size, n - c.shift));
    return status;
}

/* r = c - r modulo B^n - 1, fully reduced. */
static tri_status subtract_from_cyclic(tri_ctx *ctx, tri_limb *r, size_t n, tri_shifted c)
{
    tri_status status = TRI_OK;
    if (c.shift == 0 && c.size >= n) {
        tri_long_sub_1(ctx, &status, r, r, n, tri_long_sub_n(ctx, &status, r, c.limbs, r, n));
        add_cyclic(ctx, &status, r, n, c.limbs + n, c.size - n, 0);
    } else {
        tri_long_complement(ctx, &status, r, r, n);
        add_cyclic(ctx, &status, r, n, c.limbs, c.size, c.shift);
    }
    if (tri_long_add_1(ctx, &status, r, r, n, 1) == 0)
        tri_long_sub_1(ctx, &status, r, r, n, 1);
    return status;
}

/* From u, the remainder modulo B^L - 1. The whole is u + (B^L - 1) y, and its low limbs are those of u - y. */
static tri_status join_low_limbs(tri_ctx *ctx, const tri_remainder *remainder, tri_shifted c, const tri_limb *a,
                                 size_t an)
{
    const size_t low = remainder->n - remainder->by.cyclic;
    const size_t low_an = tri_min(an, low), low_bn = tri_min(remainder->bn, low);
    tri_limb *u = remainder->value, *y = u + remainder->by.cyclic;
    tri_status status = tri_nat_mul(ctx, y, a, low_an, remainder->b, low_bn);
    if (status == TRI_OK)
        status = subtract_from(ctx, y, low, low_an + low_bn, c);
    tri_long_sub_n(ctx, &status, y, u, y, low);
    tri_long_sub(ctx, &status, u, u, remainder->n, y, low);
    return status;
}

tri_status tri_remainder_find(tri_ctx *ctx, tri_remainder *remainder, tri_shifted c, const tri_limb *a, size_t an)
{
    const tri_nat_prepared *by = &remainder->by;
    const size_t n = remainder->n, short_an = tri_min(an, by->cyclic != 0 ? by->cyclic : n);
    const bool square = a == remainder->b && an == remainder->bn;
    const tri_limb *short_a = square ? by->b : a;
    tri_status status = by->cyclic == 0 || square ? TRI_OK : fold(ctx, remainder->folded_a, by->cyclic, &short_a, an);
    if (status == TRI_OK)
        status = tri_nat_mul_prepared(ctx, remainder->value, short_a, short_an, by);
    if (status != TRI_OK)
        return status;
    if (by->cyclic == 0)
        return subtract_from(ctx, remainder->value, n, short_an + by->bn, c);
    status = subtract_from_cyclic(ctx, remainder->value, by->cyclic, c);
    return status == TRI_OK && by->cyclic < n ? join_low_limbs(ctx, remainder, c, a, an) : status;
}

tri_status tri_nat_remainder(tri_ctx *ctx, tri_limb *scratch, size_t n, tri_shifted c, const tri_limb *a, size_t an,
                             const tri_limb *b, size_t bn)
{
    tri_remainder remainder;
    tri_status status = tri_remainder_start(ctx, &remainder, scratch, n, b, bn, an, 1);
    if (status == TRI_OK)
        status = tri_remainder_find(ctx, &remainder, c, a, an);
    tri_nat_release(&remainder.by);
    return status;
}

tri_status tri_nat_remainder_in(tri_ctx *ctx, tri_buffer *buffer, tri_limb **value, size_t n, tri_shifted c,
                                const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    const size_t limbs = tri_remainder_limbs(n, an, bn), short_an = tri_min(an, n), short_bn = tri_min(bn, n);
    const bool roomy = limbs * sizeof(tri_limb) <= tri_scratch_room(ctx) / 2;
    *value = tri_buffer_open(ctx, buffer, roomy ? limbs : tri_max(short_an + short_bn, n));
    if (*value == NULL)
        return TRI_ERR_MEMORY;
    if (roomy)
        return tri_nat_remainder(ctx, *value, n, c, a, an, b, bn);
    const tri_status status = tri_nat_mul(ctx, *value, a, short_an, b, short_bn);
    return status == TRI_OK ? subtract_from(ctx, *value, n, short_an + short_bn, c) : status;
}
