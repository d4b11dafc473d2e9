/* n! from its primes. With P(j) the product of the odd primes whose exponent has bit j set, the odd part of n! is
 * (... P(2)^2 P(1))^2 P(0), so most of the work is in squares. */
#include "core/estimate.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/mul/mul.h"
#include "limbs/power/counting.h"
#include "limbs/power/factors.h"
#include "limbs/power/sieve.h"

const tri_limb tri_odd_factorials[] = {
    0x0000000000000001, 0x0000000000000001, 0x0000000000000001, 0x0000000000000003, 0x0000000000000003,
    0x000000000000000f, 0x000000000000002d, 0x000000000000013b, 0x000000000000013b, 0x0000000000000b13,
    0x000000000000375f, 0x0000000000026115, 0x000000000007233f, 0x00000000005cca33, 0x0000000002898765,
    0x00000000260eeeeb, 0x00000000260eeeeb, 0x0000000286fddd9b, 0x00000016beecca73, 0x000001b02b930689,
    0x00000870d9df20ad, 0x0000b141df4dae31, 0x00079dd498567c1b, 0x00af2e19afc5266d, 0x020d8a4d0f4f7347,
    0x335281867ec241ef, 0x9b3093d46fdd5923, 0x5e1f9767cc5866b1, 0x92dd23d6966aced7, 0xa30d0f4f0a196e5b,
    0x8dc3e5a1977d7755, 0x2ab8ce915831734b, 0x2ab8ce915831734b, 0x81d2a0bc5e5fdcab, 0x9efcac82445da75b,
    0xbc8b95cf58cde171, 0xa0e8444a1f3cecf9, 0x4191deb683ce3ffd, 0xddd3878bc84ebfc7, 0xcb39a64b83ff3751,
    0xf8203f7993fc1495, 0xbd2a2a78b35f4bdd, 0x84757be6b6d13921, 0x3fbbcfc0b524988b, 0xbd11ed47c8928df9,
    0x3c26b59e41c2f4c5, 0x677a5137e883fdb3, 0xff74e943b03b93dd, 0xfe5ebbcb10b2bb97, 0xb021f1de3235e7e7,
    0x33509eb2e743a58f, 0x390f9da41279fb7d, 0xe5cb0154f031c559, 0x93074695ba4ddb6d, 0x81c471caa636247f,
    0xe1347289b5a1d749, 0x286f21c3f76ce2ff, 0x00be84a2173e8ac7, 0x1595065ca215b88b, 0xf95877595b018809,
    0x9c2efe3c5516f887, 0x373294604679382b, 0xaf1ff7a888adcd35, 0x18ddf279a2c5800b, 0x18ddf279a2c5800b,
    0x505a90e2542582cb, 0x5bacad2cd8d5dc2b, 0xfe3152bcbff89f41};

const uint8_t tri_factorial_twos[] = {0,  0,  1,  1,  3,  3,  4,  4,  7,  7,  8,  8,  10, 10, 11, 11, 15,
                                      15, 16, 16, 18, 18, 19, 19, 22, 22, 23, 23, 25, 25, 26, 26, 31, 31,
                                      32, 32, 34, 34, 35, 35, 38, 38, 39, 39, 41, 41, 42, 42, 46, 46, 47,
                                      47, 49, 49, 50, 50, 53, 53, 54, 54, 56, 56, 57, 57, 63, 63, 64, 64};

/* From n! <= e n^(n + 1/2) / e^n. Short results take a quicker bound. */
uint64_t tri_factorial_bits(uint64_t n)
{
    if (n <= TRI_SHORT_FACTORIALS)
        return n * (tri_bit_length(n) - 1);
    const uint64_t log2_e = 0x1715476; /* times 2^24, rounded down */
    const tri_u128 bits = ((tri_u128)n * (tri_log2_above(n, 24) - log2_e) >> 24) + tri_bit_length(n) / 2 + 4;
    return bits > UINT64_MAX ? UINT64_MAX : (uint64_t)bits;
}

/* Any seven factors below 512 fit in a word, and any nine below 128. */
size_t tri_short_factorial(tri_limb *r, uint64_t n)
{
    r[0] = tri_odd_factorials[TRI_WORD_FACTORIALS] << tri_factorial_twos[TRI_WORD_FACTORIALS];
    size_t size = 1;
    uint64_t i = TRI_WORD_FACTORIALS + 1;
    for (; i + 8 <= tri_min(n, 128); i += 9)
        size = tri_take_factor(r, size,
                               i * (i + 1) * (i + 2) * ((i + 3) * (i + 4) * (i + 5)) * ((i + 6) * (i + 7) * (i + 8)));
    for (; n > 128 && i + 6 <= n; i += 7)
        size = tri_take_factor(r, size, i * (i + 1) * (i + 2) * ((i + 3) * (i + 4) * ((i + 5) * (i + 6))));
    tri_limb last = 1;
    for (; i <= n; i++)
        last *= i;
    return tri_take_factor(r, size, last);
}

/* The exponent of the prime p in n!, by Legendre's formula. */
static inline uint64_t exponent_in(uint64_t n, uint64_t p)
{
    uint64_t sum = 0;
    do
        sum += n /= p;
    while (n >= p);
    return sum;
}

/* Adds the primes of P(bit). */
static tri_factors gather(tri_factors list, tri_prime_walk walk, uint64_t n, uint64_t bit)
{
    for (uint64_t p; (p = tri_next_prime(&walk)) != 0;) {
        if (exponent_in(n, p) >> bit & 1)
            tri_add_factor(&list, p);
    }
    return list;
}

/* x = x^2 p, by way of `square`. Each array has room for two limbs more than that. */
static tri_status square_and_multiply(tri_ctx *ctx, tri_limb *x, size_t *size, const tri_factors *p, tri_limb *square)
{
    tri_status status = tri_nat_mul(ctx, square, x, *size, x, *size);
    if (status != TRI_OK)
        return status;
    const size_t n = tri_nat_size(square, 2 * *size);
    status = tri_nat_mul(ctx, x, square, n, p->words, p->count);
    if (status == TRI_OK)
        *size = tri_nat_size(x, n + p->count);
    return status;
}

/* The power of 2 costs no pass: whole limbs of it are skipped, and the rest is a factor of P(0). */
tri_status tri_nat_factorial(tri_ctx *ctx, tri_limb *r, size_t *rn, uint64_t n)
{
    const uint64_t twos = exponent_in(n, 2);
    const size_t low = twos / 64, room = tri_counting_limbs(tri_factorial_bits(n)) - low;
    /* The product of all primes up to n is below 2^(1.5 n). */
    const size_t words = tri_factor_words(n + n / 2, n);
    tri_buffer buffer;
    tri_limb *sieve = tri_buffer_open(ctx, &buffer, tri_sieve_limbs(n) + words + room);
    if (sieve == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *x = r + low, *square = sieve + tri_sieve_limbs(n) + words;
    size_t size = 1;
    x[0] = 1;
    tri_status status = tri_sieve(ctx, sieve, n);
    for (unsigned bit = tri_bit_length(exponent_in(n, 3)); bit-- > 0 && status == TRI_OK;) {
        tri_factors list = {sieve + tri_sieve_limbs(n), 0, bit == 0 ? UINT64_C(1) << twos % 64 : 1};
        /* An exponent is below n / (p - 1), which bounds the primes. */
        status = tri_gather_factors(ctx, &list, &(tri_prime_source){sieve, tri_min(n, (n >> bit) + 1), gather, n, bit});
        if (status == TRI_OK)
            status = tri_multiply_factors(ctx, &list);
        if (status == TRI_OK)
            status = square_and_multiply(ctx, x, &size, &list, square);
    }
    tri_long_zero(ctx, &status, r, low);
    *rn = low + size;
    tri_buffer_close(ctx, &buffer);
    return status;
}
