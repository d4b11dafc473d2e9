/* The life of a tri_int, its copies, words, doubles and limbs, and comparison. */
#include "int/value.h"

#include "core/memory.h"
#include "limbs/linear/long.h"
#include "mod/reciprocal.h"

void tri_int_init(tri_int *x)
{
    *x = (tri_int){0};
}

void tri_int_clear(tri_int *x)
{
    tri_limb *limbs = x->limbs;
    *x = (tri_int){0};
    tri_free(limbs);
}

/* Whole structs would move in pieces that straddle their fields, and so wait for the fields' last stores. */
void tri_int_swap(tri_int *x, tri_int *y)
{
    tri_limb *const limbs = x->limbs;
    const size_t size = x->size, capacity = x->capacity;
    const bool negative = x->negative;
    x->limbs = y->limbs;
    y->limbs = limbs;
    x->size = y->size;
    y->size = size;
    x->capacity = y->capacity;
    y->capacity = capacity;
    x->negative = y->negative;
    y->negative = negative;
}

__attribute__((noinline)) tri_status tri_int_assign_in_draft(tri_ctx *ctx, tri_int *r, const tri_limb *limbs, size_t n,
                                                             bool negative)
{
    if (r->capacity == 0 && n < TRI_LONG_LIMBS) {
        const tri_status status = tri_first_block(ctx, r, n);
        return status == TRI_OK ? tri_int_assign(ctx, r, limbs, n, negative) : status;
    }
    tri_draft draft;
    tri_status status = tri_draft_open_for_passes(ctx, &draft, r, n);
    tri_long_copy(ctx, &status, draft.limbs, limbs, n);
    return tri_draft_close(&draft, status, n, negative);
}

__attribute__((noinline)) tri_status tri_int_set_first_word(tri_ctx *ctx, tri_int *r, tri_limb word, bool negative)
{
    return tri_int_assign(ctx, r, &word, word != 0, negative);
}

tri_status tri_int_set(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return tri_int_assign(ctx, r, a->limbs, a->size, a->negative);
}

tri_status tri_int_neg(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return tri_int_assign(ctx, r, a->limbs, a->size, !a->negative);
}

tri_status tri_int_abs(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return tri_int_assign(ctx, r, a->limbs, a->size, false);
}

tri_status tri_int_set_i64(tri_ctx *ctx, tri_int *r, int64_t value)
{
    return tri_int_set_word(ctx, r, value < 0 ? -(tri_limb)value : (tri_limb)value, value < 0);
}

tri_status tri_int_set_u64(tri_ctx *ctx, tri_int *r, uint64_t value)
{
    return tri_int_set_word(ctx, r, value, false);
}

tri_status tri_int_set_limbs(tri_ctx *ctx, tri_int *r, const tri_limb *limbs, size_t count)
{
    if (count > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    return tri_int_assign(ctx, r, limbs, tri_nat_size(limbs, count), false);
}

tri_status tri_int_get_i64(int64_t *value, const tri_int *x)
{
    const tri_limb magnitude = x->size > 0 ? x->limbs[0] : 0;
    if (x->size > 1 || magnitude - x->negative > INT64_MAX)
        return TRI_ERR_TOO_LARGE;
    *value = x->negative ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
    return TRI_OK;
}

tri_status tri_int_get_u64(uint64_t *value, const tri_int *x)
{
    if (x->size > 1 || x->negative)
        return TRI_ERR_TOO_LARGE;
    *value = x->size > 0 ? x->limbs[0] : 0;
    return TRI_OK;
}

/* Doubles are taken apart and put together as bits, so the rounding mode and the traps play no part. */
enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023, EXPONENT_ONES = 2047, DOUBLE_LIMBS = 16 };

tri_status tri_int_get_double(double *value, const tri_int *x)
{
    const size_t n = x->size;
    uint64_t image = 0;
    if (n > DOUBLE_LIMBS)
        return TRI_ERR_TOO_LARGE;
    if (n > 0) {
        const unsigned zeros = (unsigned)__builtin_clzll(x->limbs[n - 1]);
        const tri_limb next = n > 1 ? x->limbs[n - 2] : 0, top = tri_funnel(x->limbs[n - 1], next, zeros);
        /* The leading 1 adds to the exponent, as does a carry out of rounding half up. A tie then goes to even. */
        image = ((64 * n - zeros + EXPONENT_BIAS - 2) << FRACTION_BITS) + ((top >> 10) + 1) / 2;
        if (top % 2048 == 1024 && next << zeros == 0 && (n <= 2 || tri_nat_size(x->limbs, n - 2) == 0))
            image &= ~UINT64_C(1);
        if (image >> FRACTION_BITS == EXPONENT_ONES)
            return TRI_ERR_TOO_LARGE;
    }
    image |= (uint64_t)x->negative << 63;
    memcpy(value, &image, sizeof image);
    return TRI_OK;
}

tri_status tri_int_set_double(tri_ctx *ctx, tri_int *r, double value)
{
    uint64_t image;
    memcpy(&image, &value, sizeof image);
    const unsigned exponent = image >> FRACTION_BITS & EXPONENT_ONES, top_bit = exponent - EXPONENT_BIAS;
    const tri_limb top = image << (63 - FRACTION_BITS) | UINT64_C(1) << 63;
    const bool negative = image >> 63;
    if (exponent == EXPONENT_ONES)
        return TRI_ERR_DOMAIN;
    if (exponent < EXPONENT_BIAS + 64)
        return tri_int_set_word(ctx, r, exponent < EXPONENT_BIAS ? 0 : top >> (63 - top_bit), negative);
    const size_t n = top_bit / 64 + 1;
    tri_limb own[DOUBLE_LIMBS], *limbs = n <= r->capacity ? r->limbs : own;
    /* Unrolled, this does not become a call of memset, which would cost more than all the rest. */
#pragma GCC unroll 7
    for (size_t i = 0; i < DOUBLE_LIMBS - 2; i += 2) {
        if (i + 2 < n)
            *(tri_two_limbs *)(limbs + i) = (tri_two_limbs){0};
    }
    limbs[n - 2] = top << 1 << top_bit % 64;
    limbs[n - 1] = top >> (63 - top_bit % 64);
    if (limbs == own)
        return tri_int_assign_in_draft(ctx, r, own, n, negative);
    r->size = n;
    r->negative = negative;
    return TRI_OK;
}

const tri_limb *tri_int_limbs(const tri_int *x)
{
    return x->limbs;
}

size_t tri_int_limb_count(const tri_int *x)
{
    return x->size;
}

uint64_t tri_int_bit_length(const tri_int *x)
{
    return tri_nat_bit_length(x->limbs, x->size);
}

int tri_int_sign(const tri_int *x)
{
    return x->negative ? -1 : x->size > 0;
}

static inline int compare_magnitudes(const tri_int *a, const tri_int *b)
{
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    const tri_limb *x = a->limbs, *y = b->limbs;
    size_t n = a->size;
    if (n-- == 0)
        return 0;
    if (__builtin_expect(x[n] != y[n], 1))
        return x[n] < y[n] ? -1 : 1;
    while (n > 2 && x[n - 1] == y[n - 1] && x[n - 2] == y[n - 2])
        n -= 2;
    return tri_nat_cmp(x, y, n);
}

int tri_int_cmp_abs(const tri_int *a, const tri_int *b)
{
    return compare_magnitudes(a, b);
}

int tri_int_cmp(const tri_int *a, const tri_int *b)
{
    const int order = a->negative != b->negative ? 1 : compare_magnitudes(a, b);
    return a->negative ? -order : order;
}
