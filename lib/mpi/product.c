/* The public product across ranks: the ranks compare their arguments, multiply, and check. */
#include "kernel/residue.h"
#include "limbs/linear/long.h"
#include "limbs/mul/check.h"
#include "mod/arith.h"
#include "mpi/passes.h"
#include "mpi/shape.h"

#include <triprime/limbs.h>

/* This changes with the shape or the order of the exchanges, so that ranks with unlike libraries refuse each other. */
enum { PROTOCOL = 1 };

/* What the ranks tell each other first. A value that all must share comes with its negative, for the least. */
enum { STATUS, EDITION, LEAST_EDITION, AN, LEAST_AN, BN, LEAST_BN, LEAST_PIECE, DISTINCT, CHECKS, TERMS };

static bool is_usable(const tri_limb *r, size_t rn, const tri_limb *a, size_t an)
{
    return (a != NULL || an == 0) && !tri_overlap(r, rn * sizeof *r, a, an * sizeof *a);
}

static tri_status judge(const tri_team *team, const tri_ranks_task *x)
{
    if (x->an > TRI_MAX_LIMBS || x->bn > TRI_MAX_LIMBS - x->an || team->ranks->count > TRI_MAX_RANKS)
        return TRI_ERR_TOO_LARGE;
    const size_t rn = tri_team_slice(team, x->an + x->bn).count;
    const bool usable = (x->r != NULL || rn == 0) && is_usable(x->r, rn, x->a, tri_team_slice(team, x->an).count) &&
                        is_usable(x->r, rn, x->b, tri_team_slice(team, x->bn).count);
    return usable ? TRI_OK : TRI_ERR_ARGUMENT;
}

static int64_t term_of(size_t n)
{
    return (int64_t)tri_min(n, INT64_MAX);
}

/* Completes the task with what the ranks have in common. It is a square if every rank's two slices are the same. */
static bool settle_terms(tri_team *team, tri_ranks_task *x, bool *checks)
{
    const size_t piece = team->ranks->piece_words;
    int64_t terms[TERMS] = {[EDITION] = PROTOCOL,
                            [LEAST_EDITION] = -PROTOCOL,
                            [AN] = term_of(x->an),
                            [LEAST_AN] = -term_of(x->an),
                            [BN] = term_of(x->bn),
                            [LEAST_BN] = -term_of(x->bn),
                            [LEAST_PIECE] = -term_of(piece != 0 ? piece : SIZE_MAX),
                            [DISTINCT] = x->an != x->bn || (x->a != x->b && tri_team_slice(team, x->an).count > 0),
                            [CHECKS] = team->ctx != NULL && team->ctx->check};
    tri_team_agree_on(team, terms, TERMS);
    for (int i = EDITION; i < LEAST_PIECE && !team->broken; i += 2) {
        if (terms[i] != -terms[i + 1])
            team->status = TRI_ERR_ARGUMENT;
    }
    x->piece_words = (size_t)-terms[LEAST_PIECE];
    x->square = terms[DISTINCT] == 0;
    *checks = terms[CHECKS] != 0;
    return team->status == TRI_OK;
}

/* What this rank's slice adds to the residue of a number of n limbs. */
static uint64_t residue_of_slice(tri_team *team, const tri_limb *x, size_t n)
{
    const tri_slice own = tri_team_slice(team, n);
    uint64_t residue = 0;
    if (own.count > 0 && team->status == TRI_OK)
        team->status = tri_nat_residue(team->ctx, &residue, x, own.count);
    return tri_mulmod(residue, tri_powmod(2, 64 * own.first, TRI_CHECK_PRIME), TRI_CHECK_PRIME);
}

static void check(tri_team *team, const tri_ranks_task *x)
{
    enum { OF_R, OF_A, OF_B, NUMBERS };
    uint64_t own[NUMBERS], sums[NUMBERS] = {0};
    own[OF_R] = residue_of_slice(team, x->r, x->an + x->bn);
    own[OF_A] = residue_of_slice(team, x->a, x->an);
    own[OF_B] = x->square ? own[OF_A] : residue_of_slice(team, x->b, x->bn);
    if (!tri_team_agree(team)) /* a rank that is cancelled here must not make the product look wrong */
        return;
    tri_team_tell(team, own, sizeof own);
    for (unsigned rank = 0; rank < team->ranks->count && team->status == TRI_OK; rank++) {
        for (int i = 0; i < NUMBERS; i++)
            sums[i] = (sums[i] + tri_team_heard(team, rank)[i]) % TRI_CHECK_PRIME;
    }
    if (team->status == TRI_OK && tri_mulmod(sums[OF_A], sums[OF_B], TRI_CHECK_PRIME) != sums[OF_R])
        team->status = TRI_ERR_CHECK;
    tri_team_agree(team);
}

static void run(tri_team *team, tri_ranks_task *x)
{
    bool checks = false;
    if (!settle_terms(team, x, &checks))
        return;
    if (x->an < x->bn) /* b is sent once for each prime */
        *x = (tri_ranks_task){x->r, x->b, x->a, x->bn, x->an, false, x->piece_words};
    if (x->bn == 0) {
        const size_t n = tri_team_slice(team, x->an).count;
        if (n > 0)
            tri_long_zero(team->ctx, &team->status, x->r, n);
        tri_team_agree(team);
    } else if (tri_mul_across(team, x) && checks) {
        check(team, x);
    }
}

tri_status tri_ranks_mul(tri_ctx *ctx, const tri_ranks *ranks, tri_limb *r, const tri_limb *a, size_t an,
                         const tri_limb *b, size_t bn)
{
    if (ranks == NULL || ranks->rank >= ranks->count || ranks->maximum == NULL || ranks->exchange == NULL)
        return TRI_ERR_ARGUMENT;
    if (ranks->count == 1)
        return tri_limbs_mul(ctx, r, a, an, b, bn);

    tri_ranks_task task = {.r = r, .a = a, .b = b, .an = an, .bn = bn};
    tri_team team = {.ranks = ranks};
    team.status = judge(&team, &task);
    if (team.status == TRI_OK)
        team.status = tri_enter(&ctx);
    team.ctx = ctx;
    run(&team, &task);
    return ctx != NULL ? tri_leave(ctx, team.status) : team.status;
}
