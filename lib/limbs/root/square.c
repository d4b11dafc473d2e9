/* The test for squares. Residues reject all but one number in 45, and a root decides. */
#include "core/estimate.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/long.h"
#include "limbs/root/root.h"
#include "limbs/root/sqrt.h"

#include <stdatomic.h>

/* 2^48 - 1 has many small factors, and divides B^3 - 1. */
#define MODULUS ((UINT64_C(1) << 48) - 1)

/* The product of those that are looked at. */
enum { FACTORS = 63 * 5 * 13 * 17 * 97 };

/* A number below 2^49 that is congruent to x 2^shift, for a shift of 0, 16 or 32. */
static inline uint64_t fold(uint64_t x, unsigned shift)
{
    return (x << shift & MODULUS) + (x >> (48 - shift));
}

/* A number that is congruent to a, for n < 2^30. Limb i is worth 2^(16 (i mod 3)), and a column's carries as much as
 * the next column. */
TRI_INLINE uint64_t residue(const tri_limb *a, size_t n)
{
    if (n < 3)
        return n == 1 ? a[0] : fold(a[0], 0) + fold(a[1], 16);
    tri_limb sums[3] = {a[0], a[1], a[2]}, carries[3] = {0};
    for (a += 3, n -= 3; n >= 3; a += 3, n -= 3) {
#pragma GCC unroll 3
        for (size_t i = 0; i < 3; i++)
            carries[i] += __builtin_add_overflow(sums[i], a[i], sums + i);
    }
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++) {
        if (i < n)
            carries[i] += __builtin_add_overflow(sums[i], a[i], sums + i);
    }
    return fold(sums[0], 0) + fold(sums[1], 16) + fold(sums[2], 32) + carries[2] + (carries[0] << 16) +
           (carries[1] << 32);
}

typedef struct {
    const tri_limb *a;
    _Atomic(uint64_t) sum; /* modulo FACTORS */
} long_number;

static void add_range(void *argument, size_t start, size_t count)
{
    long_number *x = argument;
    x->sum += (residue(x->a + start, count) % FACTORS << start % 3 * 16) % FACTORS;
}

/* Bit i of each mask tells whether i is a square modulo that factor of MODULUS. */
TRI_INLINE bool may_be_square(uint64_t x)
{
    static const uint64_t modulo_97[2] = {0x6067981b8b451b5f, 0x1eb628b47};
    if ((UINT64_C(0x402483012450293) >> x % 63 & 1) == 0)
        return false;
    const uint32_t y = (uint32_t)(x % FACTORS);
    return (0x13 >> y % 5 & 1) && (0x161b >> y % 13 & 1) && (0x1a317 >> y % 17 & 1) &&
           (modulo_97[y % 97 / 64] >> y % 97 % 64 & 1);
}

static __attribute__((noinline)) tri_status test_by_short_root(bool *square, const tri_limb *a, size_t an)
{
    if (an > 2) {
        *square = !tri_nat_short_sqrt(NULL, NULL, a, an);
        return TRI_OK;
    }
    const tri_limb root = an == 1 ? tri_word_sqrt(a[0]) : tri_two_limb_sqrt(tri_top_two(a, 2));
    const tri_halves product = tri_halves_product(root, root);
    *square = product.low == a[0] && (an == 1 || product.high == a[1]);
    return TRI_OK;
}

tri_status tri_test_short_square(bool *square, const tri_limb *a, size_t an)
{
    if (may_be_square(residue(a, an)))
        return test_by_short_root(square, a, an);
    *square = false;
    return TRI_OK;
}

static tri_status test_by_root(tri_ctx *ctx, bool *square, const tri_limb *a, size_t an)
{
    const size_t n = (an + 1) / 2;
    tri_buffer buffer;
    tri_limb *s = tri_buffer_open(ctx, &buffer, 2 * n + 1);
    const tri_status status = s != NULL ? tri_nat_sqrt(ctx, s, s + n, a, an) : TRI_ERR_MEMORY;
    if (status == TRI_OK)
        *square = tri_nat_size(s + n, n + 1) == 0;
    tri_buffer_close(ctx, &buffer);
    return status;
}

tri_status tri_nat_is_square(tri_ctx *ctx, bool *square, const tri_limb *a, size_t an)
{
    long_number x = {.a = a};
    tri_status status = TRI_OK;
    tri_long_ranges(ctx, &status, an, add_range, &x);
    if (status == TRI_OK && may_be_square(x.sum))
        return test_by_root(ctx, square, a, an);
    if (status == TRI_OK)
        *square = false;
    return status;
}
