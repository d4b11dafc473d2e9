/* The inverse of a divisor, by Newton's iteration from below. doc/algorithms.md has the error bounds. */
#include "limbs/div/invert.h"

#include "limbs/div/newton.h"
#include "limbs/div/remainder.h"
#include "limbs/div/schoolbook.h"
#include "limbs/linear/long.h"

static const tri_limb one = 1;

/* The top of x, of h + 1 limbs, is an inverse with 2h > n. Adds x e, where e = B^(dn + h) - d x is positive. */
static tri_status refine(tri_ctx *ctx, tri_limb *x, size_t n, size_t h, const tri_limb *d, size_t dn)
{
    tri_limb *top = x + n - h;
    const size_t en = tri_min(dn + 1, n - h + 2); /* lower limbs of e add less than 1 */
    tri_buffer buffer;
    tri_limb *e = tri_buffer_open(ctx, &buffer, tri_max(tri_remainder_limbs(dn + 1, h + 1, dn), dn + 1 + h + 1 + en));
    if (e == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *product = e + dn + 1;
    tri_status status = tri_nat_remainder(ctx, e, dn + 1, (tri_shifted){&one, 1, dn + h}, top, h + 1, d, dn);
    if (status == TRI_OK)
        status = tri_nat_mul(ctx, product, top, h + 1, e + dn + 1 - en, en);
    const tri_limb *correction = product + h + 1 + en - (n - h + 2);
    tri_long_copy(ctx, &status, x, correction, n - h);
    tri_long_add(ctx, &status, top, top, h + 1, correction + n - h, 2);
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* Each step doubles the correct limbs at the top of x. It is a loop, since recursion would put a buffer on the stack
 * for every step. */
tri_status tri_nat_extend_inverse(tri_ctx *ctx, tri_limb *x, size_t n, size_t known, const tri_limb *d, size_t dn)
{
    size_t sizes[TRI_NEWTON_STEPS], first = 0;
    for (sizes[0] = n; sizes[first] >= tri_newton_from(ctx).invert && sizes[first] > known; first++)
        sizes[first + 1] = tri_max(sizes[first] / 2 + 1, known);
    for (size_t step = first + 1; step-- > 0;) {
        /* Cutting d to k + 2 limbs raises the inverse by less than the 1 that is taken off at the end. */
        const size_t k = sizes[step], used = tri_min(dn, k + 2);
        const tri_limb *d_top = d + dn - used;
        tri_limb *top = x + n - k;
        const tri_status status =
            k <= known      ? TRI_OK
            : step == first ? tri_nat_divide_schoolbook(ctx, top, NULL, (tri_shifted){&one, 1, used + k}, d_top, used)
                            : refine(ctx, top, k, sizes[step + 1], d_top, used);
        if (status != TRI_OK)
            return status;
        tri_nat_sub_1(top, top, k + 1, 1);
    }
    return TRI_OK;
}

tri_status tri_nat_invert(tri_ctx *ctx, tri_limb *x, size_t n, const tri_limb *d, size_t dn)
{
    return tri_nat_extend_inverse(ctx, x, n, 0, d, dn);
}

/* An inverse holds for every divisor with the same top n + 2 limbs, and without its last limb is short by less than 2.
 */
tri_status tri_nat_invert_from(tri_ctx *ctx, tri_limb *x, size_t n, const tri_limb *d, size_t dn,
                               tri_inverse_seed *seed)
{
    if (seed == NULL)
        return tri_nat_invert(ctx, x, n, d, dn);
    const size_t known = seed->n > 1 ? tri_min(seed->n - 1, n) : 0;
    tri_status status = TRI_OK;
    if (known > 0)
        tri_long_copy(ctx, &status, x + n - known, seed->limbs + seed->n - known, known + 1);
    if (status == TRI_OK)
        status = tri_nat_extend_inverse(ctx, x, n, known, d, dn);
    if (n + 2 <= dn) {
        seed->n = tri_min(n, seed->most);
        tri_long_copy(ctx, &status, seed->limbs, x + n - seed->n, seed->n + 1);
    }
    return status;
}
