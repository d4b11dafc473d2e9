/* How many primes a convolution needs: their product must exceed the range of its sums. Taking residues from -m/2 to
 * m/2 halves that range, which sometimes saves a prime. */
#include "core/parallel.h"
#include "ntt/sequence/sequence.h"

#include <stdatomic.h>

enum { PIECE = 1 << 17 };

/* The fewest primes whose product exceeds `range`, by a margin that covers the rounding errors here and lets the top
 * digit alone show the sign of a sum. */
static unsigned primes_for(double range)
{
    double product = 1 - 0x1p-40;
    unsigned count = 0;
    do
        product *= (double)tri_engine_seeds[count++].p;
    while (product <= range && count < TRI_MAX_PRIMES);
    return count;
}

/* The basis for operands with these largest words. For signed operands they are the largest magnitudes, less one. */
static tri_basis basis_for(const tri_sequences *s, uint64_t a, uint64_t b)
{
    const double terms = (double)s->bn;
    if (s->is_signed)
        return (tri_basis){.prime_count = primes_for(2 * terms * ((double)a + 1) * ((double)b + 1)),
                           .is_signed = true,
                           .half = INT64_MAX};
    const unsigned plain = primes_for(terms * (double)a * (double)b);
    const uint64_t half = s->m / 2;
    const unsigned centred = a < s->m && b < s->m ? primes_for(2 * terms * (double)half * (double)half) : plain;
    return (tri_basis){.prime_count = (unsigned)tri_min(plain, centred), .is_signed = centred < plain, .half = half};
}

tri_basis tri_basis_for_reduced(const tri_sequences *s)
{
    return basis_for(s, s->m - 1, s->m - 1);
}

typedef struct {
    const tri_sequence_kernels *kernels;
    const uint64_t *words;
    size_t count;
    bool is_signed;
    _Atomic(uint64_t) largest;
} scan;

static void scan_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    scan *s = self;
    const uint64_t found =
        s->kernels->largest(s->words + index * PIECE, tri_min(PIECE, s->count - index * PIECE), s->is_signed);
    uint64_t known = s->largest;
    while (known < found && !atomic_compare_exchange_weak(&s->largest, &known, found))
        continue;
}

static tri_status find_largest(tri_ctx *ctx, uint64_t *largest, const uint64_t *words, size_t count, bool is_signed)
{
    scan s = {.kernels = tri_sequence_kernels_of(ctx), .words = words, .count = count, .is_signed = is_signed};
    if (count <= PIECE) {
        *largest = s.kernels->largest(words, count, is_signed);
        return TRI_OK;
    }
    const tri_status status = tri_parallel(ctx, ctx->threads, "bounds", tri_ceil_div(count, PIECE), scan_piece, &s);
    *largest = s.largest;
    return status;
}

tri_status tri_basis_for_operands(tri_ctx *ctx, tri_basis *basis, const tri_sequences *s)
{
    uint64_t a = 0;
    tri_status status = find_largest(ctx, &a, s->a, s->an, s->is_signed);
    uint64_t b = a;
    if (status == TRI_OK && !tri_sequences_are_same(s))
        status = find_largest(ctx, &b, s->b, s->bn, s->is_signed);
    *basis = basis_for(s, a, b);
    return status;
}
