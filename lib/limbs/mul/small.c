/* Karatsuba's method, and lopsided products in pieces, over a back end's schoolbook kernels.
 *
 * A product takes at most 2 * an limbs of scratch, and at most 4 * bn, plus under 8 a level for rounding. */
#include "limbs/mul/small.h"

#include "kernel/limbs.h"
#include "limbs/linear/linear.h"

enum { SCRATCH_LIMBS = 4 * TRI_SMALL_LIMBS + 8 * 8 };

/* From this length on, the general kernel's speed repays the time that it takes to set up. */
enum { LONG_LIMBS = 32 };

static void multiply(const tri_limb_kernels *k, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn,
                     tri_limb *scratch);

static inline bool is_lopsided(size_t an, size_t bn)
{
    return 2 * an > 3 * bn;
}

/* r += x, where the sum is known to fit, or to be wanted modulo B^n. */
static inline void add_small(tri_limb *r, size_t n, int64_t x)
{
    if (x >= 0) {
        for (tri_limb carry = (tri_limb)x; n > 0 && (*r += carry) < carry; n--, r++)
            carry = 1;
    } else {
        tri_nat_sub_1(r, r, n, (tri_limb)-x);
    }
}

/* r = |low - high| in h limbs, where low is a's first h limbs and high its other an - h <= h. True if high is larger.
 */
static bool fold(const tri_limb_kernels *k, tri_limb *r, const tri_limb *a, size_t an, size_t h)
{
    const size_t n = an - h;
    const bool negative = tri_nat_size(a + n, h - n) == 0 && tri_nat_cmp(a, a + h, n) < 0;
    tri_limb borrow = k->sub_n(r, negative ? a + h : a, negative ? a : a + h, n);
    for (size_t i = n; i < h; i++) {
        r[i] = a[i] - borrow;
        borrow = a[i] < borrow;
    }
    return negative;
}

/* r holds the products of the low halves (2 * h limbs) and of the high halves (at least h). This adds both again at
 * limb h, and `middle` or its negative. The sum of r's two inner quarters is needed twice, and made once. */
static void interpolate(const tri_limb_kernels *k, tri_limb *r, size_t rn, size_t h, const tri_limb *middle,
                        bool negate)
{
    const size_t top = rn - 3 * h;
    const tri_limb inner = k->add_n(r + 2 * h, r + h, r + 2 * h, h);
    const tri_limb at_2h = inner + k->add_n(r + h, r + 2 * h, r, h);
    const tri_limb past_top = k->add_n(r + 2 * h, r + 2 * h, r + 3 * h, top);
    const int64_t past_middle =
        negate ? -(int64_t)k->sub_n(r + h, r + h, middle, 2 * h) : (int64_t)k->add_n(r + h, r + h, middle, 2 * h);
    add_small(r + 2 * h, rn - 2 * h, (int64_t)at_2h);
    add_small(r + 2 * h + top, h, (int64_t)past_top);
    add_small(r + 3 * h, top, (int64_t)inner + past_middle);
}

/* For bn <= an <= 1.5 * bn. The split is rounded up to the kernels' grain, which costs them nothing. */
static void karatsuba(const tri_limb_kernels *k, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                      size_t bn, tri_limb *scratch)
{
    const size_t h = tri_round_up((an + 1) / 2, k->grain);
    TRI_ASSERT(an + bn >= 3 * h);
    const bool square = a == b && an == bn;
    const bool a_negative = fold(k, r, a, an, h), b_negative = square ? a_negative : fold(k, r + h, b, bn, h);
    tri_limb *const middle = scratch, *const rest = scratch + 2 * h;
    multiply(k, r + 2 * h, a + h, an - h, b + h, bn - h, rest);
    multiply(k, middle, r, h, square ? r : r + h, h, rest);
    multiply(k, r, a, h, b, h, rest);
    interpolate(k, r, an + bn, h, middle, a_negative == b_negative);
}

/* Pieces of a as long as b, each written over the top of the sum so far, which is then added back. */
static void in_pieces(const tri_limb_kernels *k, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                      size_t bn, tri_limb *scratch)
{
    multiply(k, r, a, bn, b, bn, scratch);
    for (size_t done = bn; done < an;) {
        const size_t left = an - done, n = is_lopsided(left, bn) ? bn : left;
        tri_nat_copy(scratch, r + done, bn);
        if (n >= bn)
            multiply(k, r + done, a + done, n, b, bn, scratch + bn);
        else
            multiply(k, r + done, b, bn, a + done, n, scratch + bn);
        add_small(r + done + bn, n, (int64_t)k->add_n(r + done, r + done, scratch, bn));
        done += n;
    }
}

/* False, with nothing done, where the operands are too long for one kernel. */
TRI_INLINE bool try_kernel(const tri_limb_kernels *k, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                           size_t bn)
{
    if (a == b && an == bn) {
        if (an >= k->from->karatsuba_square)
            return false;
        tri_sqr_kernel_for(k, an)(r, a, an);
    } else if (bn < k->from->pairs) {
        (an >= LONG_LIMBS && bn >= k->from->general_lopsided ? k->mul : tri_mul_kernel_for(k, bn))(r, a, an, b, bn);
    } else {
        if (bn >= k->from->karatsuba || is_lopsided(an, bn))
            return false;
        k->mul_by_pairs(r, a, an, b, bn);
    }
    return true;
}

static void multiply(const tri_limb_kernels *k, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn,
                     tri_limb *scratch)
{
    if (!try_kernel(k, r, a, an, b, bn))
        (is_lopsided(an, bn) ? in_pieces : karatsuba)(k, r, a, an, b, bn, scratch);
}

/* Not inlined, so that the shortest products do not pay for the scratch's large stack frame. */
static __attribute__((noinline)) void multiply_with_scratch(const tri_limb_kernels *k, tri_limb *r, const tri_limb *a,
                                                            size_t an, const tri_limb *b, size_t bn)
{
    _Alignas(64) tri_limb scratch[SCRATCH_LIMBS];
    multiply(k, r, a, an, b, bn, scratch);
}

void tri_small_mul(const tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    TRI_ASSERT(an >= bn && bn >= 1 && bn <= TRI_SMALL_LIMBS);
    const tri_limb_kernels *k = tri_limb_kernels_of(ctx);
    if (!try_kernel(k, r, a, an, b, bn))
        multiply_with_scratch(k, r, a, an, b, bn);
}

/* Between the thresholds for like lengths and for lopsided ones, the measured crossover follows q (1 + q) / 2, where
 * q = bn / an. */
bool tri_small_is_faster(const tri_ctx *ctx, size_t an, size_t bn, bool square)
{
    const tri_thresholds *from = tri_limb_kernels_of(ctx)->from;
    if (square)
        return bn < from->transform_square;
    if (bn < from->transform_lopsided || bn >= from->transform)
        return bn < from->transform;
    const size_t span = from->transform - from->transform_lopsided, longer = tri_min(an, span * bn);
    return (bn - from->transform_lopsided) * 2 * longer * longer < span * bn * (longer + bn);
}
