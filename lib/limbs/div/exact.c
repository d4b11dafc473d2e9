/* Short exact quotients come from the low end, as in Jebelean's method, and long ones from a rough quotient. */
#include "limbs/div/exact.h"

#include "limbs/div/divide.h"
#include "limbs/div/newton.h"
#include "limbs/linear/long.h"

enum { MOST_ROW_LIMBS = 512 };

/* The low n limbs of a / 2^zeros, where a has an >= n limbs. */
static inline void read_low(tri_limb *r, size_t n, const tri_limb *a, size_t an, unsigned zeros)
{
    tri_nat_rshift(r, a, n, zeros);
    if (an > n)
        r[n - 1] |= a[n] << 1 << (63 - zeros);
}

/* q = a / d modulo B^qn, for d[0] other than 0. Each row clears the lowest limb, and no row reaches past qn. */
static void divide_rows(tri_limb *q, size_t qn, const tri_limb *a, size_t an, const tri_limb *d, size_t dn)
{
    const unsigned zeros = (unsigned)__builtin_ctzll(d[0]);
    const size_t used = tri_min(dn, qn);
    tri_limb odd[MOST_ROW_LIMBS];
    read_low(q, qn, a, an, zeros);
    if (zeros > 0) {
        read_low(odd, used, d, dn, zeros);
        d = odd;
    }
    const tri_limb inverse = tri_word_inverse(d[0]);
    size_t i = 0;
    for (tri_limb owed = 0; i + used < qn; i++) {
        const tri_limb digit = q[i] * inverse;
        const tri_u128 top = (tri_u128)q[i + used] - tri_nat_submul_1(q + i, d, used, digit) - owed;
        q[i + used] = (tri_limb)top;
        owed = -(tri_limb)(top >> 64);
        q[i] = digit;
    }
    for (; i + 2 < qn; i++) {
        const tri_limb digit = q[i] * inverse;
        tri_nat_submul_1(q + i, d, qn - i, digit);
        q[i] = digit;
    }
    if (i + 1 < qn) {
        q[i] *= inverse;
        q[i + 1] -= tri_mul_high(q[i], d[0]) + q[i] * d[1];
    }
    q[qn - 1] *= inverse;
}

tri_status tri_nat_divide_exactly(tri_ctx *ctx, tri_limb *q, const tri_limb *a, size_t an, const tri_limb *d, size_t dn)
{
    const size_t qn = an - dn + 1;
    for (; d[0] == 0; an--, dn--)
        a++, d++;
    const size_t rows_below = 3 * tri_newton_from(ctx).divide;
    if (dn == 1 && qn <= (ctx->threads == 1 ? 8 : 1) * (size_t)TRI_LONG_LIMBS) {
        tri_nat_divide_exactly_1(q, a, qn, d[0]);
        return TRI_OK;
    }
    if (qn <= MOST_ROW_LIMBS && (qn < rows_below || 3 * dn < rows_below)) {
        /* The quotient's top limb is 0 where a's is below d's. */
        q[qn - 1] = 0;
        divide_rows(q, qn - (qn > 1 && a[an - 1] < d[dn - 1]), a, an, d, dn);
        return TRI_OK;
    }
    if (dn < tri_newton_from(ctx).divisor)
        return tri_nat_divide(ctx, q, NULL, a, an, d, dn);
    /* A guard limb takes up the rough quotient's error. */
    tri_status status = tri_nat_divide_roughly(ctx, q, (tri_shifted){a, an, 1}, d, dn);
    tri_long_add_1(ctx, &status, q, q, qn + 1, TRI_QUOTIENT_ERROR);
    tri_long_copy(ctx, &status, q, q + 1, qn);
    return status;
}
