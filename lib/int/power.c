/* Products of many factors: powers, and arrays. */
#include "limbs/mul/power.h"

#include "core/estimate.h"
#include "core/memory.h"
#include "core/parallel.h"
#include "int/value.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"

enum {
    LIMBS_PER_POLL = 1 << 12,
    LEAST_SHARE_LIMBS = 1 << 13, /* of the factors that one thread multiplies on its own */
    MOST_SHARE_LIMBS = 1 << 18,  /* beyond which threads do better to share each product */
    SHORT_PRODUCT_LIMBS = 32     /* up to which one-word factors are taken in a row */
};

/* At least log2 |a| 2^places, and at most 2 more, for a other than 0. */
static tri_u128 log2_above(const tri_int *a, unsigned places)
{
    const tri_limb top = a->limbs[a->size - 1];
    if (a->size == 1)
        return tri_log2_above(top, places);
    const unsigned length = tri_bit_length(top);
    const uint64_t leading = (uint64_t)(((tri_u128)top << 64 | a->limbs[a->size - 2]) >> length);
    return tri_log2_above(leading | 1, places) + ((tri_u128)(64 * (a->size - 2) + length) << places);
}

/* At least floor(log2 |a|^exponent), and at most 16 more. It is as close as can be where it sizes scratch, which
 * counts against the memory limit. */
static tri_u128 power_bits(const tri_int *a, uint64_t exponent)
{
    const bool needs_scratch = a->size * (tri_u128)exponent >= TRI_BUFFER_LIMBS;
    const unsigned places = needs_scratch ? TRI_MOST_LOG_PLACES : tri_bit_length(exponent / 8);
    const tri_u128 log = log2_above(a, places), whole = log >> places;
    return whole * exponent + ((log - (whole << places)) * exponent >> places);
}

/* Whether a result of so many bits is within the limit, together with the few limbs that its products need beyond their
 * values. */
static bool fits(tri_u128 bits)
{
    return bits < TRI_MAX_BITS - 256;
}

/* r = a^exponent, which has at most `bits` + 1 bits. Only the odd part of a is multiplied. */
static tri_status raise_odd(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t zeros, uint64_t exponent,
                            uint64_t bits)
{
    const uint64_t shift = zeros * exponent;
    const size_t low = shift / 64, room = (bits - shift) / 64 + 2;
    size_t n = 0;
    tri_draft draft;
    tri_status status = tri_draft_open(ctx, &draft, r, low + room);
    if (status == TRI_OK)
        status = tri_nat_power_of_odd_part(ctx, draft.limbs + low, &n, room, a->limbs + zeros / 64,
                                           a->size - zeros / 64, zeros % 64, exponent);
    tri_long_zero(ctx, &status, draft.limbs, low);
    if (status == TRI_OK)
        draft.limbs[low + n] = tri_long_lshift(ctx, &status, draft.limbs + low, draft.limbs + low, n, shift % 64);
    return tri_draft_close(&draft, status, low + n + 1, a->negative && exponent % 2 == 1);
}

static __attribute__((noinline)) tri_status raise_in_draft(tri_ctx *ctx, tri_int *r, const tri_int *a,
                                                           uint64_t exponent)
{
    const tri_u128 bits = power_bits(a, exponent);
    if (!fits(bits))
        return TRI_ERR_TOO_LARGE;
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    return tri_leave(ctx, raise_odd(ctx, r, a, tri_int_trailing_zeros(a), exponent, (uint64_t)bits));
}

/* A short power lies on the stack, and then takes its twos on the way to r. */
tri_status tri_int_pow(tri_ctx *ctx, tri_int *r, const tri_int *a, uint64_t exponent)
{
    if (exponent == 0 || a->size == 0)
        return tri_int_set_word(ctx, r, exponent == 0, false);
    const tri_u128 most_bits = (tri_u128)tri_nat_bit_length(a->limbs, a->size) * exponent;
    if (most_bits > 64 * (tri_u128)(TRI_SHORT_POWER_LIMBS - 1) || a->limbs[0] == 0 || tri_is_checked(ctx))
        return raise_in_draft(ctx, r, a, exponent);
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const unsigned twos = a->size == 1 ? (unsigned)__builtin_ctzll(a->limbs[0]) : 0;
    tri_limb one[TRI_SHORT_POWER_LIMBS], other[TRI_SHORT_POWER_LIMBS], odd = a->limbs[0] >> twos;
    tri_int power = {.negative = a->negative && exponent % 2 == 1};
    power.limbs = tri_short_power(ctx, one, other, &power.size, twos > 0 ? &odd : a->limbs, a->size, exponent);
    if (twos > 0)
        return tri_int_shift_left(ctx, r, &power, twos * exponent);
    return tri_int_assign(ctx, r, power.limbs, power.size, power.negative);
}

/* Some factors, none of them zero. */
typedef struct {
    const tri_int *factors;
    size_t count;
    size_t limbs; /* in all of them */
} span;

/* Moves factors from the front of `rest`: at least one, and as near to `limbs` as leaves one. */
static span take_front(span *rest, size_t limbs)
{
    span front = {rest->factors, 1, rest->factors->size};
    while (front.count + 1 < rest->count && front.limbs + front.factors[front.count].size / 2 < limbs)
        front.limbs += front.factors[front.count++].size;
    *rest = (span){rest->factors + front.count, rest->count - front.count, rest->limbs - front.limbs};
    return front;
}

/* r is none of the factors. Not inlined, so that its draft does not lie in every stack frame of the recursion. */
static __attribute__((noinline)) tri_status multiply_words(tri_ctx *ctx, tri_int *r, span all)
{
    tri_draft draft;
    const tri_status status = tri_draft_open_in_place(ctx, &draft, r, all.count + 1);
    bool negative = false;
    size_t n = 1;
    if (status == TRI_OK)
        draft.limbs[0] = 1;
    for (size_t i = 0; i < all.count && status == TRI_OK; i++) {
        draft.limbs[n] = tri_nat_mul_1(draft.limbs, draft.limbs, n, all.factors[i].limbs[0]);
        n += draft.limbs[n] != 0;
        negative ^= all.factors[i].negative;
    }
    return tri_draft_close(&draft, status, n, negative);
}

static tri_status multiply_tree(tri_ctx *ctx, tri_int *r, span all)
{
    if (all.limbs == all.count && all.count <= SHORT_PRODUCT_LIMBS && (!ctx->check || all.count == 0))
        return multiply_words(ctx, r, all);
    if (all.count == 1)
        return tri_int_set(ctx, r, all.factors);
    tri_status status = all.limbs >= LIMBS_PER_POLL ? tri_poll(ctx, "multiplying", 0) : TRI_OK;
    const span front = take_front(&all, all.limbs / 2);
    tri_int left = {0}, right = {0};
    if (status == TRI_OK && front.count > 1)
        status = multiply_tree(ctx, &left, front);
    if (status == TRI_OK && all.count > 1)
        status = multiply_tree(ctx, &right, all);
    if (status == TRI_OK)
        status = tri_int_mul(ctx, r, front.count > 1 ? &left : front.factors, all.count > 1 ? &right : all.factors);
    tri_int_clear(&left);
    tri_int_clear(&right);
    return status;
}

typedef struct {
    tri_int *products;
    span *spans;
} shares;

static tri_status multiply_share(tri_ctx *local, void *argument, size_t index)
{
    const shares *all = argument;
    return multiply_tree(local, &all->products[index], all->spans[index]);
}

/* The tree's lower levels go to one thread a subtree. */
static tri_status multiply_in_shares(tri_ctx *ctx, tri_int *r, span rest, size_t most)
{
    tri_int *products = tri_scratch_new(ctx, most * (sizeof(tri_int) + sizeof(span)));
    if (products == NULL)
        return TRI_ERR_MEMORY;
    shares all = {products, (span *)(void *)(products + most)};
    span top = {products, 0, 0};
    for (bool last = false; !last; top.count++) {
        last = top.count + 1 == most || rest.count == 1;
        all.spans[top.count] = last ? rest : take_front(&rest, rest.limbs / (most - top.count));
        tri_int_init(&products[top.count]);
    }
    tri_status status = tri_parallel_jobs(ctx, "multiplying", top.count, multiply_share, &all);
    for (size_t i = 0; i < top.count; i++)
        top.limbs += products[i].size;
    if (status == TRI_OK)
        status = multiply_tree(ctx, r, top);
    for (size_t i = 0; i < top.count; i++)
        tri_int_clear(&products[i]);
    tri_scratch_free(ctx, products);
    return status;
}

static bool product_fits(span all)
{
    enum { PLACES = 40 };
    tri_u128 bits = 0;
    for (size_t i = 0; i < all.count && all.limbs > TRI_MAX_LIMBS; i++)
        bits += log2_above(&all.factors[i], PLACES);
    return fits(bits >> PLACES);
}

tri_status tri_int_product(tri_ctx *ctx, tri_int *r, const tri_int *factors, size_t count)
{
    span all = {factors, count, 0};
    for (size_t i = 0; i < count; i++) {
        if (factors[i].size == 0)
            return tri_int_set_u64(ctx, r, 0);
        all.limbs = tri_min(all.limbs + factors[i].size, SIZE_MAX / 2);
    }
    if (!product_fits(all))
        return TRI_ERR_TOO_LARGE;
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const size_t wanted = (size_t)1 << tri_ceil_log2(tri_max(4 * (size_t)ctx->threads, all.limbs / MOST_SHARE_LIMBS));
    const size_t most = tri_min(wanted, all.limbs / LEAST_SHARE_LIMBS);
    tri_int product = {0};
    status = ctx->threads > 1 && most > 1 && count >= 4 * most ? multiply_in_shares(ctx, &product, all, most)
                                                               : multiply_tree(ctx, &product, all);
    return tri_leave(ctx, tri_int_hand_over(r, &product, status));
}
