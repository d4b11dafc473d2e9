/* The group of units: counted out for small moduli, and certified for large ones. */
#include "suite.h"

#define expect_for(condition) expect(condition, "%s: m %" PRIu64, #condition, m)

/* The order of every x below m, or 0. One walk through x's powers gives their orders too. */
static void count_orders(unsigned *orders, unsigned m)
{
    for (unsigned x = 0; x < m; x++)
        orders[x] = 0;
    for (unsigned x = 1; x < m; x++) {
        if (orders[x] != 0 || !plain_is_unit(x, m))
            continue;
        mp_limb_t n = 1;
        for (unsigned power = x; power != 1; power = power * x % m)
            n++;
        for (unsigned k = 1, power = x; k <= n; k++, power = power * x % m)
            orders[power] = (unsigned)(n / mpn_gcd_1(&n, 1, k));
    }
}

/* A transform inverts exactly if r^n = 1 and r^k - 1 is a unit for 0 < k < n. */
static bool serves_a_transform(uint64_t r, uint64_t n, uint64_t m)
{
    uint64_t power = r;
    for (uint64_t k = 1; k < n; k++, power = power * r % m) {
        if (!plain_is_unit(power - 1, m))
            return false;
    }
    return power == 1;
}

static void check_elements_of_order(uint64_t n, const unsigned *orders, uint64_t m)
{
    bool exists = false, serves = false;
    for (uint64_t x = 1; x < m; x++) {
        exists |= orders[x] == n;
        serves = serves || (orders[x] == n && serves_a_transform(x, n, m));
    }
    uint64_t x = UNTOUCHED;
    tri_status status = tri_mod_element_of_order(&x, n, m);
    expect_for(exists ? status == TRI_OK && x < m && orders[x] == n : status == TRI_ERR_DOMAIN && x == UNTOUCHED);
    x = UNTOUCHED;
    status = tri_mod_ntt_root(&x, n, m);
    expect_for(serves ? status == TRI_OK && x < m && serves_a_transform(x, n, m)
                      : status == TRI_ERR_DOMAIN && x == UNTOUCHED);
}

static void check_small_modulus(uint64_t m)
{
    unsigned orders[SMALL_MODULI];
    count_orders(orders, (unsigned)m);
    uint64_t phi = 0, least = 0;
    for (uint64_t x = 0; x < m; x++) {
        phi += orders[x] != 0;
        least = orders[x] > orders[least] ? x : least;
    }
    for (uint64_t x = 0; x < m; x += m < 300 ? 1 : 1 + test_random_below(32)) {
        uint64_t order = 0;
        expect_for(tri_mod_order(&order, x + m, m) == (orders[x] != 0 ? TRI_OK : TRI_ERR_DOMAIN) && order == orders[x]);
    }
    uint64_t r = 0;
    bool cyclic = false;
    expect_for(tri_mod_phi(&r, m) == TRI_OK && r == phi);
    expect_for(tri_mod_max_order(&r, m) == TRI_OK && r == orders[least]);
    expect_for(tri_mod_max_order_element(&r, m) == TRI_OK && r == least);
    expect_for(tri_mod_is_cyclic(&cyclic, m) == TRI_OK && cyclic == (orders[least] == phi));
    r = 0;
    expect_for(tri_mod_primitive_root(&r, m) == (cyclic ? TRI_OK : TRI_ERR_DOMAIN) && r == (cyclic ? least : 0));
    for (uint64_t n = 1; n <= 16; n++)
        check_elements_of_order(n, orders, m);
    check_elements_of_order(orders[least], orders, m);
}

START_TEST(small_moduli)
{
    for (uint64_t m = 2; m <= SMALL_MODULI; m++)
        check_small_modulus(m);
}

static bool has_order(uint64_t x, uint64_t n, uint64_t m)
{
    tri_prime_factors f;
    bool right = tri_factor(&f, n) == TRI_OK && plain_pow(x, n, m) == 1;
    for (unsigned i = 0; right && i < f.count; i++)
        right = plain_pow(x, n / f.prime[i], m) != 1;
    return right;
}

START_TEST(large_moduli)
{
    const uint64_t hard[] = {UINT64_MAX - 58, UINT64_C(4294967291) * 4294967279, 614889782588491410, 9746347772161};
    for (size_t i = 0; i < 200; i++) {
        const uint64_t m = i < EDGE_MODULI                    ? edge_modulus(i)
                           : i < EDGE_MODULI + COUNT_OF(hard) ? hard[i - EDGE_MODULI]
                                                              : random_modulus();
        uint64_t phi = 0, max_order = 0, g = 0, x = test_random(), order = 0;
        expect_for(tri_mod_phi(&phi, m) == TRI_OK && tri_mod_max_order(&max_order, m) == TRI_OK);
        expect_for(phi < m && phi % max_order == 0);
        expect_for(tri_mod_max_order_element(&g, m) == TRI_OK && has_order(g, max_order, m));
        while (!plain_is_unit(x, m))
            x++;
        expect_for(tri_mod_order(&order, x, m) == TRI_OK && has_order(x, order, m) && max_order % order == 0);
        expect_for(tri_mod_element_of_order(&g, order, m) == TRI_OK && has_order(g, order, m));
    }
}

START_TEST(published_values)
{
    const struct {
        uint64_t k;
        unsigned e;
        uint64_t root;
    } primes[] = {{15, 27, 31}, {13, 28, 3}, {87, 56, 5}, {27, 59, 5}, {119, 23, 3}};
    uint64_t r = 0;
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        const uint64_t p = (primes[i].k << primes[i].e) + 1;
        ck_assert(tri_mod_primitive_root(&r, p) == TRI_OK && r == primes[i].root);
        ck_assert_ok(tri_mod_ntt_root(&r, UINT64_C(1) << primes[i].e, p));
        ck_assert_uint_eq(r, plain_pow(primes[i].root, primes[i].k, p));
    }
    /* 2^64 - 1 = 3 * 5 * 17 * 257 * 641 * 65537 * 6700417. */
    ck_assert(tri_mod_phi(&r, UINT64_MAX) == TRI_OK && r == UINT64_C(2) * 4 * 16 * 256 * 640 * 65536 * 6700416);
    ck_assert(tri_mod_order(&r, 2, UINT64_MAX) == TRI_OK && r == 64);
    ck_assert(tri_mod_max_order(&r, UINT64_C(1) << 63) == TRI_OK && r == UINT64_C(1) << 61);
}

START_TEST(bad_arguments)
{
    uint64_t r = UNTOUCHED;
    bool cyclic = true;
    for (uint64_t m = 0; m < 2; m++) {
        ck_assert_int_eq(tri_mod_phi(&r, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_mod_order(&r, 1, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_mod_max_order(&r, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_mod_is_cyclic(&cyclic, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_mod_max_order_element(&r, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_mod_primitive_root(&r, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_mod_element_of_order(&r, 1, m), TRI_ERR_ARGUMENT);
        ck_assert_int_eq(tri_mod_ntt_root(&r, 1, m), TRI_ERR_ARGUMENT);
    }
    ck_assert_int_eq(tri_mod_element_of_order(&r, 0, 17), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_mod_ntt_root(&r, 0, 17), TRI_ERR_DOMAIN);
    ck_assert_int_eq(tri_mod_ntt_root(&r, 4, 15), TRI_ERR_DOMAIN);
    ck_assert(r == UNTOUCHED && cyclic);
}

void add_unit_tests(TCase *tcase)
{
    tcase_add_test(tcase, small_moduli);
    tcase_add_test(tcase, large_moduli);
    tcase_add_test(tcase, published_values);
    tcase_add_test(tcase, bad_arguments);
}
