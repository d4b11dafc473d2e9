/* A rank's part in a trial. It asserts nothing, since the others would wait for it: the ranks pool their findings. */
#include "mpi/trial.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

enum { STATUS, LEAST_STATUS, WRONG, UNREPORTED, LEAKED, GREEDY, LONG_PIECE, BLAMED, UNREADY, FINDINGS };
static const char *const complaints[FINDINGS] = {[LEAST_STATUS] = "the ranks' statuses differ",
                                                 [WRONG] = "the product is wrong, or an operand has changed",
                                                 [UNREPORTED] = "a fault had no effect",
                                                 [LEAKED] = "memory leaked",
                                                 [GREEDY] = "a rank took too much memory",
                                                 [LONG_PIECE] = "a piece was too long",
                                                 [BLAMED] = "a rank with no fault claimed a failure",
                                                 [UNREADY] = "a context could not be set up"};

typedef struct {
    const trial *t;
    const tri_ranks *real;
    fault_kind fault;
    size_t events;
    int64_t findings[FINDINGS];
    test_ledger ledger;
} player;

static bool strikes(player *p, fault_kind fault)
{
    return p->fault == fault && ++p->events == p->t->fault_at;
}

static bool on_poll(void *user, const char *phase, double done)
{
    (void)phase, (void)done;
    return !strikes(user, FAULT_CANCEL);
}

static bool maximum(void *user, int64_t *values, int count)
{
    player *p = user;
    p->findings[BLAMED] |= p->fault == FAULT_NONE && values[0] != TRI_OK && values[0] != TRI_ERR_CHECK;
    return p->real->maximum(p->real->user, values, count);
}

static bool exchange(void *user, const uint64_t *out, const int *out_counts, uint64_t *in, const int *in_counts,
                     const int *starts)
{
    player *p = user;
    if (strikes(p, FAULT_TRANSPORT) || !p->real->exchange(p->real->user, out, out_counts, in, in_counts, starts))
        return false;
    for (unsigned rank = 0; rank < p->real->count; rank++) {
        p->findings[LONG_PIECE] |= p->t->piece_words != 0 && (size_t)out_counts[rank] > p->t->piece_words;
        if (in_counts[rank] > 0 && strikes(p, FAULT_BIT))
            in[starts[rank]] ^= 4;
    }
    return true;
}

static bool set_up(player *p, tri_ctx **ctx)
{
    const unsigned rank = p->real->rank, mix = p->t->variety + rank;
    unsigned backends = 1;
    while (tri_backend_name(backends) != NULL)
        backends++;
    p->ledger.fail_at = p->fault == FAULT_ALLOCATION ? p->t->fault_at : 0;
    const tri_allocator allocator = test_ledger_allocator(&p->ledger);
    return tri_ctx_new(ctx) == TRI_OK && tri_ctx_set_backend(*ctx, tri_backend_name(mix % backends)) == TRI_OK &&
           tri_ctx_set_threads(*ctx, p->fault == FAULT_ALLOCATION ? 1 : 1 + mix % 3) == TRI_OK &&
           tri_ctx_set_check(*ctx, p->t->check && rank + 1 == p->real->count) == TRI_OK &&
           tri_ctx_set_progress(*ctx, on_poll, p) == TRI_OK &&
           (p->fault != FAULT_DISK || tri_ctx_set_scratch(*ctx, ".", 0) == TRI_OK) &&
           (p->fault < FAULT_LIMIT || tri_ctx_set_memory_limit(*ctx, p->t->fault_at) == TRI_OK) &&
           tri_ctx_set_allocator(*ctx, &allocator) == TRI_OK;
}

/* A rank's own copy of its slice, which ends at an unreadable page. NULL if it is empty. */
typedef struct {
    tri_limb *limbs;
    const tri_limb *right;
    size_t bytes;
} part;

static part part_of(const tri_ranks *ranks, const tri_limb *whole, size_t n)
{
    const tri_slice slice = tri_ranks_slice(n, ranks->rank, ranks->count);
    const size_t bytes = slice.count * sizeof *whole;
    return (part){bytes > 0 ? memcpy(test_guarded_new(bytes), whole + slice.first, bytes) : NULL, whole + slice.first,
                  bytes};
}

/* Returns whether the part was right. */
static bool close_part(part x)
{
    if (x.limbs == NULL)
        return true;
    const bool right = memcmp(x.limbs, x.right, x.bytes) == 0;
    test_guarded_free(x.limbs, x.bytes);
    return right;
}

static tri_status multiply(player *p, tri_ctx *ctx)
{
    const trial *t = p->t;
    const tri_ranks *real = p->real;
    const size_t piece = real->rank + 1 == real->count ? t->piece_words : 0;
    const tri_ranks ranks = {real->rank, real->count, maximum, exchange, p, piece};
    const part a = part_of(real, t->a, t->an), b = part_of(real, t->b, t->bn);
    const part r = part_of(real, t->product, t->an + t->bn);
    if (r.limbs != NULL)
        memset(r.limbs, 0xa5, r.bytes);
    tri_limb *to = p->fault == FAULT_OVERLAP ? a.limbs : p->fault == FAULT_NULL ? NULL : r.limbs;
    const size_t bn = p->fault == FAULT_TOO_LARGE ? SIZE_MAX : t->bn - (p->fault == FAULT_LENGTH);
    const tri_status status = tri_ranks_mul(ctx, &ranks, to, a.limbs, t->an, t->square ? a.limbs : b.limbs, bn);
    p->findings[WRONG] = !close_part(r) && status == TRI_OK;
    p->findings[WRONG] |= !close_part(a);
    p->findings[WRONG] |= !close_part(b);
    return status;
}

/* Returns the status, or the negative of a finding's number. */
static int play(const tri_ranks *ranks, const void *argument)
{
    const trial *t = argument;
    player p = {t, ranks, .fault = ranks->rank == t->victim || t->fault == FAULT_TRANSPORT ? t->fault : FAULT_NONE};
    int64_t *findings = p.findings;
    tri_ctx *ctx = NULL;
    findings[UNREADY] = !set_up(&p, &ctx);
    const tri_status status = multiply(&p, ctx);
    const bool struck = p.fault == FAULT_ALLOCATION ? p.ledger.calls >= t->fault_at
                        : p.fault == FAULT_DISK     ? tri_ctx_scratch_use(ctx).peak == 0
                                                    : p.fault == FAULT_CANCEL && p.events >= t->fault_at;
    findings[LEAKED] = tri_ctx_scratch_use(ctx).held != 0;
    tri_ctx_free(ctx);
    findings[STATUS] = status;
    findings[LEAST_STATUS] = -(int64_t)status;
    findings[UNREPORTED] = struck && status == TRI_OK;
    findings[LEAKED] |= p.ledger.live_bytes != 0;
    const size_t most = p.fault >= FAULT_LIMIT ? t->fault_at : t->most_bytes;
    findings[GREEDY] = most != 0 && p.ledger.peak_bytes > most;

    if (!ranks->maximum(ranks->user, findings, FINDINGS))
        return -UNREADY;
    findings[LEAST_STATUS] += findings[STATUS];
    for (int i = LEAST_STATUS; i < FINDINGS; i++) {
        if (findings[i] != 0)
            return -i;
    }
    return (int)status;
}

void trial_open(trial *t)
{
    t->bn = t->square ? t->an : t->bn;
    t->a = test_limbs(t->an, t->pattern);
    t->b = t->square ? t->a : test_limbs(t->bn, t->pattern);
    t->product = test_limbs(t->an + t->bn, FILL_ZERO);
    trial_multiply(t);
}

void trial_multiply(trial *t)
{
    const bool swaps = t->an < t->bn;
    if (t->an > 0 && t->bn > 0)
        mpn_mul(t->product, swaps ? t->b : t->a, (mp_size_t)(swaps ? t->bn : t->an), swaps ? t->a : t->b,
                (mp_size_t)(swaps ? t->an : t->bn));
}

void trial_close(trial *t)
{
    free(t->a);
    free(t->product);
    if (!t->square)
        free(t->b);
}

tri_status trial_run(const trial *t)
{
    const int verdict = group_run(play, t);
    expect(verdict >= 0, "%zu by %zu limbs, pattern %d, variety %u, fault %d at %zu on rank %u: %s", t->an, t->bn,
           t->pattern, t->variety, t->fault, t->fault_at, t->victim, complaints[-verdict]);
    return (tri_status)verdict;
}
