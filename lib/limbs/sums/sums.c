/* Adds the terms that shared no transforms, one product at a time, and checks the sums. */
#include "limbs/sums/sums.h"

#include "kernel/limbs.h"
#include "kernel/residue.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/check.h"
#include "limbs/mul/mul.h"
#include "limbs/sums/shared.h"
#include "mod/arith.h"

enum {
    SHORT_SUM = 2 * TRI_UNROLLED_LIMBS + 1,
    ROOM_IN_BLOCKS = 6,
    MOST_BLOCKS = 64,                       /* A limit that would cut the shorter factor into more is refused. */
    FEWEST_SHARED = 2 * TRI_SHORTEST_SHARED /* Shorter sums have no term that could share. */
};

static tri_status start_with(tri_ctx *ctx, tri_nat_sum sum, const tri_nat_term *t)
{
    const size_t n = t->a.size + t->b.size;
    tri_status status = tri_nat_mul(ctx, sum.limbs, t->a.limbs, t->a.size, t->b.limbs, t->b.size);
    tri_long_zero(ctx, &status, sum.limbs + n, sum.size - n);
    if (t->subtract)
        tri_long_negate(ctx, &status, sum.limbs, sum.limbs, sum.size);
    return status;
}

/* Under a memory limit the product is taken in blocks, which leave most of the room to their transforms. */
static tri_status add_product(tri_ctx *ctx, tri_nat_sum sum, const tri_nat_term *t)
{
    const tri_span a = t->a.size >= t->b.size ? t->a : t->b, b = t->a.size >= t->b.size ? t->b : t->a;
    const size_t room = tri_max(tri_scratch_room(ctx) / (ROOM_IN_BLOCKS * sizeof(tri_limb)), TRI_BUFFER_LIMBS);
    const size_t b_block = tri_min(b.size, room / 2), a_block = tri_min(a.size, room - b_block);
    if (b.size > MOST_BLOCKS * b_block)
        return TRI_ERR_MEMORY;
    tri_buffer buffer;
    tri_limb *product = tri_buffer_open(ctx, &buffer, a_block + b_block);
    tri_status status = product != NULL ? TRI_OK : TRI_ERR_MEMORY;
    for (size_t i = 0; i < a.size && status == TRI_OK; i += a_block) {
        for (size_t j = 0; j < b.size && status == TRI_OK; j += b_block) {
            const size_t an = tri_min(a_block, a.size - i), bn = tri_min(b_block, b.size - j);
            tri_limb *to = sum.limbs + i + j;
            status = tri_nat_mul(ctx, product, a.limbs + i, an, b.limbs + j, bn);
            if (t->subtract)
                tri_long_sub(ctx, &status, to, to, sum.size - i - j, product, an + bn);
            else
                tri_long_add(ctx, &status, to, to, sum.size - i - j, product, an + bn);
            if (status == TRI_OK && a_block < a.size)
                status = tri_poll(ctx, "blocks", tri_fraction(i, a.size));
        }
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* Sums too short to share, to poll or to need scratch, where the calls of the general way would cost the most. */
static void sum_short_products(const tri_ctx *ctx, const tri_nat_sum *sums, size_t sum_count, const tri_nat_term *terms,
                               size_t term_count)
{
    const tri_limb_kernels *kernels = tri_limb_kernels_of(ctx);
    uint32_t started = 0;
    for (const tri_nat_term *t = terms; t < terms + term_count; t++) {
        const tri_span a = t->a.size >= t->b.size ? t->a : t->b, b = t->a.size >= t->b.size ? t->b : t->a;
        if (b.size == 0)
            continue;
        const tri_nat_sum sum = sums[t->sum];
        const bool first = (started >> t->sum & 1) == 0, in_place = first && !t->subtract;
        started |= UINT32_C(1) << t->sum;
        tri_limb own[SHORT_SUM], *product = in_place ? sum.limbs : own;
        tri_mul_kernel_for(kernels, b.size)(product, a.limbs, a.size, b.limbs, b.size);
        product[a.size + b.size] = 0;
        if (a.size + b.size + 1 < sum.size)
            tri_nat_zero(product + a.size + b.size, sum.size - a.size - b.size);
        if (first && !in_place)
            tri_nat_negate(sum.limbs, own, sum.size);
        else if (!first)
            (t->subtract ? tri_nat_sub_n : tri_nat_add_n)(sum.limbs, sum.limbs, own, sum.size);
    }
    for (size_t i = 0; i < sum_count; i++) {
        if ((started >> i & 1) == 0)
            tri_nat_zero(sums[i].limbs, sums[i].size);
    }
}

static tri_status check_sum(tri_ctx *ctx, tri_nat_sum sum, size_t index, const tri_nat_term *terms, size_t count)
{
    const uint64_t p = TRI_CHECK_PRIME;
    uint64_t found = 0, expected = tri_sum_is_negative(sum) ? tri_powmod(2, 64 * sum.size, p) : 0;
    tri_status status = tri_nat_residue(ctx, &found, sum.limbs, sum.size);
    for (const tri_nat_term *t = terms; t < terms + count && status == TRI_OK; t++) {
        if (t->sum != index)
            continue;
        uint64_t of_a = 0, of_b = 0;
        status = tri_nat_residue(ctx, &of_a, t->a.limbs, t->a.size);
        if (status == TRI_OK)
            status = tri_nat_residue(ctx, &of_b, t->b.limbs, t->b.size);
        expected = (t->subtract ? tri_submod : tri_addmod)(expected, tri_mulmod(of_a, of_b, p), p);
    }
    return status == TRI_OK && found != expected ? TRI_ERR_CHECK : status;
}

tri_status tri_nat_sum_products(tri_ctx *ctx, const tri_nat_sum *sums, size_t sum_count, const tri_nat_term *terms,
                                size_t term_count)
{
    TRI_ASSERT(sum_count <= TRI_MOST_TERMS && term_count <= TRI_MOST_TERMS);
    uint32_t done = 0, started = 0; /* sets of terms, and of sums */
    size_t longest = 0;
    for (size_t i = 0; i < sum_count; i++)
        longest = tri_max(longest, sums[i].size);
    if (longest <= SHORT_SUM && !ctx->check) {
        sum_short_products(ctx, sums, sum_count, terms, term_count);
        return TRI_OK;
    }
    tri_status status = longest > FEWEST_SHARED ? tri_share_transforms(ctx, &done, sums, terms, term_count) : TRI_OK;
    for (size_t i = 0; i < term_count && done != 0; i++)
        started |= (done >> i & 1) << terms[i].sum;
    const uint32_t shared = started;
    for (size_t i = 0; i < term_count && status == TRI_OK; i++) {
        const tri_nat_term *t = &terms[i];
        TRI_ASSERT(t->a.size + t->b.size < sums[t->sum].size);
        if ((done >> i & 1) != 0 || t->a.size == 0 || t->b.size == 0)
            continue;
        status = ((started >> t->sum & 1) != 0 ? add_product : start_with)(ctx, sums[t->sum], t);
        started |= UINT32_C(1) << t->sum;
    }
    for (size_t i = 0; i < sum_count && status == TRI_OK; i++) {
        if ((started >> i & 1) == 0)
            tri_long_zero(ctx, &status, sums[i].limbs, sums[i].size);
        if (ctx->check && (shared >> i & 1) != 0)
            status = check_sum(ctx, sums[i], i, terms, term_count);
    }
    return status;
}
