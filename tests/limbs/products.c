/* Cases for the tests of large products, and their suite. */
#include "products.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

static tri_limb *guarded(size_t n, test_pattern pattern)
{
    tri_limb *x = test_guarded_new(n * sizeof *x);
    test_fill(x, n, pattern);
    return x;
}

static void gmp_product(tri_limb *r, const tri_limb *a, size_t an, const tri_limb *b, size_t bn)
{
    if (an >= bn)
        mpn_mul(r, a, (mp_size_t)an, b, (mp_size_t)bn);
    else
        mpn_mul(r, b, (mp_size_t)bn, a, (mp_size_t)an);
}

product_case product_case_new(size_t an, size_t bn, size_t rn, test_pattern pattern)
{
    product_case c = {.a = guarded(an, pattern), .an = an, .bn = bn != 0 ? bn : an};
    c.b = bn != 0 ? guarded(bn, pattern) : c.a;
    c.rn = rn != 0 ? rn : c.an + c.bn;
    c.r = guarded(c.rn, FILL_RANDOM);
    c.expected = test_limbs(2 * c.rn, FILL_ZERO);
    gmp_product(c.expected, c.a, c.an, c.b, c.bn);
    const mp_size_t n = (mp_size_t)c.rn;
    mpn_add_1(c.expected, c.expected, n, mpn_add_n(c.expected, c.expected, c.expected + n, n));
    return c;
}

static bool is_zero_either_way(const tri_limb *x, size_t n)
{
    return (x[0] == 0 || x[0] == UINT64_MAX) && memcmp(x, x + 1, (n - 1) * sizeof *x) == 0;
}

void product_case_verify(const product_case *c, const char *what)
{
    const bool wraps = c->rn != c->an + c->bn;
    const bool right = memcmp(c->r, c->expected, c->rn * sizeof *c->r) == 0 ||
                       (wraps && is_zero_either_way(c->r, c->rn) && is_zero_either_way(c->expected, c->rn));
    expect(right, "%s: wrong for %zu x %zu limbs into %zu", what, c->an, c->bn, c->rn);
    memset(c->r, 0xa5, c->rn * sizeof *c->r);
}

void product_case_free(product_case *c)
{
    if (c->b != c->a)
        test_guarded_free(c->b, c->bn * sizeof *c->b);
    test_guarded_free(c->a, c->an * sizeof *c->a);
    test_guarded_free(c->r, c->rn * sizeof *c->r);
    free(c->expected);
}

test_pattern any_dense_pattern(void)
{
    static const test_pattern patterns[] = {FILL_RANDOM, FILL_ONES, FILL_RUNS};
    return patterns[test_random_below(COUNT_OF(patterns))];
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("large products");
    add_transform_tests(suite);
    add_prepared_tests(suite);
    return suite;
}
