/* One-word arithmetic modulo any m with 1 <= m < 2^64. Results are in [0, m). */
#ifndef TRI_MOD_ARITH_H
#define TRI_MOD_ARITH_H

#include "core/base.h"

#include <triprime/mod.h>

static inline uint64_t tri_mul_high(uint64_t a, uint64_t b)
{
    return (uint64_t)((tri_u128)a * b >> 64);
}

/* Any x, but quickest where it is already reduced. */
static inline uint64_t tri_reduced(uint64_t x, uint64_t m)
{
    return x < m ? x : x % m;
}

/* a < m and b <= m. */
static inline uint64_t tri_submod(uint64_t a, uint64_t b, uint64_t m)
{
    return a - b + (a < b ? m : 0);
}

/* a, b < m. */
static inline uint64_t tri_addmod(uint64_t a, uint64_t b, uint64_t m)
{
    return tri_submod(a, m - b, m);
}

/* Any a and b. It divides: loops use a tri_mont instead. */
static inline uint64_t tri_mulmod(uint64_t a, uint64_t b, uint64_t m)
{
    return (uint64_t)((tri_u128)a * b % m);
}

/* Any x. 0^0 is 1. */
static inline uint64_t tri_powmod(uint64_t x, uint64_t e, uint64_t m)
{
    uint64_t power = 1 % m;
    for (; e != 0; e >>= 1) {
        if (e & 1)
            power = tri_mulmod(power, x, m);
        x = tri_mulmod(x, x, m);
    }
    return power;
}

/* 1/x for m >= 2, or 0 if x is not a unit. */
uint64_t tri_invmod(uint64_t x, uint64_t m);

uint64_t tri_gcd(uint64_t a, uint64_t b);

/* The Jacobi symbol (a / n), for odd n. */
int tri_jacobi(uint64_t a, uint64_t n);

/* 1/m modulo 2^64, for odd m. The first guess has 5 right bits. Each step squares the error 1 - m inverse, which the
 * next need not wait to find again. */
static inline uint64_t tri_word_inverse(uint64_t m)
{
    uint64_t inverse = 3 * m ^ 2, error = 1 - m * inverse;
#pragma GCC unroll 4
    for (unsigned bits = 5; bits < 64; bits *= 2, error *= error)
        inverse *= 1 + error;
    return inverse;
}

/* Montgomery's arithmetic for odd m, with R = 2^64. The "form" of x is x * R modulo m. */
typedef tri_montgomery tri_mont;

static inline tri_mont tri_mont_make(uint64_t m)
{
    const uint64_t one = -m % m;
    return (tri_mont){.m = m, .inverse = tri_word_inverse(m), .one = one, .square = tri_mulmod(one, one, m)};
}

/* x / R, for x < m * R. Subtracting the multiple of m that has x's low word needs no spare bit in m. */
static inline uint64_t tri_mont_reduce(const tri_mont *mont, tri_u128 x)
{
    return tri_submod((uint64_t)(x >> 64), tri_mul_high((uint64_t)x * mont->inverse, mont->m), mont->m);
}

/* a * b / R, where one of a and b is below m. A form times a plain number is plain. */
static inline uint64_t tri_mont_mul(const tri_mont *mont, uint64_t a, uint64_t b)
{
    return tri_mont_reduce(mont, (tri_u128)a * b);
}

/* The form of any x. */
static inline uint64_t tri_mont_to(const tri_mont *mont, uint64_t x)
{
    return tri_mont_mul(mont, x, mont->square);
}

static inline uint64_t tri_mont_from(const tri_mont *mont, uint64_t form)
{
    return tri_mont_reduce(mont, form);
}

/* From the form of x to the form of x^e. */
static inline uint64_t tri_mont_pow(const tri_mont *mont, uint64_t form, uint64_t e)
{
    uint64_t power = mont->one;
    for (; e != 0; e >>= 1) {
        if (e & 1)
            power = tri_mont_mul(mont, power, form);
        form = tri_mont_mul(mont, form, form);
    }
    return power;
}

#endif
