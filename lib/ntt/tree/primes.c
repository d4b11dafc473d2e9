/* Tables of twiddles. The bits of a node's number pick its twiddle's factors, so w[2^b + i] = w[2^b] * w[i]. */
#include "ntt/tree/primes.h"

#include "core/memory.h"
#include "mod/arith.h"

const tri_fft_prime_seed tri_engine_seeds[TRI_MAX_PRIMES] = {{0x1ff5000000001, 0x477f62840d7b},
                                                             {0x1ff3800000001, 0x1592b77ffac3d},
                                                             {0x1fe7800000001, 0x1cc7050ab15a7},
                                                             {0x1fe7000000001, 0x1c22899a179aa}};

static void place_tables(tri_roots *tables, uint64_t *memory, size_t nodes)
{
    const size_t words = tri_table_words(nodes) / 4;
    for (size_t i = 0; i < 2; i++) {
        tables[i].w = memory + 2 * i * words;
        tables[i].q = tables[i].w + words;
    }
}

static void fill_table(const tri_ntt_kernels *kernels, const tri_field *f, const tri_roots *table,
                       const uint64_t *unity, size_t nodes)
{
    const tri_twiddle one = kernels->twiddle(f, 1);
    for (size_t i = 0; i < TRI_MAX_LEAF; i++) {
        table->w[i] = one.w;
        table->q[i] = one.q;
    }
    for (unsigned bit = 0; (size_t)1 << bit < nodes; bit++)
        kernels->scale_roots(f, table, (size_t)1 << bit, table, (size_t)1 << bit, unity[bit + 2]);
}

void tri_prime_init(const tri_ntt_kernels *kernels, tri_prime *primes, unsigned index, tri_fft_prime_seed seed,
                    unsigned levels, uint64_t *memory, size_t nodes)
{
    tri_prime *prime = &primes[index];
    const uint64_t p = seed.p;
    *prime = (tri_prime){
        .field = {.p = p, .multiple = (UINT64_C(1) << TRI_FIELD_BITS) / p * p, .inverse = tri_word_inverse(p)}};
    const uint64_t saved = kernels->begin();
    kernels->prepare(&prime->field);
    prime->field.half = kernels->twiddle(&prime->field, p / 2 + 1);
    for (unsigned j = 0; j < index; j++)
        prime->earlier[j] = kernels->twiddle(&prime->field, tri_powmod(primes[j].field.p, p - 2, p));

    place_tables(prime->tables, memory, nodes);
    for (int inverse = 0; inverse < 2; inverse++) {
        uint64_t *unity = prime->unity[inverse];
        unity[levels] = inverse ? tri_powmod(seed.root, (UINT64_C(1) << levels) - 1, p) : seed.root;
        for (unsigned k = levels; k > 0; k--)
            unity[k - 1] = tri_mulmod(unity[k], unity[k], p);
        fill_table(kernels, &prime->field, &prime->tables[inverse], unity, nodes);
    }
    kernels->end(saved);
}

void tri_prime_subtree(const tri_ntt_kernels *kernels, const tri_prime *prime, tri_roots *tables, uint64_t *memory,
                       size_t node, unsigned depth)
{
    const uint64_t p = prime->field.p;
    place_tables(tables, memory, (size_t)1 << depth);
    for (int inverse = 0; inverse < 2; inverse++) {
        /* first[d] is the twiddle of node * 2^d, and the square of the next. */
        uint64_t first[TRI_MAX_LEVELS];
        first[depth - 1] = 1;
        for (unsigned bit = 0; node >> bit != 0; bit++) {
            if (node >> bit & 1)
                first[depth - 1] = tri_mulmod(first[depth - 1], prime->unity[inverse][bit + depth + 1], p);
        }
        for (unsigned d = depth - 1; d > 0; d--)
            first[d - 1] = tri_mulmod(first[d], first[d], p);
        for (unsigned d = 0; d < depth; d++)
            kernels->scale_roots(&prime->field, &tables[inverse], (size_t)1 << d, &prime->tables[inverse],
                                 (size_t)1 << d, first[d]);
    }
}

typedef struct {
    tri_backend backend;
    unsigned count;
    size_t nodes;
    tri_prime primes[TRI_MAX_PRIMES];
    _Alignas(TRI_LINE_BYTES) uint64_t tables[];
} cache;

size_t tri_engine_primes_bytes(unsigned count, size_t nodes)
{
    return sizeof(cache) + count * tri_table_words(nodes) * sizeof(uint64_t);
}

const tri_prime *tri_engine_primes(tri_ctx *ctx, unsigned count, size_t nodes)
{
    cache *kept = ctx->kept[TRI_KEPT_ROOTS].data;
    if (kept != NULL && kept->backend == ctx->backend) {
        if (kept->count >= count && kept->nodes >= nodes)
            return kept->primes;
        count = (unsigned)tri_max(count, kept->count);
        nodes = tri_max(nodes, kept->nodes);
    }
    kept = tri_keep(ctx, TRI_KEPT_ROOTS, tri_engine_primes_bytes(count, nodes));
    if (kept == NULL)
        return NULL;
    kept->backend = ctx->backend;
    kept->count = count;
    kept->nodes = nodes;
    for (unsigned i = 0; i < count; i++)
        tri_prime_init(tri_ntt_kernels_of(ctx), kept->primes, i, tri_engine_seeds[i], TRI_MAX_LEVELS,
                       kept->tables + i * tri_table_words(nodes), nodes);
    return kept->primes;
}
