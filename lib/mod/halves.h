/* Two-limb numbers as two variables, for loops where a compiler would pass a tri_u128 through memory. B is 2^64. */
#ifndef TRI_MOD_HALVES_H
#define TRI_MOD_HALVES_H

#include "core/base.h"

typedef struct {
    tri_limb low, high;
} tri_halves;

static inline tri_u128 tri_join(tri_limb high, tri_limb low)
{
    return (tri_u128)high << 64 | low;
}

static inline tri_halves tri_split(tri_u128 x)
{
    return (tri_halves){(tri_limb)x, (tri_limb)(x >> 64)};
}

static inline tri_halves tri_halves_product(tri_limb a, tri_limb b)
{
#ifdef __x86_64__
    tri_halves x;
    __asm__("mulq %3" : "=a"(x.low), "=d"(x.high) : "%0"(a), "rm"(b) : "cc");
    return x;
#else
    return tri_split((tri_u128)a * b);
#endif
}

/* x + y and x - y, modulo B^2. */
static inline tri_halves tri_halves_add(tri_halves x, tri_halves y)
{
#ifdef __x86_64__
    __asm__("addq %2, %0\n\tadcq %3, %1" : "+&r"(x.low), "+r"(x.high) : "re"(y.low), "re"(y.high) : "cc");
    return x;
#else
    return tri_split(tri_join(x.high, x.low) + tri_join(y.high, y.low));
#endif
}

static inline tri_halves tri_halves_sub(tri_halves x, tri_halves y)
{
#ifdef __x86_64__
    __asm__("subq %2, %0\n\tsbbq %3, %1" : "+&r"(x.low), "+r"(x.high) : "re"(y.low), "re"(y.high) : "cc");
    return x;
#else
    return tri_split(tri_join(x.high, x.low) - tri_join(y.high, y.low));
#endif
}

/* The sum again, whose carry is added to *third. */
static inline tri_halves tri_halves_add_carrying(tri_limb *third, tri_halves x, tri_halves y)
{
#ifdef __x86_64__
    tri_limb top = *third;
    __asm__("addq %3, %0\n\tadcq %4, %1\n\tadcq $0, %2"
            : "+&r"(x.low), "+&r"(x.high), "+r"(top)
            : "re"(y.low), "re"(y.high)
            : "cc");
    *third = top;
    return x;
#else
    tri_u128 sum;
    *third += __builtin_add_overflow(tri_join(x.high, x.low), tri_join(y.high, y.low), &sum);
    return tri_split(sum);
#endif
}

/* x >> bits, for bits in [0, 64). */
static inline tri_halves tri_halves_down(tri_halves x, unsigned bits)
{
    return (tri_halves){x.low >> bits | x.high << 1 << (63 - bits), x.high >> bits};
}

static inline bool tri_halves_less(tri_halves x, tri_halves y)
{
    return __builtin_expect(x.high != y.high, 1) ? x.high < y.high : x.low < y.low;
}

/* x > y ? above : other, with no branch, since the answer is as good as random. */
static inline tri_limb tri_choose_above(tri_limb x, tri_limb y, tri_limb above, tri_limb other)
{
#ifdef __x86_64__
    __asm__("cmpq %1, %2\n\tcmovbq %3, %0" : "+r"(other) : "r"(x), "r"(y), "r"(above) : "cc");
    return other;
#else
    return other ^ ((other ^ above) & -(tri_limb)(x > y));
#endif
}

/* Divides (*rest, next) by any d above *rest. Returns the quotient and leaves the remainder in *rest. */
static inline tri_limb tri_divide_halves(tri_limb *rest, tri_limb next, tri_limb d)
{
    TRI_ASSERT(*rest < d);
    tri_limb q, r;
#ifdef __x86_64__
    /* It is volatile so that it is not moved ahead of the test that keeps it from trapping. */
    __asm__ volatile("divq %4" : "=a"(q), "=d"(r) : "0"(next), "1"(*rest), "r"(d) : "cc");
#else
    q = (tri_limb)(tri_join(*rest, next) / d);
    r = next - q * d;
#endif
    *rest = r;
    return q;
}

#endif
