/* Compares a product's residue with the product of its operands' residues. */
#include "limbs/mul/check.h"

#include "core/parallel.h"
#include "kernel/residue.h"
#include "mod/arith.h"

#include <stdatomic.h>

enum { PIECE_LIMBS = 1 << 17 };

typedef struct {
    tri_residue_kernel *kernel;
    const tri_limb *x;
    size_t n;
    _Atomic(uint64_t) sum;
} residue_work;

static void add_piece(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    residue_work *work = argument;
    const size_t start = index * PIECE_LIMBS;
    const uint64_t piece = work->kernel(work->x + start, tri_min(PIECE_LIMBS, work->n - start));
    const uint64_t term = tri_mulmod(piece, tri_powmod(2, 64 * start, TRI_CHECK_PRIME), TRI_CHECK_PRIME);
    uint64_t sum = work->sum;
    while (!atomic_compare_exchange_weak(&work->sum, &sum, tri_addmod(sum, term, TRI_CHECK_PRIME)))
        continue;
}

tri_status tri_nat_residue(tri_ctx *ctx, uint64_t *residue, const tri_limb *x, size_t n)
{
    if (n <= PIECE_LIMBS) {
        *residue = tri_residue_for(ctx)(x, n);
        return TRI_OK;
    }
    residue_work work = {.kernel = tri_residue_for(ctx), .x = x, .n = n};
    const tri_status status = tri_parallel(ctx, ctx->threads, "check", tri_ceil_div(n, PIECE_LIMBS), add_piece, &work);
    *residue = work.sum;
    return status;
}

tri_status tri_nat_check_product(tri_ctx *ctx, const tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b,
                                 size_t bn)
{
    uint64_t of_r = 0, of_a = 0;
    tri_status status = tri_nat_residue(ctx, &of_r, r, an + bn);
    if (status == TRI_OK)
        status = tri_nat_residue(ctx, &of_a, a, an);
    uint64_t of_b = of_a;
    if (status == TRI_OK && (a != b || an != bn))
        status = tri_nat_residue(ctx, &of_b, b, bn);
    if (status != TRI_OK)
        return status;
    return tri_mulmod(of_a, of_b, TRI_CHECK_PRIME) == of_r ? TRI_OK : TRI_ERR_CHECK;
}
