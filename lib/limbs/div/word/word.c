/* Threads share a quotient by one limb, since each piece of it needs only the remainder of what lies above, and a
 * remainder alone is far quicker. */
#include "limbs/div/word/word.h"

#include "core/parallel.h"
#include "mod/halves.h"

enum { PIECE_BITS = 14, PIECE = 1 << PIECE_BITS, PIECES_A_ROUND = 256 };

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
