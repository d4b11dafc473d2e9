/* Operations on natural numbers that take one pass, in the manner of GMP's mpn functions. B is 2^64.
 *
 * Any length may be 0. r may be the same array as an operand, but overlaps one in no other way unless that is stated.
 */
#ifndef TRI_LIMBS_LINEAR_LINEAR_H
#define TRI_LIMBS_LINEAR_LINEAR_H

#include "core/base.h"

#include <string.h>

/* Two limbs in whatever vectors every CPU of the architecture has. */
typedef tri_limb tri_two_limbs __attribute__((vector_size(16), aligned(8), may_alias));

/* The number `limbs` * B^shift. */
typedef struct {
    const tri_limb *limbs;
    size_t size, shift;
} tri_shifted;

/* r = a + b or a - b, in n limbs. Returns the carry or the borrow. */
tri_limb tri_nat_add_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n);
tri_limb tri_nat_sub_n(tri_limb *r, const tri_limb *a, const tri_limb *b, size_t n);

/* The same in an limbs, for an >= bn. */
tri_limb tri_nat_add(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);
tri_limb tri_nat_sub(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn);

/* The same for one limb b, which is what they return if n is 0. In place, they stop where the carry does. */
tri_limb tri_nat_add_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b);
tri_limb tri_nat_sub_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b);

/* r = a * b, r + a * b or r - a * b, in n limbs. Returns the limb that is carried or borrowed. */
tri_limb tri_nat_mul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b);
tri_limb tri_nat_addmul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b);
tri_limb tri_nat_submul_1(tri_limb *r, const tri_limb *a, size_t n, tri_limb b);

/* r = a << bits in n limbs, for bits in [0, 64). Returns the bits pushed out, at a limb's low end. r may be above a. */
tri_limb tri_nat_lshift(tri_limb *r, const tri_limb *a, size_t n, unsigned bits);

/* r = a >> bits in n limbs, for bits in [0, 64). Returns the bits pushed out, at a limb's top. r may be below a. */
tri_limb tri_nat_rshift(tri_limb *r, const tri_limb *a, size_t n, unsigned bits);

/* r = B^n - 1 - a. */
void tri_nat_complement(tri_limb *r, const tri_limb *a, size_t n);

/* r = -a modulo B^n. Returns the borrow: 1 unless a is 0. */
tri_limb tri_nat_negate(tri_limb *r, const tri_limb *a, size_t n);

/* The number of ones; the second never uses the CPU's instruction for it. */
uint64_t tri_nat_popcount(const tri_limb *a, size_t n);
uint64_t tri_plain_popcount(const tri_limb *a, size_t n);

/* -1, 0 or 1, as a is less than, equal to or greater than b. */
static inline int tri_nat_cmp(const tri_limb *a, const tri_limb *b, size_t n)
{
    while (n-- > 0) {
        if (a[n] != b[n])
            return a[n] < b[n] ? -1 : 1;
    }
    return 0;
}

/* The length without leading zero limbs. */
static inline size_t tri_nat_size(const tri_limb *a, size_t n)
{
    while (n > 0 && a[n - 1] == 0)
        n--;
    return n;
}

/* a's 64 bits from bit `low` up, where a has zeros on both sides. */
static inline tri_limb tri_nat_bits_at(const tri_limb *a, size_t an, int64_t low)
{
    const unsigned bit = (unsigned)((uint64_t)low % 64);
    const size_t i = (size_t)((low - (int64_t)bit) / 64);
    return (i < an ? a[i] >> bit : 0) | (i + 1 < an ? a[i + 1] << 1 << (63 - bit) : 0);
}

static inline uint64_t tri_nat_bit_length(const tri_limb *a, size_t an)
{
    return an == 0 ? 0 : 64 * (uint64_t)(an - 1) + tri_bit_length(a[an - 1]);
}

/* The trailing zero bits of an x that is not zero. */
static inline uint64_t tri_nat_twos(const tri_limb *x)
{
    size_t i = 0;
    while (x[i] == 0)
        i++;
    return 64 * (uint64_t)i + (unsigned)__builtin_ctzll(x[i]);
}

/* Any overlap is allowed. */
static inline void tri_nat_copy(tri_limb *r, const tri_limb *a, size_t n)
{
    if (n > 0 && r != a)
        memmove(r, a, n * sizeof *r);
}

static inline void tri_nat_zero(tri_limb *r, size_t n)
{
    if (n > 0)
        memset(r, 0, n * sizeof *r);
}

/* The same two in line, for callers whose numbers often have so few limbs that a call would cost more. */
TRI_INLINE void tri_few_copy(tri_limb *r, const tri_limb *a, size_t n)
{
    if (n - 1 < 2) {
        const tri_limb first = a[0], last = a[n - 1];
        r[0] = first;
        r[n - 1] = last;
    } else if (n - 3 < 2) {
        const tri_two_limbs first = *(const tri_two_limbs *)a, last = *(const tri_two_limbs *)(a + n - 2);
        *(tri_two_limbs *)r = first;
        *(tri_two_limbs *)(r + n - 2) = last;
    } else {
        tri_nat_copy(r, a, n);
    }
}

TRI_INLINE void tri_few_zero(tri_limb *r, size_t n)
{
    if (n - 1 < 3)
        r[0] = r[n / 2] = r[n - 1] = 0;
    else
        tri_nat_zero(r, n);
}

#endif
