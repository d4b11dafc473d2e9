/* Modular powers by sliding windows. An even modulus is split into its odd part and a power of two. */
#include "limbs/modular/power.h"

#include "limbs/div/divide.h"
#include "limbs/linear/long.h"
#include "limbs/modular/low.h"
#include "limbs/modular/ring.h"
#include "limbs/modular/words.h"
#include "limbs/mul/power.h"

enum {
    WIDEST_WINDOW = 10,
    ALWAYS_AFFORDED = 4,   /* a window whose table is of the order of one product's scratch */
    TABLE_WORDS = 1 << 20, /* the table of a wider one has at most this many words */
    BITS_FOR_SPLIT = 6     /* a shorter exponent does not repay splitting an even modulus */
};

/* A base, and the number that is the low `bits` bits of e. The top one of those is set. */
typedef struct {
    const tri_limb *a, *e;
    size_t an;
    uint64_t bits;
} power;

/* A window of w bits takes 2^(w - 1) products for its table, and one for each w + 1 bits of the exponent. Under a
 * memory limit the table takes at most a quarter of the room. */
static unsigned window_bits(const tri_ring *ring, uint64_t bits)
{
    const size_t room = tri_memory_room(ring->ctx) / sizeof(uint64_t) / 4;
    unsigned w = 1;
    while (w < WIDEST_WINDOW && bits > ((uint64_t)(w + 1) * (w + 2) << (w - 1)) + 12 && ring->words << w <= room &&
           (w < ALWAYS_AFFORDED || ring->words << w <= TABLE_WORDS))
        w++;
    return w;
}

/* Element i + 1 becomes a^(2i + 1), for i < count. Element 0 is spoilt. */
static tri_status fill_table(tri_ring *ring, const power *p, size_t count)
{
    uint64_t *square = tri_ring_element(ring, 0), *base = tri_ring_element(ring, 1);
    tri_status status = tri_ring_enter(ring, base, p->a, p->an);
    if (status == TRI_OK && count > 1)
        status = tri_ring_mul(ring, square, base, base);
    for (size_t i = 1; i < count && status == TRI_OK; i++) {
        status = tri_ring_mul(ring, tri_ring_element(ring, i + 1), tri_ring_element(ring, i), square);
        if (status == TRI_OK)
            status = tri_ring_step(ring, "power", 1, 1);
    }
    return status;
}

/* Takes the next window from below bit *left: some zeros, then an odd number of at most w bits, which it returns. It
 * returns 0 if it took zeros alone. */
static inline size_t take_window(const power *p, uint64_t *left, unsigned w)
{
    const tri_limb next = tri_nat_bits_at(p->e, tri_ceil_div(p->bits, 64), (int64_t)*left - 64);
    const unsigned zeros = 64 - tri_bit_length(next);
    if (zeros > 64 - w) {
        *left -= tri_min(*left, zeros);
        return 0;
    }
    const tri_limb window = next << zeros >> (64 - w);
    const unsigned spare = (unsigned)__builtin_ctzll(window);
    *left -= zeros + w - spare;
    return window >> spare;
}

static tri_status run_windows(tri_ring *ring, tri_limb *r, const power *p, unsigned w)
{
    uint64_t left = p->bits, *product = tri_ring_element(ring, 0);
    const uint64_t *x = tri_ring_element(ring, take_window(p, &left, w) / 2 + 1);
    tri_status status = TRI_OK;
    while (left > 0 && status == TRI_OK) {
        uint64_t at = left;
        const size_t odd = take_window(p, &left, w);
        for (; at > left && status == TRI_OK; at--, x = product) {
            status = tri_ring_mul(ring, product, x, x);
            if (status == TRI_OK)
                status = tri_ring_step(ring, "power", at, p->bits);
        }
        if (odd != 0 && status == TRI_OK)
            status = tri_ring_mul(ring, product, x, tri_ring_element(ring, odd / 2 + 1));
    }
    return status == TRI_OK ? tri_ring_leave(ring, r, x) : status;
}

/* m is as for tri_ring_plan. */
static tri_status power_in_ring(tri_ctx *ctx, tri_limb *r, const power *p, const tri_limb *m, size_t n)
{
    tri_ring ring;
    tri_ring_plan(ctx, &ring, m, n, p->bits - 1);
    const unsigned w = window_bits(&ring, p->bits);
    const size_t count = (size_t)1 << (w - 1);
    tri_status status = tri_ring_open(&ring, count + 1, p->bits - 1);
    if (status == TRI_OK)
        status = fill_table(&ring, p, count);
    if (status == TRI_OK)
        status = run_windows(&ring, r, p, w);
    tri_ring_close(&ring);
    return status;
}

/* r, of k limbs, is congruent to the power modulo 2^twos. An odd base's order divides 2^twos, and an even base's
 * powers are soon 0. */
static tri_status power_in_low_bits(tri_ctx *ctx, tri_limb *r, size_t k, power p, uint64_t twos)
{
    const bool odd = p.an > 0 && p.a[0] % 2 == 1;
    if (odd && p.bits > twos) {
        const tri_limb top = p.e[k - 1] & UINT64_MAX >> (64 * k - twos);
        p.bits = top != 0 ? 64 * (k - 1) + tri_bit_length(top) : tri_nat_bit_length(p.e, tri_nat_size(p.e, k - 1));
    }
    if (odd ? p.bits > 0 : p.bits <= 64 && p.e[0] < twos)
        return power_in_ring(ctx, r, &p, NULL, k);
    tri_status status = TRI_OK;
    tri_long_zero(ctx, &status, r, k);
    r[0] = odd;
    return status;
}

/* r holds the power modulo `odd`, in n limbs. Adds the multiple of `odd` that makes it `low` modulo 2^twos too. */
static tri_status join(tri_ctx *ctx, tri_limb *r, size_t n, tri_limb *low, uint64_t twos, const tri_limb *odd,
                       size_t odd_n, tri_limb *scratch)
{
    const size_t k = tri_ceil_div(twos, 64);
    const size_t inverse_n = odd_n == 1 && odd[0] == 1 ? 1 : k;
    tri_status status = tri_nat_invert_low(ctx, scratch, inverse_n, odd, odd_n, scratch + k);
    tri_long_sub_n(ctx, &status, low, low, r, k);
    if (status == TRI_OK)
        status = tri_nat_mul_low(ctx, low, k, low, k, scratch, inverse_n, scratch + k);
    if (status != TRI_OK)
        return status;
    low[k - 1] &= UINT64_MAX >> (64 * k - twos);
    status = tri_nat_mul(ctx, scratch, odd, odd_n, low, k);
    tri_long_add(ctx, &status, r, r, n, scratch, tri_min(n, odd_n + k));
    return status;
}

static tri_status power_by_parts(tri_ctx *ctx, tri_limb *r, const power *p, const tri_limb *m, size_t n)
{
    size_t zeros = 0;
    while (m[zeros] == 0)
        zeros++;
    const uint64_t twos = 64 * (uint64_t)zeros + (unsigned)__builtin_ctzll(m[zeros]);
    const size_t k = tri_ceil_div(twos, 64);
    tri_buffer buffer;
    tri_limb *odd = tri_buffer_open(ctx, &buffer, (n - zeros) + k + tri_max(3 * k, n + 1));
    if (odd == NULL)
        return TRI_ERR_MEMORY;
    tri_limb *low = odd + (n - zeros);
    tri_status status = TRI_OK;
    tri_long_rshift(ctx, &status, odd, m + zeros, n - zeros, twos % 64);
    tri_long_zero(ctx, &status, r, n);
    const size_t odd_n = status == TRI_OK ? tri_nat_size(odd, n - zeros) : 0;
    if (status == TRI_OK && (odd_n > 1 || odd[0] > 1))
        status = tri_nat_pow_mod(ctx, r, p->a, p->an, p->e, tri_ceil_div(p->bits, 64), odd, odd_n);
    if (status == TRI_OK)
        status = power_in_low_bits(ctx, low, k, *p, twos);
    if (status == TRI_OK)
        status = join(ctx, r, n, low, twos, odd, odd_n, low + k);
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* For a power that is shorter than the modulus, or an exponent of 1. a's top limb is not zero. */
static tri_status power_without_ring(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, uint64_t e,
                                     const tri_limb *m, size_t n)
{
    if (an >= n)
        return tri_nat_divide(ctx, NULL, r, a, an, m, n);
    size_t size = 0;
    tri_status status =
        an > 0 ? tri_nat_power(ctx, r, &size, tri_min(n, tri_nat_bit_length(a, an) * e / 64 + 2), a, an, e) : TRI_OK;
    tri_long_zero(ctx, &status, r + size, n - size);
    return status;
}

tri_status tri_nat_pow_mod(tri_ctx *ctx, tri_limb *r, const tri_limb *a, size_t an, const tri_limb *e, size_t en,
                           const tri_limb *m, size_t n)
{
    if (!ctx->check && an <= TRI_WORDS_BASE_LIMBS && (n == 1 || (n == 2 && m[0] % 2 == 1)))
        return (n == 1 ? tri_pow_mod_word : tri_pow_mod_pair)(ctx, r, a, an, e, en, m);
    const size_t size = tri_nat_size(a, an);
    if (en == 1 && (e[0] == 1 || (tri_u128)tri_nat_bit_length(a, size) * e[0] <= 64 * (tri_u128)(n - 1)))
        return power_without_ring(ctx, r, a, size, e[0], m, n);
    const power p = {a, e, an, tri_nat_bit_length(e, en)};
    return m[0] % 2 == 1 || p.bits < BITS_FOR_SPLIT ? power_in_ring(ctx, r, &p, m, n)
                                                    : power_by_parts(ctx, r, &p, m, n);
}
