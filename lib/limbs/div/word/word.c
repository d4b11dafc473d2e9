/* A remainder by one limb needs no division in its loop: it is a sum of limbs times powers of B. That also lets threads
 * share a quotient, since each piece of it needs only the remainder of what lies above. */
#include "limbs/div/word/word.h"

#include "core/parallel.h"
#include "mod/reciprocal.h"

/* A longer step makes a quicker loop, and needs more powers first. */
enum { LEAST_SUMMED = 8, SHORT_STEP = 3, MIDDLE_FROM = 64, MIDDLE_STEP = 8, LONG_FROM = 640, LONG_STEP = 32 };
enum { PIECE_BITS = 14, PIECE = 1 << PIECE_BITS, PIECES_A_ROUND = 256 };

typedef struct {
    tri_u128 low;
    tri_limb high;
} three_limbs;

/* The third limb is kept only if `wide`. */
TRI_INLINE void add_product(three_limbs *sum, tri_limb x, tri_limb y, bool wide)
{
    const bool carry = __builtin_add_overflow(sum->low, (tri_u128)x * y, &sum->low);
    if (wide)
        sum->high += carry;
}

/* x modulo d, for x < B d. */
TRI_INLINE tri_limb reduce(tri_u128 x, tri_limb d, unsigned bits, tri_limb reciprocal)
{
    tri_limb rest = tri_funnel((tri_limb)(x >> 64), (tri_limb)x, bits);
    tri_divide_2_by_1(&rest, (tri_limb)x << bits, d << bits, reciprocal);
    return rest >> bits;
}

/* Horner's rule on `step` limbs at a time. The sum has step + 2 terms below B d, so that two limbs hold it unless d is
 * wide. The new limbs' products come first, since they do not wait for the last step. */
TRI_INLINE tri_limb sum_by_powers(const tri_limb *a, size_t n, tri_limb d, size_t step, bool wide)
{
    const unsigned bits = (unsigned)__builtin_clzll(d);
    const tri_limb reciprocal = tri_reciprocal_1(d << bits);
    tri_limb powers[LONG_STEP + 3];
    powers[1] = -d % d;
#pragma GCC unroll 10
    for (size_t i = 2; i < step + 2 + wide; i++)
        powers[i] = reduce((tri_u128)powers[i / 2] * powers[i - i / 2], d, bits, reciprocal);
    size_t at = (n - 1) / step * step;
    three_limbs sum = {a[at], 0};
    for (size_t i = 1; at + i < n; i++)
        add_product(&sum, a[at + i], powers[i], wide);
    while (at > 0) {
        at -= step;
        three_limbs next = {a[at], 0};
#pragma GCC unroll 32
        for (size_t i = 1; i < step; i++)
            add_product(&next, a[at + i], powers[i], wide);
        add_product(&next, (tri_limb)sum.low, powers[step], wide);
        add_product(&next, (tri_limb)(sum.low >> 64), powers[step + 1], wide);
        if (wide)
            add_product(&next, sum.high, powers[step + 2], wide);
        sum = next;
    }
    tri_limb middle = (tri_limb)(sum.low >> 64);
    if (wide)
        middle = reduce((tri_u128)sum.high * powers[1] + middle, d, bits, reciprocal);
    return reduce((tri_u128)middle * powers[1] + (tri_limb)sum.low, d, bits, reciprocal);
}

TRI_INLINE tri_limb remainder_in_steps(const tri_limb *a, size_t n, tri_limb d, size_t step)
{
    return d <= UINT64_MAX / (step + 2) ? sum_by_powers(a, n, d, step, false) : sum_by_powers(a, n, d, step, true);
}

static __attribute__((noinline)) tri_limb long_remainder(const tri_limb *a, size_t n, tri_limb d)
{
    if (n < MIDDLE_FROM)
        return remainder_in_steps(a, n, d, SHORT_STEP);
    return n < LONG_FROM ? remainder_in_steps(a, n, d, MIDDLE_STEP) : remainder_in_steps(a, n, d, LONG_STEP);
}

tri_limb tri_nat_remainder_1(const tri_limb *a, size_t n, tri_limb d)
{
    if (n >= (d <= UINT64_MAX / (SHORT_STEP + 2) ? LEAST_SUMMED : 2 * LEAST_SUMMED))
        return long_remainder(a, n, d);
    if (n == 0)
        return 0;
    tri_limb rest = a[--n];
    if (rest >= d)
        rest = d >> 63 != 0 ? rest - d : rest % d;
    while (n-- > 0)
        rest = (tri_limb)(tri_join(rest, a[n]) % d);
    return rest;
}

typedef struct {
    tri_limb *q;
    const tri_limb *a;
    tri_limb d;
    tri_limb rests[PIECES_A_ROUND]; /* first of each piece alone, and then of all that lies above it */
} round_of_pieces;

static void reduce_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    round_of_pieces *round = self;
    round->rests[index] = tri_nat_remainder_1(round->a + index * PIECE, PIECE, round->d);
}

static void divide_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const round_of_pieces *round = self;
    tri_nat_divide_1(round->q + index * PIECE, round->rests[index], round->a + index * PIECE, PIECE, round->d);
}

/* Goes on from the remainder `rest`, down through whole pieces. */
static tri_limb in_rounds(tri_ctx *ctx, tri_status *status, tri_limb *q, tri_limb rest, const tri_limb *a,
                          size_t pieces, tri_limb d)
{
    tri_limb power = (tri_limb)(tri_join(1, 0) % d);
    for (unsigned i = 0; i < PIECE_BITS; i++)
        power = (tri_limb)((tri_u128)power * power % d);
    round_of_pieces round;
    round.d = d;
    while (pieces > 0 && *status == TRI_OK) {
        const size_t count = tri_min(pieces, PIECES_A_ROUND);
        pieces -= count;
        round.a = a + pieces * PIECE;
        *status = tri_parallel(ctx, ctx->threads, "dividing", count, reduce_piece, &round);
        for (size_t i = count; i-- > 0 && *status == TRI_OK;) {
            const tri_limb own = round.rests[i];
            round.rests[i] = rest;
            rest = (tri_limb)(((tri_u128)rest * power + own) % d);
        }
        if (q != NULL && *status == TRI_OK) {
            round.q = q + pieces * PIECE;
            *status = tri_parallel(ctx, ctx->threads, "dividing", count, divide_piece, &round);
        }
    }
    return rest;
}

tri_limb tri_long_divide_1(tri_ctx *ctx, tri_status *status, tri_limb *q, const tri_limb *a, size_t n, tri_limb d)
{
    if (*status != TRI_OK)
        return 0;
    size_t left =
        n < 4 * (size_t)PIECE || ctx == NULL || (ctx->threads == 1 && ctx->progress == NULL) ? 0 : n / PIECE * PIECE;
    tri_limb rest =
        q == NULL ? tri_nat_remainder_1(a + left, n - left, d) : tri_nat_divide_1(q + left, 0, a + left, n - left, d);
    if (left > 0 && (q == NULL || ctx->threads > 1))
        return in_rounds(ctx, status, q, rest, a, left / PIECE, d);
    while (left > 0 && (*status = tri_poll(ctx, "dividing", tri_fraction(n - left, n))) == TRI_OK) {
        left -= PIECE;
        rest = tri_nat_divide_1(q + left, rest, a + left, PIECE, d);
    }
    return rest;
}
