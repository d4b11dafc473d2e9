/* Whole values inside the library: borrowed ones as inputs, and temporary ones as results. */
#ifndef TRI_INT_VALUE_H
#define TRI_INT_VALUE_H

#include "int/draft.h"
#include "limbs/linear/linear.h"

/* A word as an input. */
static inline tri_int tri_int_view(tri_limb *word)
{
    return (tri_int){word, *word != 0, 0, false};
}

/* r = word or -word, with no call where r has room. */
static inline tri_status tri_int_set_word(tri_ctx *ctx, tri_int *r, tri_limb word, bool negative)
{
    if (r->capacity == 0)
        return tri_int_set(ctx, r, &(tri_int){(tri_limb[]){word}, word != 0, 0, negative});
    r->limbs[0] = word;
    r->size = word != 0;
    r->negative = negative && word != 0;
    return TRI_OK;
}

/* For a result that was written straight into r's limbs, perhaps with leading zeros. */
static inline tri_status tri_int_settle(tri_int *r, size_t n, bool negative)
{
    r->size = tri_nat_size(r->limbs, n);
    r->negative = negative && r->size > 0;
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
