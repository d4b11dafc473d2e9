/* Division by blocks of quotient limbs, each estimated from below through the divisor's inverse. A remainder under
 * three times the divisor passes to the next block uncorrected. doc/algorithms.md has the error bounds. */
#include "limbs/div/divide.h"

#include "core/estimate.h"
#include "limbs/div/invert.h"
#include "limbs/div/newton.h"
#include "limbs/div/remainder.h"
#include "limbs/div/schoolbook.h"
#include "limbs/linear/linear.h"

enum { LIMBS_PER_POLL = 1 << 14 };

typedef struct {
    tri_shifted a;
    const tri_limb *d;
    size_t dn, qn;
    size_t block; /* quotient limbs a step */
    tri_limb *q;
    tri_limb *window;  /* the remainder so far, above the next block of a: block + dn + 1 limbs */
    tri_limb *product; /* 2 block + 4 limbs */
    tri_limb *scratch; /* for a remainder */
    tri_nat_prepared inverse;
} division;

/* The quotient limbs to find in one step, fewer than dn. The inverse costs about 12 * block, and the remainders 2 * dn
 * * qn / block; this makes their sum least. */
static size_t block_size(size_t qn, size_t dn)
{
    const size_t blocks = tri_word_sqrt(6 * qn / dn) + 1;
    return tri_ceil_div(qn, tri_max(blocks, tri_ceil_div(qn, dn - 1)));
}

static void read_numerator(tri_limb *r, tri_shifted a, size_t from, size_t count)
{
    const size_t zeros = from < a.shift ? tri_min(a.shift - from, count) : 0;
    tri_nat_zero(r, zeros);
    if (zeros < count)
        tri_nat_copy(r + zeros, a.limbs + (from + zeros - a.shift), count - zeros);
}

/* The count + 1 limbs that estimate() has found. */
static const tri_limb *block_quotient(const division *job)
{
    return job->product + job->block + 2;
}

/* Adds to q, from limb `at` on, the quotient of the window w by the divisor's top dn limbs, or up to 2 less. */
static tri_status estimate(tri_ctx *ctx, const division *job, const tri_limb *w, size_t dn, size_t at, size_t count)
{
    if (at % LIMBS_PER_POLL + count > LIMBS_PER_POLL &&
        tri_poll(ctx, "dividing", 1 - tri_fraction(at + count, job->qn)) != TRI_OK)
        return TRI_ERR_CANCELLED;
    const tri_status status = tri_nat_mul_prepared(ctx, job->product, w + dn - 1, count + 2, &job->inverse);
    if (status != TRI_OK)
        return status;
    tri_limb *above = job->q + at + count;
    tri_nat_copy(job->q + at, block_quotient(job), count);
    tri_nat_add_1(above, above, job->qn + 1 - at - count, block_quotient(job)[count]);
    return TRI_OK;
}

/* Finds the quotient's limbs from `end` down to `start`, with the divisor's top dn limbs. The remainder, before and
 * after, is in the window from limb job->block on. */
static tri_status divide_range(tri_ctx *ctx, const division *job, size_t start, size_t end, size_t dn)
{
    const size_t cut = job->dn - dn;
    tri_limb *rest = job->window + job->block + cut;
    tri_remainder remainder;
    tri_status status = tri_remainder_start(ctx, &remainder, job->scratch, dn + 1, job->d + cut, dn, job->block + 1,
                                            tri_ceil_div(end - start, job->block));
    while (end > start && status == TRI_OK) {
        const size_t count = tri_min(job->block, end - start);
        tri_limb *w = rest - count;
        end -= count;
        read_numerator(w, job->a, end + cut, count);
        status = estimate(ctx, job, w, dn, end, count);
        if (status == TRI_OK)
            status = tri_remainder_find(ctx, &remainder, (tri_shifted){w, dn + 1 + count, 0}, block_quotient(job),
                                        count + 1);
        if (status == TRI_OK)
            tri_nat_copy(rest, remainder.value, dn + 1);
    }
    tri_nat_release(&remainder.by);
    return status;
}

/* The last k limbs of the quotient need only k + 2 of the divisor, and the last block needs no remainder. */
static tri_status divide_without_remainder(tri_ctx *ctx, const division *job)
{
    const size_t block = job->block;
    size_t left = job->qn, whole = 0;
    while (left - whole > block && left - whole + 2 >= job->dn)
        whole += block;
    tri_status status = whole > 0 ? divide_range(ctx, job, left - whole, left, job->dn) : TRI_OK;
    for (left -= whole; left > block && status == TRI_OK; left -= block)
        status = divide_range(ctx, job, left - block, left, left + 2);
    return status == TRI_OK ? estimate(ctx, job, job->window + block - left, job->dn, 0, left) : status;
}

/* Brings a remainder of dn + 1 limbs, which is a few times too large at most, below d. */
static void correct(tri_limb *q, size_t qn, tri_limb *r, tri_limb *rest, const tri_limb *d, size_t dn)
{
    while (rest[dn] != 0 || tri_nat_cmp(rest, d, dn) >= 0) {
        rest[dn] -= tri_nat_sub_n(rest, rest, d, dn);
        tri_nat_add_1(q, q, qn, 1);
    }
    if (r != NULL)
        tri_nat_copy(r, rest, dn);
}

/* Exactly with r, and roughly without. q gets one limb more than the quotient needs. */
static tri_status divide_by_blocks(tri_ctx *ctx, tri_limb *q, tri_limb *r, tri_shifted a, const tri_limb *d, size_t dn)
{
    const size_t qn = a.size + a.shift - dn + 1, block = block_size(qn, dn);
    /* The scratch is one block, since malloc keeps one for the next call but would return several to the system. */
    const size_t own = (block + 3) + (2 * block + 4) + (block + dn + 1);
    tri_buffer buffer;
    tri_limb *x = tri_buffer_open(ctx, &buffer, own + tri_remainder_limbs(dn + 1, block + 1, dn));
    if (x == NULL)
        return TRI_ERR_MEMORY;
    division job = {a, d, dn, qn, block, q, .window = x + 3 * block + 7, .product = x + block + 3, .scratch = x + own};
    tri_limb *rest = job.window + block;
    tri_status status = tri_nat_invert(ctx, x, block + 1, d, dn);
    if (status == TRI_OK)
        status = tri_touch(ctx, job.window, block + dn);
    if (status == TRI_OK)
        status = tri_touch(ctx, q, qn);
    if (status == TRI_OK)
        status = tri_nat_prepare_for_uses(ctx, &job.inverse, x, block + 2, block + 2, 0, tri_ceil_div(qn, block));
    if (status == TRI_OK) {
        read_numerator(rest, a, qn, dn - 1);
        q[qn] = rest[dn - 1] = rest[dn] = 0;
        status = r != NULL ? divide_range(ctx, &job, 0, qn, dn) : divide_without_remainder(ctx, &job);
    }
    if (status == TRI_OK && r != NULL)
        correct(q, qn, r, rest, d, dn);
    tri_nat_release(&job.inverse);
    tri_buffer_close(ctx, &buffer);
    return status;
}

static bool suits_schoolbook(const tri_ctx *ctx, size_t qn, size_t dn)
{
    const tri_newton_thresholds from = tri_newton_from(ctx);
    return dn < from.divisor || (dn < 2 * from.divide && qn * dn < from.divide * from.divide);
}

tri_status tri_nat_divide_roughly(tri_ctx *ctx, tri_limb *q, tri_shifted a, const tri_limb *d, size_t dn)
{
    const size_t qn = a.size + a.shift - dn + 1, cut = dn - tri_min(dn, qn + 2), zeros = tri_min(cut, a.shift);
    const tri_shifted top = {a.limbs + (cut - zeros), a.size - (cut - zeros), a.shift - zeros};
    if (!suits_schoolbook(ctx, qn, dn - cut))
        return divide_by_blocks(ctx, q, NULL, top, d + cut, dn - cut);
    q[qn] = 0;
    return tri_nat_divide_schoolbook(ctx, q, NULL, top, d + cut, dn - cut);
}

bool tri_nat_round_down(tri_limb *x, size_t n)
{
    if (tri_nat_sub_1(x, x, n, TRI_QUOTIENT_ERROR) != 0)
        tri_nat_zero(x, n);
    return x[0] <= UINT64_MAX - 2 * TRI_QUOTIENT_ERROR;
}

/* Finds the quotient roughly, with a guard limb, and multiplies back only for the remainder or in doubt. */
static tri_status divide_and_check(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an,
                                   const tri_limb *d, size_t dn)
{
    const size_t qn = an - dn + 1;
    tri_status status = tri_nat_divide_roughly(ctx, q, (tri_shifted){a, an, 1}, d, dn);
    if (status != TRI_OK)
        return status;
    const bool sure = tri_nat_round_down(q, qn + 2);
    tri_nat_copy(q, q + 1, qn);
    if (sure && r == NULL)
        return TRI_OK;
    tri_buffer buffer;
    tri_limb *rest = tri_buffer_open(ctx, &buffer, tri_remainder_limbs(dn + 1, qn, dn));
    status =
        rest != NULL ? tri_nat_remainder(ctx, rest, dn + 1, (tri_shifted){a, an, 0}, q, qn, d, dn) : TRI_ERR_MEMORY;
    if (status == TRI_OK)
        correct(q, qn, r, rest, d, dn);
    tri_buffer_close(ctx, &buffer);
    return status;
}

tri_status tri_nat_divide(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *d,
                          size_t dn)
{
    const size_t qn = an - dn + 1;
    const tri_status status = tri_touch(ctx, r, dn);
    if (status != TRI_OK)
        return status;
    if (suits_schoolbook(ctx, qn, dn) && (r != NULL || dn < qn + 8))
        return tri_nat_divide_schoolbook(ctx, q, r, (tri_shifted){a, an, 0}, d, dn);
    if (r == NULL || qn <= dn - dn / 4)
        return divide_and_check(ctx, q, r, a, an, d, dn);
    return divide_by_blocks(ctx, q, r, (tri_shifted){a, an, 0}, d, dn);
}
