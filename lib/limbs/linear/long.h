/* The operations of limbs/linear/linear.h for numbers that may be long: shared among the threads, and open to
 * cancellation. They allocate nothing, go through memory in order, and cost a short number two more comparisons.
 *
 * Each does nothing and returns 0 unless *status is TRI_OK, and sets it if it is cancelled, which leaves r garbage.
 * So a run of them needs one test, at its end; but a loop on their results must test the status too.
 */
#ifndef TRI_LIMBS_LINEAR_LONG_H
#define TRI_LIMBS_LINEAR_LONG_H

#include "core/context.h"
#include "limbs/linear/linear.h"

/* A pass over fewer limbs is neither shared nor polled. */
enum { TRI_LONG_LIMBS = 1 << 15 };

/* Works on limbs `start` to start + count - 1 of a pass of the caller's own, on any thread. */
typedef void tri_range_work(void *argument, size_t start, size_t count);

/* Covers n limbs with ranges that do not depend on each other. All but the last are multiples of 64 limbs. */
void tri_long_ranges(tri_ctx *ctx, tri_status *status, size_t n, tri_range_work *work, void *argument);

typedef enum {
    TRI_PASS_ZERO,
    TRI_PASS_COMPLEMENT,
    TRI_PASS_LSHIFT,
    TRI_PASS_RSHIFT,
    TRI_PASS_ADD,
    TRI_PASS_SUB,
    TRI_PASS_MUL_1,
    TRI_PASS_ADDMUL_1,
    TRI_PASS_SUBMUL_1
} tri_pass_kind;

/* One operation. `word` is its multiplier, or the bits of its shift. */
typedef struct {
    tri_pass_kind kind;
    tri_limb *r;
    const tri_limb *a, *b;
    size_t n;
    tri_limb word;
} tri_pass;

/* The operation on the calling thread, with no poll. */
TRI_INLINE tri_limb tri_pass_at_once(tri_pass x)
{
    switch (x.kind) {
    case TRI_PASS_ZERO:
        tri_nat_zero(x.r, x.n);
        return 0;
    case TRI_PASS_COMPLEMENT:
        tri_nat_complement(x.r, x.a, x.n);
        return 0;
    case TRI_PASS_LSHIFT:
        return tri_nat_lshift(x.r, x.a, x.n, (unsigned)x.word);
    case TRI_PASS_RSHIFT:
        return tri_nat_rshift(x.r, x.a, x.n, (unsigned)x.word);
    case TRI_PASS_ADD:
        return tri_nat_add_n(x.r, x.a, x.b, x.n);
    case TRI_PASS_SUB:
        return tri_nat_sub_n(x.r, x.a, x.b, x.n);
    case TRI_PASS_MUL_1:
        return tri_nat_mul_1(x.r, x.a, x.n, x.word);
    case TRI_PASS_ADDMUL_1:
        return tri_nat_addmul_1(x.r, x.a, x.n, x.word);
    default:
        return tri_nat_submul_1(x.r, x.a, x.n, x.word);
    }
}

/* The long cases of the functions below. A NULL context runs them on the calling thread, with no poll. */
tri_limb tri_pass_in_pieces(tri_ctx *ctx, tri_status *status, const tri_pass *x);
tri_limb tri_carry_in_pieces(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n, tri_limb b,
                             bool subtract);

TRI_INLINE tri_limb tri_pass_run(tri_ctx *ctx, tri_status *status, tri_pass_kind kind, tri_limb *r, const tri_limb *a,
                                 const tri_limb *b, size_t n, tri_limb word)
{
    if (*status != TRI_OK)
        return 0;
    return n < TRI_LONG_LIMBS ? tri_pass_at_once((tri_pass){kind, r, a, b, n, word})
                              : tri_pass_in_pieces(ctx, status, &(tri_pass){kind, r, a, b, n, word});
}

TRI_INLINE void tri_long_zero(tri_ctx *ctx, tri_status *status, tri_limb *r, size_t n)
{
    tri_pass_run(ctx, status, TRI_PASS_ZERO, r, r, NULL, n, 0);
}

/* Any overlap is allowed. Threads share a copy or a shift unless it moves the limbs by a short way. */
TRI_INLINE void tri_long_copy(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n)
{
    if (n >= TRI_LONG_LIMBS && r != a)
        tri_pass_run(ctx, status, (uintptr_t)r > (uintptr_t)a ? TRI_PASS_LSHIFT : TRI_PASS_RSHIFT, r, a, NULL, n, 0);
    else if (*status == TRI_OK)
        tri_nat_copy(r, a, n);
}

TRI_INLINE tri_limb tri_long_lshift(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n,
                                    unsigned bits)
{
    return tri_pass_run(ctx, status, TRI_PASS_LSHIFT, r, a, NULL, n, bits);
}

TRI_INLINE tri_limb tri_long_rshift(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n,
                                    unsigned bits)
{
    return tri_pass_run(ctx, status, TRI_PASS_RSHIFT, r, a, NULL, n, bits);
}

TRI_INLINE tri_limb tri_long_add_n(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, const tri_limb *b,
                                   size_t n)
{
    return tri_pass_run(ctx, status, TRI_PASS_ADD, r, a, b, n, 0);
}

TRI_INLINE tri_limb tri_long_sub_n(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, const tri_limb *b,
                                   size_t n)
{
    return tri_pass_run(ctx, status, TRI_PASS_SUB, r, a, b, n, 0);
}

TRI_INLINE tri_limb tri_long_add_1(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n,
                                   tri_limb b)
{
    if (*status != TRI_OK)
        return 0;
    return n < TRI_LONG_LIMBS ? tri_nat_add_1(r, a, n, b) : tri_carry_in_pieces(ctx, status, r, a, n, b, false);
}

TRI_INLINE tri_limb tri_long_sub_1(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n,
                                   tri_limb b)
{
    if (*status != TRI_OK)
        return 0;
    return n < TRI_LONG_LIMBS ? tri_nat_sub_1(r, a, n, b) : tri_carry_in_pieces(ctx, status, r, a, n, b, true);
}

TRI_INLINE tri_limb tri_long_add(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t an,
                                 const tri_limb *b, size_t bn)
{
    const tri_limb carry = tri_long_add_n(ctx, status, r, a, b, bn);
    return an == bn ? carry : tri_long_add_1(ctx, status, r + bn, a + bn, an - bn, carry);
}

TRI_INLINE tri_limb tri_long_sub(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t an,
                                 const tri_limb *b, size_t bn)
{
    const tri_limb borrow = tri_long_sub_n(ctx, status, r, a, b, bn);
    return an == bn ? borrow : tri_long_sub_1(ctx, status, r + bn, a + bn, an - bn, borrow);
}

TRI_INLINE tri_limb tri_long_mul_1(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n,
                                   tri_limb b)
{
    return tri_pass_run(ctx, status, TRI_PASS_MUL_1, r, a, NULL, n, b);
}

TRI_INLINE tri_limb tri_long_addmul_1(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n,
                                      tri_limb b)
{
    return tri_pass_run(ctx, status, TRI_PASS_ADDMUL_1, r, a, NULL, n, b);
}

TRI_INLINE tri_limb tri_long_submul_1(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n,
                                      tri_limb b)
{
    return tri_pass_run(ctx, status, TRI_PASS_SUBMUL_1, r, a, NULL, n, b);
}

TRI_INLINE void tri_long_complement(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n)
{
    tri_pass_run(ctx, status, TRI_PASS_COMPLEMENT, r, a, NULL, n, 0);
}

TRI_INLINE tri_limb tri_long_negate(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n)
{
    tri_long_complement(ctx, status, r, a, n);
    const tri_limb carry = tri_long_add_1(ctx, status, r, r, n, 1);
    return *status == TRI_OK ? 1 - carry : 0;
}

#endif
