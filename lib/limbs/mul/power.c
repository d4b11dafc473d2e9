/* Squares and multiplies from the exponent's top bit down, between two arrays, so that the last product lands in r. */
#include "limbs/mul/power.h"

#include "limbs/linear/buffer.h"
#include "limbs/linear/linear.h"
#include "limbs/mul/mul.h"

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

tri_status tri_nat_power(tri_ctx *ctx, tri_limb *r, size_t *rn, size_t room, const tri_limb *a, size_t an, uint64_t e)
{
    const unsigned squares = tri_bit_length(e >> 1);
    const unsigned moves = squares + (an > 1 ? (unsigned)__builtin_popcountll(e) - 1 : 0);
    tri_buffer buffer;
    tri_limb *other = tri_buffer_open(ctx, &buffer, an > 1 && e % 2 == 1 ? room : room / 2 + 2);
    if (other == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *const arrays[2] = {r, other};
    running_power x = {arrays[moves % 2], arrays[1 - moves % 2], an};
    tri_nat_copy(x.now, a, an);
    tri_status status = TRI_OK;
    for (unsigned bit = squares; bit-- > 0 && status == TRI_OK;) {
        status = multiply(ctx, &x, x.now, x.size);
        if (status != TRI_OK || (e >> bit & 1) == 0)
            continue;
        if (an > 1) {
            status = multiply(ctx, &x, a, an);
        } else {
            x.now[x.size] = tri_nat_mul_1(x.now, x.now, x.size, a[0]);
            x.size += x.now[x.size] != 0;
        }
    }
    *rn = x.size;
    tri_buffer_close(ctx, &buffer);
    return status;
}
