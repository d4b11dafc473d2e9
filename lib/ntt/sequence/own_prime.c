/* A modulus that has the roots itself needs no other prime. The context keeps the tables of the last such modulus. */
#include "core/memory.h"
#include "kernel/ntt_rows.h"
#include "ntt/sequence/sequence.h"

#include <triprime/mod.h>

enum { WORTH_TABLES = 4096 };

typedef struct {
    const tri_ntt_kernels *kernels;
    unsigned levels;
    size_t nodes;
    tri_prime prime;
    _Alignas(TRI_LINE_BYTES) uint64_t tables[];
} cache;

const tri_ntt_kernels *tri_own_kernels(const tri_ctx *ctx, uint64_t m)
{
    return tri_row_kernels_for(ctx, m)->passes;
}

static cache *cache_for(const tri_ctx *ctx, uint64_t m, unsigned levels)
{
    cache *kept = ctx->kept[TRI_KEPT_MODULUS].data;
    return kept != NULL && kept->prime.field.p == m && kept->kernels == tri_own_kernels(ctx, m) &&
                   kept->levels >= levels
               ? kept
               : NULL;
}

/* Finding a root and making its tables costs more than one short convolution saves. So a short convolution looks for a
 * root only if the last one had the same modulus, and a caller who takes several moduli in turn never pays. */
static bool find_root(tri_ctx *ctx, uint64_t *root, uint64_t m, unsigned levels, size_t length)
{
    const bool again = ctx->last_modulus == m;
    if (!again) {
        ctx->last_modulus = m;
        ctx->missing_levels = 0;
    }
    if ((!again && length < WORTH_TABLES) || (ctx->missing_levels != 0 && ctx->missing_levels <= levels))
        return false;
    if (tri_mod_ntt_root(root, UINT64_C(1) << levels, m) == TRI_OK)
        return true;
    ctx->missing_levels = levels;
    return false;
}

bool tri_basis_of_own_prime(tri_ctx *ctx, tri_basis *basis, uint64_t m, size_t length)
{
    /* A prime too wide for the vector kernels is slower on its own than three primes in vectors. */
    if (m >> TRI_FIELD_BITS != 0 && ctx->backend != TRI_BACKEND_PORTABLE)
        return false;
    const unsigned levels = tri_ceil_log2(length) - tri_ceil_log2(tri_own_kernels(ctx, m)->leaf);
    if (((m - 1) & ((UINT64_C(1) << levels) - 1)) != 0)
        return false;
    const cache *kept = cache_for(ctx, m, levels);
    uint64_t root = kept != NULL ? kept->prime.unity[0][levels] : 0;
    if (kept == NULL && !find_root(ctx, &root, m, levels, length))
        return false;
    if (kept != NULL)
        ctx->last_modulus = 0;
    *basis = (tri_basis){.prime_count = 1, .own_levels = levels, .own_root = root};
    return true;
}

static const tri_prime *own_prime(tri_ctx *ctx, const tri_conv_plan *conv, const tri_basis *basis, uint64_t m)
{
    cache *kept = cache_for(ctx, m, basis->own_levels);
    if (kept != NULL && kept->nodes >= conv->nodes)
        return &kept->prime;
    kept = tri_keep(ctx, TRI_KEPT_MODULUS, sizeof(cache) + tri_table_words(conv->nodes) * sizeof(uint64_t));
    if (kept == NULL)
        return NULL;
    kept->kernels = conv->kernels;
    kept->levels = basis->own_levels;
    kept->nodes = conv->nodes;
    tri_prime_init(conv->kernels, &kept->prime, 0, (tri_fft_prime_seed){m, basis->own_root}, kept->levels, kept->tables,
                   kept->nodes);
    return &kept->prime;
}

tri_status tri_conv_acquire_own(tri_ctx *ctx, tri_conv_plan *conv, size_t words, const tri_basis *basis, uint64_t m)
{
    for (bool retry = ctx->memory_limit != 0;; retry = false) {
        conv->primes = own_prime(ctx, conv, basis, m);
        conv->memory = conv->primes != NULL ? tri_keep(ctx, TRI_KEPT_WORKSPACE, words * sizeof(uint64_t)) : NULL;
        if (conv->memory != NULL || !retry)
            return conv->memory != NULL ? TRI_OK : TRI_ERR_MEMORY;
        tri_drop_kept(ctx);
    }
}
