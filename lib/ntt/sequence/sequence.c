/* The public convolutions. */
#include "ntt/sequence/sequence.h"

#include "core/memory.h"
#include "mod/arith.h"

#include <triprime/ntt.h>

enum { WORDS_A_POLL = 1 << 22 };

static tri_status reduce(const tri_ctx *ctx, uint64_t *to, const uint64_t *words, size_t count, uint64_t m)
{
    const uint64_t reciprocal = UINT64_MAX / m; /* its quotient is too small by one at most */
    for (size_t i = 0; i < count; i++) {
        const uint64_t rest = words[i] - tri_mul_high(words[i], reciprocal) * m;
        to[i] = tri_min(rest, rest - m);
        if (i % WORDS_A_POLL == 0 && tri_poll(ctx, "residues", tri_fraction(i, count)) != TRI_OK)
            return TRI_ERR_CANCELLED;
    }
    return TRI_OK;
}

static tri_status convolve_reduced_copies(tri_ctx *ctx, const tri_sequences *s, const tri_basis *basis, size_t length)
{
    const size_t b_words = tri_sequences_are_same(s) ? 0 : s->bn;
    uint64_t *copies = tri_scratch_new(ctx, (s->an + b_words) * sizeof *copies);
    if (copies == NULL)
        return TRI_ERR_MEMORY;
    tri_sequences reduced = *s;
    reduced.a = copies + b_words;
    reduced.b = copies;
    tri_status status = reduce(ctx, copies + b_words, s->a, s->an, s->m);
    if (status == TRI_OK)
        status = reduce(ctx, copies, s->b, b_words, s->m);
    if (status == TRI_OK)
        status = tri_sequences_by_transforms(ctx, &reduced, basis, length);
    tri_scratch_free(ctx, copies);
    return status;
}

tri_status tri_sequences_at_once(tri_ctx *ctx, const tri_sequences *s)
{
    if (tri_schoolbook_is_quicker(ctx, s, 1))
        return tri_sequences_by_schoolbook(ctx, s);
    const size_t length = tri_sequences_length(s);
    const tri_basis enough = tri_basis_for_reduced(s);
    tri_basis basis;
    if (s->m != 0 && tri_basis_of_own_prime(ctx, &basis, s->m, length))
        return tri_sequences_by_transforms(ctx, s, &basis, length);
    const tri_status status = tri_basis_for_operands(ctx, &basis, s);
    if (status != TRI_OK)
        return status;
    if (tri_schoolbook_is_quicker(ctx, s, (unsigned)tri_min(basis.prime_count, enough.prime_count)))
        return tri_sequences_by_schoolbook(ctx, s);
    if (basis.prime_count > enough.prime_count)
        return convolve_reduced_copies(ctx, s, &enough, length);
    return tri_sequences_by_transforms(ctx, s, &basis, length);
}

/* A cyclic convolution as a linear one whose upper part is added to its lower. */
static tri_status convolve_and_wrap(tri_ctx *ctx, const tri_sequences *s)
{
    const size_t n = s->an;
    uint64_t on_stack[2 * TRI_BLOCK];
    tri_sequences linear = *s;
    linear.outputs = 2 * n - 1;
    linear.r = n <= TRI_BLOCK ? on_stack : tri_scratch_new(ctx, 2 * n * sizeof(uint64_t));
    if (linear.r == NULL)
        return TRI_ERR_MEMORY;
    linear.r[linear.outputs] = 0;
    tri_status status = tri_sequences_at_once(ctx, &linear);
    for (size_t i = 0; i < n && status == TRI_OK; i++) {
        s->r[i] = tri_addmod(linear.r[i], linear.r[n + i], s->m);
        if (i % WORDS_A_POLL == WORDS_A_POLL - 1)
            status = tri_poll(ctx, "wrap", tri_fraction(i, n));
    }
    if (linear.r != on_stack)
        tri_scratch_free(ctx, linear.r);
    return status;
}

/* Inlined, so that the shortest convolutions do not wait for a copy of their description. */
TRI_INLINE tri_status start(tri_ctx *ctx, tri_sequences s, bool cyclic)
{
    if (s.an == 0 || s.bn == 0)
        return TRI_OK;
    s.outputs = cyclic ? s.an : s.an + s.bn - 1;
    if (s.an > TRI_MAX_LIMBS || s.bn > TRI_MAX_LIMBS || s.outputs > TRI_MAX_LIMBS)
        return TRI_ERR_TOO_LARGE;
    const size_t bytes = s.outputs * (s.m != 0 ? 1 : 3) * sizeof *s.r;
    if (s.r == NULL || s.a == NULL || s.b == NULL || tri_overlap(s.r, bytes, s.a, s.an * sizeof *s.a) ||
        tri_overlap(s.r, bytes, s.b, s.bn * sizeof *s.b))
        return TRI_ERR_ARGUMENT;
    s = tri_longer_first(s);
    tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    const bool wraps_by_itself = tri_is_power_of_two(s.an) && s.an >= TRI_BLOCK;
    status = cyclic && !wraps_by_itself ? convolve_and_wrap(ctx, &s) : tri_sequences_at_once(ctx, &s);
    if (status == TRI_ERR_MEMORY && ctx->memory_limit != 0)
        status = tri_sequences_by_blocks(ctx, &s);
    return tri_leave(ctx, status);
}

tri_status tri_convolve_mod(tri_ctx *ctx, uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                            uint64_t m)
{
    return m < 2 ? TRI_ERR_ARGUMENT : start(ctx, (tri_sequences){r, a, b, an, bn, .m = m}, false);
}

tri_status tri_convolve_self_mod(tri_ctx *ctx, uint64_t *r, const uint64_t *a, size_t n, uint64_t m)
{
    return tri_convolve_mod(ctx, r, a, n, a, n, m);
}

tri_status tri_convolve_cyclic_mod(tri_ctx *ctx, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n,
                                   uint64_t m)
{
    return m < 2 ? TRI_ERR_ARGUMENT : start(ctx, (tri_sequences){r, a, b, n, n, .m = m}, true);
}

tri_status tri_convolve_u64(tri_ctx *ctx, tri_limb *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn)
{
    return start(ctx, (tri_sequences){r, a, b, an, bn, .is_signed = false}, false);
}

tri_status tri_convolve_i64(tri_ctx *ctx, tri_limb *r, const int64_t *a, size_t an, const int64_t *b, size_t bn)
{
    return start(ctx, (tri_sequences){r, (const uint64_t *)a, (const uint64_t *)b, an, bn, .is_signed = true}, false);
}
