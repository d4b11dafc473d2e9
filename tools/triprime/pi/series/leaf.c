/* Sums a few terms in words of its own: one term is too little work for a call to the library. */
#include "leaf.h"

/* 640320^3 / 24 has 15 factors of two. */
#define CUBE_OVER_24 UINT64_C(10939058860032000)
enum { TWOS_A_TERM = 15, A_CONSTANT = 13591409, A_SLOPE = 545140134 };

/* A term adds at most three limbs to a leaf's numbers, and t has at most one more than Q. */
enum { LEAF_LIMBS = 3 * LEAF_TERMS + 3 };

typedef struct {
    size_t size;
    tri_limb limbs[LEAF_LIMBS];
} leaf_number;

static inline void scale(leaf_number *x, uint64_t factor)
{
    uint64_t carry = 0;
    const size_t size = x->size;
    for (size_t i = 0; i < size; i++) {
        const uint128 product = (uint128)x->limbs[i] * factor + carry;
        x->limbs[i] = (uint64_t)product;
        carry = (uint64_t)(product >> 64);
    }
    x->limbs[size] = carry;
    x->size = size + (carry != 0);
}

/* x *= u v w, in as few passes as hold the factors. */
static inline void scale_by_three(leaf_number *x, uint64_t u, uint64_t v, uint64_t w)
{
    const uint64_t factors[] = {v, w};
    for (int i = 0; i < 2; i++) {
        if ((uint128)u * factors[i] >> 64 != 0) {
            scale(x, u);
            u = 1;
        }
        u *= factors[i];
    }
    scale(x, u);
}

/* t = a q - t, for t < a q. The limbs of t past its size are zero. */
static inline void subtract_from_multiple(leaf_number *t, const leaf_number *q, uint64_t a)
{
    uint64_t carry = 1;
    const size_t size = q->size;
    for (size_t i = 0; i < size; i++) {
        const uint128 sum = (uint128)q->limbs[i] * a + ~t->limbs[i] + carry;
        t->limbs[i] = (uint64_t)sum;
        carry = (uint64_t)(sum >> 64);
    }
    t->limbs[size] = carry + ~t->limbs[size];
    t->size = size + (t->limbs[size] != 0);
}

static tri_status set_leaf(tri_ctx *ctx, tri_int *r, const leaf_number *x, bool negative)
{
    TRY(tri_int_set_limbs(ctx, r, x->limbs, x->size));
    return negative ? tri_int_neg(ctx, r, r) : TRI_OK;
}

/* Horner's rule from the last term back, on absolute values: t / Q becomes |r(k)| (a(k) - t / Q). */
tri_status sum_leaf(tri_ctx *ctx, partial_sum *sum, uint64_t first, uint64_t end, bool last)
{
    leaf_number p = {1, {!last}}, q = {1, {1}}, t = {0};
    sum->twos = 0;
    for (uint64_t k = end - 1; k >= first && k > 0; k--) {
        subtract_from_multiple(&t, &q, A_CONSTANT + A_SLOPE * k);
        scale_by_three(&t, 6 * k - 5, 2 * k - 1, 6 * k - 1);
        scale_by_three(&p, 6 * k - 5, 2 * k - 1, 6 * k - 1);
        scale_by_three(&q, k, k, k);
        scale(&q, CUBE_OVER_24);
        sum->twos += TWOS_A_TERM + 3 * (unsigned)__builtin_ctzll(k);
    }
    if (first == 0)
        subtract_from_multiple(&t, &q, A_CONSTANT);
    TRY(set_leaf(ctx, &sum->t, &t, first > 0));
    TRY(set_leaf(ctx, &sum->p, &p, (end - first - (first == 0)) % 2 == 1));
    TRY(set_leaf(ctx, &sum->q, &q, false));
    return tri_int_shift_right(ctx, &sum->q, &sum->q, sum->twos);
}
