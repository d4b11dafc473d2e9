/* Whole values inside the library: borrowed ones as inputs, and temporary ones as results. */
#ifndef TRI_INT_VALUE_H
#define TRI_INT_VALUE_H

#include "int/draft.h"
#include "limbs/linear/long.h"

/* A word as an input. */
static inline tri_int tri_int_view(tri_limb *word)
{
    return (tri_int){word, *word != 0, 0, false};
}

/* Whether a result of n limbs may go straight into r's own, by passes that need no threads, no poll and no draft. */
static inline bool tri_goes_straight(const tri_int *r, size_t n)
{
    return n <= r->capacity && n < TRI_LONG_LIMBS;
}

/* For a context that may be NULL: the default one never checks. */
static inline bool tri_is_checked(const tri_ctx *ctx)
{
    return ctx != NULL && ctx->check;
}

/* The two functions below, where r has to grow or the copy is long. */
TRI_NODISCARD tri_status tri_int_assign_in_draft(tri_ctx *ctx, tri_int *r, const tri_limb *limbs, size_t n,
                                                 bool negative);
TRI_NODISCARD tri_status tri_int_set_first_word(tri_ctx *ctx, tri_int *r, tri_limb word, bool negative);

/* r = n limbs, whose top one is not zero, with that sign. They may be a part of r's own. */
TRI_INLINE tri_status tri_int_assign(tri_ctx *ctx, tri_int *r, const tri_limb *limbs, size_t n, bool negative)
{
    if (!tri_goes_straight(r, n))
        return tri_int_assign_in_draft(ctx, r, limbs, n, negative);
    r->size = n;
    r->negative = negative && n > 0;
    tri_few_copy(r->limbs, limbs, n);
    return TRI_OK;
}

/* r = word or -word, with no call where r has room. */
static inline tri_status tri_int_set_word(tri_ctx *ctx, tri_int *r, tri_limb word, bool negative)
{
    if (r->capacity == 0)
        return tri_int_set_first_word(ctx, r, word, negative);
    r->limbs[0] = word;
    r->size = word != 0;
    r->negative = negative && word != 0;
    return TRI_OK;
}

/* The same for two limbs, where r is known to have room for them. */
static inline tri_status tri_int_put_two(tri_int *r, tri_limb high, tri_limb low, bool negative)
{
    const bool nonzero = (high | low) != 0;
    r->limbs[0] = low;
    r->limbs[1] = high;
    r->size = (size_t)nonzero + (high != 0);
    r->negative = negative && nonzero;
    return TRI_OK;
}

/* For a result that was written straight into r's limbs, perhaps with leading zeros. */
static inline tri_status tri_int_settle(tri_int *r, size_t n, bool negative)
{
    r->size = tri_nat_size(r->limbs, n);
    r->negative = negative && r->size > 0;
    return TRI_OK;
}

/* The same for one that is not zero, and has at most one leading zero. */
static inline tri_status tri_int_settle_top(tri_int *r, size_t n, bool negative)
{
    r->size = n - (r->limbs[n - 1] == 0);
    r->negative = negative;
    return TRI_OK;
}

/* If status is TRI_OK, r takes x's value. Clears x, and returns status. */
static inline tri_status tri_int_hand_over(tri_int *r, tri_int *x, tri_status status)
{
    if (status == TRI_OK)
        tri_int_swap(r, x);
    tri_int_clear(x);
    return status;
}

#endif
