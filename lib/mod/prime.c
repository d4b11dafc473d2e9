/* Primality, and the search for FFT primes. */
#include "mod/arith.h"

#include "core/estimate.h"

/* No composite below 3 * 10^23 is a strong probable prime to all of these (Sorenson and Webster). */
static const uint8_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};

static bool is_strong_probable_prime(const tri_mont *mont, uint64_t base)
{
    const uint64_t minus_one = mont->m - mont->one;
    const int twos = __builtin_ctzll(mont->m - 1);
    uint64_t x = tri_mont_pow(mont, tri_mont_to(mont, base), (mont->m - 1) >> twos);
    if (x == mont->one)
        return true;
    for (int i = 1; i < twos && x != minus_one; i++)
        x = tri_mont_mul(mont, x, x);
    return x == minus_one;
}

bool tri_is_prime(uint64_t n)
{
    for (size_t i = 0; i < sizeof bases; i++) {
        if (n % bases[i] == 0)
            return n == bases[i];
    }
    if (n < 41 * 41)
        return n > 1;
    const tri_mont mont = tri_mont_make(n);
    for (size_t i = 0; i < sizeof bases; i++) {
        if (!is_strong_probable_prime(&mont, bases[i]))
            return false;
    }
    return true;
}

int tri_jacobi(uint64_t a, uint64_t n)
{
    int sign = 1;
    for (a %= n; a != 0;) {
        for (; a % 2 == 0; a /= 2)
            sign = n % 8 == 3 || n % 8 == 5 ? -sign : sign;
        sign = a % 4 == 3 && n % 4 == 3 ? -sign : sign;
        const uint64_t rest = n % a;
        n = a;
        a = rest;
    }
    return n == 1 ? sign : 0;
}

static bool is_square(uint64_t n)
{
    const uint64_t root = tri_word_sqrt(n);
    return root * root == n;
}

/* If a^((n - 1)/2) = -1 then n is prime (Proth); if n is prime, that holds for every non-residue a (Euler). Only
 * modulo a square is there no small a whose symbol is -1. */
tri_status tri_is_proth_prime(bool *prime, uint64_t k, unsigned e)
{
    if (prime == NULL || k == 0 || tri_bit_length(k) > e)
        return TRI_ERR_ARGUMENT;
    if (e > 64 - tri_bit_length(k))
        return TRI_ERR_TOO_LARGE;
    const uint64_t n = k << e | 1;
    uint64_t a = 2;
    while (!is_square(n) && tri_jacobi(a, n) == 1)
        a++;
    *prime = tri_powmod(a, n / 2, n) == n - 1;
    return TRI_OK;
}

tri_status tri_fft_primes(uint64_t *primes, size_t *count, size_t most, uint64_t first, uint64_t last, uint64_t length)
{
    if ((primes == NULL && most != 0) || count == NULL || length == 0)
        return TRI_ERR_ARGUMENT;
    /* The candidates are k * length + 1, for k in (below, top]. */
    const uint64_t low = tri_max(tri_min(first, last), 2), high = tri_max(tri_max(first, last), 1);
    const uint64_t below = (low - 2) / length, top = (high - 1) / length;
    size_t found = 0;
    for (uint64_t i = 0; i < top - below && found < most; i++) {
        const uint64_t candidate = (first <= last ? below + 1 + i : top - i) * length + 1;
        if (tri_is_prime(candidate))
            primes[found++] = candidate;
    }
    *count = found;
    return TRI_OK;
}
