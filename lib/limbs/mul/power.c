/* Squares and multiplies from the exponent's top bit down, between two arrays, so that the last product lands in r. */
#include "limbs/mul/power.h"

#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/mul/small.h"

typedef struct {
    tri_limb *now, *next;
    size_t size;
} running_power;

static tri_status multiply(tri_ctx *ctx, running_power *x, const tri_limb *a, size_t an)
{
    const tri_status status = tri_nat_mul(ctx, x->next, x->now, x->size, a, an);
    if (status == TRI_OK)
        *x = (running_power){x->next, x->now, tri_nat_size(x->next, x->size + an)};
    return status;
}

/* The odd part of an even `a` of several limbs lies where the powers come last: at the top of r, which only the last
 * square fills if e is even, and else at the top of the other array, which never holds more than a^(e - 1). There the
 * last square may put a leading zero on its first limb. */
tri_status tri_nat_power_of_odd_part(tri_ctx *ctx, tri_limb *r, size_t *rn, size_t room, const tri_limb *a, size_t an,
                                     unsigned zeros, uint64_t e)
{
    const size_t size = zeros == 0 ? an : an - (a[an - 1] >> zeros == 0);
    const unsigned squares = tri_bit_length(e >> 1);
    const unsigned moves = squares + (size > 1 ? (unsigned)__builtin_popcountll(e) - 1 : 0);
    tri_buffer buffer;
    tri_limb *other = tri_buffer_open(ctx, &buffer, e == 1 ? 0 : size > 1 && e % 2 == 1 ? room : room / 2 + 2);
    if (other == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *const arrays[2] = {r, other};
    running_power x = {arrays[moves % 2], arrays[1 - moves % 2], size};
    tri_status status = TRI_OK;
    tri_long_rshift(ctx, &status, x.now, a, size, zeros);
    x.now[size - 1] = tri_nat_bits_at(a, an, 64 * (int64_t)(size - 1) + zeros);
    const tri_limb first = tri_nat_bits_at(a, an, zeros);
    tri_limb *odd = zeros != 0 && size > 1 && !tri_is_power_of_two(e) ? arrays[e % 2] + room - size : NULL;
    if (odd != NULL)
        tri_long_copy(ctx, &status, odd, x.now, size);
    for (unsigned bit = squares; bit-- > 0 && status == TRI_OK;) {
        status = multiply(ctx, &x, x.now, x.size);
        if (status != TRI_OK || (e >> bit & 1) == 0)
            continue;
        if (odd != NULL)
            odd[0] = first;
        if (size > 1) {
            status = multiply(ctx, &x, odd != NULL ? odd : a, size);
        } else {
            x.now[x.size] = tri_long_mul_1(ctx, &status, x.now, x.now, x.size, first);
            x.size += x.now[x.size] != 0;
        }
    }
    *rn = x.size;
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* The exponent's top bits need only words, for as long as the power fits one. */
static tri_limb *power_of_word(const tri_ctx *ctx, tri_limb *now, tri_limb *next, size_t *rn, tri_limb a, uint64_t e)
{
    size_t n = 1;
    unsigned bit = tri_bit_length(e >> 1);
    tri_limb word = a;
    for (tri_limb more; bit > 0 && word >> 32 == 0; bit--, word = more) {
        if (__builtin_mul_overflow(word * word, e >> (bit - 1) & 1 ? a : 1, &more))
            break;
    }
    now[0] = word;
    if (bit > 0) {
        const tri_u128 square = (tri_u128)word * word;
        const tri_limb factor = e >> --bit & 1 ? a : 1;
        const tri_u128 low = (tri_u128)(tri_limb)square * factor, high = (square >> 64) * factor + (low >> 64);
        now[0] = (tri_limb)low;
        now[1] = (tri_limb)high;
        now[2] = (tri_limb)(high >> 64);
        n = 2 + (size_t)(now[2] != 0);
    }
    while (bit-- > 0) {
        tri_limb *const square = next;
        tri_quick_mul(ctx, square, now, n, now, n);
        n = 2 * n - (square[2 * n - 1] == 0);
        next = now;
        now = square;
        if (e >> bit & 1) {
            now[n] = tri_nat_mul_1(now, now, n, a);
            n += now[n] != 0;
        }
    }
    *rn = n;
    return now;
}

static inline void multiply_quickly(const tri_ctx *ctx, running_power *x, const tri_limb *a, size_t an)
{
    const size_t n = x->size + an;
    tri_quick_mul(ctx, x->next, x->now, x->size, a, an);
    *x = (running_power){x->next, x->now, n - (x->next[n - 1] == 0)};
}

tri_limb *tri_short_power(const tri_ctx *ctx, tri_limb *one, tri_limb *other, size_t *rn, const tri_limb *a, size_t an,
                          uint64_t e)
{
    if (an == 1)
        return power_of_word(ctx, one, other, rn, a[0], e);
    running_power x = {one, other, an};
    tri_few_copy(one, a, an);
    for (unsigned bit = tri_bit_length(e >> 1); bit-- > 0;) {
        multiply_quickly(ctx, &x, x.now, x.size);
        if (e >> bit & 1)
            multiply_quickly(ctx, &x, a, an);
    }
    *rn = x.size;
    return x.now;
}
