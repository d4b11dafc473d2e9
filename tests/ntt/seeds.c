/* Derives the engine's primes and roots with the public number theory. */
#include "suite.h"

#include "ntt/tree/primes.h"

START_TEST(the_largest_primes_with_their_roots)
{
    const uint64_t length = UINT64_C(1) << TRI_MAX_LEVELS;
    uint64_t primes[TRI_MAX_PRIMES];
    size_t count = 0;
    ck_assert_ok(tri_fft_primes(primes, &count, TRI_MAX_PRIMES, UINT64_C(1) << TRI_FIELD_BITS, 0, length));
    ck_assert_uint_eq(count, TRI_MAX_PRIMES);
    for (size_t i = 0; i < count; i++) {
        uint64_t root = 0;
        ck_assert_ok(tri_mod_ntt_root(&root, length, primes[i]));
        ck_assert_uint_eq(tri_engine_seeds[i].p, primes[i]);
        ck_assert_uint_eq(tri_engine_seeds[i].root, root);
    }
}

void add_seed_tests(TCase *tcase)
{
    tcase_add_test(tcase, the_largest_primes_with_their_roots);
}
