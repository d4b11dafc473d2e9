/* Tables of twiddles. The bits of a node's number pick its twiddle's factors, so w[2^b + i] = w[2^b] * w[i]. */
#include "ntt/tree/primes.h"

#include "core/memory.h"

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
    const tri_mont mont = tri_mont_make(p);
    *prime = (tri_prime){
        .field = {.p = p, .multiple = (UINT64_C(1) << TRI_FIELD_BITS) / p * p, .inverse = mont.inverse}, .mont = mont};
    const uint64_t saved = kernels->begin();
    kernels->prepare(&prime->field);
    prime->field.half = kernels->twiddle(&prime->field, p / 2 + 1);
    uint64_t inverses = 1;
    for (unsigned j = index; j-- > 0;) {
        const uint64_t inverse = tri_invmod(primes[j].field.p, p);
        inverses = tri_mulmod(inverses, inverse, p);
        prime->earlier[j] = kernels->twiddle(&prime->field, inverse);
        prime->weights[j] = kernels->twiddle(&prime->field, p - inverses);
    }
    prime->own_weight = tri_mulmod(inverses, prime->field.leaf_divisor, p);

    place_tables(prime->tables, memory, nodes);
    /* The inverse of a root of order 2^k is the product of its first k repeated squares, itself included. */
    uint64_t squares[TRI_MAX_LEVELS + 1], inverse = mont.one;
    squares[levels] = tri_mont_to(&mont, seed.root);
    for (unsigned k = levels; k > 0; k--)
        squares[k - 1] = tri_mont_mul(&mont, squares[k], squares[k]);
    for (unsigned k = 0; k <= levels; k++) {
        inverse = tri_mont_mul(&mont, inverse, squares[k]);
        prime->unity[0][k] = tri_mont_from(&mont, squares[k]);
        prime->unity[1][k] = tri_mont_from(&mont, inverse);
    }
    for (size_t i = 0; i < 2; i++)
        fill_table(kernels, &prime->field, &prime->tables[i], prime->unity[i], nodes);
    kernels->end(saved);
}

void tri_prime_subtree(const tri_ntt_kernels *kernels, const tri_prime *prime, tri_roots *tables, uint64_t *memory,
                       size_t node, unsigned depth)
{
    const tri_mont *mont = &prime->mont;
    place_tables(tables, memory, (size_t)1 << depth);
    /* firsts[i][d] is the twiddle of node * 2^d, or its inverse, and the square of the next. */
    uint64_t firsts[2][TRI_MAX_LEVELS], forms[2] = {mont->one, mont->one};
    for (size_t bits = node; bits != 0; bits &= bits - 1) {
        for (size_t i = 0; i < 2; i++)
            forms[i] = tri_mont_mul(mont, forms[i],
                                    tri_mont_to(mont, prime->unity[i][(unsigned)__builtin_ctzll(bits) + depth + 1]));
    }
    for (unsigned d = depth; d-- > 0;) {
        for (size_t i = 0; i < 2; i++) {
            firsts[i][d] = tri_mont_from(mont, forms[i]);
            forms[i] = tri_mont_mul(mont, forms[i], forms[i]);
        }
    }
    for (unsigned d = 0; d < depth; d++) {
        for (size_t i = 0; i < 2; i++)
            kernels->scale_roots(&prime->field, &tables[i], (size_t)1 << d, &prime->tables[i], (size_t)1 << d,
                                 firsts[i][d]);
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
