/* Binomial coefficients, with no long division. Short ones divide by a word at a time. Where k is near n / 2
 * they come from the primes up to n, and otherwise from the k terms of the numerator, with k! cancelled out. */
#include "core/estimate.h"
#include "limbs/div/exact.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/power/counting.h"
#include "limbs/power/factors.h"
#include "limbs/power/sieve.h"

const tri_limb tri_odd_factorial_inverses[TRI_WORD_BINOMIALS + 1] = {
    0x0000000000000001, 0x0000000000000001, 0x0000000000000001, 0xaaaaaaaaaaaaaaab, 0xaaaaaaaaaaaaaaab,
    0xeeeeeeeeeeeeeeef, 0x4fa4fa4fa4fa4fa5, 0x2ff2ff2ff2ff2ff3, 0x2ff2ff2ff2ff2ff3, 0x938cc70553e3771b,
    0xb71c27cddd93e49f, 0xb38e3229fcdee63d, 0xe684bb63544a4cbf, 0xc2f684917ca340fb, 0xf747c9cba417526d,
    0xbb26eb51d7bd49c3, 0xbb26eb51d7bd49c3, 0xb0a7efb985294093, 0xbe4b8c69f259eabb, 0x6854d17ed6dc4fb9,
    0xe1aa904c915f4325, 0x3b8206df131cead1, 0x79c6009fea76fe13, 0xd8c5d381633cd365, 0x4841f12b21144677,
    0x4a91ff68200b0d0f, 0x8f9513a58c4f9e8b, 0x2b3e690621a42251, 0x4f520f00e03c04e7, 0x2edf84ee600211d3,
    0xadcaa2764aaacdfd, 0x161f4f9033f4fe63, 0x161f4f9033f4fe63, 0xbada2932ea4d3e03, 0xcec189f3efaa30d3,
    0xf7475bb68330bf91, 0x37eb7bf7d5b01549, 0x46b35660a4e91555, 0xa567c12d81f151f7, 0x4c724007bb2071b1,
    0x0f4a0cce58a016bd, 0xfa21068e66106475, 0x244ab72b5a318ae1, 0x366ce67e080d0f23, 0xd666fdae5dd2a449,
    0xd740ddd0acc06a0d, 0xb050bbbb28e6f97b, 0x70b003fe890a5c75, 0xd03aabff83037427, 0x13ec4ca72c783bd7,
    0x90282c06afdbd96f, 0x4414ddb9db4a95d5, 0xa2c68735ae6832e9, 0xbf72d71455676665, 0xa8469fab6b759b7f,
    0xc1e55b56e606caf9, 0x40455630fc4a1cff, 0x0120a7b0046d16f7, 0xa7c3553b08faef23, 0x9f0bfd1b08d48639,
    0xa433ffce9a304d37, 0xa22ad1d53915c683, 0xcb6cbc723ba5dd1d, 0x547fb1b8ab9d0ba3, 0x547fb1b8ab9d0ba3,
    0x8f15a826498852e3, 0x32e1a03f38880283, 0x3de4cce63283f0c1};

/* The largest n / k for which the primes up to n are quicker than the terms. */
enum { PRIMES_WITHIN = 24 };

/* From C(n, k) <= n^n / (k^k (n - k)^(n - k)). Short results take a quicker bound, from (e n / k)^k. */
uint64_t tri_binomial_bits(uint64_t n, uint64_t k)
{
    if (k < 1024)
        return tri_min(n, k * (tri_bit_length(n) - tri_bit_length(k) + 3));
    const unsigned places = (unsigned)tri_min(tri_bit_length(n / k) + 24, TRI_MOST_LOG_PLACES);
    const tri_u128 above = (tri_u128)n * (tri_log2_above(n, places) + 2);
    const tri_u128 below = (tri_u128)k * tri_log2_above(k, places) + (tri_u128)(n - k) * tri_log2_above(n - k, places);
    const tri_u128 bits = ((above - below) >> places) + 1;
    return bits > n ? n : (uint64_t)bits;
}

/* The product of `count` numbers from `top` down. */
static inline tri_limb falling_word(uint64_t top, uint64_t count)
{
    /* Factors pair up from both ends, and each pair's product is the last one's plus a step that falls by 2. */
    tri_limb word = count % 2 != 0 ? top - count / 2 : 1, pair = top * (top - count + 1);
    for (uint64_t step = count; step >= 2; pair += step) {
        word *= pair;
        step -= 2;
    }
    return word;
}

/* The numerator, and its quotients by the odd part of k!, are needed only modulo B^most, which exceeds the result
 * times the even part. The odd part of 25! fits in a word, and so do any nine factors below 128, or ten below 84. */
size_t tri_short_binomial(tri_limb *r, uint64_t n, uint64_t k)
{
    const size_t most = (tri_binomial_bits(n, k) + k) / 64 + 1;
    const uint64_t together = 64 / tri_max(tri_bit_length(n), 1), first = tri_min(k, 25);
    size_t size = 1;
    r[0] = falling_word(n, tri_min(together, k));
    for (uint64_t i = together; i < k; i += together)
        size = tri_min(tri_take_factor(r, size, falling_word(n - i, tri_min(together, k - i))), most);
    uint64_t twos = tri_factorial_twos[first];
    for (uint64_t i = k, count; i > first; i -= count) {
        count = tri_min(i < 84 ? 10 : 9, i - first);
        const tri_limb word = falling_word(i, count);
        const unsigned zeros = (unsigned)__builtin_ctzll(word);
        tri_nat_divide_by_inverse(r, r, size, word >> zeros, tri_word_inverse(word >> zeros), 0);
        twos += zeros;
    }
    tri_nat_divide_by_inverse(r, r, size, tri_odd_factorials[first], tri_odd_factorial_inverses[first], 0);
    size -= twos / 64;
    tri_nat_rshift(r, r + twos / 64, size, twos % 64);
    return size;
}

/* The power of the prime p in C(n, k), which is at most n: by Kummer, a factor for each borrow of n - k in base p. */
static inline tri_limb prime_power_in(uint64_t n, uint64_t k, uint64_t p)
{
    /* Below 2^16, one division serves for all the digits. */
    const uint64_t reciprocal = n >> 16 == 0 ? UINT32_MAX / (uint32_t)p + 1 : 0;
    tri_limb power = 1;
    for (bool borrow = false; n >= p;) {
        const uint64_t n_above = reciprocal != 0 ? n * reciprocal >> 32 : n / p;
        const uint64_t k_above = reciprocal != 0 ? k * reciprocal >> 32 : k / p;
        borrow = n - n_above * p < k - k_above * p + borrow;
        power *= borrow ? p : 1;
        n = n_above;
        k = k_above;
    }
    return power;
}

static tri_factors gather_powers(tri_factors list, tri_prime_walk walk, uint64_t n, uint64_t k)
{
    for (uint64_t p; (p = tri_next_prime(&walk)) != 0;)
        tri_add_factor(&list, p <= n / 2 ? prime_power_in(n, k, p) : p > n - k ? p : 1);
    return list;
}

static tri_status gather_primes(tri_ctx *ctx, tri_factors *list, tri_limb *sieve, uint64_t n, uint64_t k)
{
    list->open = prime_power_in(n, k, 2);
    const tri_status status = tri_sieve(ctx, sieve, n);
    return status == TRI_OK ? tri_gather_factors(ctx, list, &(tri_prime_source){sieve, n, gather_powers, n, k})
                            : status;
}

/* A long loop over the terms calls this at each turn, with a counter of its own. */
static inline tri_status poll_terms(const tri_ctx *ctx, uint64_t turn, uint64_t at, uint64_t end)
{
    return (turn + 1) % (1 << 16) != 0 ? TRI_OK : tri_poll(ctx, "factoring", tri_fraction(at, end));
}

/* terms[i] was n - i. For each power q of p, k! has a factor p for each of its k / q multiples of q, and the terms have
 * at least as many multiples of q to give one up. */
static tri_status cancel_prime(const tri_ctx *ctx, tri_limb *terms, uint64_t *turn, uint64_t n, uint64_t k, uint64_t p)
{
    const tri_limb inverse = p == 2 ? 1 : tri_word_inverse(p);
    for (uint64_t q = p, count = k / p; count > 0; q *= p, count = count < p ? 0 : count / p) {
        for (uint64_t j = 0, at = n % q; j < count; j++, at += q) {
            terms[at] = (terms[at] >> (p == 2)) * inverse;
            if (poll_terms(ctx, (*turn)++, p, k) != TRI_OK)
                return TRI_ERR_CANCELLED;
        }
    }
    return TRI_OK;
}

/* The list's words are the terms' own, which it reads before it writes. */
static tri_status gather_terms(tri_ctx *ctx, tri_factors *list, tri_limb *sieve, uint64_t n, uint64_t k)
{
    tri_limb *terms = list->words;
    tri_status status = tri_sieve(ctx, sieve, k);
    if (status != TRI_OK)
        return status;
    for (uint64_t i = 0; i < k && status == TRI_OK; i++) {
        terms[i] = n - i;
        status = poll_terms(ctx, i, i, k);
    }
    tri_prime_walk walk = tri_walk_primes(sieve, k);
    for (uint64_t p = 2, turn = 0; p != 0 && status == TRI_OK; p = tri_next_prime(&walk))
        status = cancel_prime(ctx, terms, &turn, n, k, p);
    tri_factors own = *list;
    for (uint64_t i = 0; i < k && status == TRI_OK; i++) {
        tri_add_factor(&own, terms[i]);
        status = poll_terms(ctx, i, i, k);
    }
    *list = own;
    return status;
}

tri_status tri_nat_binomial(tri_ctx *ctx, tri_limb *r, size_t *rn, uint64_t n, uint64_t k)
{
    const bool by_primes = n / k <= PRIMES_WITHIN;
    const size_t sieve_limbs = tri_sieve_limbs(by_primes ? n : k);
    const size_t words = by_primes ? tri_factor_words(tri_binomial_bits(n, k), n) : k + 1;
    tri_buffer buffer;
    tri_limb *sieve = tri_buffer_open(ctx, &buffer, sieve_limbs + words);
    if (sieve == NULL)
        return TRI_ERR_MEMORY;
    tri_factors list = {sieve + sieve_limbs, 0, 1};
    tri_status status = (by_primes ? gather_primes : gather_terms)(ctx, &list, sieve, n, k);
    if (status == TRI_OK)
        status = tri_multiply_factors(ctx, &list);
    *rn = list.count;
    tri_long_copy(ctx, &status, r, list.words, *rn);
    tri_buffer_close(ctx, &buffer);
    return status;
}
