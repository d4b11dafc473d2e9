/* Sums of products: their signs, and outputs that may also be inputs. */
#include "limbs/sums/sums.h"

#include "core/memory.h"
#include "int/value.h"
#include "limbs/mul/small.h"
#include "mod/halves.h"

_Static_assert(TRI_MAX_TERMS <= TRI_MOST_TERMS, "the limb layer takes every term at once");

/* Short sums are made on the stack, so that their targets keep their blocks. */
enum { LOCAL_LIMBS = 1024 };

typedef struct {
    tri_int *targets[TRI_MAX_TERMS];
    tri_nat_sum sums[TRI_MAX_TERMS];
    tri_limb *blocks[TRI_MAX_TERMS]; /* that the targets will take; NULL for one that keeps its own */
    tri_nat_term terms[TRI_MAX_TERMS];
    size_t sum_count;
    tri_limb local[LOCAL_LIMBS];
} drafts;

static tri_status describe(drafts *d, const tri_term *terms, size_t count)
{
    d->sum_count = 0;
    for (size_t i = 0; i < count; i++) {
        const tri_int *a = terms[i].a, *b = terms[i].b;
        const bool zero = a->size == 0 || b->size == 0;
        const size_t an = zero ? 0 : a->size, bn = zero ? 0 : b->size;
        if (an + bn >= TRI_MAX_LIMBS)
            return TRI_ERR_TOO_LARGE;
        size_t sum = 0;
        while (sum < d->sum_count && d->targets[sum] != terms[i].sum)
            sum++;
        if (sum == d->sum_count) {
            d->targets[d->sum_count++] = terms[i].sum;
            d->sums[sum].size = 0;
            d->blocks[sum] = NULL;
        }
        d->sums[sum].size = tri_max(d->sums[sum].size, an + bn + 1);
        d->terms[i] =
            (tri_nat_term){sum, {a->limbs, an}, {b->limbs, bn}, terms[i].subtract != (a->negative != b->negative)};
    }
    return TRI_OK;
}

static tri_status find_room(tri_ctx *ctx, drafts *d)
{
    for (size_t i = 0, used = 0; i < d->sum_count; i++) {
        const size_t n = d->sums[i].size;
        if (n <= d->targets[i]->capacity && used + n <= LOCAL_LIMBS) {
            d->sums[i].limbs = d->local + used;
            used += n;
        } else {
            d->sums[i].limbs = d->blocks[i] = tri_alloc(ctx, n * sizeof(tri_limb));
            if (d->blocks[i] == NULL)
                return TRI_ERR_MEMORY;
        }
    }
    return TRI_OK;
}

static void hand_over(tri_int *r, tri_nat_sum sum, bool negative, tri_limb *block)
{
    r->size = tri_nat_size(sum.limbs, sum.size);
    r->negative = negative;
    if (block == NULL) {
        tri_nat_copy(r->limbs, sum.limbs, r->size);
        return;
    }
    tri_free(r->limbs);
    r->limbs = block;
    r->capacity = sum.size;
}

static __attribute__((noinline)) tri_status sum_in_drafts(tri_ctx *ctx, const tri_term *terms, size_t count)
{
    drafts d;
    tri_status status = describe(&d, terms, count);
    if (status == TRI_OK)
        status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    status = find_room(ctx, &d);
    if (status == TRI_OK)
        status = tri_nat_sum_products(ctx, d.sums, d.sum_count, d.terms, count);
    bool negative[TRI_MAX_TERMS] = {false};
    for (size_t i = 0; i < d.sum_count && status == TRI_OK; i++) {
        negative[i] = tri_sum_is_negative(d.sums[i]);
        if (negative[i])
            tri_long_negate(ctx, &status, d.sums[i].limbs, d.sums[i].limbs, d.sums[i].size);
    }
    status = tri_confirmed(ctx, status);
    for (size_t i = 0; i < d.sum_count; i++) {
        if (status == TRI_OK)
            hand_over(d.targets[i], d.sums[i], negative[i], d.blocks[i]);
        else
            tri_free(d.blocks[i]);
    }
    return tri_leave(ctx, status);
}

/* What a short sum adds, or what it subtracts. Its top limb is not zero. */
typedef struct {
    size_t size;
    tri_limb limbs[2 * TRI_KERNEL_LIMBS + 1];
} part;

TRI_INLINE void add_short_product(const tri_ctx *ctx, part *sum, const tri_int *a, const tri_int *b)
{
    tri_limb own[2 * TRI_KERNEL_LIMBS], *product = sum->size == 0 ? sum->limbs : own;
    size_t n = a->size + b->size;
    if (n == 2) {
        const tri_halves x = tri_halves_product(a->limbs[0], b->limbs[0]);
        product[0] = x.low;
        product[1] = x.high;
    } else {
        tri_quick_mul(ctx, product, a->limbs, a->size, b->limbs, b->size);
    }
    n -= product[n - 1] == 0;
    if (product == own) {
        const tri_limb carry = n > sum->size ? tri_nat_add(sum->limbs, own, n, sum->limbs, sum->size)
                                             : tri_nat_add(sum->limbs, sum->limbs, sum->size, own, n);
        n = tri_max(n, sum->size);
        if (carry != 0)
            sum->limbs[n++] = carry;
    }
    sum->size = n;
}

static inline bool is_one_short_sum(const tri_term *terms, size_t count)
{
    if (count == 0) /* the terms may be NULL */
        return false;
    for (const tri_term *t = terms; t < terms + count; t++) {
        if (t->sum != terms->sum || t->a->size - 1 >= TRI_KERNEL_LIMBS || t->b->size - 1 >= TRI_KERNEL_LIMBS)
            return false;
    }
    return true;
}

tri_status tri_int_sum_products(tri_ctx *ctx, const tri_term *terms, size_t count)
{
    if (count > TRI_MAX_TERMS)
        return TRI_ERR_ARGUMENT;
    if (tri_is_checked(ctx) || !is_one_short_sum(terms, count))
        return sum_in_drafts(ctx, terms, count);
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    part parts[2];
    parts[0].size = parts[1].size = 0;
    for (const tri_term *t = terms; t < terms + count; t++)
        add_short_product(ctx, parts + (t->subtract != (t->a->negative != t->b->negative)), t->a, t->b);
    if (parts[0].size == 0 || parts[1].size == 0) {
        const part *only = parts + (parts[0].size == 0);
        return tri_int_assign(ctx, terms->sum, only->limbs, only->size, only != parts);
    }
    return tri_int_sub(ctx, terms->sum, &(tri_int){parts[0].limbs, parts[0].size, 0, false},
                       &(tri_int){parts[1].limbs, parts[1].size, 0, false});
}
