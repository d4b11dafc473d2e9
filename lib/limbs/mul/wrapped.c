/* Products modulo 2^bits - 1, for operands of any length and in any scratch. A number is congruent to the sum of its
 * stretches of `bits` bits. Under a memory limit each block of an operand is summed when it is needed, and each
 * product of two blocks is wrapped onto the result. */
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/ways/ways.h"

enum { LIMBS_PER_POLL = 1 << 16, BUFFER_BITS = 64 * TRI_BUFFER_LIMBS };

/* A sum in n limbs, and what has been carried out of them. */
typedef struct {
    tri_ctx *ctx;
    tri_status status;
    tri_limb *limbs;
    size_t n;
    tri_limb over;
    size_t unpolled;
} sum;

static sum empty_sum(tri_ctx *ctx, tri_limb *limbs, size_t n)
{
    sum s = {.ctx = ctx, .limbs = limbs, .n = n};
    tri_long_zero(ctx, &s.status, limbs, n);
    return s;
}

static void add_limb(sum *s, size_t at, tri_limb x)
{
    if (x != 0)
        s->over += tri_long_add_1(s->ctx, &s->status, s->limbs + at, s->limbs + at, s->n - at, x);
}

/* Adds fewer than 64 bits of x, which lie in one limb. */
static void add_few_bits(sum *s, uint64_t to, const tri_limb *x, uint64_t from, uint64_t count)
{
    if (count == 0)
        return;
    const tri_u128 bits = (tri_u128)(x[from / 64] >> from % 64 & ~(UINT64_MAX << count)) << to % 64;
    add_limb(s, to / 64, (tri_limb)bits);
    add_limb(s, to / 64 + 1, (tri_limb)(bits >> 64));
}

/* Adds x's bits from `from` to end - 1 at bit `to`, where they must fit. A product by a word shifts as it adds. */
static void add_bits(sum *s, uint64_t to, const tri_limb *x, uint64_t from, uint64_t end)
{
    const uint64_t head = tri_min(-from % 64, end - from), tail = (end - from - head) % 64;
    const size_t n = (end - from - head) / 64, at = (to + head) / 64;
    const unsigned shift = (unsigned)((to + head) % 64);
    const tri_limb *whole = x + (from + head) / 64;
    add_few_bits(s, to, x, from, head);
    add_few_bits(s, to + head + 64 * n, x, end - tail, tail);
    add_limb(s, at + n,
             shift == 0 ? tri_long_add_n(s->ctx, &s->status, s->limbs + at, s->limbs + at, whole, n)
                        : tri_long_addmul_1(s->ctx, &s->status, s->limbs + at, whole, n, (tri_limb)1 << shift));
    if ((s->unpolled += n + 1) >= LIMBS_PER_POLL && s->status == TRI_OK) {
        s->unpolled = 0;
        s->status = tri_poll(s->ctx, "wrapping", 0);
    }
}

/* Adds x 2^to, modulo 2^bits - 1. */
static void add_wrapped(sum *s, uint64_t bits, uint64_t to, const tri_limb *x, size_t xn)
{
    to %= bits;
    for (uint64_t from = 0; from < 64 * xn && s->status == TRI_OK; from += bits - to, to = 0)
        add_bits(s, to, x, from, tri_min(from + bits - to, 64 * xn));
}

/* Wraps all that lies past `bits`. */
static tri_status settle(sum *s, uint64_t bits)
{
    const unsigned spare = (unsigned)(64 * s->n - bits);
    while (s->status == TRI_OK) {
        tri_limb *top = s->limbs + s->n - 1;
        const tri_u128 past = (tri_u128)s->over << spare | *top >> 1 >> (63 - spare);
        if (past == 0)
            break;
        *top &= UINT64_MAX >> spare;
        s->over = 0;
        add_limb(s, 0, (tri_limb)past);
        add_limb(s, 1, (tri_limb)(past >> 64));
    }
    return s->status;
}

/* r = x modulo 2^bits - 1. Many short stretches are first summed as longer ones, a multiple of their length. */
static tri_status fold(tri_ctx *ctx, tri_limb *r, uint64_t bits, const tri_limb *x, size_t xn)
{
    const uint64_t multiple = tri_min(BUFFER_BITS / bits, 8 * xn / bits);
    if (multiple >= 4 && xn > 1) {
        tri_limb wider[TRI_BUFFER_LIMBS];
        sum s = empty_sum(ctx, wider, tri_ceil_div(multiple * bits, 64));
        add_wrapped(&s, multiple * bits, 0, x, xn);
        return settle(&s, multiple * bits) == TRI_OK ? fold(ctx, r, bits, wider, s.n) : s.status;
    }
    sum s = empty_sum(ctx, r, tri_ceil_div(bits, 64));
    add_wrapped(&s, bits, 0, x, xn);
    return settle(&s, bits);
}

typedef struct {
    const tri_limb *limbs;
    size_t size;
} number;

static bool is_long(number x, uint64_t bits)
{
    return tri_nat_bit_length(x.limbs, x.size) > bits;
}

/* A lower bound on the limbs of x once it is folded. The stretches' top 64 bits add up to the fold's, but for a carry
 * of at most one a stretch; so a fold can be short only if their sum is near 0. */
static size_t least_folded_size(number x, uint64_t bits)
{
    if (!is_long(x, bits))
        return tri_min(x.size, tri_ceil_div(bits, 64));
    tri_limb top = 0, carries = 1;
    for (uint64_t end = bits; end - 64 < 64 * x.size; end += bits, carries++)
        top += tri_nat_bits_at(x.limbs, x.size, (int64_t)end - 64);
    return top != 0 && top < UINT64_MAX - carries ? bits / 64 : 0;
}

/* The `count` limbs from `first` on of x, or the sum of those of its stretches, in `room` and with one limb more. */
static number block_of(sum *result, uint64_t bits, number x, size_t first, size_t count, tri_limb *room)
{
    if (!is_long(x, bits) || result->status != TRI_OK)
        return (number){x.limbs + first, count};
    sum s = empty_sum(result->ctx, room, count + 1);
    s.unpolled = result->unpolled;
    const uint64_t length = tri_min(64 * count, bits - 64 * first);
    for (uint64_t from = 64 * first; from < 64 * x.size && s.status == TRI_OK; from += bits)
        add_bits(&s, 0, x.limbs, from, tri_min(from + length, 64 * x.size));
    result->status = s.status;
    result->unpolled = s.unpolled;
    return (number){room, count + 1};
}

tri_status tri_mul_wrapped_by_blocks(tri_ctx *ctx, const tri_mul_task *x, uint64_t bits)
{
    const number a = {x->a, x->an}, b = {x->b, x->bn};
    const size_t n = tri_ceil_div(bits, 64), an = tri_min(a.size, n), bn = tri_min(b.size, n);
    const bool a_long = is_long(a, bits), b_long = is_long(b, bits);
    if (tri_limit_is_hopeless(ctx, tri_min(an, bn)) &&
        tri_limit_is_hopeless(ctx, tri_min(least_folded_size(a, bits), least_folded_size(b, bits))))
        return TRI_ERR_MEMORY;
    const tri_blocks size = tri_largest_blocks(ctx, an, bn, a_long || b_long ? 2 : 1);
    tri_buffer buffers[2];
    tri_limb *product = tri_buffer_open(ctx, &buffers[0], size.a + size.b + 2);
    tri_limb *room = tri_buffer_open(ctx, &buffers[1], a_long || b_long ? size.a + size.b + 2 : 0);
    sum s = {ctx, product != NULL && room != NULL ? TRI_OK : TRI_ERR_MEMORY, x->r, n, 0, 0};
    for (size_t i = 0; i < an && s.status == TRI_OK; i += size.a) {
        const number u = block_of(&s, bits, a, i, tri_min(size.a, an - i), room);
        for (size_t j = 0; j < bn && s.status == TRI_OK; j += size.b) {
            const number v = block_of(&s, bits, b, j, tri_min(size.b, bn - j), b_long ? room + size.a + 1 : NULL);
            if (s.status == TRI_OK)
                s.status = tri_nat_mul(ctx, product, u.limbs, u.size, v.limbs, v.size);
            s.unpolled += 16 * (u.size + v.size);
            const size_t size_uv = u.size + v.size, copied = i + j == 0 ? tri_min(size_uv, bits / 64) : 0;
            if (i + j == 0) { /* the first product's whole limbs start the sum */
                tri_long_copy(ctx, &s.status, s.limbs, product, copied);
                tri_long_zero(ctx, &s.status, s.limbs + copied, n - copied);
            }
            add_wrapped(&s, bits, 64 * (i + j + copied), product + copied, size_uv - copied);
        }
    }
    tri_buffer_close(ctx, &buffers[1]);
    tri_buffer_close(ctx, &buffers[0]);
    return settle(&s, bits);
}

/* Folds a long x as a whole, if that leaves at least half of the room. */
static tri_status shorten(tri_ctx *ctx, tri_buffer *buffer, number *x, uint64_t bits)
{
    const size_t n = tri_ceil_div(bits, 64);
    if (!is_long(*x, bits) || (n > TRI_BUFFER_LIMBS && n * sizeof(tri_limb) > tri_scratch_room(ctx) / 2))
        return TRI_OK;
    tri_limb *folded = tri_buffer_open(ctx, buffer, n);
    const tri_status status = folded != NULL ? fold(ctx, folded, bits, x->limbs, x->size) : TRI_ERR_MEMORY;
    if (status == TRI_OK)
        *x = (number){folded, tri_max(tri_nat_size(folded, n), 1)};
    return status;
}

tri_status tri_nat_mul_wrapped(tri_ctx *ctx, tri_limb *r, uint64_t bits, const tri_limb *a, size_t an,
                               const tri_limb *b, size_t bn)
{
    number u = {a, an}, v = {b, bn};
    tri_buffer buffers[2];
    buffers[0].block = buffers[1].block = NULL;
    tri_status status = shorten(ctx, &buffers[0], &u, bits);
    if (a == b && an == bn)
        v = u;
    else if (status == TRI_OK)
        status = shorten(ctx, &buffers[1], &v, bits);
    const size_t n = tri_ceil_div(bits, 64);
    if (status == TRI_OK && (bits % 64 == 0 ? tri_max(u.size, v.size) <= n : u.size + v.size < n))
        status = tri_nat_mul_cyclic(ctx, r, n, u.limbs, u.size, v.limbs, v.size);
    else if (status == TRI_OK)
        status = tri_mul_wrapped_by_blocks(ctx, &(tri_mul_task){r, u.limbs, v.limbs, u.size, v.size}, bits);
    tri_buffer_close(ctx, &buffers[1]);
    tri_buffer_close(ctx, &buffers[0]);
    return status;
}
