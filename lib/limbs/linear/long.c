/* Long passes, in rounds of pieces. Each piece is done as if it stood alone, and then what it carries or pushes out is
 * taken to its neighbour. */
#include "limbs/linear/long.h"

#include "core/parallel.h"

enum { LEAST_PIECE = 1 << 13, MOST_PIECE = 1 << 17, PIECES_A_THREAD = 4, PIECES_A_ROUND = 256 };

static const char phase[] = "passing over limbs";

static size_t piece_for(const tri_ctx *ctx, size_t n)
{
    const size_t share = ctx->threads > 1 ? tri_round_up(n / ((size_t)PIECES_A_THREAD * ctx->threads), 64) : n;
    return tri_min(tri_max(share, LEAST_PIECE), MOST_PIECE);
}

typedef struct {
    tri_range_work *work;
    void *argument;
    size_t n, piece;
} ranges;

static void run_range(void *self, size_t index, unsigned worker)
{
    (void)worker;
    const ranges *all = self;
    all->work(all->argument, index * all->piece, tri_min(all->piece, all->n - index * all->piece));
}

void tri_long_ranges(tri_ctx *ctx, tri_status *status, size_t n, tri_range_work *work, void *argument)
{
    if (*status != TRI_OK || n == 0)
        return;
    if (n < TRI_LONG_LIMBS || ctx == NULL) {
        work(argument, 0, n);
        return;
    }
    ranges all = {work, argument, n, piece_for(ctx, n)};
    *status = tri_parallel(ctx, ctx->threads, phase, tri_ceil_div(n, all.piece), run_range, &all);
}

typedef struct {
    tri_pass x;
    size_t piece;
    tri_limb out[PIECES_A_ROUND];
} round_of_pieces;

static tri_pass part_of(tri_pass x, size_t start, size_t count)
{
    return (tri_pass){x.kind, x.r + start, x.a + start, x.b != NULL ? x.b + start : NULL, count, x.word};
}

static void run_piece(void *self, size_t index, unsigned worker)
{
    (void)worker;
    round_of_pieces *round = self;
    const size_t start = index * round->piece;
    round->out[index] = tri_pass_at_once(part_of(round->x, start, tri_min(round->piece, round->x.n - start)));
}

/* Takes what each piece gave to the piece above it, and returns what leaves the last. */
static tri_limb join_upwards(const round_of_pieces *round, tri_limb in)
{
    const tri_pass *x = &round->x;
    const bool subtract = x->kind == TRI_PASS_SUB || x->kind == TRI_PASS_SUBMUL_1;
    for (size_t i = 0, start = 0; start < x->n; i++, start += round->piece) {
        tri_limb *r = x->r + start;
        in = round->out[i] + (subtract ? tri_nat_sub_1 : tri_nat_add_1)(r, r, tri_min(round->piece, x->n - start), in);
    }
    return in;
}

/* Sets the bits that each piece of a shift has pushed out in its neighbour, within the round. */
static tri_limb join_shift(const round_of_pieces *round, size_t pieces)
{
    const bool left = round->x.kind == TRI_PASS_LSHIFT;
    for (size_t i = 1; i < pieces && round->x.word != 0; i++)
        round->x.r[i * round->piece - !left] |= round->out[i - left];
    return round->out[left ? pieces - 1 : 0];
}

/* A round of a shift must not write what another of its pieces has yet to read. */
static size_t round_limbs(const tri_pass *x, size_t piece)
{
    const uintptr_t r = (uintptr_t)x->r, a = (uintptr_t)x->a;
    const size_t apart = (r > a ? r - a : a - r) / sizeof(tri_limb);
    return piece * (apart == 0 || apart >= x->n ? PIECES_A_ROUND : tri_min(tri_max(apart / piece, 1), PIECES_A_ROUND));
}

tri_limb tri_pass_in_pieces(tri_ctx *ctx, tri_status *status, const tri_pass *x)
{
    if (ctx == NULL || (ctx->threads == 1 && ctx->progress == NULL))
        return tri_pass_at_once(*x);
    const bool left = x->kind == TRI_PASS_LSHIFT, shift = left || x->kind == TRI_PASS_RSHIFT;
    round_of_pieces round;
    round.piece = piece_for(ctx, x->n);
    const size_t most = round_limbs(x, round.piece);
    tri_limb out = 0;
    for (size_t done = 0; done < x->n; done += most) {
        const size_t count = tri_min(most, x->n - done), pieces = tri_ceil_div(count, round.piece);
        const size_t start = left ? x->n - done - count : done;
        round.x = part_of(*x, start, count);
        *status = tri_parallel(ctx, ctx->threads, phase, pieces, run_piece, &round);
        if (*status != TRI_OK)
            return 0;
        if (!shift)
            out = join_upwards(&round, out);
        else if (done == 0)
            out = join_shift(&round, pieces);
        else
            x->r[left ? start + count : start - 1] |= join_shift(&round, pieces);
    }
    return out;
}

tri_limb tri_carry_in_pieces(tri_ctx *ctx, tri_status *status, tri_limb *r, const tri_limb *a, size_t n, tri_limb b,
                             bool subtract)
{
    size_t done = 0;
    /* The first step is short, since a carry nearly always ends at once, and threads can share the copy of the rest. */
    for (size_t count = TRI_LONG_LIMBS / 512; b != 0 && done < n; done += count) {
        if (done > 0) {
            if (ctx != NULL && (*status = tri_poll(ctx, phase, tri_fraction(done, n))) != TRI_OK)
                return 0;
            count = tri_min(MOST_PIECE, n - done);
        }
        b = (subtract ? tri_nat_sub_1 : tri_nat_add_1)(r + done, a + done, count, b);
    }
    tri_long_copy(ctx, status, r + done, a + done, n - done);
    return b;
}
