/* Products of two integers, one of which may be a word or prepared. */
#include "core/memory.h"
#include "int/value.h"
#include "limbs/mul/prepared.h"
#include "limbs/mul/small.h"
#include "mod/halves.h"

/* Up to so many limbs are multiplied by a word in line. */
enum { FEW_SCALED = 4 };

struct tri_prepared {
    tri_nat_prepared magnitude;
    tri_int value; /* in `limbs` */
    tri_limb limbs[];
};

/* `prepared` is |b|, or NULL. */
static __attribute__((noinline)) tri_status multiply_in_draft(tri_ctx *ctx, tri_int *r, const tri_int *a,
                                                              const tri_int *b, const tri_nat_prepared *prepared)
{
    if (a->size == 0 || b->size == 0)
        return tri_int_set_u64(ctx, r, 0);
    if (a->size > TRI_MAX_LIMBS - b->size)
        return TRI_ERR_TOO_LARGE;
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t n = a->size + b->size;
    tri_draft draft;
    status = tri_draft_open(ctx, &draft, r, n);
    if (status == TRI_OK)
        status = prepared != NULL ? tri_nat_mul_prepared(ctx, draft.limbs, a->limbs, a->size, prepared)
                                  : tri_nat_mul(ctx, draft.limbs, a->limbs, a->size, b->limbs, b->size);
    return tri_leave(ctx, tri_draft_close(&draft, status, n, a->negative != b->negative));
}

/* For a quick product that r has room for. It needs no memory, so a default context's cache stays as it is. */
static __attribute__((noinline)) tri_status multiply_by_stack(tri_ctx *ctx, tri_int *r, const tri_int *a,
                                                              const tri_int *b)
{
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t n = a->size + b->size;
    tri_limb own[2 * TRI_QUICK_LIMBS], *product = r->limbs == a->limbs || r->limbs == b->limbs ? own : r->limbs;
    tri_quick_mul(ctx, product, a->limbs, a->size, b->limbs, b->size);
    tri_few_copy(r->limbs, product, n);
    return tri_int_settle_top(r, n, a->negative != b->negative);
}

TRI_INLINE tri_status multiply(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    const size_t an = a->size, bn = b->size, n = an + bn;
    if (n > r->capacity || ((an - 1) | (bn - 1)) >= TRI_QUICK_LIMBS || tri_is_checked(ctx))
        return multiply_in_draft(ctx, r, a, b, NULL);
    const bool negative = a->negative != b->negative;
    if (n == 2) {
        const tri_u128 product = (tri_u128)a->limbs[0] * b->limbs[0];
        return tri_int_put_two(r, (tri_limb)(product >> 64), (tri_limb)product, negative);
    }
    if (ctx == NULL || r->limbs == a->limbs || r->limbs == b->limbs)
        return multiply_by_stack(ctx, r, a, b);
    tri_quick_mul(ctx, r->limbs, a->limbs, an, b->limbs, bn);
    return tri_int_settle_top(r, n, negative);
}

tri_status tri_int_mul(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return multiply(ctx, r, a, b);
}

tri_status tri_int_sqr(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return multiply(ctx, r, a, a);
}

static inline bool may_carry(const tri_int *a, tri_limb b)
{
    return tri_bit_length(a->limbs[a->size - 1]) + tri_bit_length(b) > 64;
}

static __attribute__((noinline)) tri_status scale_in_draft(tri_ctx *ctx, tri_int *r, const tri_int *a, tri_limb b)
{
    if (a->size == 0 || tri_is_checked(ctx)) {
        const tri_int word = tri_int_view(&b);
        return multiply_in_draft(ctx, r, a, &word, NULL);
    }
    const size_t n = a->size, room = n + may_carry(a, b);
    if (room > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, room);
    if (status == TRI_OK) {
        const tri_limb carry = tri_long_mul_1(ctx, &status, draft.limbs, a->limbs, n, b);
        if (room > n)
            draft.limbs[n] = carry;
    }
    return tri_draft_close(&draft, status, room, a->negative);
}

tri_status tri_int_mul_u64(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t b)
{
    const size_t n = a->size;
    if (n == 0 || b == 0 || !tri_goes_straight(r, n) || tri_is_checked(ctx) || (n == r->capacity && may_carry(a, b)))
        return scale_in_draft(ctx, r, a, b);
    tri_limb *to = r->limbs, carry = 0;
    r->negative = a->negative;
    if (n > FEW_SCALED) {
        carry = tri_nat_mul_1(to, a->limbs, n, b);
    } else {
        const tri_limb *from = a->limbs;
#pragma GCC unroll 4
        for (size_t i = 0; i < n; i++) {
            const tri_halves product = tri_halves_add(tri_halves_product(from[i], b), (tri_halves){carry, 0});
            to[i] = product.low;
            carry = product.high;
        }
    }
    if (n < r->capacity)
        to[n] = carry;
    r->size = n + (carry != 0);
    return TRI_OK;
}

static tri_status prepare(tri_ctx *ctx, tri_prepared **prepared, const tri_int *b, size_t other_size)
{
    tri_prepared *made = tri_alloc(ctx, sizeof *made + b->size * sizeof(tri_limb));
    if (made == NULL)
        return TRI_ERR_MEMORY;
    made->value = (tri_int){made->limbs, b->size, 0, b->negative};
    tri_status status = TRI_OK;
    tri_long_copy(ctx, &status, made->limbs, b->limbs, b->size);
    if (status == TRI_OK)
        status = tri_nat_prepare(ctx, &made->magnitude, made->limbs, b->size, other_size, 0);
    if (status == TRI_OK)
        *prepared = made;
    else
        tri_free(made);
    return status;
}

tri_status tri_prepared_new(tri_ctx *ctx, tri_prepared **prepared, const tri_int *b, uint64_t other_bits)
{
    const size_t other_size = tri_ceil_div(other_bits, 64);
    if (other_size > TRI_MAX_LIMBS - b->size)
        return TRI_ERR_TOO_LARGE;
    const tri_status status = tri_enter(&ctx);
    return status != TRI_OK ? status : tri_leave(ctx, prepare(ctx, prepared, b, other_size));
}

void tri_prepared_free(tri_prepared *prepared)
{
    if (prepared != NULL)
        tri_nat_release(&prepared->magnitude);
    tri_free(prepared);
}

tri_status tri_int_mul_prepared(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_prepared *b)
{
    if (tri_max(a->size, b->value.size) <= TRI_KERNEL_LIMBS)
        return tri_int_mul(ctx, r, a, &b->value);
    return multiply_in_draft(ctx, r, a, &b->value, &b->magnitude);
}
