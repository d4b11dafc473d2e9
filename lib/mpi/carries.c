/* Each rank adds its own carries, and tells the others what overflows its slice, and how the slice would answer a carry
 * from below. From these, every rank works out the carry that reaches it. */
#include "mpi/carries.h"

#include "limbs/linear/long.h"

#include <string.h>

enum { LIKENESS_LIMBS = TRI_CARRY_LIMBS + 1 };

typedef struct {
    /* A short number that passes on any carry just as the slice does: its low limbs, and one that is all ones if all
     * the others are. */
    tri_limb likeness[LIKENESS_LIMBS];
    tri_limb overflow[TRI_CARRY_LIMBS];
} summary;

static tri_u128 carry_of(const tri_limb *limbs)
{
    return (tri_u128)limbs[1] << 64 | limbs[0];
}

/* Adds a carry to limbs `at` to n - 1 of x, which may be none, and returns what overflows them. */
static tri_u128 absorb(tri_team *team, tri_limb *x, size_t at, size_t n, tri_u128 carry)
{
    for (const size_t end = tri_min(at + TRI_CARRY_LIMBS, n); at < end; at++) {
        const tri_u128 sum = (tri_u128)x[at] + (tri_limb)carry;
        x[at] = (tri_limb)sum;
        carry = (carry >> 64) + (sum >> 64);
    }
    if (at == n || carry == 0)
        return carry;
    return tri_long_add_1(team->ctx, &team->status, x + at, x + at, n - at, (tri_limb)carry);
}

static summary summary_of(const tri_limb *x, size_t n, tri_u128 overflow)
{
    summary s = {.overflow = {(tri_limb)overflow, (tri_limb)(overflow >> 64)}};
    size_t at = 0;
    for (; at < tri_min(n, TRI_CARRY_LIMBS); at++)
        s.likeness[at] = x[at];
    while (at < n && x[at] == UINT64_MAX)
        at++;
    s.likeness[TRI_CARRY_LIMBS] = at == n ? UINT64_MAX : 0;
    return s;
}

void tri_carry_across(tri_team *team, tri_limb *r, size_t rn, size_t tile_limbs, const tri_limb *carries)
{
    const tri_slice own = tri_team_slice(team, rn);
    tri_u128 overflow = 0, carry = 0;
    for (size_t end = tile_limbs - own.first % tile_limbs; end <= own.count; end += tile_limbs) {
        overflow += absorb(team, r, end, own.count, carry_of(carries));
        carries += TRI_CARRY_LIMBS;
    }
    summary s = summary_of(r, own.count, overflow);
    tri_team_tell(team, &s, sizeof s);
    for (unsigned rank = 0; rank < team->ranks->rank && team->status == TRI_OK; rank++) {
        const size_t n = tri_min(tri_ranks_slice(rn, rank, team->ranks->count).count, LIKENESS_LIMBS);
        memcpy(&s, tri_team_heard(team, rank), sizeof s);
        carry = absorb(team, s.likeness, 0, n, carry) + carry_of(s.overflow);
    }
    absorb(team, r, 0, own.count, carry);
}
