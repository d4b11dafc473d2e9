/* A modulus made ready for transforms, and the engine's own primes. */
#ifndef TRI_NTT_TREE_PRIMES_H
#define TRI_NTT_TREE_PRIMES_H

#include "kernel/ntt.h"
#include "mod/arith.h"

enum { TRI_MAX_LEVELS = 35 };

/* Primes k * 2^35 + 1 just below 2^49, each with a root of unity of order 2^35. Products use the first three. */
typedef struct {
    uint64_t p, root;
} tri_fft_prime_seed;
extern const tri_fft_prime_seed tri_engine_seeds[TRI_MAX_PRIMES];

typedef struct {
    tri_field field;
    tri_mont mont;
    uint64_t unity[2][TRI_MAX_LEVELS + 1];   /* [0][k] has order 2^k, and [1][k] is its inverse */
    tri_roots tables[2];                     /* the twiddles of the first nodes, and their inverses */
    tri_twiddle earlier[TRI_MAX_PRIMES - 1]; /* the inverses of the primes before this one in its array */

    /* The same steps of Garner's, multiplied out: the factor of this prime's residue, and those of the earlier digits.
     */
    uint64_t own_weight;
    tri_twiddle weights[TRI_MAX_PRIMES - 1];
} tri_prime;

/* The words that one prime's tables take for so many nodes, a power of two. */
static inline size_t tri_table_words(size_t nodes)
{
    return 4 * (nodes + TRI_MAX_LEAF);
}

/* Sets up primes[index], after those before it. The modulus is odd and below 2^49, and root^(2^(levels - 1)) is -1.
 * The tables go to `memory`, for 1 <= nodes <= 2^(levels - 1). */
void tri_prime_init(const tri_ntt_kernels *kernels, tri_prime *primes, unsigned index, tri_fft_prime_seed seed,
                    unsigned levels, uint64_t *memory, size_t nodes);

/* The twiddles under one node, which becomes node 1 of the tables at `memory`: tri_table_words(2^depth) words for
 * `depth` levels. The prime's own tables need only 2^(depth - 1) nodes. Between the kernels' begin and end. */
void tri_prime_subtree(const tri_ntt_kernels *kernels, const tri_prime *prime, tri_roots *tables, uint64_t *memory,
                       size_t node, unsigned depth);

/* The engine's first `count` primes with tables of at least `nodes`, kept by the context; NULL if memory runs out. */
const tri_prime *tri_engine_primes(tri_ctx *ctx, unsigned count, size_t nodes);
size_t tri_engine_primes_bytes(unsigned count, size_t nodes);

#endif
