/* Steps on a transform's spectra: their product, and the one that makes a Hartley transform of a Fourier transform. */
#include "core/parallel.h"
#include "mod/arith.h"
#include "ntt/transform/tables.h"

enum { PIECE = 1 << 16 };

typedef struct {
    const tri_ntt *ntt;
    uint64_t *r;
    const uint64_t *a, *b;
} spectra;

static tri_status in_pieces(tri_ctx *ctx, const char *phase, size_t count, tri_task *task, spectra *s)
{
    const tri_status status = tri_enter(&ctx);
    if (status != TRI_OK)
        return status;
    return tri_leave(ctx, tri_parallel(ctx, ctx->threads, phase, tri_ceil_div(count, PIECE), task, s));
}

static void multiply_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const spectra *s = self;
    const tri_row_kernels *kernels = s->ntt->kernels;
    const size_t at = index * PIECE;
    const uint64_t saved = kernels->passes->begin();
    kernels->multiply(&s->ntt->prime.field, s->r + at, s->a + at, s->b + at, tri_min(PIECE, s->ntt->n - at));
    kernels->passes->end(saved);
}

static bool overlaps_partly(const uint64_t *r, const uint64_t *a, size_t n)
{
    return r != a && tri_overlap(r, n * sizeof *r, a, n * sizeof *a);
}

tri_status tri_ntt_multiply(tri_ctx *ctx, uint64_t *r, const uint64_t *a, const uint64_t *b, const tri_ntt *ntt)
{
    if (r == NULL || a == NULL || b == NULL || ntt == NULL)
        return TRI_ERR_ARGUMENT;
    if (overlaps_partly(r, a, ntt->n) || overlaps_partly(r, b, ntt->n))
        return TRI_ERR_ARGUMENT;
    if (ntt->n == 1)
        return tri_mod_mul(r, *a, *b, ntt->m);
    return in_pieces(ctx, "products", ntt->n, multiply_piece, &(spectra){ntt, r, a, b});
}

/* cos + sin is c * root^k + (1 - c) * root^-k, with c = (1 - i) / 2. So H[k] = X[-k] + c * (X[k] - X[-k]). */
static void mix_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const spectra *s = self;
    const size_t n = s->ntt->n;
    const uint64_t m = s->ntt->m, i = s->ntt->quarter_turn;
    const tri_mont mont = tri_mont_make(m);
    const uint64_t c = tri_mont_to(&mont, tri_mulmod(tri_submod(1, i, m), m / 2 + 1, m));
    uint64_t *x = s->r;
    for (size_t k = tri_max(index * PIECE, 1); k < tri_min((index + 1) * PIECE, n / 2); k++) {
        const uint64_t up = x[k], down = x[n - k], shift = tri_mont_mul(&mont, c, tri_submod(up, down, m));
        x[k] = tri_addmod(down, shift, m);
        x[n - k] = tri_submod(up, shift, m);
    }
}

tri_status tri_ntt_hartley(tri_ctx *ctx, uint64_t *x, const tri_ntt *ntt)
{
    if (x == NULL || ntt == NULL)
        return TRI_ERR_ARGUMENT;
    if (ntt->n % 4 != 0)
        return TRI_ERR_DOMAIN;
    const tri_status status = tri_ntt_forward(ctx, x, ntt, 0);
    return status != TRI_OK ? status : in_pieces(ctx, "pairs", ntt->n / 2, mix_piece, &(spectra){.ntt = ntt, .r = x});
}
