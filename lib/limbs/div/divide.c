/* Division by blocks of quotient limbs, each estimated from below through the divisor's inverse. A remainder under
 * three times the divisor passes to the next block uncorrected. doc/algorithms.md has the error bounds. */
#include "limbs/div/divide.h"

#include "core/estimate.h"
#include "limbs/div/newton.h"
#include "limbs/div/remainder.h"
#include "limbs/div/schoolbook.h"
#include "limbs/div/short.h"
#include "limbs/linear/long.h"

enum {
    LIMBS_PER_POLL = 1 << 14,
    MOST_STEPS = 64,            /* that a memory limit makes of a quotient as long as the divisor */
    LONGEST_UNSHARED = 1 << 16, /* threads do not share the products for a shorter divisor */
    LEAST_SHARED_BLOCK = 1 << 17,
    MOST_SHARED_BLOCK = 1 << 20,
    SHARED_BLOCK_COST = 1024,       /* a limb of such a block costs as much as a limb by a divisor of this length */
    WORDS_A_SHARED_BLOCK_LIMB = 32, /* in scratch and transforms */
    LONGEST_SCHOOLBOOK = 128        /* a divisor that suits the schoolbook method is no longer */
};

/* What a division is to find. Each may be NULL. */
typedef struct {
    tri_limb *q, *r;
    bool *exact; /* whether the remainder is zero */
} outputs;

typedef struct {
    tri_shifted a;
    const tri_limb *d;
    size_t dn, qn;
    size_t block;      /* quotient limbs a step */
    tri_limb *q;       /* NULL if only the remainder is wanted */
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

/* A block far longer than the divisor, whose estimate is a product that threads share, and whose remainder costs next
 * to nothing. 0 if that would not pay, or fit. */
static size_t shared_block_size(const tri_ctx *ctx, size_t qn, size_t dn)
{
    if (ctx->threads == 1 || qn < 4 * (size_t)LEAST_SHARED_BLOCK || dn == 1 || dn > LONGEST_UNSHARED ||
        ctx->threads * dn < SHARED_BLOCK_COST)
        return 0;
    const size_t wanted = tri_max(tri_max(64 * dn, ctx->threads * (size_t)LEAST_SHARED_BLOCK / 4), LEAST_SHARED_BLOCK);
    size_t block = tri_min((size_t)1 << tri_ceil_log2(wanted), MOST_SHARED_BLOCK);
    while (block > qn / 4 || block * WORDS_A_SHARED_BLOCK_LIMB * sizeof(tri_limb) > tri_memory_room(ctx))
        block /= 2;
    return block >= tri_max(LEAST_SHARED_BLOCK, 4 * dn) ? block - 2 : 0;
}

/* The scratch is 3 dn limbs and about 6 for each of a block's. Under a memory limit the latter get half of what the
 * former leave, and the products the rest. */
static size_t block_size_for(const tri_ctx *ctx, size_t qn, size_t dn)
{
    const size_t shared = shared_block_size(ctx, qn, dn), best = block_size(qn, dn);
    if (shared != 0 || tri_scratch_room(ctx) == SIZE_MAX)
        return shared != 0 ? shared : best;
    const size_t room = tri_memory_room(ctx) / sizeof(tri_limb), spare = room - tri_min(room, 3 * dn);
    return tri_min(best, tri_max(spare / 12, dn / MOST_STEPS + 4));
}

TRI_INLINE void read_numerator(tri_ctx *ctx, tri_status *status, tri_limb *r, tri_shifted a, size_t from, size_t count)
{
    const size_t zeros = from < a.shift ? tri_min(a.shift - from, count) : 0;
    tri_long_zero(ctx, status, r, zeros);
    if (zeros < count)
        tri_long_copy(ctx, status, r + zeros, a.limbs + (from + zeros - a.shift), count - zeros);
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
    tri_status status = tri_nat_mul_prepared(ctx, job->product, w + dn - 1, count + 2, &job->inverse);
    if (status != TRI_OK || job->q == NULL)
        return status;
    tri_limb *above = job->q + at + count;
    tri_long_copy(ctx, &status, job->q + at, block_quotient(job), count);
    tri_long_add_1(ctx, &status, above, above, job->qn + 1 - at - count, block_quotient(job)[count]);
    return status;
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
        read_numerator(ctx, &status, w, job->a, end + cut, count);
        if (status == TRI_OK)
            status = estimate(ctx, job, w, dn, end, count);
        if (status == TRI_OK)
            status = tri_remainder_find(ctx, &remainder, (tri_shifted){w, dn + 1 + count, 0}, block_quotient(job),
                                        count + 1);
        tri_long_copy(ctx, &status, rest, remainder.value, dn + 1);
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
    tri_limb *w = job->window + block - left;
    if (left >= job->dn)
        read_numerator(ctx, &status, w + job->dn - 1, job->a, job->dn - 1, left - job->dn + 1);
    return status == TRI_OK ? estimate(ctx, job, w, job->dn, 0, left) : status;
}

/* Brings a remainder of dn + 1 limbs, which is a few times too large at most, below d. */
static tri_status correct(tri_ctx *ctx, outputs out, size_t qn, tri_limb *rest, const tri_limb *d, size_t dn)
{
    tri_status status = TRI_OK;
    while (status == TRI_OK && (rest[dn] != 0 || tri_nat_cmp(rest, d, dn) >= 0)) {
        rest[dn] -= tri_long_sub_n(ctx, &status, rest, rest, d, dn);
        if (out.q != NULL)
            tri_long_add_1(ctx, &status, out.q, out.q, qn, 1);
    }
    if (out.r != NULL)
        tri_long_copy(ctx, &status, out.r, rest, dn);
    if (out.exact != NULL)
        *out.exact = tri_nat_size(rest, dn) == 0;
    return status;
}

static bool needs_remainder(outputs out)
{
    return out.r != NULL || out.exact != NULL;
}

/* Exactly if the remainder is needed, and else roughly. q gets one limb more than the quotient needs. */
static tri_status divide_by_blocks(tri_ctx *ctx, outputs out, tri_shifted a, const tri_limb *d, size_t dn,
                                   tri_inverse_seed *seed)
{
    const size_t qn = a.size + a.shift - dn + 1, block = block_size_for(ctx, qn, dn);
    /* The scratch is one block, since malloc keeps one for the next call but would return several to the system. */
    const size_t own = (block + 3) + (2 * block + 4) + (block + dn + 1);
    tri_buffer buffer;
    tri_limb *x = tri_buffer_open(ctx, &buffer, own + tri_remainder_limbs(dn + 1, block + 1, dn));
    if (x == NULL)
        return TRI_ERR_MEMORY;
    division job = {
        a, d, dn, qn, block, out.q, .window = x + 3 * block + 7, .product = x + block + 3, .scratch = x + own};
    tri_limb *rest = job.window + block;
    tri_status status = tri_nat_invert_from(ctx, x, block + 1, d, dn, seed);
    if (status == TRI_OK)
        status = tri_nat_prepare_for_uses(ctx, &job.inverse, x, block + 2, block + 2, 0, tri_ceil_div(qn, block));
    read_numerator(ctx, &status, rest, a, qn, dn - 1);
    rest[dn - 1] = rest[dn] = 0;
    if (out.q != NULL)
        out.q[qn] = 0;
    if (status == TRI_OK)
        status = needs_remainder(out) ? divide_range(ctx, &job, 0, qn, dn) : divide_without_remainder(ctx, &job);
    if (status == TRI_OK && needs_remainder(out))
        status = correct(ctx, out, qn, rest, d, dn);
    tri_nat_release(&job.inverse);
    tri_buffer_close(ctx, &buffer);
    return status;
}

static bool suits_schoolbook(const tri_ctx *ctx, size_t qn, size_t dn)
{
    const tri_newton_thresholds from = tri_newton_from(ctx);
    return (dn < from.divisor && shared_block_size(ctx, qn, dn) == 0) ||
           (dn < 2 * from.divide && qn * dn < from.divide * from.divide);
}

static bool suits_stack(const tri_ctx *ctx, size_t an, size_t dn)
{
    return an <= TRI_SHORT_NUMERATOR && dn > 1 &&
           (tri_division_is_short(an, dn) || suits_schoolbook(ctx, an - dn + 1, dn));
}

tri_status tri_nat_divide_roughly_from(tri_ctx *ctx, tri_limb *q, tri_shifted a, const tri_limb *d, size_t dn,
                                       tri_inverse_seed *seed)
{
    const size_t qn = a.size + a.shift - dn + 1, cut = dn - tri_min(dn, qn + 2), zeros = tri_min(cut, a.shift);
    const tri_shifted top = {a.limbs + (cut - zeros), a.size - (cut - zeros), a.shift - zeros};
    if (!suits_schoolbook(ctx, qn, dn - cut))
        return divide_by_blocks(ctx, (outputs){.q = q}, top, d + cut, dn - cut, seed);
    q[qn] = 0;
    return tri_nat_divide_schoolbook(ctx, q, NULL, top, d + cut, dn - cut);
}

tri_status tri_nat_divide_roughly(tri_ctx *ctx, tri_limb *q, tri_shifted a, const tri_limb *d, size_t dn)
{
    return tri_nat_divide_roughly_from(ctx, q, a, d, dn, NULL);
}

bool tri_nat_round_down(tri_limb *x, size_t n)
{
    if (tri_nat_sub_1(x, x, n, TRI_QUOTIENT_ERROR) != 0)
        tri_nat_zero(x, n);
    return x[0] <= UINT64_MAX - 2 * TRI_QUOTIENT_ERROR;
}

/* Finds the quotient roughly, with a guard limb, and multiplies back only for the remainder or in doubt. */
static tri_status divide_and_check(tri_ctx *ctx, outputs out, const tri_limb *a, size_t an, const tri_limb *d,
                                   size_t dn)
{
    const size_t qn = an - dn + 1;
    tri_limb *q = out.q;
    tri_status status = tri_nat_divide_roughly(ctx, q, (tri_shifted){a, an, 1}, d, dn);
    if (status != TRI_OK)
        return status;
    const bool sure = tri_nat_round_down(q, qn + 2), inexact = sure && q[0] != 0;
    tri_long_copy(ctx, &status, q, q + 1, qn);
    if (out.exact != NULL)
        *out.exact = false;
    if (status != TRI_OK || (out.r == NULL && (out.exact != NULL ? inexact : sure)))
        return status;
    tri_buffer buffer;
    tri_limb *rest;
    status = tri_nat_remainder_in(ctx, &buffer, &rest, dn + 1, (tri_shifted){a, an, 0}, q, qn, d, dn);
    if (status == TRI_OK)
        status = correct(ctx, out, qn, rest, d, dn);
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* The same where only the remainder is wanted. Not inlined, so that only it pays for its buffer. */
static __attribute__((noinline)) tri_status check_in_scratch(tri_ctx *ctx, outputs out, const tri_limb *a, size_t an,
                                                             const tri_limb *d, size_t dn)
{
    tri_buffer buffer;
    out.q = tri_buffer_open(ctx, &buffer, an - dn + 3);
    const tri_status status = out.q != NULL ? divide_and_check(ctx, out, a, an, d, dn) : TRI_ERR_MEMORY;
    tri_buffer_close(ctx, &buffer);
    return status;
}

static tri_status divide(tri_ctx *ctx, outputs out, const tri_limb *a, size_t an, const tri_limb *d, size_t dn)
{
    const size_t qn = an - dn + 1;
    if (!needs_remainder(out) || qn <= dn - dn / 4)
        return (out.q != NULL ? divide_and_check : check_in_scratch)(ctx, out, a, an, d, dn);
    return divide_by_blocks(ctx, out, (tri_shifted){a, an, 0}, d, dn, NULL);
}

tri_status tri_nat_divide(tri_ctx *ctx, tri_limb *q, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *d,
                          size_t dn)
{
    const size_t qn = an - dn + 1;
    if (suits_stack(ctx, an, dn)) {
        tri_nat_divide_short(q, r, a, an, d, dn);
        return TRI_OK;
    }
    if (qn >= TRI_LONG_LIMBS && tri_divides_in_pieces(ctx, qn, dn, q != NULL))
        return tri_nat_divide_in_pieces(ctx, q, r, a, an, d, dn);
    if (suits_schoolbook(ctx, qn, dn) && (r != NULL || dn < qn + 8))
        return tri_nat_divide_schoolbook(ctx, q, r, (tri_shifted){a, an, 0}, d, dn);
    return divide(ctx, (outputs){.q = q, .r = r}, a, an, d, dn);
}

tri_status tri_nat_quotient(tri_ctx *ctx, tri_limb *q, bool *exact, const tri_limb *a, size_t an, const tri_limb *d,
                            size_t dn)
{
    if (suits_stack(ctx, an, dn)) {
        *exact = !tri_nat_divide_short(q, NULL, a, an, d, dn);
        return TRI_OK;
    }
    if (dn > LONGEST_SCHOOLBOOK)
        return divide(ctx, (outputs){.q = q, .exact = exact}, a, an, d, dn);
    tri_limb rest[LONGEST_SCHOOLBOOK];
    const tri_status status = tri_nat_divide(ctx, q, rest, a, an, d, dn);
    *exact = status == TRI_OK && tri_nat_size(rest, dn) == 0;
    return status;
}
