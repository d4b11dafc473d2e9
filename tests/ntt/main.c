#include "suite.h"

uint64_t *new_values(size_t n, uint64_t m, values_kind kind)
{
    uint64_t *x = test_limbs(n, FILL_RANDOM);
    for (size_t i = 0; i < n && kind != VALUES_ANY; i++)
        x[i] = kind == VALUES_LARGEST ? m - 1 : kind == VALUES_HALF ? m / 2 : x[i] % m;
    return x;
}

uint64_t evaluate(const uint64_t *x, size_t n, uint64_t point, uint64_t m)
{
    uint64_t value = 0;
    while (n-- > 0)
        value = plain_mul_add(value, point, x[n], m);
    return value;
}

bool cancel_after(void *user, const char *phase, double done)
{
    expect(phase != NULL && done >= 0 && done <= 1, "progress %g", done);
    return (*(int *)user)-- > 0;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("ntt");
    add_seed_tests(test_case(suite, "seeds"));
    add_ntt_tests(test_case(suite, "transforms"));
    add_convolution_tests(test_case(suite, "convolutions"));
    add_exact_tests(test_case(suite, "exact"));
    return suite;
}
