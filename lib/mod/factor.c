/* Factorisation by trial division, then by Pollard's rho method with Brent's search for the cycle. */
#include "mod/factor.h"

#include "mod/arith.h"

enum { TRIAL_BOUND = 256, STEPS_A_GCD = 128 };

static void include_prime(tri_prime_factors *factors, uint64_t p)
{
    unsigned place = 0;
    while (place < factors->count && factors->prime[place] < p)
        place++;
    if (place < factors->count && factors->prime[place] == p) {
        factors->exponent[place]++;
        return;
    }
    for (unsigned i = factors->count++; i > place; i--) {
        factors->prime[i] = factors->prime[i - 1];
        factors->exponent[i] = factors->exponent[i - 1];
    }
    factors->prime[place] = p;
    factors->exponent[place] = 1;
}

static uint64_t step(const tri_mont *mont, uint64_t x, uint64_t c)
{
    return tri_addmod(tri_mont_mul(mont, x, x), c, mont->m);
}

/* Walks x -> x^2 + c until it meets a marked point modulo some prime of m, and returns the divisor of m that this
 * shows. That is m itself if the walk met the mark modulo every prime at the same step. */
static uint64_t walk(const tri_mont *mont, uint64_t c)
{
    const uint64_t m = mont->m;
    uint64_t x = 0, product = 1;
    for (uint64_t lap = STEPS_A_GCD;; lap *= 2) {
        const uint64_t mark = x;
        for (uint64_t done = 0; done < lap; done += STEPS_A_GCD) {
            for (int i = 0; i < STEPS_A_GCD; i++) {
                x = step(mont, x, c);
                const uint64_t next = tri_mont_mul(mont, product, tri_submod(x, mark, m));
                if (next == 0)
                    return tri_gcd(m, product) != 1 ? tri_gcd(m, product) : m;
                product = next;
            }
            const uint64_t divisor = tri_gcd(m, product);
            if (divisor != 1)
                return divisor;
        }
    }
}

/* n > 1 is prime, or has no factor below the trial bound. */
static void include_factors(tri_prime_factors *factors, uint64_t n)
{
    if (tri_is_prime(n)) {
        include_prime(factors, n);
        return;
    }
    const tri_mont mont = tri_mont_make(n);
    uint64_t divisor = n;
    for (uint64_t c = 1; divisor == n; c++)
        divisor = walk(&mont, c);
    include_factors(factors, divisor);
    include_factors(factors, n / divisor);
}

tri_prime_factors tri_factors_of(uint64_t n)
{
    tri_prime_factors factors = {.count = 0};
    for (uint64_t d = 2; d < TRIAL_BOUND && d * d <= n; d += 1 + d % 2) {
        for (; n % d == 0; n /= d)
            include_prime(&factors, d);
    }
    if (n > 1)
        include_factors(&factors, n);
    return factors;
}

tri_status tri_factor(tri_prime_factors *factors, uint64_t n)
{
    if (factors == NULL)
        return TRI_ERR_ARGUMENT;
    if (n == 0)
        return TRI_ERR_DOMAIN;
    *factors = tri_factors_of(n);
    return TRI_OK;
}
