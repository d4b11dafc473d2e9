/* Newton's step on the leading bits of a root, with powers cut to the precision in hand. Long steps hand the inverse of
 * their divisor on to the next. doc/algorithms.md has the error bounds. */
#include "limbs/root/estimate.h"

#include "limbs/div/divide.h"
#include "limbs/div/invert.h"
#include "limbs/div/remainder.h"

enum {
    MOST_STEPS = 48,
    INVERSE_FROM_BITS = 64 * 160, /* the least gain of a step that keeps its inverse */
    SPARE_BITS = 320              /* such a step starts from so many more, so that the inverse needs one doubling */
};

typedef struct {
    const tri_radicand *p;
    tri_limb *x;
    uint64_t from, to;                 /* the bits of x before and after the step */
    tri_limb *power_room, *top, *rest; /* scratch */
    tri_limb *inverse_end;
    size_t known;  /* the limbs after the first of the inverse that are right; 0 before the first long step */
    int64_t scale; /* the divisor's length in bits at that step, less (k - 1) from */
} iteration;

/* r = a's n limbs from bit `low` up, where a has zeros on both sides. r overlaps nothing. */
static void read_bits(tri_ctx *ctx, tri_status *status, tri_limb *r, size_t n, const tri_limb *a, size_t an,
                      int64_t low)
{
    size_t i = 0;
    for (; i < n && (low < 0 || n <= 4); i++, low += 64)
        r[i] = tri_nat_bits_at(a, an, low);
    const size_t from = (size_t)low / 64, count = i < n && from < an ? tri_min(n - i, an - from) : 0;
    if (count > 0) {
        tri_long_rshift(ctx, status, r + i, a + from, count, (unsigned)low % 64);
        r[i + count - 1] = tri_nat_bits_at(a, an, low + 64 * (int64_t)(count - 1));
    }
    tri_long_zero(ctx, status, r + i + count, n - i - count);
}

/* *x = x y, cut to its top `kept` limbs, which lie in `room`. */
static tri_status multiply_cut(tri_ctx *ctx, tri_shifted *x, tri_shifted y, tri_limb *room, size_t kept)
{
    const tri_status status = tri_nat_mul(ctx, room, x->limbs, x->size, y.limbs, y.size);
    if (status != TRI_OK)
        return status;
    const size_t n = tri_nat_size(room, x->size + y.size), cut = n - tri_min(n, kept);
    *x = (tri_shifted){room + cut, n - cut, x->shift + y.shift + cut};
    return TRI_OK;
}

/* *power = x^e for e >= 2, short by a factor under 2e B^(1 - kept). It ends in rooms[0], and uses rooms[1] unless e
 * is 2. Each has 2 * kept limbs. */
static tri_status power_cut(tri_ctx *ctx, tri_shifted *power, tri_shifted x, uint64_t e, tri_limb *const rooms[2],
                            size_t kept)
{
    unsigned left = tri_bit_length(e >> 1);
    for (uint64_t ones = e & (e - 1); ones != 0; ones &= ones - 1)
        left++;
    tri_status status = TRI_OK;
    *power = x;
    for (unsigned bit = tri_bit_length(e >> 1); bit-- > 0 && status == TRI_OK;) {
        status = multiply_cut(ctx, power, *power, rooms[--left % 2], kept);
        if (status == TRI_OK && (e >> bit & 1) != 0)
            status = multiply_cut(ctx, power, x, rooms[--left % 2], kept);
    }
    return status;
}

/* The limbs of a power that serve an estimate of so many bits. */
static size_t kept_limbs(uint64_t bits)
{
    return (bits + 4) / 64 + 2;
}

/* The limbs of a step's quotient, and of the inverse after its first. */
static size_t quotient_limbs(uint64_t gain)
{
    return gain / 64 + 2;
}

static size_t inverse_limbs(uint64_t gain)
{
    return quotient_limbs(gain) + 4;
}

/* it->rest = a - x power, at the scale of the power's limbs, in one limb more than those. */
static tri_status find_remainder(tri_ctx *ctx, const iteration *it, tri_shifted power, size_t xn)
{
    const tri_radicand *p = it->p;
    const size_t n = power.size + 1, top_n = n < TRI_LEAST_TRANSFORMED_LIMBS ? n : n + xn;
    const int64_t low = 64 * (int64_t)power.shift + (int64_t)p->k * ((int64_t)p->root_bits - (int64_t)it->from);
    tri_status status = TRI_OK;
    read_bits(ctx, &status, it->top, top_n, p->a, p->an, low);
    if (status != TRI_OK)
        return status;
    if (top_n > n)
        return tri_nat_remainder(ctx, it->rest, n, (tri_shifted){it->top, top_n, 0}, it->x, xn, power.limbs,
                                 power.size);
    status = tri_nat_mul(ctx, it->rest, power.limbs, power.size, it->x, xn);
    tri_long_sub_n(ctx, &status, it->rest, it->top, it->rest, n);
    return status;
}

/* *q = rest 2^(to - from) / d, roughly, where the remainder has rn limbs and room for one more. */
static tri_status divide(tri_ctx *ctx, const iteration *it, tri_shifted *q, tri_limb *rest, size_t rn, tri_shifted d)
{
    const size_t low = (it->to - it->from) / 64;
    rest[rn] = tri_nat_lshift(rest, rest, rn, (it->to - it->from) % 64);
    rn = tri_max(tri_nat_size(rest, rn + 1), d.size);
    *q = (tri_shifted){it->top, rn + low - d.size + 2, 0};
    return tri_nat_divide_roughly(ctx, it->top, (tri_shifted){rest, rn, low}, d.limbs, d.size);
}

/* The same by the inverse. The divisor is read at a scale at which it is nearly the same number in every step, with
 * about 32 bits in its top limb. This spoils both operands. */
static tri_status multiply_by_inverse(tri_ctx *ctx, iteration *it, tri_shifted *q, const tri_limb *rest, size_t rn,
                                      tri_shifted d)
{
    const uint64_t gain = it->to - it->from;
    const size_t qn = quotient_limbs(gain), n = inverse_limbs(gain), dn = n + 2;
    const int64_t growth = (int64_t)((it->p->k - 1) * it->from) - 64 * (int64_t)d.shift;
    if (it->known == 0)
        it->scale = (int64_t)tri_nat_bit_length(d.limbs, d.size) - growth;
    const int64_t top_limb = it->scale + growth - 32;
    tri_limb *inverse = it->inverse_end - (n + 1);
    tri_status status = TRI_OK;
    read_bits(ctx, &status, it->top, dn, d.limbs, d.size, top_limb - 64 * (int64_t)(dn - 1));
    if (status == TRI_OK)
        status = tri_nat_extend_inverse(ctx, inverse, n, it->known, it->top, dn);
    read_bits(ctx, &status, it->top, qn, rest, rn, top_limb - (int64_t)gain);
    it->known = tri_min(n, (it->from - tri_bit_length(it->p->k) - 8) / 64) - 1;
    *q = (tri_shifted){it->power_room + n + 1, qn, 0};
    return status == TRI_OK ? tri_nat_mul(ctx, it->power_room, it->top, qn, inverse, n + 1) : status;
}

/* x + (a - x^k) / (k x^(k - 1)), at the new scale. */
static tri_status step(tri_ctx *ctx, iteration *it)
{
    tri_limb *x = it->x;
    const uint64_t gain = it->to - it->from;
    const size_t xn = tri_nat_size(x, tri_ceil_div(it->from, 64)), low = gain / 64, size = it->to / 64 + 1;
    tri_shifted power, q;
    tri_status status = power_cut(ctx, &power, (tri_shifted){x, xn, 0}, it->p->k - 1,
                                  (tri_limb *[]){it->power_room, it->rest}, kept_limbs(it->to));
    if (status == TRI_OK)
        status = find_remainder(ctx, it, power, xn);
    if (status != TRI_OK)
        return status;

    /* Only the top of the power counts in the divisor. */
    const bool by_inverse = gain >= INVERSE_FROM_BITS;
    const size_t n = tri_min(power.size, by_inverse ? inverse_limbs(gain) + 4 : low + 3), cut = power.size - n;
    tri_limb *d = it->power_room + (power.limbs - it->power_room) + cut;
    d[n] = tri_long_mul_1(ctx, &status, d, d, n, it->p->k);
    const tri_shifted divisor = {d, n + (d[n] != 0), power.shift + cut};
    if (status == TRI_OK)
        status = by_inverse ? multiply_by_inverse(ctx, it, &q, it->rest + cut, n + 1, divisor)
                            : divide(ctx, it, &q, it->rest + cut, n + 1, divisor);
    if (status != TRI_OK)
        return status;

    x[low + xn] = tri_long_lshift(ctx, &status, x + low, x, xn, gain % 64);
    tri_long_zero(ctx, &status, x, low);
    tri_nat_zero(x + low + xn + 1, size - tri_min(size, low + xn + 1));
    tri_long_add(ctx, &status, x, x, size, q.limbs, tri_min(q.size, size));
    tri_long_sub_1(ctx, &status, x, x, size, TRI_ROOT_SHORTFALL / 2);
    return status;
}

/* The bits from which a step reaches `to`. Cyclic products come in sizes a factor of 2 apart, so it pays to start a
 * little higher if the steps before then fill theirs. */
static uint64_t bits_before(const tri_ctx *ctx, uint64_t to, uint64_t k)
{
    const uint64_t least = (to + tri_bit_length(k) + 10) / 2;
    if (to - least < INVERSE_FROM_BITS)
        return least;
    const uint64_t filled = 63 * (uint64_t)tri_convolution_size(ctx, to / 128);
    return tri_max(least + SPARE_BITS, filled < to / 4 * 3 ? filled : 0);
}

tri_status tri_estimate_root(tri_ctx *ctx, const tri_radicand *p, tri_limb *x, uint64_t bits)
{
    uint64_t sizes[MOST_STEPS], most_gain = 0;
    size_t count = 0;
    for (sizes[0] = bits; sizes[count] > TRI_FIRST_ROOT_BITS; count++) {
        sizes[count + 1] = bits_before(ctx, sizes[count], p->k);
        most_gain = tri_max(most_gain, sizes[count] - sizes[count + 1]);
    }
    x[0] = tri_first_root_estimate(p, (unsigned)sizes[count]);
    if (count == 0)
        return TRI_OK;
    /* The remainder's place is also the power's second room. */
    const size_t kept = kept_limbs(bits), xn = tri_ceil_div(sizes[1], 64);
    const size_t power_n = 2 * kept + 1, top_n = kept + xn + 4;
    const size_t rest_n = tri_max(2 * kept, tri_remainder_limbs(kept + 1, xn, kept));
    const size_t inverse_n = most_gain >= INVERSE_FROM_BITS ? inverse_limbs(most_gain) + 1 : 0;
    tri_buffer buffer;
    tri_limb *room = tri_buffer_open(ctx, &buffer, power_n + top_n + rest_n + inverse_n + 1);
    if (room == NULL)
        return TRI_ERR_MEMORY;
    iteration it = {.p = p, .x = x, .power_room = room, .top = room + power_n, .rest = room + power_n + top_n};
    it.inverse_end = it.rest + rest_n + inverse_n;
    tri_status status = TRI_OK;
    while (status == TRI_OK && count-- > 0) {
        it.from = sizes[count + 1];
        it.to = sizes[count];
        status = step(ctx, &it);
    }
    tri_buffer_close(ctx, &buffer);
    return status;
}
