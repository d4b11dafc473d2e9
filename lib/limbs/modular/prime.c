/* Trial division, the strong test to base 2, and the strong Lucas test. doc/algorithms.md derives the last. */
#include "limbs/modular/prime.h"

#include "limbs/div/word/limb.h"
#include "limbs/modular/ring.h"
#include "limbs/power/sieve.h"
#include "limbs/root/root.h"
#include "mod/arith.h"

enum {
    FIRST_SIEVED = 59,
    MOST_SIEVED = 1 << 16,
    LIMBS_PER_POLL = 1 << 16,
    SUSPECT_SQUARE = 21 /* a square has no discriminant; one number in 64 of the others has none below this */
};

/* The odd primes below FIRST_SIEVED, and their product. */
static const uint8_t first_primes[] = {3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53};
#define FIRST_PRODUCT UINT64_C(16294579238595022365)

static bool bit_at(const tri_limb *a, uint64_t index)
{
    return a[index / 64] >> index % 64 & 1;
}

static tri_status residue_of(const tri_ctx *ctx, uint64_t *residue, const tri_limb *a, size_t n, uint64_t m)
{
    *residue = 0;
    for (; n > LIMBS_PER_POLL; n -= LIMBS_PER_POLL) {
        *residue = tri_nat_divide_1(NULL, *residue, a + n - LIMBS_PER_POLL, LIMBS_PER_POLL, m);
        if (tri_poll(ctx, "trial division", 0) != TRI_OK)
            return TRI_ERR_CANCELLED;
    }
    *residue = tri_nat_divide_1(NULL, *residue, a, n, m);
    return n > LIMBS_PER_POLL / 64 ? tri_poll(ctx, "trial division", 0) : TRI_OK;
}

/* The least of the first primes that divides x, or 0. Unrolled, each test is a product by a constant. */
static uint64_t first_factor(uint64_t x)
{
#pragma GCC unroll 16
    for (size_t i = 0; i < sizeof first_primes; i++) {
        if (x % first_primes[i] == 0)
            return first_primes[i];
    }
    return 0;
}

/* Tries the primes from FIRST_SIEVED up to where one costs about what it is likely to save, a word of them at a time.
 */
static tri_status has_sieved_factor(tri_ctx *ctx, bool *found, const tri_limb *a, size_t n)
{
    const uint64_t bound = n < 60 ? 16 * n * (n + 8) : MOST_SIEVED;
    tri_limb sieve[MOST_SIEVED / 128 + 1], group[64 / 5];
    tri_status status = tri_sieve(ctx, sieve, bound);
    *found = false;
    if (status != TRI_OK)
        return status;
    tri_prime_walk walk = tri_walk_primes(sieve, bound);
    for (uint64_t p, product = 1, count = 0; status == TRI_OK && !*found && (p = tri_next_prime(&walk)) != 0;) {
        if (tri_mul_high(product, p) != 0) {
            uint64_t residue;
            status = residue_of(ctx, &residue, a, n, product);
            for (product = 1; count > 0;)
                *found |= residue % group[--count] == 0;
        }
        if (p >= FIRST_SIEVED)
            product *= group[count++] = p;
    }
    return status;
}

/* The first index from `from` up at which a, with zeros above it, does not have `bit`. There must be one. */
static uint64_t run_end(const tri_limb *a, size_t n, uint64_t from, bool bit)
{
    for (;; from += 64) {
        const tri_limb differs = tri_nat_bits_at(a, n, (int64_t)from) ^ -(tri_limb)bit;
        if (differs != 0)
            return from + (unsigned)__builtin_ctzll(differs);
    }
}

/* Whether x is -1 modulo the odd a. */
static bool is_minus_one(const tri_limb *x, const tri_limb *a, size_t n)
{
    return x[0] == a[0] - 1 && tri_nat_cmp(x + 1, a + 1, n - 1) == 0;
}

/* With a - 1 = d 2^s for an odd d: whether 2^d is 1, or it or one of its next s - 1 squares is -1. */
static tri_status run_base_2(tri_ring *ring, bool *passes, uint64_t bits)
{
    const tri_limb *a = ring->m, two = 2;
    const size_t n = ring->n;
    const uint64_t s = run_end(a, n, 1, false);
    uint64_t *x = tri_ring_element(ring, 0), *value = tri_ring_element(ring, 1);
    tri_status status = tri_ring_enter(ring, x, &two, 1);
    *passes = false;
    for (uint64_t at = bits - 1; status == TRI_OK; at--) {
        if (at <= s) {
            status = tri_ring_leave(ring, value, x);
            *passes = status == TRI_OK &&
                      (is_minus_one(value, a, n) || (at == s && value[0] == 1 && tri_nat_size(value, n) == 1));
        }
        if (status != TRI_OK || *passes || at == 1)
            break;
        status = tri_ring_mul(ring, x, x, x);
        if (status == TRI_OK && bit_at(a, at - 1))
            status = tri_ring_add(ring, x, x, x);
        if (status == TRI_OK)
            status = tri_ring_step(ring, "strong test", at, bits);
    }
    return status;
}

tri_status tri_nat_passes_base_2(tri_ctx *ctx, bool *passes, const tri_limb *a, size_t n)
{
    const uint64_t bits = tri_nat_bit_length(a, n);
    tri_ring ring;
    tri_ring_plan(ctx, &ring, a, n, bits);
    tri_status status = tri_ring_open(&ring, 2, bits);
    if (status == TRI_OK)
        status = run_base_2(&ring, passes, bits);
    tri_ring_close(&ring);
    return status;
}

/* *size = |D| for the first D of 5, -7, 9, -11, ... whose symbol (D / a) is -1; or 0 if the search shows that a is
 * composite. Every such D is 1 modulo 4, so its symbol is (a / |D|). */
static tri_status find_discriminant(tri_ctx *ctx, uint64_t *size, const tri_limb *a, size_t n)
{
    for (*size = 5;; *size += 2) {
        bool square = false;
        uint64_t residue;
        tri_status status = residue_of(ctx, &residue, a, n, *size);
        if (status == TRI_OK && *size == SUSPECT_SQUARE)
            status = tri_nat_is_square(ctx, &square, a, n);
        const int symbol = square ? 0 : tri_jacobi(residue, *size);
        if (symbol == 0)
            *size = 0;
        if (status != TRI_OK || symbol != 1)
            return status;
    }
}

/* The elements of the Lucas test. W is the sequence V for the parameters 1 / Q - 2 and 1. */
enum { W_LOW, W_HIGH, MINUS_W_0, MINUS_W_1, VALUE, OTHER_VALUE, LUCAS_ELEMENTS };

/* Enters v as the element `index`, and -v as `negated`. v is at most a, and is spoilt. */
static tri_status enter_both_signs(tri_ring *ring, size_t index, size_t negated, tri_limb *v)
{
    const tri_status status = tri_ring_enter(ring, tri_ring_element(ring, index), v, ring->n);
    tri_nat_sub_n(v, ring->m, v, ring->n);
    return status == TRI_OK ? tri_ring_enter(ring, tri_ring_element(ring, negated), v, ring->n) : status;
}

/* Q = (1 - D) / 4 is prime to a, since the search for D has tried its factors. 1 / |Q| is (k a + 1) / |Q| for the k
 * that makes this exact. */
static tri_status start_lucas(tri_ring *ring, uint64_t discriminant)
{
    const size_t n = ring->n;
    const uint64_t q = (discriminant + 1) / 4;
    tri_limb *v = tri_ring_element(ring, VALUE), residue;
    tri_status status = residue_of(ring->ctx, &residue, ring->m, n, q);
    if (status != TRI_OK)
        return status;
    const tri_limb top = tri_nat_mul_1(v, ring->m, n, q == 1 ? 0 : q - tri_invmod(residue, q));
    tri_nat_divide_1(v, top + tri_nat_add_1(v, v, n, 1), v, n, q);
    if (discriminant % 4 == 1)
        tri_nat_sub_n(v, ring->m, v, n);
    if (tri_nat_sub_1(v, v, n, 2) != 0)
        tri_nat_add_n(v, v, ring->m, n);
    status = enter_both_signs(ring, W_HIGH, MINUS_W_1, v);
    tri_nat_zero(v, n);
    v[0] = 2;
    return status == TRI_OK ? enter_both_signs(ring, W_LOW, MINUS_W_0, v) : status;
}

/* r = x y + the element `constant`. */
static tri_status mul_add(tri_ring *ring, uint64_t *r, const uint64_t *x, const uint64_t *y, size_t constant)
{
    const tri_status status = tri_ring_mul(ring, r, x, y);
    return status == TRI_OK ? tri_ring_add(ring, r, r, tri_ring_element(ring, constant)) : status;
}

/* With a + 1 = d 2^s and d = 2j + 1: whether W[j + 1] is W[j] or -W[j], or one of W[d], W[2d], ..., W[d 2^(s - 2)] is
 * 0. The bits of j are those of a above bit s. */
static tri_status run_lucas(tri_ring *ring, bool *passes, uint64_t bits)
{
    const size_t n = ring->n;
    const uint64_t s = run_end(ring->m, n, 0, true);
    uint64_t *low = tri_ring_element(ring, W_LOW), *high = tri_ring_element(ring, W_HIGH);
    tri_limb *value = tri_ring_element(ring, VALUE), *other = tri_ring_element(ring, OTHER_VALUE);
    tri_status status = TRI_OK;
    for (uint64_t at = bits - 1; at > s && status == TRI_OK; at--) {
        const size_t bit = bit_at(ring->m, at);
        uint64_t *doubled = tri_ring_element(ring, W_LOW + bit);
        status = mul_add(ring, tri_ring_element(ring, W_HIGH - bit), low, high, MINUS_W_1);
        if (status == TRI_OK)
            status = mul_add(ring, doubled, doubled, doubled, MINUS_W_0);
        if (status == TRI_OK)
            status = tri_ring_step(ring, "Lucas test", at, bits);
    }
    if (status == TRI_OK)
        status = tri_ring_leave(ring, value, low);
    if (status == TRI_OK)
        status = tri_ring_leave(ring, other, high);
    if (status != TRI_OK)
        return status;
    *passes = tri_nat_cmp(value, other, n) == 0 ||
              (tri_nat_add_n(value, value, other, n) == 0 && tri_nat_cmp(value, ring->m, n) == 0);
    for (uint64_t at = s - 1; at > 0 && status == TRI_OK && !*passes; at--) {
        status = at == s - 1 ? mul_add(ring, low, low, high, MINUS_W_1) : mul_add(ring, low, low, low, MINUS_W_0);
        if (status == TRI_OK)
            status = tri_ring_leave(ring, value, low);
        if (status != TRI_OK)
            break;
        *passes = tri_nat_size(value, n) == 0;
        status = tri_ring_step(ring, "Lucas test", at, bits);
    }
    return status;
}

tri_status tri_nat_passes_lucas(tri_ctx *ctx, bool *passes, const tri_limb *a, size_t n)
{
    uint64_t discriminant;
    tri_status status = find_discriminant(ctx, &discriminant, a, n);
    *passes = false;
    if (status != TRI_OK || discriminant == 0)
        return status;
    const uint64_t bits = tri_nat_bit_length(a, n);
    tri_ring ring;
    tri_ring_plan(ctx, &ring, a, n, 2 * bits);
    status = tri_ring_open(&ring, LUCAS_ELEMENTS, 2 * bits);
    if (status == TRI_OK)
        status = start_lucas(&ring, discriminant);
    if (status == TRI_OK)
        status = run_lucas(&ring, passes, bits);
    tri_ring_close(&ring);
    return status;
}

tri_status tri_nat_is_probable_prime(tri_ctx *ctx, bool *prime, const tri_limb *a, size_t n)
{
    *prime = n == 1 && a[0] == 2;
    if (a[0] % 2 == 0)
        return TRI_OK;
    uint64_t residue = a[0];
    tri_status status = n > 1 ? residue_of(ctx, &residue, a, n, FIRST_PRODUCT) : TRI_OK;
    const uint64_t factor = first_factor(residue);
    if (status != TRI_OK || factor != 0 || (n == 1 && a[0] < FIRST_SIEVED * FIRST_SIEVED)) {
        *prime = n == 1 && (factor != 0 ? a[0] == factor : a[0] > 1);
        return status;
    }
    bool composite = false;
    if (n > 1)
        status = has_sieved_factor(ctx, &composite, a, n);
    if (status == TRI_OK && !composite)
        status = tri_nat_passes_base_2(ctx, prime, a, n);
    return status == TRI_OK && *prime ? tri_nat_passes_lucas(ctx, prime, a, n) : status;
}
