/* The gcd alone: one remainder, the half-gcd all the way down, and the binary method on the last limb. */
#include "limbs/gcd/gcd.h"

#include "limbs/div/divide.h"
#include "limbs/div/schoolbook.h"
#include "limbs/gcd/reduce.h"
#include "limbs/gcd/words.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"

static void finish_two_limbs(tri_limb *g, const tri_limb *a, const tri_limb *b)
{
    const tri_u128 found = tri_gcd_of_double_words(tri_join(a[1], a[0]), tri_join(b[1], b[0]));
    g[0] = (tri_limb)found;
    g[1] = (tri_limb)(found >> 64);
}

tri_status tri_nat_gcd(tri_ctx *ctx, tri_limb *g, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (bn == 1 && an < TRI_LONG_LIMBS) {
        const tri_limb rest = tri_nat_divide_1(NULL, 0, a, an, b[0]);
        g[0] = rest != 0 ? tri_gcd_of_words(rest, b[0]) : b[0];
        return TRI_OK;
    }
    if (an == 2) {
        finish_two_limbs(g, a, b);
        return TRI_OK;
    }
    tri_buffer buffer;
    tri_pair x = {tri_buffer_open(ctx, &buffer, bn), g, bn};
    if (x.a == NULL)
        return TRI_ERR_MEMORY;
    tri_status status = TRI_OK;
    if (an > bn)
        status = tri_first_remainder(ctx, NULL, x.a, a, an, b, bn);
    else
        tri_long_copy(ctx, &status, x.a, a, bn);
    tri_long_copy(ctx, &status, g, b, bn);
    if (status == TRI_OK && tri_nat_size(x.a, bn) > 0) {
        if (bn == 2)
            finish_two_limbs(g, x.a, g);
        else
            status = tri_reduce(ctx, &x, 0, NULL);
        if (status == TRI_OK && x.n == 1)
            g[0] = tri_gcd_of_words(x.a[0], g[0]);
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}
