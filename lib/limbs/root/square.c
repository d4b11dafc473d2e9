/* The test for squares. Residues reject all but one number in 45, and a root decides. */
#include "core/estimate.h"
#include "core/parallel.h"
#include "limbs/linear/buffer.h"
#include "limbs/linear/linear.h"
#include "limbs/root/root.h"
#include "limbs/root/sqrt.h"

#include <stdatomic.h>

/* 2^48 - 1 has many small factors, and divides B^3 - 1. */
#define MODULUS ((UINT64_C(1) << 48) - 1)

enum { VECTORS_FROM = 24, PIECE_LIMBS = 3 << 16 };

/* A number below 2^50 that is congruent to x 2^shift, for x < 2^96 and a shift of 0, 16 or 32. */
static inline uint64_t fold(tri_u128 x, unsigned shift)
{
    x <<= shift;
    return ((uint64_t)x & MODULUS) + ((uint64_t)(x >> 48) & MODULUS) + (uint64_t)(x >> 96);
}

static inline tri_u128 unwrap(uint64_t sum, uint64_t highs)
{
    return ((tri_u128)highs << 32) + (sum - (highs << 32));
}

/* A number below 2^52 that is congruent to a, for n <= PIECE_LIMBS. */
static inline uint64_t residue(const tri_limb *a, size_t n)
{
    tri_u128 first = 0, second = 0, third = 0;
    if (n >= VECTORS_FROM) {
        /* The sums wrap, and those of the limbs' high halves show how often. */
        tri_two_limbs sums[3] = {0}, highs[3] = {0};
        for (; n >= 6; n -= 6, a += 6) {
#pragma GCC unroll 3
            for (size_t i = 0; i < 3; i++) {
                const tri_two_limbs x = *(const tri_two_limbs *)(a + 2 * i);
                sums[i] += x;
                highs[i] += x >> 32;
            }
        }
        first = unwrap(sums[0][0] + sums[1][1], highs[0][0] + highs[1][1]);
        second = unwrap(sums[0][1] + sums[2][0], highs[0][1] + highs[2][0]);
        third = unwrap(sums[1][0] + sums[2][1], highs[1][0] + highs[2][1]);
    }
    for (; n >= 3; n -= 3, a += 3) {
        first += a[0];
        second += a[1];
        third += a[2];
    }
    first += n > 0 ? a[0] : 0;
    second += n > 1 ? a[1] : 0;
    return fold(first, 0) + fold(second, 16) + fold(third, 32);
}

typedef struct {
    const tri_limb *a;
    size_t n;
    _Atomic(uint64_t) sum;
} residue_work;

static void add_piece(void *argument, size_t index, unsigned worker)
{
    (void)worker;
    residue_work *work = argument;
    const size_t start = index * PIECE_LIMBS;
    const uint64_t term = residue(work->a + start, tri_min(PIECE_LIMBS, work->n - start));
    uint64_t sum = work->sum;
    while (!atomic_compare_exchange_weak(&work->sum, &sum, fold(sum + term, 0)))
        continue;
}

/* Bit i of each mask tells whether i is a square modulo that factor of MODULUS. */
static inline bool may_be_square(uint64_t x)
{
    static const uint64_t modulo_97[2] = {0x6067981b8b451b5f, 0x1eb628b47};
    return (UINT64_C(0x402483012450293) >> x % 63 & 1) && (0x161b >> x % 13 & 0x1a317 >> x % 17 & 0x13 >> x % 5 & 1) &&
           (modulo_97[x % 97 / 64] >> x % 97 % 64 & 1);
}

bool tri_has_square_residues(const tri_limb *a, size_t an)
{
    return may_be_square(residue(a, an));
}

bool tri_is_short_square(tri_u128 a)
{
    const unsigned length = a >> 64 != 0 ? 64 + tri_bit_length((uint64_t)(a >> 64)) : tri_bit_length((uint64_t)a);
    const tri_u128 scaled = a << (128 - length) / 2 * 2, root = tri_wide_sqrt(scaled);
    return root * root == scaled;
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
    uint64_t sum;
    if (an <= PIECE_LIMBS) {
        sum = residue(a, an);
    } else {
        residue_work work = {.a = a, .n = an};
        const tri_status status =
            tri_parallel(ctx, ctx->threads, "residues", tri_ceil_div(an, PIECE_LIMBS), add_piece, &work);
        if (status != TRI_OK)
            return status;
        sum = work.sum;
    }
    if (may_be_square(sum))
        return test_by_root(ctx, square, a, an);
    *square = false;
    return TRI_OK;
}
