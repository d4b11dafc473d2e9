/* Square roots: a limb at a time for short ones, and then Newton's step, which doubles the length by one division.
 * doc/algorithms.md has the error bounds. */
#include "limbs/root/sqrt.h"

#include "core/estimate.h"
#include "limbs/div/divide.h"
#include "limbs/div/newton.h"
#include "limbs/div/remainder.h"
#include "limbs/linear/long.h"
#include "mod/reciprocal.h"

/* The top two limbs of x / 2, from x[2], which is 0 or 1, down. */
static inline tri_halves halve(const tri_limb *x)
{
    return (tri_halves){tri_funnel(x[1], x[0], 63), tri_funnel(x[2], x[1], 63)};
}

/* a has 2n limbs, the top one at least B / 4. Leaves twice its root in t, and the remainder in a, in n + 1 limbs each.
 * A new limb q of the root takes q (t B + q) off the remainder. */
static void root_rows(tri_limb *t, tri_limb *a, size_t n)
{
    const tri_u128 first = tri_join(a[2 * n - 1], a[2 * n - 2]);
    const tri_limb root = tri_wide_sqrt(first);
    const tri_u128 rest = first - (tri_u128)root * root;
    a[2 * n - 1] = (tri_limb)(rest >> 64);
    a[2 * n - 2] = (tri_limb)rest;
    tri_few_zero(t, n - 1);
    t[n] = 1;
    t[n - 1] = root << 1;
    tri_halves divisor = {0};
    tri_limb reciprocal = 0;
    for (size_t i = n - 1, k = 3; i-- > 0; k++) {
        if (k <= 4) {
            divisor = halve(t + n - 2);
            reciprocal = tri_reciprocal_2(divisor);
        }
        tri_limb *w = a + 2 * i, *twice = t + i;
        tri_halves top = halve(w + k - 2);
        const tri_limb next = tri_funnel(w[k - 2], w[k - 3], 63);
        const tri_limb q =
            tri_halves_less(top, divisor) ? tri_divide_3_by_2(&top, next, divisor, reciprocal) : UINT64_MAX;
        twice[0] = q;
        w[k] -= tri_nat_submul_1(w, twice, k, q);
        twice[0] = q << 1;
        twice[1] |= q >> 63;
        while (w[k] != 0) {
            tri_nat_sub_1(twice, twice, k, 1);
            w[k] += tri_nat_add_n(w, w, twice, k);
            twice[0]--;
        }
    }
}

/* w has 3n + 3 limbs. Returns whether there is a remainder. */
static bool root_in(tri_limb *w, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an)
{
    const size_t n = (an + 1) / 2, odd = an % 2;
    tri_limb *t = w + 2 * n + 2;
    const unsigned pairs = (64 - tri_bit_length(a[an - 1])) / 2, bits = pairs + 32 * (unsigned)odd;
    TRI_ASSERT(bits < 64);
    w[0] = 0;
    tri_nat_lshift(w + odd, a, an, 2 * pairs);
    root_rows(t, w, n);
    /* The scaled root is s 2^bits + e, so the remainder of s is larger by e (t - e). */
    const tri_limb e = t[0] >> 1 & (((tri_limb)1 << bits) - 1);
    const bool inexact = e != 0 || tri_nat_size(w, n + 1) > 0;
    if (r != NULL) {
        t[0] -= e;
        w[n + 1] = tri_nat_addmul_1(w, t, n + 1, e);
        tri_nat_rshift(r, w + odd, n + 1, 2 * pairs);
        r[n] |= odd ? 0 : w[n + 1] << 1 << (63 - 2 * pairs);
    }
    if (s != NULL) {
        /* t's top limb is 1, and `bits` is at most 63. */
        tri_nat_rshift(s, t + (bits + 1) / 64, n, (bits + 1) % 64);
        s[n - 1] |= (tri_limb)1 << (63 - bits);
    }
    return inexact;
}

bool tri_nat_short_sqrt(tri_limb *s, tri_limb *r, const tri_limb *a, size_t an)
{
    tri_limb w[3 * (TRI_SHORT_RADICAND / 2) + 3];
    return root_in(w, s, r, a, an);
}

static tri_status root_by_schoolbook(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an)
{
    tri_buffer buffer;
    tri_limb *w = tri_buffer_open(ctx, &buffer, 3 * ((an + 1) / 2) + 3);
    if (w == NULL)
        return TRI_ERR_MEMORY;
    root_in(w, s, r, a, an);
    tri_buffer_close(ctx, &buffer);
    return TRI_OK;
}

/* Whether `rest`, of n + 1 limbs, is greater than 2s. The top limbs nearly always tell. */
static bool passes_twice(const tri_limb *rest, const tri_limb *s, size_t n)
{
    for (size_t i = n + 1; i-- > 0;) {
        const tri_limb twice = tri_nat_bits_at(s, n, 64 * (int64_t)i - 1);
        if (rest[i] != twice)
            return rest[i] > twice;
    }
    return false;
}

/* s, of n limbs, is the root or one less. */
static tri_status correct(tri_ctx *ctx, tri_limb *s, size_t n, tri_limb *r, const tri_limb *a, size_t an)
{
    tri_buffer buffer;
    tri_limb *rest;
    tri_status status = tri_nat_remainder_in(ctx, &buffer, &rest, n + 1, (tri_shifted){a, an, 0}, s, n, s, n);
    if (r != NULL)
        tri_long_copy(ctx, &status, r, rest, n + 1);
    if (status == TRI_OK && passes_twice(rest, s, n)) {
        if (r != NULL) {
            r[n] -= tri_long_submul_1(ctx, &status, r, s, n, 2);
            tri_long_sub_1(ctx, &status, r, r, n + 1, 1);
        }
        tri_long_add_1(ctx, &status, s, s, n, 1);
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* The limbs that one step adds to make a root of n: at least two fewer than it starts from. */
static size_t new_limbs(size_t n)
{
    return n / 2 - 1;
}

/* The top of s is the root t of the top of a number, and `rest` its remainder u. The whole root is (t + u / 2t) B^low
 * within half a guard limb's unit. Sets s to it or to one less, and *sure if it is surely the root. */
static tri_status extend(tri_ctx *ctx, tri_limb *s, size_t n, bool *sure, const tri_limb *rest, tri_limb *q,
                         tri_inverse_seed *seed)
{
    const size_t low = new_limbs(n), high = n - low, size = tri_max(tri_nat_size(rest, high + 1), high);
    tri_status status = tri_nat_divide_roughly_from(ctx, q, (tri_shifted){rest, size, low + 1}, s + low, high, seed);
    tri_long_rshift(ctx, &status, q, q, low + 2, 1);
    *sure = status == TRI_OK && tri_nat_round_down(q, low + 2);
    tri_long_copy(ctx, &status, s, q + 1, low);
    return status;
}

/* Sets s to the root or to one less, and *sure if it is surely the root. It is a loop, since recursion would put a
 * buffer on the stack for every step. */
static tri_status root_by_newton(tri_ctx *ctx, tri_limb *s, bool *sure, const tri_limb *a, size_t an)
{
    const size_t n = (an + 1) / 2;
    size_t sizes[TRI_NEWTON_STEPS] = {n}, step = 0;
    for (; sizes[step] >= tri_newton_from(ctx).root; step++)
        sizes[step + 1] = sizes[step] - new_limbs(sizes[step]);
    tri_buffer buffer;
    /* Each step's divisor extends the last one's, so its inverse can start from the last, where there is room to spare.
     */
    const size_t own = (sizes[1] + 1) + (new_limbs(n) + 4);
    const size_t seed_limbs = n > TRI_BUFFER_LIMBS && 8 * n * sizeof(tri_limb) <= tri_scratch_room(ctx) ? n / 8 : 0;
    tri_limb *rest = tri_buffer_open(ctx, &buffer, own + seed_limbs);
    if (rest == NULL)
        return TRI_ERR_MEMORY;
    tri_inverse_seed seed = {rest + own, 0, seed_limbs - 1};
    size_t left = n - sizes[step];
    tri_status status = root_by_schoolbook(ctx, s + left, rest, a + 2 * left, an - 2 * left);
    while (status == TRI_OK && step-- > 0) {
        left = n - sizes[step];
        status = extend(ctx, s + left, sizes[step], sure, rest, rest + sizes[1] + 1, seed_limbs > 0 ? &seed : NULL);
        if (status == TRI_OK && step > 0)
            status = correct(ctx, s + left, sizes[step], rest, a + 2 * left, an - 2 * left);
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}

tri_status tri_nat_sqrt(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an)
{
    const size_t n = (an + 1) / 2;
    if (n < tri_newton_from(ctx).root)
        return root_by_schoolbook(ctx, s, r, a, an);
    bool sure = false;
    tri_buffer buffer;
    tri_limb *own = tri_buffer_open(ctx, &buffer, s == NULL ? n : 0), *root = s != NULL ? s : own;
    tri_status status = root != NULL ? root_by_newton(ctx, root, &sure, a, an) : TRI_ERR_MEMORY;
    if (status == TRI_OK && (!sure || r != NULL))
        status = correct(ctx, root, n, r, a, an);
    tri_buffer_close(ctx, &buffer);
    return status;
}
