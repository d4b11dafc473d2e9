/* A remainder by one limb needs no division in its loop: it is a sum of limbs times powers of B, which Horner's rule
 * takes several limbs a step. A longer step makes a quicker loop, and needs more powers first. */
#include "limbs/div/word/word.h"
#include "mod/reciprocal.h"

enum { LEAST_SUMMED = 6, PAIRS_BELOW = 30, SHORT_STEP = 4, MIDDLE_FROM = 160, MIDDLE_STEP = 8 };
enum { LONG_FROM = 900, LONG_STEP = 32 };

/* Whether two limbs hold a step's sum. Its step + 1 powers add up to less than B, as B mod d is at most B - step d. */
static inline bool is_narrow(tri_limb d, size_t step)
{
    return d <= UINT64_MAX / step;
}

/* Each power is the one before times B, by Shoup's method. The new limbs' products come first in a step, since they do
 * not wait for the last. */
TRI_INLINE tri_limb by_narrow_sums(const tri_limb *a, size_t n, tri_limb d, size_t step)
{
    tri_limb powers[LONG_STEP + 2];
    powers[2] = powers[1] = -d % d;
    const tri_limb ratio = tri_divide_halves(powers + 2, 0, d);
#pragma GCC unroll 8
    for (size_t i = 3; i < step + 2; i++) {
        const tri_limb power = powers[i - 1] * powers[1] - tri_halves_product(powers[i - 1], ratio).high * d;
        powers[i] = tri_choose_above(d, power, power, power - d);
    }
    const tri_limb *at = a + (n - 1) / step * step;
    tri_halves sum = {at[0], 0};
#pragma GCC unroll 8
    for (size_t i = 1; i < step; i++) {
        if (i > (n - 1) % step)
            break;
        sum = tri_halves_add(sum, tri_halves_product(at[i], powers[i]));
    }
    while (at > a) {
        at -= step;
        tri_halves next = {at[0], 0};
#pragma GCC unroll 32
        for (size_t i = 1; i < step; i++)
            next = tri_halves_add(next, tri_halves_product(at[i], powers[i]));
        next = tri_halves_add(next, tri_halves_product(sum.low, powers[step]));
        sum = tri_halves_add(next, tri_halves_product(sum.high, powers[step + 1]));
    }
    sum = tri_halves_add((tri_halves){sum.low, 0}, tri_halves_product(sum.high, powers[1]));
    tri_divide_halves(&sum.high, sum.low, d);
    return sum.high;
}

/* The multiple of a divisor that has its top bit set. */
typedef struct {
    tri_limb d, reciprocal;
} multiple;

/* Sets powers 2 to `last`, each at most the multiple. */
TRI_INLINE multiple find_powers(tri_limb *powers, size_t last, tri_limb d)
{
    d <<= __builtin_clzll(d);
    tri_limb power = ~d;
    const tri_limb reciprocal = tri_divide_halves(&power, UINT64_MAX, d);
    powers[2] = power = power + 1 < d ? power + 1 : 0;
#pragma GCC unroll 8
    for (size_t i = 3; i <= last; i++) {
        tri_divide_2_by_1(&power, 0, d, reciprocal);
        powers[i] = power;
    }
    return (multiple){d, reciprocal};
}

/* x + y modulo the multiple, for y < B m. A carry is worth B^2, so taking B m off makes up for it. */
static inline tri_halves add_folding(tri_halves x, tri_halves y, multiple m)
{
    tri_limb carry = 0;
    x = tri_halves_add_carrying(&carry, x, y);
    x.high -= m.d & -carry;
    return x;
}

static inline tri_limb finish(tri_halves sum, multiple m, tri_limb d)
{
    tri_limb rest = tri_choose_above(m.d, sum.high, sum.high, sum.high - m.d);
    tri_divide_2_by_1(&rest, sum.low, m.d, m.reciprocal);
    return m.d == d ? rest : rest % d;
}

/* For any divisor. A step's two lowest limbs need no product, and its sum has a third limb. */
TRI_INLINE tri_limb by_wide_sums(const tri_limb *a, size_t n, tri_limb d, size_t step)
{
    tri_limb powers[LONG_STEP + 3];
    const multiple m = find_powers(powers, step + 2, d);
    const size_t above = (n - 2) % step;
    const tri_limb *at = a + (n - 2) / step * step;
    tri_halves sum = {at[0], at[1]};
    tri_limb third = 0;
#pragma GCC unroll 8
    for (size_t i = 2; i <= step; i++) {
        if (i > above + 1)
            break;
        sum = tri_halves_add_carrying(&third, sum, tri_halves_product(at[i], powers[i]));
    }
    while (at > a) {
        at -= step;
        tri_halves next = {at[0], at[1]};
        tri_limb carries = 0;
#pragma GCC unroll 32
        for (size_t i = 2; i < step; i++)
            next = tri_halves_add_carrying(&carries, next, tri_halves_product(at[i], powers[i]));
        next = tri_halves_add_carrying(&carries, next, tri_halves_product(sum.low, powers[step]));
        next = tri_halves_add_carrying(&carries, next, tri_halves_product(sum.high, powers[step + 1]));
        sum = tri_halves_add_carrying(&carries, next, tri_halves_product(third, powers[step + 2]));
        third = carries;
    }
    return finish(add_folding(sum, tri_halves_product(third, powers[2]), m), m, d);
}

/* The same two limbs a step, with no third limb, and so with only two powers. */
static inline tri_limb by_wide_pairs(const tri_limb *a, size_t n, tri_limb d)
{
    tri_limb powers[4];
    const multiple m = find_powers(powers, 3, d);
    const tri_limb *at = a + (n - 2) / 2 * 2;
    tri_halves sum = {at[0], at[1]};
    if (n % 2 != 0)
        sum = add_folding(sum, tri_halves_product(at[2], powers[2]), m);
    while (at > a) {
        at -= 2;
        const tri_halves next = add_folding((tri_halves){at[0], at[1]}, tri_halves_product(sum.low, powers[2]), m);
        sum = add_folding(next, tri_halves_product(sum.high, powers[3]), m);
    }
    return finish(sum, m, d);
}

static __attribute__((noinline)) tri_limb in_pairs(const tri_limb *a, size_t n, tri_limb d)
{
    return is_narrow(d, 2) ? by_narrow_sums(a, n, d, 2) : by_wide_pairs(a, n, d);
}

static __attribute__((noinline)) tri_limb in_short_steps(const tri_limb *a, size_t n, tri_limb d)
{
    return is_narrow(d, SHORT_STEP) ? by_narrow_sums(a, n, d, SHORT_STEP) : by_wide_sums(a, n, d, SHORT_STEP);
}

static __attribute__((noinline)) tri_limb in_middle_steps(const tri_limb *a, size_t n, tri_limb d)
{
    return is_narrow(d, MIDDLE_STEP) ? by_narrow_sums(a, n, d, MIDDLE_STEP) : by_wide_sums(a, n, d, MIDDLE_STEP);
}

static __attribute__((noinline)) tri_limb in_long_steps(const tri_limb *a, size_t n, tri_limb d)
{
    return is_narrow(d, LONG_STEP) ? by_narrow_sums(a, n, d, LONG_STEP) : by_wide_sums(a, n, d, LONG_STEP);
}

static inline tri_limb by_sums(const tri_limb *a, size_t n, tri_limb d)
{
    if (n >= LONG_FROM)
        return in_long_steps(a, n, d);
    const bool narrow = is_narrow(d, SHORT_STEP);
    if (n >= MIDDLE_FROM && (!narrow || is_narrow(d, MIDDLE_STEP)))
        return in_middle_steps(a, n, d);
    return narrow || n >= PAIRS_BELOW ? in_short_steps(a, n, d) : in_pairs(a, n, d);
}

tri_limb tri_nat_remainder_1(const tri_limb *a, size_t n, tri_limb d)
{
    if (n >= LEAST_SUMMED)
        return by_sums(a, n, d);
    if (n == 0)
        return 0;
    tri_limb rest = a[--n];
    if (rest >= d)
        rest = d >> 63 != 0 ? rest - d : rest % d;
    while (n-- > 0)
        tri_divide_halves(&rest, a[n], d);
    return rest;
}
