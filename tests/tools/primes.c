/* triprime primes. */
#include "run.h"

START_TEST(prints_factors_and_roots)
{
    assert_prints(run(WORDS("primes", "--min", "2^61.99", "--max", "2^62", "--length", "2^49")),
                  "0x3f9a000000000001 = 1 + 2^49 * 7 * 1163, primitive root 3\n"
                  "0x3fc6000000000001 = 1 + 2^49 * 3^2 * 907, primitive root 5\n"
                  "0x3fdc000000000001 = 1 + 2^50 * 61 * 67, primitive root 3\n");
    assert_prints(run(WORDS("primes", "-l", "15*2^27", "-n", "1")),
                  "0x78000001 = 1 + 2^27 * 3 * 5, primitive root 31\n");
    assert_prints(run(WORDS("primes", "-l", "2^59")), "0xd800000000000001 = 1 + 2^59 * 3^3, primitive root 5\n");
}

START_TEST(csv_in_both_directions)
{
    assert_prints(run(WORDS("primes", "--csv", "--min", "0", "--max", "7")),
                  "hex,decimal,factors_of_p_minus_1,primitive_root\n0x2,2,1,1\n0x3,3,2,2\n0x5,5,2^2,2\n0x7,7,2*3,3\n");
    assert_prints(run(WORDS("primes", "--csv", "--descending", "--max", "0x4")),
                  "hex,decimal,factors_of_p_minus_1,primitive_root\n0x3,3,2,2\n0x2,2,1,1\n");
}

START_TEST(reaches_the_last_prime)
{
    const char *const last = "0xffffffffffffffc5 = 1 + 2^2 * 11 * 137 * 547 * 5594472617641, primitive root 2\n";
    assert_prints(run(WORDS("primes", "-d", "-n", "1")), last);
    assert_prints(run(WORDS("primes", "--min", "2^64 - 59", "--max", "2^64")), last);
    assert_refuses(run(WORDS("primes", "--min", "2^64-58")), 0, "no prime");
    assert_refuses(run(WORDS("primes", "--length", "2^60")), 0, "no prime");
}

START_TEST(says_when_the_default_count_hides_more)
{
    const outcome result = run(WORDS("primes", "--max", "31"));
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.err, "triprime: there are more than these 10; --count N prints N\n");
    ck_assert_str_eq(strstr(result.out, "0x1d "), "0x1d = 1 + 2^2 * 7, primitive root 2\n");
    ck_assert_str_eq(run(WORDS("primes", "--max", "30")).err, "");
    ck_assert_str_eq(run(WORDS("primes", "--count", "10")).err, "");
}

START_TEST(refuses_bad_numbers)
{
    const char *const malformed[] = {"x", "0x", "0xg", "2^", "2^^3", "2^1.2.3", "3*", "1+", "1 2", "1.5", "2^1e5"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++)
        assert_refuses(run(WORDS("primes", "--min", malformed[i])), 2, "is not a number");
    const char *const large[] = {"2^64", "18446744073709551616", "0x10000000000000000", "2^63*2^63*2^63",
                                 "9^99999999999"};
    for (size_t i = 0; i < COUNT_OF(large); i++)
        assert_refuses(run(WORDS("primes", "--length", large[i])), 2, "does not fit");
    assert_refuses(run(WORDS("primes", "--max", "1-2")), 2, "is negative");
    assert_refuses(run(WORDS("primes", "--length", "0")), 2, "at least 1");
    assert_refuses(run(WORDS("primes", "--min", "9", "--max", "8")), 2, "is above");
}

void add_primes_tests(Suite *suite)
{
    TCase *tcase = command_case(suite, "primes");
    tcase_add_test(tcase, prints_factors_and_roots);
    tcase_add_test(tcase, csv_in_both_directions);
    tcase_add_test(tcase, reaches_the_last_prime);
    tcase_add_test(tcase, says_when_the_default_count_hides_more);
    tcase_add_test(tcase, refuses_bad_numbers);
}
