/* The sieve of Eratosthenes, in segments that fit the cache and that threads share. */
#include "limbs/power/sieve.h"

#include "core/parallel.h"
#include "limbs/linear/linear.h"

enum { SEED_LIMBS = 16, SEGMENT_LIMBS = 1 << 12 };

/* The sieve's start: the odd primes below 2,048. */
static const tri_limb seed[SEED_LIMBS] = {
    0x816d129a64b4cb6e, 0x2196820d864a4c32, 0xa48961205a0434c9, 0x4a2882d129861144,
    0x0834992132424030, 0x148a48844225064b, 0x0b40b4086c304205, 0x65048928125108a0,
    0x80124496804c3098, 0xc02104c941124221, 0x0804490000982d32, 0x220825b082689681,
    0x9004265940a28948, 0x6900924430434006, 0x12410da408088210, 0x086122d22400c060};

/* Limbs `from` to `to`, whose composites all have a factor in the limbs before them. */
typedef struct {
    tri_limb *sieve;
    size_t from, to;
} stretch;

/* Clears every p-th bit from bit `first` < p on, a limb at a time, for p < 64. */
static void strike_limbs(tri_limb *limbs, size_t n, unsigned p, unsigned first)
{
    tri_limb pattern = 0;
    for (unsigned bit = 0; bit < 64; bit += p)
        pattern |= UINT64_C(1) << bit;
    const unsigned back = 64 % p;
    for (size_t i = 0; i < n; i++) {
        limbs[i] &= ~(pattern << first);
        first += first < back ? p - back : -back;
    }
}

static void sieve_segment(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    const stretch *all = argument;
    const size_t from = all->from + index * SEGMENT_LIMBS, n = tri_min(SEGMENT_LIMBS, all->to - from);
    tri_limb *limbs = all->sieve + from;
    memset(limbs, 0xff, n * sizeof *limbs);
    tri_prime_walk walk = tri_walk_primes(all->sieve, 128 * (uint64_t)all->from - 1);
    for (uint64_t p; (p = tri_next_prime(&walk)) != 0 && p * p < 128 * (uint64_t)(from + n);) {
        /* The odd multiples of p have the bits p / 2 + j p. */
        const uint64_t first = p - 1 - (64 * (uint64_t)from + p / 2) % p;
        if (p < 64) {
            strike_limbs(limbs, n, (unsigned)p, (unsigned)first);
        } else {
            for (uint64_t bit = first; bit < 64 * n; bit += p)
                limbs[bit / 64] &= ~(UINT64_C(1) << bit % 64);
        }
    }
}

tri_status tri_sieve(tri_ctx *ctx, tri_limb *sieve, uint64_t bound)
{
    const size_t n = tri_sieve_limbs(bound);
    tri_nat_copy(sieve, seed, tri_min(n, SEED_LIMBS));
    tri_status status = TRI_OK;
    for (stretch s = {sieve, SEED_LIMBS, 0}; s.from < n && status == TRI_OK; s.from = s.to) {
        s.to = tri_min(n, 128 * s.from * s.from);
        status =
            tri_parallel(ctx, ctx->threads, "sieving", tri_ceil_div(s.to - s.from, SEGMENT_LIMBS), sieve_segment, &s);
    }
    return status;
}
