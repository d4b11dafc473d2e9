/* k-th roots by Newton's step on the leading bits, with powers cut to the precision in hand. So only a remainder, or a
 * doubt about the last bit, costs a power as long as the operand. doc/algorithms.md has the error bounds. */
#include "limbs/root/root.h"

#include "limbs/div/divide.h"
#include "limbs/div/remainder.h"
#include "limbs/mul/power.h"
#include "mod/logarithm.h"

enum {
    SHORTFALL = 16, /* An estimate is never above the scaled root, and is below it by less than this. */
    FIRST_BITS = 58,
    MOST_STEPS = 48
};

/* An estimate "of b bits" is of the real root times 2^(b - root_bits), which lies in [2^(b - 1), 2^b). */
typedef struct {
    const tri_limb *a;
    size_t an;
    uint64_t k, root_bits;
} problem;

/* The estimate of `bits` <= FIRST_BITS bits, as 2^(log2(a) / k). The logarithm of a has k (root_bits - 1) + `whole`
 * before its point. */
static tri_limb first_estimate(const problem *p, uint64_t whole, unsigned bits)
{
    const tri_limb top = tri_nat_bits_at(p->a, p->an, (int64_t)tri_nat_bit_length(p->a, p->an) - 64);
    const uint64_t fraction = (uint64_t)(((tri_u128)whole << 64 | tri_log2_fraction(top, bits)) / p->k);
    return tri_exp2_fraction(fraction, bits) >> (64 - bits);
}

/* r = a's n limbs from bit `low` up, where a has zeros on both sides and `low` is below its end. */
static void read_bits(tri_limb *r, size_t n, const tri_limb *a, size_t an, int64_t low)
{
    size_t i = 0;
    for (; i < n && low < 0; i++, low += 64)
        r[i] = tri_nat_bits_at(a, an, low);
    const size_t from = (size_t)low / 64, count = i < n && from < an ? tri_min(n - i, an - from) : 0;
    if (count > 0) {
        tri_nat_rshift(r + i, a + from, count, (unsigned)low % 64);
        r[i + count - 1] = tri_nat_bits_at(a, an, low + 64 * (int64_t)(count - 1));
    }
    tri_nat_zero(r + i + count, n - i - count);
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

/* The scratch of a step: the power, the top of a, and the remainder, which is also the power's second room. */
static size_t step_limbs(uint64_t from, uint64_t to)
{
    const size_t kept = kept_limbs(to), xn = tri_ceil_div(from, 64);
    return 2 * kept + (kept + xn + 4) + tri_max(2 * kept, tri_remainder_limbs(kept + 1, xn, kept));
}

/* From the estimate x of `from` bits to that of `to` bits: x + (a - x^k) / (k x^(k - 1)), scaled. */
static tri_status step(tri_ctx *ctx, const problem *p, tri_limb *x, uint64_t from, uint64_t to, tri_limb *scratch)
{
    const size_t kept = kept_limbs(to), xn = tri_nat_size(x, tri_ceil_div(from, 64));
    tri_limb *top = scratch + 2 * kept, *rest = top + kept + xn + 4;
    tri_shifted power;
    tri_status status = power_cut(ctx, &power, (tri_shifted){x, xn, 0}, p->k - 1, (tri_limb *[]){scratch, rest}, kept);
    if (status != TRI_OK)
        return status;
    const size_t pn = power.size, top_n = pn + xn + 1;
    read_bits(top, top_n, p->a, p->an,
              64 * (int64_t)power.shift + (int64_t)p->k * ((int64_t)p->root_bits - (int64_t)from));
    status = tri_nat_remainder(ctx, rest, pn + 1, (tri_shifted){top, top_n, 0}, x, xn, power.limbs, pn);
    if (status != TRI_OK)
        return status;

    /* Only the top of the divisor counts. It takes the factor k, and the numerator the odd bits of the scale. */
    const size_t low = (to - from) / 64, cut = pn - tri_min(pn, low + 3), n = pn - cut;
    const unsigned bits = (to - from) % 64;
    tri_limb *d = scratch + (power.limbs - scratch) + cut, *q = top;
    if (d + n == top) {
        tri_nat_copy(scratch, d, n);
        d = scratch;
    }
    d[n] = tri_nat_mul_1(d, d, n, p->k);
    const size_t dn = n + (d[n] != 0);
    rest[pn + 1] = tri_nat_lshift(rest + cut, rest + cut, n + 1, bits);
    const size_t rn = tri_max(tri_nat_size(rest + cut, n + 2), dn), qn = rn + low - dn + 2;
    status = tri_nat_divide_roughly(ctx, q, (tri_shifted){rest + cut, rn, low}, d, dn);
    if (status != TRI_OK)
        return status;

    const size_t size = to / 64 + 1;
    x[low + xn] = tri_nat_lshift(x + low, x, xn, bits);
    tri_nat_zero(x, low);
    tri_nat_zero(x + low + xn + 1, size - tri_min(size, low + xn + 1));
    tri_nat_add(x, x, size, q, tri_min(qn, size));
    tri_nat_sub_1(x, x, size, SHORTFALL / 2);
    return TRI_OK;
}

/* x, in room for bits / 64 + 3 limbs, gets the estimate of `bits` bits. */
static tri_status estimate(tri_ctx *ctx, const problem *p, tri_limb *x, uint64_t whole, uint64_t bits)
{
    uint64_t sizes[MOST_STEPS];
    size_t count = 0;
    for (sizes[0] = bits; sizes[count] > FIRST_BITS; count++)
        sizes[count + 1] = (sizes[count] + tri_bit_length(p->k) + 10) / 2;
    x[0] = first_estimate(p, whole, (unsigned)sizes[count]);
    if (count == 0)
        return TRI_OK;
    tri_buffer buffer;
    tri_limb *scratch = tri_buffer_open(ctx, &buffer, step_limbs(sizes[1], bits));
    tri_status status = scratch != NULL ? TRI_OK : TRI_ERR_MEMORY;
    while (status == TRI_OK && count-- > 0)
        status = step(ctx, p, x, sizes[count + 1], sizes[count], scratch);
    tri_buffer_close(ctx, &buffer);
    return status;
}

/* r = a - s^k in an limbs, in room for two more, for s^k < 2a. Sets *over instead if that is negative. */
static tri_status subtract_power(tri_ctx *ctx, const problem *p, tri_limb *r, bool *over, const tri_limb *s, size_t sn)
{
    size_t n = 0;
    const tri_status status = tri_nat_power(ctx, r, &n, p->an + 2, s, tri_nat_size(s, sn), p->k);
    *over = status == TRI_OK && (n > p->an || tri_nat_sub(r, p->a, p->an, r, n) != 0);
    return status;
}

/* s is the root or one more. */
static tri_status correct(tri_ctx *ctx, const problem *p, tri_limb *s, size_t sn, tri_limb *r)
{
    tri_buffer buffer;
    tri_limb *own = tri_buffer_open(ctx, &buffer, r != NULL ? 0 : p->an + 2);
    bool over = false;
    tri_status status = own != NULL ? subtract_power(ctx, p, r != NULL ? r : own, &over, s, sn) : TRI_ERR_MEMORY;
    tri_buffer_close(ctx, &buffer);
    tri_nat_sub_1(s, s, sn, over);
    return over && r != NULL ? subtract_power(ctx, p, r, &over, s, sn) : status;
}

tri_status tri_nat_root(tri_ctx *ctx, tri_limb *s, tri_limb *r, const tri_limb *a, size_t an, uint64_t k)
{
    const uint64_t log = tri_nat_bit_length(a, an) - 1;
    const problem p = {a, an, k, log / k + 1};
    /* With these guard bits the power of a root that is rounded up stays below 2a, and doubt is rare. */
    const unsigned guard = (unsigned)tri_min(tri_bit_length(k) + 9 + p.root_bits / 16, 63);
    const uint64_t bits = p.root_bits + guard;
    const size_t sn = tri_root_limbs(an, k), xn = bits / 64 + 1;
    tri_buffer buffer;
    tri_limb *x = tri_buffer_open(ctx, &buffer, xn + 2);
    tri_status status = x != NULL ? estimate(ctx, &p, x, log % k, bits) : TRI_ERR_MEMORY;
    bool doubt = false;
    if (status == TRI_OK) {
        tri_nat_add_1(x, x, xn, SHORTFALL);
        doubt = (x[0] & ((UINT64_C(1) << guard) - 1)) <= SHORTFALL;
        read_bits(s, sn, x, xn, guard);
    }
    tri_buffer_close(ctx, &buffer);
    return status == TRI_OK && (doubt || r != NULL) ? correct(ctx, &p, s, sn, r) : status;
}
