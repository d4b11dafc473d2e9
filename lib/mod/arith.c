/* Euclid's algorithm, and the public arithmetic, which checks its modulus and reduces its operands. */
#include "mod/arith.h"

uint64_t tri_gcd(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Throughout, a = -u * x and b = v * x modulo m, and a * v + b * u = m, so u and v fit a word. */
uint64_t tri_invmod(uint64_t x, uint64_t m)
{
    uint64_t a = m, b = x % m, u = 0, v = 1;
    while (b > 1) {
        u += a / b * v;
        a %= b;
        if (a <= 1)
            return a == 1 ? m - u : 0;
        v += b / a * u;
        b %= a;
    }
    return b == 1 ? v : 0;
}

tri_status tri_mod_add(uint64_t *sum, uint64_t a, uint64_t b, uint64_t m)
{
    if (sum == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    *sum = tri_addmod(a % m, b % m, m);
    return TRI_OK;
}

tri_status tri_mod_sub(uint64_t *difference, uint64_t a, uint64_t b, uint64_t m)
{
    if (difference == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    *difference = tri_submod(a % m, b % m, m);
    return TRI_OK;
}

tri_status tri_mod_mul(uint64_t *product, uint64_t a, uint64_t b, uint64_t m)
{
    if (product == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    *product = tri_mulmod(a, b, m);
    return TRI_OK;
}

tri_status tri_mod_pow(uint64_t *power, uint64_t x, uint64_t exponent, uint64_t m)
{
    if (power == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    *power = tri_powmod(x, exponent, m);
    return TRI_OK;
}

tri_status tri_mod_inverse(uint64_t *inverse, uint64_t x, uint64_t m)
{
    if (inverse == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    const uint64_t found = tri_invmod(x, m);
    if (found == 0)
        return TRI_ERR_DOMAIN;
    *inverse = found;
    return TRI_OK;
}

tri_status tri_montgomery_init(tri_montgomery *mont, uint64_t m)
{
    if (mont == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    if (m % 2 == 0)
        return TRI_ERR_DOMAIN;
    *mont = tri_mont_make(m);
    return TRI_OK;
}

uint64_t tri_montgomery_to(const tri_montgomery *mont, uint64_t x)
{
    return tri_mont_to(mont, x);
}

uint64_t tri_montgomery_from(const tri_montgomery *mont, uint64_t form)
{
    return tri_mont_from(mont, form);
}

uint64_t tri_montgomery_mul(const tri_montgomery *mont, uint64_t a, uint64_t b)
{
    return tri_mont_mul(mont, tri_reduced(a, mont->m), b);
}
