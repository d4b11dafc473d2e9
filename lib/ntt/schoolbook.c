/* Convolution by the definition, with each sum in three limbs. */
#include "core/parallel.h"
#include "mod/divisor.h"
#include "ntt/sequence.h"

enum { OUTPUTS_A_TASK = 1 << 14 };

typedef struct {
    tri_u128 low;
    uint64_t high;
} sum;

TRI_INLINE sum sum_at(const tri_sequences *s, size_t k, bool is_signed)
{
    sum total = {0, 0};
    for (size_t j = k < s->an ? 0 : k - s->an + 1, end = tri_min(k + 1, s->bn); j < end; j++) {
        const uint64_t x = s->a[k - j], y = s->b[j];
        const tri_u128 term = is_signed ? (tri_u128)((tri_i128)(int64_t)x * (int64_t)y) : (tri_u128)x * y;
        total.low += term;
        total.high += total.low < term;
        total.high -= is_signed ? (uint64_t)(term >> 127) : 0;
    }
    return total;
}

TRI_INLINE void exact_sums(tri_sequences s, size_t first, size_t end, bool is_signed)
{
    for (size_t k = first; k < end; k++) {
        const sum total = sum_at(&s, k, is_signed);
        s.r[3 * k] = (uint64_t)total.low;
        s.r[3 * k + 1] = (uint64_t)(total.low >> 64);
        s.r[3 * k + 2] = total.high;
    }
}

static void residues(tri_sequences s, size_t first, size_t end)
{
    const tri_divisor d = tri_divisor_make(s.m);
    for (size_t k = first; k < end; k++) {
        const sum total = sum_at(&s, k, false);
        uint64_t middle = (uint64_t)(total.low >> 64);
        if (total.high != 0 || middle >= s.m)
            middle = tri_remainder(&d, total.high < s.m ? total.high : total.high % s.m, middle);
        s.r[k] = tri_remainder(&d, middle, (uint64_t)total.low);
    }
}

static void some_outputs(void *self, size_t task, unsigned worker)
{
    (void)worker;
    const tri_sequences *s = self;
    const size_t first = task * OUTPUTS_A_TASK, end = tri_min(first + OUTPUTS_A_TASK, s->outputs);
    if (s->m != 0)
        residues(*s, first, end);
    else if (s->is_signed)
        exact_sums(*s, first, end, true);
    else
        exact_sums(*s, first, end, false);
}

tri_status tri_sequences_by_schoolbook(tri_ctx *ctx, const tri_sequences *s)
{
    tri_sequences copy = *s;
    if (s->outputs > OUTPUTS_A_TASK)
        return tri_parallel(ctx, ctx->threads, "sums", tri_ceil_div(s->outputs, OUTPUTS_A_TASK), some_outputs, &copy);
    some_outputs(&copy, 0, 0);
    return TRI_OK;
}
