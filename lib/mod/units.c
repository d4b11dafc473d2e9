/* The group of units: its size, the orders of its elements, and elements of a given order. */
#include "mod/arith.h"
#include "mod/factor.h"

static uint64_t prime_power(const tri_prime_factors *factors, unsigned i)
{
    uint64_t power = 1;
    for (unsigned k = 0; k < factors->exponent[i]; k++)
        power *= factors->prime[i];
    return power;
}

typedef struct {
    uint64_t phi, max_order;
} group;

static group units_of(uint64_t m)
{
    const tri_prime_factors factors = tri_factors_of(m);
    group units = {1, 1};
    for (unsigned i = 0; i < factors.count; i++) {
        const uint64_t q = prime_power(&factors, i), phi = q - q / factors.prime[i];
        const uint64_t order = q % 8 == 0 ? phi / 2 : phi;
        units.phi *= phi;
        units.max_order *= order / tri_gcd(order, units.max_order);
    }
    return units;
}

/* The order of a unit x, from a multiple of it and that multiple's factors. */
static uint64_t order_of(uint64_t x, uint64_t multiple, const tri_prime_factors *factors, uint64_t m)
{
    for (unsigned i = 0; i < factors->count; i++) {
        const uint64_t p = factors->prime[i];
        while (multiple % p == 0 && tri_powmod(x, multiple / p, m) == 1)
            multiple /= p;
    }
    return multiple;
}

/* At least a share phi(R) / R of the units have the maximal order R, so the search is short. */
static uint64_t least_of_max_order(uint64_t max_order, uint64_t m)
{
    const tri_prime_factors factors = tri_factors_of(max_order);
    uint64_t x = 1;
    while (tri_gcd(m, x) != 1 || order_of(x, max_order, &factors, m) != max_order)
        x++;
    return x;
}

static uint64_t element_of_order(uint64_t n, uint64_t max_order, uint64_t m)
{
    return n == 1 ? 1 : tri_powmod(least_of_max_order(max_order, m), max_order / n, m);
}

tri_status tri_mod_phi(uint64_t *phi, uint64_t m)
{
    if (phi == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    *phi = units_of(m).phi;
    return TRI_OK;
}

tri_status tri_mod_max_order(uint64_t *order, uint64_t m)
{
    if (order == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    *order = units_of(m).max_order;
    return TRI_OK;
}

tri_status tri_mod_is_cyclic(bool *cyclic, uint64_t m)
{
    if (cyclic == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    const group units = units_of(m);
    *cyclic = units.max_order == units.phi;
    return TRI_OK;
}

tri_status tri_mod_order(uint64_t *order, uint64_t x, uint64_t m)
{
    if (order == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    if (tri_gcd(m, x) != 1)
        return TRI_ERR_DOMAIN;
    const uint64_t max_order = units_of(m).max_order;
    const tri_prime_factors factors = tri_factors_of(max_order);
    *order = order_of(x, max_order, &factors, m);
    return TRI_OK;
}

tri_status tri_mod_max_order_element(uint64_t *x, uint64_t m)
{
    if (x == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    *x = least_of_max_order(units_of(m).max_order, m);
    return TRI_OK;
}

tri_status tri_mod_primitive_root(uint64_t *root, uint64_t m)
{
    if (root == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    const group units = units_of(m);
    if (units.max_order != units.phi)
        return TRI_ERR_DOMAIN;
    *root = least_of_max_order(units.max_order, m);
    return TRI_OK;
}

tri_status tri_mod_element_of_order(uint64_t *x, uint64_t n, uint64_t m)
{
    if (x == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    const uint64_t max_order = units_of(m).max_order;
    if (n == 0 || max_order % n != 0)
        return TRI_ERR_DOMAIN;
    *x = element_of_order(n, max_order, m);
    return TRI_OK;
}

/* An element of order n modulo p^k keeps that order modulo p, since p does not divide n. The root is made of one such
 * element for each prime power, by the Chinese remainder theorem. */
tri_status tri_mod_ntt_root(uint64_t *root, uint64_t n, uint64_t m)
{
    if (root == NULL || m < 2)
        return TRI_ERR_ARGUMENT;
    const tri_prime_factors factors = tri_factors_of(m);
    uint64_t r = 0, covered = 1;
    for (unsigned i = 0; i < factors.count; i++) {
        const uint64_t p = factors.prime[i], q = prime_power(&factors, i);
        if (n == 0 || (p - 1) % n != 0)
            return TRI_ERR_DOMAIN;
        const uint64_t part = element_of_order(n, q - q / p, q);
        r += covered * tri_mulmod(tri_submod(part, r % q, q), tri_invmod(covered, q), q);
        covered *= q;
    }
    *root = r;
    return TRI_OK;
}
