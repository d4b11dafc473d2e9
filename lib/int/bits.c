/* Numbers as bits, in two's complement. The limbs of a negative x there are those of ~(|x| - 1). */
#include "int/value.h"
#include "limbs/linear/long.h"

typedef enum { AND, OR, XOR } operation;

/* The result has n limbs, and is `a op b`, or its complement if that is negative. a is no shorter than b. */
typedef struct {
    operation op;
    const tri_int *a, *b;
    bool negative;
    size_t n;
    tri_limb *r;
    size_t a_low, b_low; /* The lowest limb that is not zero, which only a long result's pieces need. */
} combination;

TRI_INLINE tri_two_limbs apply(operation op, tri_two_limbs x, tri_two_limbs y)
{
    return op == AND ? x & y : op == OR ? x | y : x ^ y;
}

TRI_INLINE tri_limb apply_1(operation op, tri_limb x, tri_limb y)
{
    return op == AND ? x & y : op == OR ? x | y : x ^ y;
}

/* Limbs i to end. A borrow says that the operand is negative, and zero below limb i. */
TRI_INLINE void combine_range(operation op, const combination *c, size_t i, size_t end, bool a_borrow, bool b_borrow)
{
    const tri_limb *a = c->a->limbs, *b = c->b->limbs;
    const tri_limb a_mask = -(tri_limb)c->a->negative, b_mask = -(tri_limb)c->b->negative;
    const tri_limb r_mask = -(tri_limb)c->negative;
    const size_t both = tri_min(end, c->b->size);
    tri_limb *r = c->r;
    for (; (a_borrow || b_borrow) && i < end; i++) {
        const tri_limb x = a[i], y = i < both ? b[i] : 0;
        r[i] = apply_1(op, (x - a_borrow) ^ a_mask, (y - b_borrow) ^ b_mask) ^ r_mask;
        a_borrow &= x == 0;
        b_borrow &= y == 0;
    }
    for (; i + 2 <= both; i += 2)
        *(tri_two_limbs *)(r + i) =
            apply(op, *(const tri_two_limbs *)(a + i) ^ a_mask, *(const tri_two_limbs *)(b + i) ^ b_mask) ^ r_mask;
    if (i < both) {
        r[i] = apply_1(op, a[i] ^ a_mask, b[i] ^ b_mask) ^ r_mask;
        i++;
    }
    /* Past b's end the result is either over, or has a's sign and so a's limbs. */
    if (i < end)
        tri_nat_copy(r + i, a + i, end - i);
}

static void combine_piece(void *argument, size_t start, size_t count)
{
    const combination *c = argument;
    combine_range(c->op, c, start, start + count, c->a->negative && start <= c->a_low,
                  c->b->negative && start <= c->b_low);
}

static size_t lowest_limb(const tri_int *x)
{
    size_t i = 0;
    while (i < x->size && x->limbs[i] == 0)
        i++;
    return i;
}

/* Below this length a fresh block for the result would cost more than threads save. */
enum { MOST_IN_PLACE = 1 << 18 };

/* For a result that has to grow, or that is long enough for threads and polls. */
static __attribute__((noinline)) tri_status combine_in_draft(tri_ctx *ctx, tri_int *r, combination c)
{
    const bool shared = ctx != NULL && c.n > MOST_IN_PLACE;
    tri_draft draft;
    tri_status status = tri_draft_open(ctx, &draft, r, c.n + c.negative);
    c.r = draft.limbs;
    if (status == TRI_OK && shared) {
        c.a_low = c.a->negative ? lowest_limb(c.a) : 0;
        c.b_low = c.b->negative ? lowest_limb(c.b) : 0;
        tri_long_ranges(ctx, &status, c.n, combine_piece, &c);
    } else if (status == TRI_OK) {
        combine_range(c.op, &c, 0, c.n, c.a->negative, c.b->negative);
    }
    if (status == TRI_OK && c.negative) {
        c.r[c.n] = tri_long_add_1(ctx, &status, c.r, c.r, c.n, 1);
        status = c.n + c.r[c.n] > TRI_MAX_LIMBS ? TRI_ERR_TOO_LARGE : status;
    }
    return tri_draft_close(&draft, status, c.n + c.negative, c.negative);
}

TRI_INLINE tri_status combine(operation op, tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    if (a->size < b->size) {
        const tri_int *longer = b;
        b = a;
        a = longer;
    }
    const bool negative = apply_1(op, a->negative, b->negative) != 0;
    /* Past its end, b is all zeros or all ones, which may decide the rest. */
    size_t n = (op == AND && !b->negative) || (op == OR && b->negative) ? b->size : a->size;
    const combination c = {op, a, b, negative, n, r->limbs, 0, 0};
    if (n + negative > r->capacity || n > MOST_IN_PLACE)
        return combine_in_draft(ctx, r, (combination){op, a, b, negative, n, NULL, 0, 0});
    if (!a->negative && !b->negative) {
        combine_range(op, &c, 0, n, false, false);
    } else {
        combine_range(op, &c, 0, n, a->negative, b->negative);
        if (negative && ++c.r[0] == 0 && tri_nat_add_1(c.r + 1, c.r + 1, n - 1, 1) != 0)
            c.r[n++] = 1;
    }
    return tri_int_settle(r, n, negative);
}

tri_status tri_int_and(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return combine(AND, ctx, r, a, b);
}

tri_status tri_int_or(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return combine(OR, ctx, r, a, b);
}

tri_status tri_int_xor(tri_ctx *ctx, tri_int *r, const tri_int *a, const tri_int *b)
{
    return combine(XOR, ctx, r, a, b);
}

static __attribute__((noinline)) tri_status flip_all(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    return tri_int_xor(ctx, r, a, &(tri_int){(tri_limb[]){1}, 1, 0, true});
}

/* ~a = -a - 1, which rarely changes more than the sign and the lowest limb. */
tri_status tri_int_not(tri_ctx *ctx, tri_int *r, const tri_int *a)
{
    const size_t n = a->size;
    if (n == 0 || n > r->capacity || n > MOST_IN_PLACE || a->limbs[0] + 1 <= 2)
        return flip_all(ctx, r, a);
    tri_limb *to = r->limbs;
    const tri_limb *from = a->limbs;
    to[0] = a->negative ? from[0] - 1 : from[0] + 1;
    r->negative = !a->negative;
    r->size = n;
    if (n > 3) {
        tri_nat_copy(to + 1, from + 1, n - 1);
    } else if (n > 1) {
        to[1] = from[1];
        to[n - 1] = from[n - 1];
    }
    return TRI_OK;
}

bool tri_int_bit(const tri_int *x, uint64_t index)
{
    const size_t i = index / 64;
    if (i >= x->size)
        return x->negative;
    const tri_limb limb = x->limbs[i];
    return (x->negative ? ~limb + (tri_nat_size(x->limbs, i) == 0) : limb) >> index % 64 & 1;
}

uint64_t tri_int_popcount(const tri_int *x)
{
    return x->negative ? UINT64_MAX : tri_nat_popcount(x->limbs, x->size);
}

uint64_t tri_int_trailing_zeros(const tri_int *x)
{
    return x->size == 0 ? UINT64_MAX : tri_nat_twos(x->limbs);
}
