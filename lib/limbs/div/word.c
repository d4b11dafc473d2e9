/* A remainder by one limb needs no division in its loop: it is a sum of limbs times powers of B. That also lets threads
 * share a quotient, since each piece of it needs only the remainder of what lies above. */
#include "limbs/div/word.h"

#include "core/parallel.h"
#include "limbs/div/schoolbook.h"
#include "mod/reciprocal.h"

enum { LEAST_SUMMED = 24, LEAST_WIDE = 400, NARROW_STEP = 4, WIDE_STEP = 32 };
enum { PIECE_BITS = 14, PIECE = 1 << PIECE_BITS, PIECES_A_ROUND = 256 };

typedef struct {
    tri_u128 low;
    tri_limb high;
} three_limbs;

TRI_INLINE void add_product(three_limbs *sum, tri_limb x, tri_limb y)
{
    sum->high += __builtin_add_overflow(sum->low, (tri_u128)x * y, &sum->low);
}

/* Horner's rule on `step` limbs at a time, in a sum of three limbs. The new limbs' products come first, since they do
 * not wait for the last step. */
TRI_INLINE tri_limb remainder_by_powers(const tri_limb *a, size_t n, tri_limb d, size_t step)
{
    const unsigned bits = (unsigned)__builtin_clzll(d);
    const tri_limb reciprocal = tri_reciprocal_1(d << bits);
    tri_limb powers[WIDE_STEP + 3], rest = (tri_limb)(d > 1) << bits;
    for (size_t i = 1; i < step + 3; i++) {
        tri_divide_2_by_1(&rest, 0, d << bits, reciprocal);
        powers[i] = rest >> bits;
    }
    three_limbs sum = {0, 0};
    for (size_t i = 1; i < n % step; i++)
        add_product(&sum, a[n - n % step + i], powers[i]);
    if (n % step != 0)
        add_product(&sum, a[n - n % step], 1);
    for (size_t at = n - n % step; at > 0;) {
        at -= step;
        three_limbs next = {a[at], 0};
#pragma GCC unroll 32
        for (size_t i = 1; i < step; i++)
            add_product(&next, a[at + i], powers[i]);
        add_product(&next, (tri_limb)sum.low, powers[step]);
        add_product(&next, (tri_limb)(sum.low >> 64), powers[step + 1]);
        add_product(&next, sum.high, powers[step + 2]);
        sum = next;
    }
    const tri_limb limbs[] = {0, (tri_limb)sum.low, (tri_limb)(sum.low >> 64), sum.high};
    rest = tri_funnel(0, limbs[3], bits);
    for (size_t i = 3; i > 0; i--)
        tri_divide_2_by_1(&rest, tri_funnel(limbs[i], limbs[i - 1], bits), d << bits, reciprocal);
    return rest >> bits;
}

tri_limb tri_nat_remainder_1(const tri_limb *a, size_t n, tri_limb d)
{
    if (n < LEAST_SUMMED)
        return tri_nat_divide_1(NULL, 0, a, n, d);
    return n < LEAST_WIDE ? remainder_by_powers(a, n, d, NARROW_STEP) : remainder_by_powers(a, n, d, WIDE_STEP);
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
