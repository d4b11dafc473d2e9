/* The Baillie-PSW test, and each of its halves on the composites that fool the other. */
#include "limbs/modular/prime.h"

#include "suite.h"

static bool is_prime(tri_ctx *ctx, const mpz_t a)
{
    tri_int x = {0};
    bool prime = false;
    load(ctx, &x, a);
    expect(tri_int_is_probable_prime(ctx, &prime, &x) == TRI_OK, "the test failed");
    tri_int_clear(&x);
    return prime;
}

static bool passes_base_2(tri_ctx *ctx, const mpz_t a)
{
    bool passes = false;
    expect(tri_nat_passes_base_2(ctx, &passes, mpz_limbs_read(a), mpz_size(a)) == TRI_OK, "the test failed");
    return passes;
}

static bool passes_lucas(tri_ctx *ctx, const mpz_t a)
{
    bool passes = false;
    expect(tri_nat_passes_lucas(ctx, &passes, mpz_limbs_read(a), mpz_size(a)) == TRI_OK, "the test failed");
    return passes;
}

/* Each list is complete below 60,000: OEIS A001262 and A217255. */
START_TEST(each_half_has_exactly_its_known_pseudoprimes)
{
    static const long base_2[] = {2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141, 52633, 0};
    static const long lucas[] = {5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519, 0};
    const long *next_base_2 = base_2, *next_lucas = lucas;
    tri_ctx *ctx = test_context(0);
    mpz_t a;
    mpz_init(a);
    for (long i = -20; i < 60000; i++) {
        mpz_set_si(a, i);
        const bool prime = i > 0 && tri_is_prime((uint64_t)i);
        expect(is_prime(ctx, a) == prime, "%ld", i);
        if (i < 100 || i % 2 == 0)
            continue;
        expect(passes_base_2(ctx, a) == (prime || i == *next_base_2), "%ld to base 2", i);
        expect(passes_lucas(ctx, a) == (prime || i == *next_lucas), "%ld by Lucas", i);
        next_base_2 += i == *next_base_2;
        next_lucas += i == *next_lucas;
    }
    ck_assert(*next_base_2 == 0 && *next_lucas == 0);
    mpz_clear(a);
    tri_ctx_free(ctx);
}
END_TEST

/* 2^p - 1 for a prime p, and 2^(2^k) + 1, always pass to base 2. So do the squares of Wieferich's primes. */
START_TEST(strong_pseudoprimes_are_composite)
{
    static const char *const pseudoprimes[] = {"1194649",
                                               "12327121",
                                               "3215031751",
                                               "3825123056546413051",
                                               "318665857834031151167461",
                                               "3317044064679887385961981"};
    tri_ctx *ctx = test_context(_i);
    mpz_t a;
    mpz_init(a);
    for (size_t i = 0; i < COUNT_OF(pseudoprimes); i++) {
        mpz_set_str(a, pseudoprimes[i], 10);
        ck_assert(passes_base_2(ctx, a) && !is_prime(ctx, a));
    }
    for (unsigned p = 7; p < 1280; p += 2) {
        if (!tri_is_prime(p) || (p > 620 && p < 1270))
            continue;
        mpz_ui_pow_ui(a, 2, p);
        mpz_sub_ui(a, a, 1);
        expect(passes_base_2(ctx, a) && is_prime(ctx, a) == (mpz_probab_prime_p(a, 1) != 0), "2^%u - 1", p);
    }
    for (unsigned k = 3; k <= 12; k++) {
        mpz_ui_pow_ui(a, 2, 1U << k);
        mpz_add_ui(a, a, 1);
        expect(passes_base_2(ctx, a) && passes_lucas(ctx, a) == (k <= 4) && is_prime(ctx, a) == (k <= 4), "F%u", k);
    }
    mpz_clear(a);
    tri_ctx_free(ctx);
}
END_TEST

/* A Fibonacci number F[p], for a prime p > 5, is a strong Lucas probable prime if its discriminant is 5. */
START_TEST(long_lucas_pseudoprimes_are_composite)
{
    tri_ctx *ctx = test_context(_i);
    mpz_t a;
    mpz_init(a);
    unsigned composites = 0;
    for (unsigned p = 53; p < 1500; p += 2) {
        mpz_fib_ui(a, p);
        if (!tri_is_prime(p) || mpz_ui_kronecker(5, a) != -1 || mpz_fdiv_ui(a, p) != p - 1)
            continue;
        const bool prime = mpz_probab_prime_p(a, 1) != 0;
        expect(passes_lucas(ctx, a) && is_prime(ctx, a) == prime, "F[%u]", p);
        composites += !prime;
    }
    ck_assert_uint_gt(composites, 20);
    mpz_clear(a);
    tri_ctx_free(ctx);
}
END_TEST

/* (6k + 1)(12k + 1)(18k + 1) is a Carmichael number if all three factors are prime (Chernick). */
START_TEST(carmichael_numbers_are_composite)
{
    tri_ctx *ctx = test_context(_i);
    mpz_t a;
    mpz_init(a);
    for (unsigned bits = 0; bits < 58; bits++) {
        uint64_t k = (UINT64_C(1) << bits) + test_random_below(UINT64_C(1) << bits);
        while (!tri_is_prime(6 * k + 1) || !tri_is_prime(12 * k + 1) || !tri_is_prime(18 * k + 1))
            k++;
        mpz_set_ui(a, 6 * k + 1);
        mpz_mul_ui(a, a, 12 * k + 1);
        mpz_mul_ui(a, a, 18 * k + 1);
        expect(!is_prime(ctx, a), "k = %ju", (uintmax_t)k);
    }
    mpz_clear(a);
    tri_ctx_free(ctx);
}
END_TEST

START_TEST(primes_their_squares_and_their_neighbours)
{
    tri_ctx *ctx = test_context(_i);
    mpz_t a, p;
    mpz_inits(a, p, NULL);
    for (size_t round = 0; round < 60; round++) {
        ck_assert_ok(tri_ctx_set_check(ctx, round % 8 == 1));
        make_natural(a, round < 52 ? 1 + round % 7 : round - 44, any_pattern());
        mpz_add_ui(a, a, 100);
        mpz_nextprime(p, a);
        mpz_add_ui(a, a, 1);
        expect(is_prime(ctx, p), "a prime of %zu bits", mpz_sizeinbase(p, 2));
        for (int i = 0; i < 40; i++, mpz_add_ui(a, a, 1))
            expect(mpz_cmp(a, p) >= 0 || !is_prime(ctx, a), "a composite of %zu bits", mpz_sizeinbase(a, 2));
        mpz_mul(a, p, p);
        expect(!is_prime(ctx, a) && !passes_lucas(ctx, a), "a square of %zu bits", mpz_sizeinbase(a, 2));
    }
    mpz_clears(a, p, NULL);
    tri_ctx_free(ctx);
}
END_TEST

void add_prime_tests(Suite *suite)
{
    TCase *tcase = test_case(suite, "primes");
    tcase_add_test(tcase, each_half_has_exactly_its_known_pseudoprimes);
    test_on_each_backend(tcase, strong_pseudoprimes_are_composite);
    test_on_each_backend(tcase, long_lucas_pseudoprimes_are_composite);
    tcase_add_test(tcase, carmichael_numbers_are_composite);
    test_on_each_backend(tcase, primes_their_squares_and_their_neighbours);
}
