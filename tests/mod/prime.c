/* Primality, factorisation and the search for FFT primes, against GMP and published values. */
#include "suite.h"

/* GMP's test is Baillie and Wagstaff's, which no 64-bit composite passes. */
static bool plain_is_prime(uint64_t n)
{
    const mp_limb_t limb = n;
    mpz_t z;
    return mpz_probab_prime_p(mpz_roinit_n(z, &limb, 1), 24) != 0;
}

static uint64_t random_prime(unsigned bits)
{
    uint64_t p = 0;
    while (!plain_is_prime(p))
        p = (test_random() | UINT64_C(1) << 63) >> (64 - bits);
    return p;
}

static void check_number(uint64_t n)
{
    expect(tri_is_prime(n) == plain_is_prime(n), "primality of %" PRIu64, n);
    tri_prime_factors f;
    expect(tri_factor(&f, n) == TRI_OK, "factors of %" PRIu64, n);
    tri_u128 product = 1;
    for (unsigned i = 0; i < f.count; i++) {
        const bool ascending = i == 0 || f.prime[i - 1] < f.prime[i];
        expect(plain_is_prime(f.prime[i]) && f.exponent[i] > 0 && ascending, "factor %u of %" PRIu64, i, n);
        for (unsigned k = 0; k < f.exponent[i]; k++)
            product *= f.prime[i];
    }
    expect(product == n, "product of the factors of %" PRIu64, n);
}

START_TEST(small_and_random_numbers)
{
    ck_assert(!tri_is_prime(0));
    for (uint64_t n = 1; n < 100000; n++)
        check_number(n);
    for (size_t i = 0; i < 2000; i++)
        check_number(i < EDGE_MODULI ? edge_modulus(i) : random_modulus());
    check_number(614889782588491410); /* the first TRI_MAX_FACTORS primes */
    check_number(UINT64_MAX - 58);
}

/* The least strong pseudoprimes to the first 1 to 11 primes (OEIS A014233); Carmichael numbers; Wieferich's squares. */
START_TEST(pseudoprimes)
{
    const uint64_t known[] = {
        2047,  1373653, 25326001,  3215031751, 2152302898747, 3474749660383, 341550071728321, 3825123056546413051, 561,
        41041, 825265,  321197185, 5394826801, 232250619601,  9746347772161, 1093 * 1093,     3511 * 3511};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        ck_assert(!tri_is_prime(known[i]));
        check_number(known[i]);
    }
    /* Chernick's Carmichael numbers, up to the largest that fit. */
    for (uint64_t k = 220000; k < 242000; k++) {
        if (tri_is_prime(6 * k + 1) && tri_is_prime(12 * k + 1) && tri_is_prime(18 * k + 1))
            check_number((6 * k + 1) * (12 * k + 1) * (18 * k + 1));
    }
}

START_TEST(hard_factorisations)
{
    for (unsigned bits = 9; bits <= 32; bits++) {
        for (int round = 0; round < (bits < 20 ? 50 : 4); round++) {
            const uint64_t p = random_prime(bits);
            check_number(p * random_prime(bits));
            for (tri_u128 power = (tri_u128)p * p; power <= UINT64_MAX; power *= p)
                check_number((uint64_t)power);
        }
    }
    check_number(UINT64_C(4294967291) * 4294967279);
    check_number(UINT64_C(4294967291) * 4294967291);
}

static void check_proth(uint64_t k, unsigned e)
{
    bool prime = false;
    const tri_status status = tri_is_proth_prime(&prime, k, e);
    expect(status == TRI_OK && prime == plain_is_prime((k << e) + 1), "%" PRIu64 " * 2^%u + 1", k, e);
}

START_TEST(proth)
{
    for (unsigned e = 1; e < 64; e++) {
        const uint64_t bound = UINT64_C(1) << (e < 32 ? e : 64 - e);
        for (uint64_t k = 1; k < bound && k < 200; k++) {
            check_proth(k, e);
            check_proth(bound - k, e);
        }
        if (e >= 3 && e <= 32) { /* the squares of 2^(e - 1) +- 1 */
            check_proth((UINT64_C(1) << (e - 2)) + 1, e);
            check_proth((UINT64_C(1) << (e - 2)) - 1, e);
        }
    }
}

typedef struct {
    unsigned power;
    size_t count;
    uint64_t first, last;
} census;

static void check_census(census wanted)
{
    const uint64_t low = 0x3f8ed3d300000000, high = UINT64_C(1) << 62; /* 2^61.99 to 8 digits */
    uint64_t primes[100];
    size_t count = 0;
    ck_assert_ok(tri_fft_primes(primes, &count, COUNT_OF(primes), low, high, UINT64_C(1) << wanted.power));
    census found = {0};
    for (size_t i = 0; i < count; i++) {
        if ((primes[i] >> wanted.power & 1) != 0) {
            found.first = found.count++ == 0 ? primes[i] : found.first;
            found.last = primes[i];
        }
    }
    ck_assert_uint_eq(found.count, wanted.count);
    ck_assert_uint_eq(found.first, wanted.first);
    ck_assert_uint_eq(found.last, wanted.last);
}

START_TEST(published_fft_primes)
{
    check_census((census){44, 45, 0x3f91300000000001, 0x3ffdf00000000001});
    check_census((census){45, 19, 0x3f90a00000000001, 0x3ff8a00000000001});
    check_census((census){49, 2, 0x3f9a000000000001, 0x3fc6000000000001});
    check_census((census){50, 1, 0x3fdc000000000001, 0x3fdc000000000001});
    const uint64_t smooth[] = {0x3f40f80000000001, 0x3c0eb50000000001, 0x3fafb60000000001};
    for (size_t i = 0; i < COUNT_OF(smooth); i++) {
        uint64_t p = 0;
        size_t count = 0;
        ck_assert_ok(tri_fft_primes(&p, &count, 1, smooth[i], smooth[i], UINT64_C(9 * 25 * 7) << 40));
        ck_assert(count == 1 && p == smooth[i]);
    }
}

static void check_search(uint64_t first, uint64_t last, uint64_t length, size_t most)
{
    uint64_t primes[64];
    size_t count = 0, wanted = 0;
    expect(tri_fft_primes(primes, &count, most, first, last, length) == TRI_OK, "status");
    for (uint64_t p = first; wanted < most; p = first < last ? p + 1 : p - 1) {
        if ((p - 1) % length == 0 && plain_is_prime(p))
            expect(wanted < count && primes[wanted++] == p, "%" PRIu64 " for length %" PRIu64, p, length);
        if (p == last)
            break;
    }
    expect(count == wanted, "from %" PRIu64 " to %" PRIu64 " for length %" PRIu64, first, last, length);
}

START_TEST(search_in_both_directions)
{
    for (uint64_t i = 0; i < 20 * 20 * 8; i++)
        check_search(i % 20, i / 20 % 20, 1 + i / 400, 64);
    for (int round = 0; round < 200; round++) {
        const uint64_t length = 1 + test_random_below(12), far = test_random_below(1000);
        check_search(UINT64_MAX, UINT64_MAX - far, length, test_random_below(30));
        check_search(UINT64_MAX - far, UINT64_MAX, length, test_random_below(30));
    }
    check_search(UINT64_MAX - 100, UINT64_MAX, UINT64_MAX - 59, 5);
    check_search(UINT64_MAX - 100, UINT64_MAX, UINT64_MAX, 5);
}

START_TEST(bad_arguments)
{
    tri_prime_factors f = {.count = 99};
    bool prime = true;
    size_t count = 99;
    uint64_t p = UNTOUCHED;
    ck_assert_int_eq(tri_factor(&f, 0), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_is_proth_prime(&prime, 0, 4), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_is_proth_prime(&prime, 16, 4), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_is_proth_prime(&prime, 1, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_is_proth_prime(&prime, 2, 63), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_is_proth_prime(&prime, 1, UINT32_MAX), TRI_ERR_TOO_LARGE);
    ck_assert_int_eq(tri_fft_primes(&p, &count, 1, 0, 100, 0), TRI_ERR_ARGUMENT);
    ck_assert_int_eq(tri_fft_primes(NULL, &count, 1, 0, 100, 1), TRI_ERR_ARGUMENT);
    ck_assert(f.count == 99 && prime && count == 99 && p == UNTOUCHED);
}

void add_prime_tests(TCase *tcase)
{
    tcase_add_test(tcase, small_and_random_numbers);
    tcase_add_test(tcase, pseudoprimes);
    tcase_add_test(tcase, hard_factorisations);
    tcase_add_test(tcase, proth);
    tcase_add_test(tcase, published_fft_primes);
    tcase_add_test(tcase, search_in_both_directions);
    tcase_add_test(tcase, bad_arguments);
}
