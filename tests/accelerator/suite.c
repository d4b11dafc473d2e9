/* What the accelerator's tests share. */
#include "suite.h"

#include <stdlib.h>

void take_from(size_t limbs)
{
    settings.report = true;
    for (call_kind k = 0; k < KIND_COUNT; k++)
        settings.thresholds[k] = limbs;
}

void use_backend(int index)
{
    ck_assert_int_eq(setenv("TRIPRIME_BACKEND", tri_backend_name((unsigned)index), 1), 0);
}

uint64_t all_calls_taken(void)
{
    uint64_t sum = 0;
    for (call_kind k = 0; k < KIND_COUNT; k++)
        sum += calls_taken(k);
    return sum;
}

static void fill(mp_limb_t *x, size_t n, test_pattern pattern)
{
    test_fill(x, n, pattern);
    if (n > 0 && x[n - 1] == 0)
        x[n - 1] = 1;
}

void make_limbs(mp_limb_t *x, size_t n)
{
    fill(x, n, test_random_below(2) ? FILL_RANDOM : (test_pattern)test_random_below(FILL_COUNT));
}

void make_number(mpz_t x, size_t n)
{
    make_limbs(mpz_limbs_write(x, (mp_size_t)n + 1), n);
    mpz_limbs_finish(x, (mp_size_t)n);
}

void make_random(mpz_t x, size_t n)
{
    fill(mpz_limbs_write(x, (mp_size_t)n), n, FILL_RANDOM);
    mpz_limbs_finish(x, (mp_size_t)n);
}

size_t size_for_round(int round, int rounds)
{
    return round == rounds - 1 ? 2100 : 1 + test_random_below(round % 8 == 7 ? 300 : 8);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("accelerator");
    add_limb_tests(suite);
    add_integer_tests(suite);
    add_text_tests(suite);
    add_memory_tests(suite);
    add_process_tests(suite);
    return suite;
}
