/* How many primes a convolution needs: their product must exceed the range of its sums. Taking residues from -m/2 to
 * m/2 halves that range, which sometimes saves a prime. */
#include "core/parallel.h"
#include "ntt/sequence/sequence.h"

#include <stdatomic.h>

enum { PIECE = 1 << 17 };
_Static_assert(TRI_MAX_PRIMES <= 4, "primes_for keeps a product of primes in 128 bits");

/* The fewest primes whose product exceeds terms * largest, by a margin that lets the top digit alone show the sign of a
 * sum. Three primes' product is compared without its last MARGIN_BITS, so that it fits. */
static unsigned primes_for(uint64_t terms, tri_u128 largest)
{
    enum { MARGIN_BITS = 40 };
    tri_u128 product = 1, range;
    for (unsigned count = 1; count < TRI_MAX_PRIMES; count++) {
        if (count == 3) {
            product >>= MARGIN_BITS;
            largest = (largest >> MARGIN_BITS) + 1;
        }
        product *= tri_engine_seeds[count - 1].p;
        if (!__builtin_mul_overflow(largest, (tri_u128)terms, &range) && range < product - (product >> MARGIN_BITS))
            return count;
    }
    return TRI_MAX_PRIMES;
}

/* The basis for operands with these largest words. For signed operands they are the largest magnitudes, less one. */
static tri_basis basis_for(const tri_sequences *s, uint64_t a, uint64_t b)
{
    const uint64_t terms = s->bn;
    if (s->is_signed)
        return (tri_basis){
            .prime_count = primes_for(2 * terms, (tri_u128)(tri_min(a, INT64_MAX) + 1) * (tri_min(b, INT64_MAX) + 1)),
            .is_signed = true,
            .half = INT64_MAX};
    const unsigned plain = primes_for(terms, (tri_u128)a * b);
    const uint64_t half = s->m / 2;
    const unsigned centred = a < s->m && b < s->m ? primes_for(2 * terms, (tri_u128)half * half) : plain;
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
